package cutting

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// coarse makes whole cuttings that are quick to build.
var coarse = constants{sample: 12, t: 24, leaf: 24, kappa: 100}

func TestConformanceWhenEager(t *testing.T) {
	conform(t, Options{Eager: true, Storage: 6000}, coarse, indextest.Config{Size: sized(60, 300), Updates: sized(12, 150), Seed: 3}, "ball")
}

// Each scene is asked before and after updates that rebuild and merge its buckets.
func TestEagerOnAwkwardScenes(t *testing.T) {
	const n = 120
	for j, b := range awkward.StrictBodies() {
		round := geom.ClosedForm(b.Body)
		for i, s := range slices.Concat(bodytest.Scenes(b.Body, n, 1), awkward.FlatScenes(n, 1), awkward.Giants(b.Body, n, 1)) {
			if round && (i+j)%sized(2, 1) > 0 || !round && (i%4 > 0 || sized(i+j-2, 0) != 0) {
				continue
			}
			t.Run(b.Name+"/"+s.Name, func(t *testing.T) {
				c := coarse
				if !round {
					c.sample, c.t = 8, 16
				}
				r := newTrial(t, b.Body, s, Options{Eager: true, Storage: 40 * n, Seed: uint64(i)}, c)
				r.validate()
				for range 200 {
					r.ask(r.point())
				}
				if round {
					r.remove(r.point(), r.rng.Perm(n)[:n/3]...)
				}
				for id := n; id < n+20; id++ {
					h := r.point()
					if err := errors.Join(r.Insert(id, h), r.oracle.Insert(id, h)); err != nil {
						t.Fatal(err)
					}
					r.ask(r.point())
				}
				r.validate()
			})
		}
	}
}

// nearMiddle returns a query a hundredth of the radius from the middle of the scene.
func (r trial) nearMiddle() geom.Homothet {
	u := r3.Unit(r3.Vec{X: r.rng.NormFloat64(), Y: r.rng.NormFloat64(), Z: r.rng.NormFloat64()})
	return geom.Homothet{Center: r3.Scale(r.scene.Width/2, r3.Add(r3.Vec{X: 1, Y: 1, Z: 1}, r3.Scale(0.01, u)))}
}

func TestEagerStorageShortensEveryList(t *testing.T) {
	const n = 2000
	s, before := sceneNamed(geom.Ball{}, "cospherical", n), n
	for _, each := range []int{8, 12, 32} {
		r := ballTrial(t, s, Options{Eager: true, Storage: each * n})
		stored, longest := r.Stats().Stored, 0
		for range 300 {
			q := r.nearMiddle()
			r.ask(q)
			steps := r.steps(q, anatomy.EnterPrism)
			if len(steps) == 0 {
				t.Fatalf("with %d entries for each, there is no prism over %v", each, q.Center)
			}
			longest = max(longest, len(steps[len(steps)-1].Candidates))
		}
		if r.validate(); stored != r.Stats().Stored || stored < each*n*3/4 || 5*longest > 4*before {
			t.Errorf("with %d for each: %d stored, then %d; the longest list went from %d to %d", each, stored, r.Stats().Stored, before, longest)
		}
		before = longest
	}
}

func TestEagerQueriesBuildNothing(t *testing.T) {
	for _, storage := range []int{400, 401, 1500, 16_000} {
		r := ballTrial(t, balls(400), Options{Eager: true, Storage: storage})
		for range 100 {
			q := r.point()
			cost := func() int64 {
				before := r.Stats().Evaluations
				r.Nearest(q)
				return r.Stats().Evaluations - before
			}
			if first, second := cost(), cost(); first != second {
				t.Fatalf("storage %d: a query cost %d, and then %d", storage, first, second)
			}
		}
		r.validate()
	}
}

func TestEagerOutlivesItsCeiling(t *testing.T) {
	const n = 500
	r := newTrial(t, geom.Ball{}, sceneNamed(geom.Ball{}, "cospherical", n), Options{Eager: true, Storage: 40 * n}, constantsFor(geom.Ball{}))
	if lists := r.State().Buckets[0].Lists; len(lists) != 1 {
		t.Fatalf("the lists by depth are %v", lists)
	}
	// Deleting the nearest wears out the ceiling over one point, and then the list there.
	for q := r.nearMiddle(); r.Len() > n*4/5; {
		nearest, _ := r.Nearest(q)
		r.Delete(nearest.ID)
		r.oracle.Delete(nearest.ID)
		r.ask(q)
		r.ask(r.nearMiddle())
	}
	r.validate()
}

func TestEagerSetsTheBadAside(t *testing.T) {
	c := constantsFor(geom.Ball{})
	c.kappa = 40
	r := newTrial(t, geom.Ball{}, balls(400), Options{Eager: true}, c)
	if classes := r.State().Buckets[0].Classes; len(classes) != 2 || len(classes[badClass].IDs) == 0 {
		t.Fatalf("nothing is bad in %d classes", len(classes))
	}
	r.remove(r.point(), r.rng.Perm(400)[:60]...)
}

func TestEagerInsertsUntilFull(t *testing.T) {
	const n, storage = 200, 2500
	r := newTrial(t, geom.Ball{}, sceneNamed(geom.Ball{}, "cospherical", n), Options{Eager: true, Storage: storage}, constantsFor(geom.Ball{}))
	for id := n; id < storage; id++ {
		h := r.point()
		if err := errors.Join(r.Insert(id, h), r.oracle.Insert(id, h)); err != nil {
			t.Fatal(err)
		}
		if id%100 == 99 {
			r.ask(r.point())
			r.validate()
		}
	}
}

func TestEagerBuildIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	body := &impatient{Body: geom.Ball{}, cancel: cancel}
	if _, err := New(ctx, body, balls(1000).Homothets, nil, Options{Eager: true, Storage: math.MaxInt}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// impatient cancels a context after so many norms.
type impatient struct {
	geom.Body
	norms  atomic.Int64
	cancel func()
}

func (b *impatient) Norm(v r3.Vec) float64 {
	if b.norms.Add(1) == 200_000 {
		b.cancel()
	}
	return b.Body.Norm(v)
}
