package indextest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

// pair is the index under test and the oracle, given the same updates.
type pair struct {
	t         *testing.T
	body      geom.Body
	scene     bodytest.Scene
	rng       *rand.Rand
	got, want dynindex.Index
}

// newPair builds both on the first n homothets of the scene.
func (s suite) newPair(t *testing.T, scene bodytest.Scene, n int, ids []int) pair {
	t.Helper()
	got, err := s.build(t.Context(), s.body, scene.Homothets[:n], ids)
	if err != nil {
		t.Fatalf("build: %v", err)
	}
	want, err := scan.New(t.Context(), s.body, scene.Homothets[:n], ids)
	if err != nil {
		t.Fatalf("build the oracle: %v", err)
	}
	return pair{t, s.body, scene, rand.New(rand.NewPCG(s.Seed, 1)), got, want}
}

func (p pair) insert(id int, h geom.Homothet) {
	p.t.Helper()
	if got, want := p.got.Insert(id, h), p.want.Insert(id, h); (got == nil) != (want == nil) {
		p.t.Fatalf("Insert(%d, %v) = %v, want %v", id, h, got, want)
	}
	p.checkEntry(id)
}

func (p pair) delete(id int) {
	p.t.Helper()
	if got, want := p.got.Delete(id), p.want.Delete(id); got != want {
		p.t.Fatalf("Delete(%d) = %v, want %v", id, got, want)
	}
	p.checkEntry(id)
}

func (p pair) checkEntry(id int) {
	p.t.Helper()
	got, found := p.got.Get(id)
	if want, present := p.want.Get(id); found != present || found && got != want {
		p.t.Fatalf("Get(%d) = %v, %v; want %v, %v", id, got, found, want, present)
	}
	if got, want := p.got.Len(), p.want.Len(); got != want {
		p.t.Fatalf("Len() = %d, want %d", got, want)
	}
}

// member returns one of the scene's homothets, stored or not.
func (p pair) member() geom.Homothet { return p.scene.Homothets[p.rng.IntN(len(p.scene.Homothets))] }

// query returns a query homothet. Many lie where distances tie: on a centre,
// midway between two, or in the middle of the scene.
func (p pair) query() geom.Homothet {
	switch p.rng.IntN(8) {
	case 0:
		return p.member()
	case 1:
		return geom.Homothet{Center: p.member().Center}
	case 2:
		return geom.Homothet{Center: r3.Scale(0.5, r3.Add(p.member().Center, p.member().Center))}
	case 3:
		return geom.Homothet{Center: r3.Add(p.scene.Origin, r3.Scale(p.scene.Width/2, r3.Vec{X: 1, Y: 1, Z: 1}))}
	case 4, 5:
		return geom.Homothet{Center: p.scene.Point(p.rng), Size: p.scene.Width * p.rng.Float64() / 4}
	}
	return geom.Homothet{Center: p.scene.Point(p.rng)}
}

func same(a, b dynindex.Hit) bool {
	return a.ID == b.ID && math.Float64bits(a.Distance) == math.Float64bits(b.Distance)
}

// checkQueries asks every kind of query about q. It reports failures with
// Errorf, so any goroutine may call it.
func (p pair) checkQueries(q geom.Homothet) {
	p.t.Helper()
	ranked := p.want.KNearest(nil, q, math.MaxInt)
	if got, found := p.got.Nearest(q); found != (len(ranked) > 0) || found && !same(got, ranked[0]) {
		p.t.Errorf("Nearest(%v) = %v, %v; want %v", q, got, found, ranked[:min(1, len(ranked))])
	}
	if index, ok := p.got.(dynindex.Parametric); ok {
		if got, found := index.ParametricNearest(q, nil); found != (len(ranked) > 0) || found && !same(got, ranked[0]) {
			p.t.Errorf("ParametricNearest(%v) = %v, %v; want %v", q, got, found, ranked[:min(1, len(ranked))])
		}
	}
	k := []int{-1, 0, 1, 2, 3, 7, 20, len(ranked), math.MaxInt}[p.rng.IntN(9)]
	if got, want := p.got.KNearest(prefix(), q, k), append(prefix(), ranked[:max(0, min(k, len(ranked)))]...); !slices.EqualFunc(got, want, same) {
		p.t.Errorf("KNearest(%v, %v, %d) = %v, want %v", prefix(), q, k, got, want)
	}
	p.checkGap(q, []float64{0, 0, 0, p.scene.Width / 8, -p.scene.Width / 64, math.Inf(1), math.Inf(-1)}[p.rng.IntN(7)], ranked)
	if len(ranked) == 0 {
		return
	}
	// A distance reused as the gap finds its homothet; the float below does not.
	p.checkGap(q, ranked[0].Distance, ranked)
	gap := ranked[p.rng.IntN(min(10, len(ranked)))].Distance
	p.checkGap(q, gap, ranked)
	p.checkGap(q, math.Nextafter(gap, math.Inf(-1)), ranked)
	p.checkGrown(q, ranked[0].ID)
}

// prefix returns a dst whose contents a query must leave alone.
func prefix() []dynindex.Hit { return []dynindex.Hit{{ID: math.MaxInt32, Distance: math.Inf(1)}} }

// checkGap checks All and Any against every homothet ranked by distance from q.
func (p pair) checkGap(q geom.Homothet, gap float64, ranked []dynindex.Hit) {
	p.t.Helper()
	want := slices.DeleteFunc(slices.Clone(ranked), func(h dynindex.Hit) bool { return h.Distance > gap })
	slices.SortFunc(want, func(a, b dynindex.Hit) int { return a.ID - b.ID })
	if got := p.got.All(prefix(), q, gap); !slices.EqualFunc(got, append(prefix(), want...), same) {
		p.t.Errorf("All(%v, %v, %v) = %v, want it to append %v", prefix(), q, gap, got, want)
	}
	got, found := p.got.Any(q, gap)
	if found != (len(want) > 0) || found && !slices.ContainsFunc(want, func(h dynindex.Hit) bool { return same(h, got) }) {
		p.t.Errorf("Any(%v, %v) = %v, %v; want one of %v", q, gap, got, found, want)
	}
}

// checkGrown checks that q, grown to touch the homothet id, finds it.
func (p pair) checkGrown(q geom.Homothet, id int) {
	p.t.Helper()
	h, _ := p.want.Get(id)
	grown := geom.Grow(p.body, q, h)
	if grown.Validate() != nil {
		return // beyond the largest size
	}
	if hits := p.got.All(nil, grown, 0); !slices.ContainsFunc(hits, func(h dynindex.Hit) bool { return h.ID == id }) {
		p.t.Errorf("All(%v, 0) = %v, without the homothet %d that it was grown to touch", grown, hits, id)
	}
}

// probe checks a random query, and ends the test if anything has failed.
func (p pair) probe() {
	p.t.Helper()
	if p.checkQueries(p.query()); p.t.Failed() {
		p.t.FailNow()
	}
}
