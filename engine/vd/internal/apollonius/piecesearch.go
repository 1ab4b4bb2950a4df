package apollonius

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd/internal/polytope"
)

const (
	// horizon is where infinity begins, in distances between the nearest sites. A
	// vertex there is fixed by terms of 2⁻³² of its distance, which rounding soon hides.
	horizon = 0x1p16
	// margin is how far a quantity must exceed its doubt to count. Contraction
	// leaves at most six times the doubt, so with eight it shrinks a piece.
	margin = 8
	// patience is how many parts a fine piece may have, for each of its sites, before
	// it is left unsettled.
	patience = 1 << 17
	// deepest is more cuts than take a piece down to rounding in all three directions.
	// One that is still not fine gets the same patience, so that every search ends.
	deepest = 256
)

// pieceSearch finds vertices under any strictly convex body. It cuts space into
// convex pieces until each has fewer than four sites that may be nearest, or is
// as flat as rounding can tell.
type pieceSearch struct {
	ctx       context.Context
	found     []sighting
	unsettled []r3.Vec
}

// effort counts the parts of a fine piece.
type effort struct{ spent, limit int }

func (e *effort) exhausted() bool { return e != nil && e.spent > e.limit }

// flatness returns how nearly the sites must lie in a plane to count as alike. Those
// of a jittered crystal do only once a proof has been tried.
func (e *effort) flatness() float64 {
	if e.spent > margin*margin {
		return hopeless / 2
	}
	return alikeShare
}

// searchPieces returns the sightings of the vertices, and the places left unsettled.
func searchPieces(ctx context.Context, t *tree, threads int) (found []sighting, unsettled []r3.Vec) {
	f := newFrame(t)
	all, near, far := make([]tangent, len(t.sites)), math.Inf(1), 0.0
	for i := range all {
		all[i].site = &t.sites[i]
		if d := t.body.Norm(f.offset(all[i].site, r3.Vec{})); d > 0 {
			near, far = min(near, d), max(far, d)
		}
	}
	shapes := f.shells(near, horizon*far)
	searches := slices.Repeat([]pieceSearch{{ctx: ctx}}, len(shapes))
	inBatches(ctx, len(shapes), threads, func() func(int) {
		p := &piece{frame: f}
		return func(i int) { searches[i].search(p, shapes[i], all, nil) }
	})
	for _, s := range searches {
		found, unsettled = append(found, s.found...), append(unsettled, s.unsettled...)
	}
	return distinct(found), unsettled
}

// shells covers the points with norms up to far by a box and shells of 6·3·3 frusta.
// Each shell spans four bits, so no corner is rounded much more coarsely than the
// points that it bounds. The factor e keeps the faces off the planes of a lattice.
func (f *frame) shells(near, far float64) (shapes []polytope.Polytope) {
	place := func(size, a, b, c float64) r3.Vec {
		return r3.Scale(size*math.E, r3.Vec{X: f.span.X * a, Y: f.span.Y * b, Z: f.span.Z * c})
	}
	for size := near; size < far; size *= 16 {
		for i := range 6 * 3 * 3 {
			shapes = append(shapes, polytope.Hexahedron(func(v r3.Vec) r3.Vec {
				u := [3]float64{(v.X + float64(i/6%3*2-2)) / 3, (v.Y + float64(i/18*2-2)) / 3, float64(i/3%2*2 - 1)}
				return place(size*max(1, 16*v.Z), u[i%3], u[(i+1)%3], u[(i+2)%3])
			}))
		}
	}
	return append(shapes, polytope.Hexahedron(func(v r3.Vec) r3.Vec { return place(min(near, far), v.X, v.Y, v.Z) }))
}

// search finds the vertices in a shape, in which no other sites can be nearest. p
// is scratch space. The parts of a fine piece share a budget, which is nil above it.
func (s *pieceSearch) search(p *piece, shape polytope.Polytope, sites []tangent, budget *effort) {
	if len(shape) == 0 || budget.exhausted() || s.ctx.Err() != nil || !p.narrow(shape, sites) {
		return
	}
	if budget == nil && (p.fine || p.depth > deepest) {
		budget = &effort{limit: patience * len(p.sites)}
	}
	if budget != nil {
		if budget.spent++; budget.exhausted() {
			s.unsettled = append(s.unsettled, r3.Add(p.origin, p.middle))
		}
	}
	if p.part == nil {
		p.part = &piece{frame: p.frame, whole: p, depth: p.depth + 1}
	}
	if p.fine {
		// Along a line of points (c, ρ) the distance is strictly convex, so no three tie.
		rank := p.rank(budget.flatness())
		if rank <= 1 {
			return
		}
		p.alike = rank == 2 || p.parallel()
	}
	middle, normal, steep := p.middle, p.steepest, p.steepest != r3.Vec{}
	if p.slack == 0 && s.solve(p, steep) {
		return
	}
	if len(p.sites) == 4 {
		if shape = p.contract(); steep || len(shape) == 0 {
			s.search(p.part, shape, p.sites, budget)
			return
		}
		middle, _ = shape.Middle()
	}
	if !steep {
		if normal = p.bend(); p.fine && s.follow(p) {
			return
		}
	}
	// The halves overlap by more than the rounding of their corners.
	overlap := rounding / 4 * r3.Dot(p.extent, abs(normal))
	for _, side := range [...]float64{1, -1} {
		p.half = shape.Clip(p.half, r3.Scale(side, normal), middle, overlap)
		s.search(p.part, p.half, p.sites, budget)
	}
}

// solve settles a piece whose gaps are affine up to rounding, if they all vanish
// at one point, or if none is steep, so that they tie all over it.
func (s *pieceSearch) solve(p *piece, steep bool) bool {
	q, _ := pivots(p.sites)
	x, ok := p.meet(q[:], p.middle, r3.Vec{})
	if !ok || !p.tie(p.sites, q[0].site, x, 2) {
		if x = p.middle; steep {
			return false
		}
	}
	s.report(p.frame, q[0].site, x)
	return true
}

func (s *pieceSearch) report(f *frame, of *site, x r3.Vec) {
	if v, ok := f.confirm(of, x); ok {
		s.found = append(s.found, v)
	}
}
