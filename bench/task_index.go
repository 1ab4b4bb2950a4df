package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"

	"gonum.org/v1/gonum/spatial/kdtree"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
)

func distance(index dynindex.Index, q geom.Homothet) float64 {
	hit, _ := index.Nearest(q)
	return hit.Distance
}

// buildAndAsk times a build, and the queries one at a time.
func (t *task) buildAndAsk(body geom.Body) (dynindex.Index, error) {
	index, err := timed("build", 1, func() (dynindex.Index, error) { return boxtree.New(t.ctx, body, t.data, nil) })
	if err != nil {
		return nil, err
	}
	return index, t.timeAnswers("nearest", len(t.queries), func(answers []float64) error {
		for i, q := range t.queries {
			answers[i] = distance(index, q)
		}
		return nil
	})
}

func (t *task) points() error {
	for i := range t.data {
		t.data[i].Size = 0
	}
	index, err := t.buildAndAsk(geom.Ball{})
	if err != nil {
		return err
	}
	return t.timeAnswers("batch", len(t.queries), func(answers []float64) error {
		hits, err := dynindex.NearestBatch(t.ctx, nil, index, t.queries, 1)
		for i, hit := range hits {
			answers[i] = hit.Distance
		}
		return err
	})
}

// sized has no peer, so it checks some of its answers against a scan.
func (t *task) sized() error {
	index, err := t.buildAndAsk(geom.Ball{})
	if err != nil {
		return err
	}
	oracle, err := scan.New(t.ctx, geom.Ball{}, t.data, nil)
	if err != nil {
		return err
	}
	for _, q := range t.queries[:30] {
		if got, want := distance(index, q), distance(oracle, q); got != want {
			return fmt.Errorf("the nearest to %v is at %v, but a scan finds %v", q, got, want)
		}
	}
	return nil
}

func (t *task) lp4() error {
	body, err := geom.NewLp(4, r3.Vec{X: 1, Y: 1, Z: 1})
	if err == nil {
		_, err = t.buildAndAsk(body)
	}
	return err
}

// mixed follows the steps of [churn].
func (t *task) mixed() error {
	index, err := boxtree.New(t.ctx, geom.Ball{}, t.data, nil)
	if err != nil {
		return err
	}
	return t.timeAnswers("mixed", len(t.queries)/2, func(answers []float64) error {
		for i := range answers {
			if err := index.Insert(len(t.data)+i, t.queries[2*i]); err != nil {
				return err
			}
			q := t.queries[2*i+1]
			index.Delete(int(q.Size))
			answers[i] = distance(index, geom.Homothet{Center: q.Center})
		}
		return nil
	})
}

func liveHeap() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc)
}

// memory reports the most that it sees during three times as many replacements as
// there are homothets, and then while half are deleted.
func (t *task) memory() error {
	rng, n := rand.New(rand.NewPCG(3, 4)), len(t.data)
	live := rng.Perm(n)
	base := liveHeap()
	index, err := boxtree.New(t.ctx, geom.Ball{}, t.data, nil)
	if err != nil {
		return err
	}
	watch := func(name string, steps int, step func(i int)) {
		most := 0.0
		for i := range steps {
			if step(i); (steps-1-i)%(n/10) == 0 {
				most = max(most, (liveHeap()-base)/float64(index.Len()))
			}
		}
		figure{most, most}.print(name, 1)
	}
	watch("new_B", 1, func(int) {})
	watch("updated_B", 3*n, func(i int) {
		victim := &live[rng.IntN(n)]
		index.Delete(*victim)
		if *victim = n + i; err == nil {
			err = index.Insert(*victim, inCube(rng))
		}
	})
	watch("halved_B", n/2, func(i int) { index.Delete(live[i]) })
	runtime.KeepAlive([]any{t, live})
	return err
}

func (t *task) gonum() error {
	points := make(kdtree.Points, len(t.data))
	for i, h := range t.data {
		points[i] = kdtree.Point{h.Center.X, h.Center.Y, h.Center.Z}
	}
	tree, _ := timed("build", 1, func() (*kdtree.Tree, error) { return kdtree.New(points, false), nil })
	return t.timeAnswers("nearest", len(t.queries), func(answers []float64) error {
		for i, q := range t.queries {
			_, squared := tree.Nearest(kdtree.Point{q.Center.X, q.Center.Y, q.Center.Z})
			answers[i] = math.Sqrt(squared)
		}
		return nil
	})
}
