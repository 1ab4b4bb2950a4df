package spheremap

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// boundedPiece is the part of a trapezoid in a tile.
type boundedPiece struct {
	prism *boundedPrism
	tile  *tile
	front bound // above the front
	tau   float64
	// means are evenly spaced from the site to the front's homothet. Distance is convex
	// in centre and size, so none is farther than the site anywhere on the front.
	means []shield
}

// pieces bounds the front from a guess at its τ. Newton's method is slow where the front
// goes to infinity, so each piece hands on what it has found.
func (p *boundedPrism) pieces(tiles []*tile, tau float64) (pieces []Piece) {
	front := &p.t.Front.rival
	for _, s := range tiles {
		if !s.misses(front) {
			hi, t := s.above(front, tau)
			pieces = append(pieces, &boundedPiece{prism: p, tile: s, front: hi, tau: t.tau})
		}
	}
	return pieces
}

func (p *boundedPiece) Precedes(offset r3.Vec, growth float64) bool {
	r := newRival(p.tile.body, offset, growth, p.prism.m.scale)
	return p.atCorners(&r) || p.between(offset, growth) || p.beatsMean(&r)
}

// atCorners reports that φ is not positive at a point before the front on each corner's
// ray, and so by convexity on every ray of the tile. The slack weighs as 1/τ, so
// a nearer point serves for a front that is far out.
func (p *boundedPiece) atCorners(r *rival) bool {
	least := math.Sqrt(p.tile.slack)
	for _, c := range [...]int{0, 3, 1, 2} {
		if !(p.tile.excess(r, c, max(p.front[c]/r.unit, least)) <= 0) {
			return false
		}
	}
	return true
}

// between reports that the homothet contains a weighted mean of the site and the front.
// This settles centres on a line, which tie along a whole curve at infinity.
func (p *boundedPiece) between(offset r3.Vec, growth float64) bool {
	front := p.prism.t.Front
	along := r3.Unit(front.Offset)
	share := min(max(r3.Dot(offset, along)/r3.Dot(front.Offset, along), 0), 1)
	return p.tile.body.Norm(r3.Sub(offset, r3.Scale(share, front.Offset))) <= growth-share*front.Growth
}

// beatsMean reports that r is nearer than one of the means all over the tile's part of
// the front. It is if a step of that mean toward r, as long as the front is high or
// longer, brings it nearer to every point. This serves far out on a crease.
func (p *boundedPiece) beatsMean(r *rival) bool {
	const steps = 4
	front, top := &p.prism.t.Front.rival, max(slices.Max(p.front[:]), rounding)
	for i := len(p.means); i <= steps; i++ {
		share := float64(i) / steps
		p.means = append(p.means, newShield(&p.tile.patch, &rival{r3.Scale(share, front.toward), share * front.growth, front.unit}, top))
	}
	toward := func(s *shield) (r3.Vec, float64) {
		return r3.Sub(r3.Scale(1/r.unit, r.toward), s.offset), r.growth/r.unit - s.growth
	}
	var best *shield
	margin := 0.0
	for i := range p.means {
		s := &p.means[i]
		offset, growth := toward(s)
		if m := min(r3.Dot(s.normals[0], offset), r3.Dot(s.normals[1], offset)) + growth; m > margin {
			best, margin = s, m
		}
	}
	if best == nil {
		return false
	}
	offset, growth := toward(best)
	step := max(top, 3*best.slack/margin)
	for _, v := range best.points {
		if !(p.tile.body.Norm(r3.Sub(v, r3.Scale(step, offset)))*(1+rounding)-step*growth < best.floor(v)) {
			return false
		}
	}
	return true
}

func (p *boundedPiece) Parts() ([]Piece, bool) {
	if p.tile.size() < 16*ulp {
		return nil, false
	}
	return p.prism.pieces(p.prism.halve(p.tile), 2*p.tau), true
}

func (p *boundedPiece) Middle() r3.Vec { return p.tile.patch.middle }
