package kdtree

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Between calls yield with the [geom.Distance] of each pair for which it lies
// strictly between lo and hi. Two nodes that are wholly too near or too far are
// passed over together, so the work follows the pairs close to that shell.
func (t *Tree) Between(ctx context.Context, lo, hi float64, yield func(distance float64)) error {
	s := shell{Tree: t, ctx: ctx, lo: lo, hi: hi, yield: yield, radius: make([]float64, len(t.Boxes))}
	for node := Root; node < len(t.Boxes); node++ {
		from, to := t.Span(node)
		middle := t.Boxes[node].middle()
		for _, it := range t.Items[from:to] {
			s.radius[node] = max(s.radius[node], t.body.Norm(r3.Sub(it.Center, middle)))
		}
	}
	s.visit(Root, Root)
	return ctx.Err()
}

type shell struct {
	*Tree
	ctx    context.Context
	lo, hi float64
	yield  func(float64)
	radius []float64 // of each node's centres about its middle
}

func (b *Box) middle() r3.Vec { return r3.Scale(0.5, r3.Add(b.Lo, b.Hi)) }

// misses reports that no pair of the two nodes is in the shell. Both bounds are
// exact for nodes of identical homothets, whose pairs may all tie with an end.
func (s *shell) misses(a, b int) bool {
	p, q := &s.Boxes[a], &s.Boxes[b]
	if s.body.BoxDistance(r3.Sub(p.Lo, q.Hi), r3.Sub(p.Hi, q.Lo))-(p.MaxSize+q.MaxSize) >= s.hi {
		return true
	}
	far := s.body.Norm(r3.Sub(p.middle(), q.middle()))
	if spread := s.radius[a] + s.radius[b]; spread > 0 {
		far = (far + spread) * (1 + margin)
	}
	return far-(p.MinSize+q.MinSize) <= s.lo
}

// visit takes two nodes of one level, with a ≤ b.
func (s *shell) visit(a, b int) {
	if s.misses(a, b) || s.ctx.Err() != nil {
		return
	}
	if a >= s.FirstLeaf {
		s.compare(a, b)
		return
	}
	s.visit(2*a, 2*b)
	s.visit(2*a, 2*b+1)
	s.visit(2*a+1, 2*b+1)
	if a != b {
		s.visit(2*a+1, 2*b)
	}
}

func (s *shell) compare(a, b int) {
	aFrom, aTo := s.Span(a)
	bFrom, bTo := s.Span(b)
	for i := aFrom; i < aTo; i++ {
		if a == b {
			bFrom = i + 1
		}
		for j := bFrom; j < bTo; j++ {
			if d := geom.Distance(s.body, s.Items[i].Homothet, s.Items[j].Homothet); s.lo < d && d < s.hi {
				s.yield(d)
			}
		}
	}
}
