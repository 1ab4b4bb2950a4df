package cutting

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// trial is an index beside the oracle.
type trial struct {
	*index
	t      *testing.T
	scene  bodytest.Scene
	oracle dynindex.Index
	rng    *rand.Rand
}

func sceneNamed(body geom.Body, name string, n int) bodytest.Scene {
	scenes := bodytest.Scenes(body, n, 1)
	return scenes[slices.IndexFunc(scenes, func(s bodytest.Scene) bool { return s.Name == name })]
}

func balls(n int) bodytest.Scene { return sceneNamed(geom.Ball{}, "random", n) }

func newTrial(t *testing.T, body geom.Body, s bodytest.Scene, opts Options, c constants) trial {
	t.Helper()
	x, err := newIndex(t.Context(), body, s.Homothets, nil, opts, c)
	oracle, errOracle := scan.New(t.Context(), body, s.Homothets, nil)
	if err := errors.Join(err, errOracle); err != nil {
		t.Fatal(err)
	}
	return trial{x.(*index), t, s, oracle, rand.New(rand.NewPCG(3, 0))}
}

func ballTrial(t *testing.T, s bodytest.Scene, opts Options) trial {
	t.Helper()
	return newTrial(t, geom.Ball{}, s, opts, constantsFor(geom.Ball{}))
}

func (r trial) point() geom.Homothet { return geom.Homothet{Center: r.scene.Point(r.rng)} }

// ask compares the nearest few, and a query that just reaches them.
func (r trial) ask(q geom.Homothet) {
	r.t.Helper()
	want := r.oracle.KNearest(nil, q, 3)
	gap := want[len(want)-1].Distance
	nearest, _ := r.Nearest(q)
	witness, found := r.Any(q, gap)
	searched, _ := r.ParametricNearest(q, nil)
	all := r.oracle.All(nil, q, gap)
	if nearest != want[0] || searched != want[0] || !found || !slices.Contains(all, witness) ||
		!slices.Equal(r.KNearest(nil, q, 3), want) || !slices.Equal(r.All(nil, q, gap), all) {
		r.t.Fatalf("wrong answers for %v: nearest %v and %v, witness %v, want %v", q, nearest, searched, witness, want)
	}
}

func (r trial) validate() {
	r.t.Helper()
	if err := r.Validate(); err != nil {
		r.t.Fatal(err)
	}
}

// remove deletes the ids one by one, asking at each one's centre and about q.
func (r trial) remove(q geom.Homothet, ids ...int) {
	r.t.Helper()
	for _, id := range ids {
		r.Delete(id)
		r.oracle.Delete(id)
		r.ask(geom.Homothet{Center: r.scene.Homothets[id].Center})
		r.ask(q)
	}
	r.validate()
}

func (r trial) steps(q geom.Homothet, kind anatomy.StepKind) []anatomy.Step {
	_, steps := r.Trace(q, 1, math.Inf(1))
	return slices.DeleteFunc(steps, func(s anatomy.Step) bool { return s.Kind != kind })
}

// patient never rebuilds in time, so that only the fallback keeps answers right.
func (r trial) patient() { r.Buckets[0].Part.division.counter = math.MaxInt }

func TestDeletingTheCeiling(t *testing.T) {
	r := ballTrial(t, balls(1000), Options{})
	q := r.point()
	for range 40 {
		for _, step := range r.steps(q, anatomy.EnterPrism) {
			r.remove(q, step.Prism.Sample[step.Prism.Cone.Site].ID)
		}
		nearest, _ := r.Nearest(q)
		r.remove(q, nearest.ID)
	}
}

func TestDeletingTheSample(t *testing.T) {
	r := ballTrial(t, balls(sized(1000, 5000)), Options{})
	for _, m := range r.State().Buckets[0].Classes[0].Sample {
		r.remove(r.point(), m.ID)
	}
}

func TestDeletingAllBelowTheCeiling(t *testing.T) {
	r := ballTrial(t, balls(600), Options{})
	r.patient()
	q := r.point()
	for _, id := range r.steps(q, anatomy.EnterPrism)[0].Candidates {
		r.Delete(id)
		r.oracle.Delete(id)
		r.ask(q)
	}
	if fallen := r.steps(q, anatomy.FallBack); len(fallen) != 1 || fallen[0].Reason != anatomy.AboveCeiling {
		t.Errorf("with its list empty, the query fell back by %+v", fallen)
	}
}

// covered returns a scene whose first few homothets each cover all the others.
func covered(n, covers int) bodytest.Scene {
	s := balls(n)
	for id := range covers {
		s.Homothets[id].Size = 2 * s.Width
	}
	return s
}

func TestDeletingACover(t *testing.T) {
	r := ballTrial(t, covered(500, 1), Options{})
	r.remove(r.point(), 0)

	s := sceneNamed(geom.Ball{}, "nested", 300)
	r = ballTrial(t, s, Options{})
	ids := r.State().Buckets[0].IDs
	slices.SortFunc(ids, func(a, b int) int { return int(math.Copysign(1, s.Homothets[b].Size-s.Homothets[a].Size)) })
	r.remove(r.point(), ids[:60]...)
}

func TestDeletingTheBadFirst(t *testing.T) {
	const covers = 20
	r := ballTrial(t, covered(1000, covers), Options{})
	classes := r.State().Buckets[0].Classes
	bad := classes[len(classes)-1].IDs
	if len(bad) < covers || len(bad) > 3*covers || bad[covers-1] != covers-1 {
		t.Fatalf("the bad functions are %v, want the first %d and few more", bad, covers)
	}
	if rest := r.steps(r.point(), anatomy.EnterRest); len(rest) == 0 || !slices.Equal(rest[len(rest)-1].Candidates, bad) {
		t.Errorf("the query's steps into the last class were %+v", rest)
	}
	r.remove(r.point(), bad...)
}

func TestBadFunctionsGetACuttingOfTheirOwn(t *testing.T) {
	for seed := range uint64(40) {
		r := ballTrial(t, covered(1000, 200), Options{Seed: seed})
		if classes := r.State().Buckets[0].Classes; len(classes) > 2 {
			r.remove(r.point(), classes[1].IDs[:20]...)
			return
		}
	}
	t.Error("a fifth of the functions are covers, and there was never a second cutting")
}

func TestReachingKappaMakesAFunctionBad(t *testing.T) {
	r := newTrial(t, geom.Ball{}, balls(300), Options{}, small)
	bad := func() int { return len(r.State().Buckets[0].Classes[1].IDs) }
	before := bad()
	for range 30 {
		r.ask(r.point())
		r.validate()
	}
	if bad() <= before {
		t.Errorf("%d bad functions became %d", before, bad())
	}
}

func TestCounterRunsDownToARebuilding(t *testing.T) {
	r := ballTrial(t, balls(1280), Options{})
	for id := range 10 {
		if b := r.State().Buckets[0]; b.Counter != 10-id || b.CounterStart != 10 || len(r.Changes()) != 0 {
			t.Fatalf("after %d deletions the counter is %d of %d, with %+v", id, b.Counter, b.CounterStart, r.Changes())
		}
		r.Delete(id)
	}
	if c := r.Changes(); len(c) != 1 || c[0].Kind != anatomy.Rebuild || c[0].Size != 1270 || r.State().Buckets[0].Counter != 9 {
		t.Errorf("the tenth deletion led to %+v", c)
	}
}

func TestValidateFindsEachFault(t *testing.T) {
	for property, spoil := range map[string]func(r trial, root *node){
		"P1": func(_ trial, root *node) { root.division.counter++ },
		"P2′": func(_ trial, root *node) {
			for i := range root.classes()[0].sample {
				root.classes()[0].sample[i].Size += 100
			}
		},
		"P3": func(r trial, root *node) {
			d := root.division
			d.size, d.counter = 20, r.counter(20)-20+root.Len()
		},
		"P4":              func(r trial, _ *node) { r.kappa = 0 },
		"not in the list": func(_ trial, root *node) { root.classes()[0].regions[0].drop = -1e3 },
		"storage":         func(r trial, _ *node) { r.storage = r.stored - 1 },
	} {
		r := ballTrial(t, balls(300), Options{})
		root := r.Buckets[0].Part
		for _, point := range root.division.points {
			r.ask(geom.Homothet{Center: point})
		}
		r.validate()
		spoil(r, root)
		for i := range root.classes()[0].regions {
			root.classes()[0].regions[i].drop = root.classes()[0].regions[0].drop
		}
		if err := r.Validate(); err == nil || !strings.Contains(err.Error(), property) {
			t.Errorf("got %v, want an error with %q", err, property)
		}
	}
}

func TestStorageIsNeverExceeded(t *testing.T) {
	const n = 600
	for _, storage := range []int{n + 60, 2 * n, 4 * n, 20 * n} {
		r := ballTrial(t, balls(n), Options{Storage: storage})
		most := 0
		for id := n; id < n+60; id++ {
			h := r.point()
			r.ask(h)
			most = max(most, r.Stats().Stored)
			if err := errors.Join(r.Insert(id, h), r.oracle.Insert(id, h)); err != nil {
				t.Fatal(err)
			}
			r.validate()
		}
		if most > storage || most < storage/2 {
			t.Errorf("at most %d of %d entries were used", most, storage)
		}
	}
}

func TestInsertionsEvictCuttings(t *testing.T) {
	const n, storage = 600, 1200
	r := ballTrial(t, balls(n), Options{Storage: storage})
	r.ask(r.point())
	evicted := false
	for id := n; id < storage; id++ {
		if err := r.Insert(id, r.point()); err != nil || r.Stats().Stored > storage {
			t.Fatalf("%d entries after insertion %d: %v", r.Stats().Stored, id, err)
		}
		evicted = evicted || r.Changes()[0].Kind == anatomy.Evict
	}
	if err := r.Insert(storage, r.point()); err == nil || !evicted || r.Len() != storage {
		t.Errorf("evicted: %v; a full index of %d answered %v", evicted, r.Len(), err)
	}
	r.validate()
}

// warmCost returns the mean evaluations of queries that have been asked before.
func (r trial) warmCost(queries []geom.Homothet) int64 {
	for _, q := range queries {
		r.ask(q)
	}
	before := r.Stats().Evaluations
	for _, q := range queries {
		r.Nearest(q)
	}
	return (r.Stats().Evaluations - before) / int64(len(queries))
}

func TestStorageBuysEvaluationsInsideASphere(t *testing.T) {
	const n = 4000
	s := sceneNamed(geom.Ball{}, "cospherical", n)
	rng, middle := rand.New(rand.NewPCG(4, 0)), r3.Vec{X: s.Width / 2, Y: s.Width / 2, Z: s.Width / 2}
	queries := make([]geom.Homothet, 40)
	for i := range queries {
		queries[i].Center = r3.Add(middle, r3.Scale(0.005, r3.Sub(s.Point(rng), middle)))
	}
	linear := ballTrial(t, s, Options{Storage: n}).warmCost(queries)
	ample := ballTrial(t, s, Options{}).warmCost(queries)
	if ample > n/20 || linear > n/10 || 2*linear < 3*ample {
		t.Errorf("%d evaluations in linear storage, and %d in ample", linear, ample)
	}
}

func TestListsShrinkAmongPointsInAPlane(t *testing.T) {
	s := balls(2000)
	for i, h := range s.Homothets {
		s.Homothets[i] = geom.Homothet{Center: r3.Vec{X: h.Center.X, Y: h.Center.Y}}
	}
	r := ballTrial(t, s, Options{})
	for range 20 {
		q := r.point()
		if r.ask(q); len(r.steps(q, anatomy.EnterPrism)) == 0 {
			t.Errorf("the list over %v was too long to keep", q.Center)
		}
	}
}

// tallied counts all the distance work that is asked of a body.
type tallied struct {
	geom.Body
	calls *atomic.Int64
}

func (b tallied) Norm(v r3.Vec) float64    { b.calls.Add(1); return b.Body.Norm(v) }
func (b tallied) Gradient(v r3.Vec) r3.Vec { b.calls.Add(1); return b.Body.Gradient(v) }
func (b tallied) BoxDistance(lo, hi r3.Vec) float64 {
	b.calls.Add(1)
	return b.Body.BoxDistance(lo, hi)
}

func TestTracedBodies(t *testing.T) {
	for _, b := range awkward.Named("lp:4", "lp:1.5:1,2,0.75", "lens:0.5") {
		body := tallied{b.Body, new(atomic.Int64)}
		r := newTrial(t, body, sceneNamed(b.Body, "random", 200), Options{}, constantsFor(body))
		for range sized(3, 40) {
			q := r.point()
			r.ask(q)
			steps := r.steps(q, anatomy.EnterPrism)
			calls, counted := body.calls.Load(), r.Stats().Evaluations
			r.Nearest(q)
			if calls, counted = body.calls.Load()-calls, r.Stats().Evaluations-counted; calls != counted {
				t.Errorf("%s: %d calls of the body were counted as %d", b.Name, calls, counted)
			}
			if len(steps) == 0 && len(r.steps(q, anatomy.FallBack)) == 0 {
				t.Errorf("%s: the query met no cutting", b.Name)
			}
		}
		if r.validate(); len(r.State().Buckets[0].Lists) == 0 {
			t.Errorf("%s: no list was built", b.Name)
		}
	}
}

func TestTraceShowsTheCandidatesShrink(t *testing.T) {
	r := ballTrial(t, balls(3000), Options{})
	q := r.point()
	hits, steps := r.Trace(q, 1, math.Inf(1))
	if last := steps[len(steps)-1]; int64(last.Evaluations) != r.Stats().Evaluations || last.Best != hits[0] {
		t.Errorf("the trace ends with %+v, after %d evaluations and the hits %v", last, r.Stats().Evaluations, hits)
	}
	sizes := []int{r.Len()}
	for _, step := range r.steps(q, anatomy.EnterPrism) {
		if !step.Prism.Cone.Contains(q.Center) || step.Depth != len(sizes) || 2*len(step.Candidates) > sizes[len(sizes)-1] {
			t.Errorf("after %v came %d candidates at depth %d", sizes, len(step.Candidates), step.Depth)
		}
		sizes = append(sizes, len(step.Candidates))
	}
	if lists := r.State().Buckets[0].Lists; len(sizes) < 3 || len(lists) != len(sizes)-1 {
		t.Errorf("the candidates went %v, and the lists by depth are %v", sizes, lists)
	}
}

func TestRefusals(t *testing.T) {
	if _, err := New(t.Context(), awkward.Named("lp:inf")[0].Body, nil, nil, Options{}); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("a cube: %v", err)
	}
	if _, err := New(t.Context(), geom.Ball{}, make([]geom.Homothet, maxLen+1), nil, Options{}); err == nil || !strings.Contains(err.Error(), "boxtree") {
		t.Errorf("too many: %v", err)
	}
	for _, storage := range []int{-1, 9} {
		if _, err := New(t.Context(), geom.Ball{}, balls(10).Homothets, nil, Options{Storage: storage}); err == nil {
			t.Errorf("ten homothets fitted in %d entries", storage)
		}
	}
}
