package indextest

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

// scene builds on two thirds of the scene, updates at random, takes a bite as a
// graph search does, and deletes the nearest until nothing is left.
func (s suite) scene(t *testing.T, scene bodytest.Scene) {
	n := len(scene.Homothets)
	p := s.newPair(t, scene, n*2/3, nil)
	p.probe()
	next := n * 2 / 3
	for range s.Updates {
		switch p.rng.IntN(4) {
		case 0, 1:
			p.insert(next, scene.Homothets[next%n])
			next++
		case 2:
			p.delete(p.rng.IntN(next + 1))
		default: // a move, or the return of a deleted id
			id := p.rng.IntN(next + 1)
			p.delete(id)
			p.insert(id, p.member())
		}
		p.probe()
	}
	for _, hit := range p.got.All(nil, p.member(), scene.Width/8) {
		p.delete(hit.ID)
	}
	p.probe()
	p.drain(p.query())
	p.insert(next, p.member())
	p.probe()
}

// drain deletes the nearest to q until the index is empty.
func (p pair) drain(q geom.Homothet) {
	p.t.Helper()
	for i, want := range p.want.KNearest(nil, q, math.MaxInt) {
		if got, found := p.got.Nearest(q); !found || !same(got, want) {
			p.t.Fatalf("after %d deletions, Nearest(%v) = %v, %v; want %v", i, q, got, found, want)
		}
		if p.delete(want.ID); p.want.Len()%(1+i/4) == 0 {
			p.probe()
		}
	}
}

// fromEmpty adds A, deletes A and adds B, then grows to the full size.
func (s suite) fromEmpty(t *testing.T) {
	scene := s.plain(max(2, s.Size))
	p := s.newPair(t, scene, 0, nil)
	a, b := scene.Homothets[0], scene.Homothets[1]
	p.checkQueries(a)
	p.delete(0)
	p.insert(0, a)
	p.checkQueries(a)
	p.delete(0)
	p.checkQueries(a)
	p.insert(1, b)
	p.checkQueries(a)
	p.checkEntry(0)
	for id, h := range scene.Homothets {
		if p.insert(id, h); id%(1+id/8) == 0 {
			p.probe()
		}
	}
	p.drain(a)
}

// extremeMagnitudes scales a scene to where squares overflow and underflow.
func (s suite) extremeMagnitudes(t *testing.T) {
	for _, scale := range []float64{1e-318, 1e-190, 1e-160, 1e160, 1e190} {
		scene := s.plain(max(2, s.Size/4))
		scene.Width *= scale
		for i, h := range scene.Homothets {
			scene.Homothets[i] = geom.Homothet{Center: r3.Scale(scale, h.Center), Size: scale * h.Size}
		}
		s.newPair(t, scene, len(scene.Homothets), nil).drain(geom.Homothet{})
	}
}

// sparseIDs uses ids from all over their range, in no order.
func (s suite) sparseIDs(t *testing.T) {
	scene := s.plain(max(4, s.Size))
	ids := make([]int, len(scene.Homothets))
	for i := range ids {
		ids[i] = dynindex.MaxID - int(int64(i/2)*1_000_000_007%(dynindex.MaxID/2))*2 - i%2
	}
	built := len(ids) / 2
	p := s.newPair(t, scene, built, ids[:built])
	for i, id := range ids {
		p.checkEntry(id)
		p.insert(id, scene.Homothets[i])
	}
	p.insert(0, p.member())
	p.drain(p.query())
}
