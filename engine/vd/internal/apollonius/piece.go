package apollonius

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd/internal/polytope"
)

// leaders is how many of a piece's nearest sites may hide others. It decides the
// speed alone.
const leaders = 8

// piece is a convex part of space, with the sites that may be nearest in it.
type piece struct {
	*frame
	shape          polytope.Polytope
	middle, extent r3.Vec
	sites          []tangent        // at the middle; the first are the leaders
	rows           [leaders + 1]row // for the leaders; the last is scratch
	gaps           []gap            // between leaders; all six if there are four
	fine           bool             // each row's slack is within fineShare of its reach
	alike          bool             // the sites bend alike, so their gaps may be observed

	slack    float64 // the greatest among the gaps
	bent     int     // the leader with the most slack
	steepest r3.Vec  // the slope of the gap that most exceeds its doubt, if one does

	depth       int    // the number of pieces above it
	whole, part *piece // scratch for the search below it, as are the next
	half        polytope.Polytope
	clipped     [2]polytope.Polytope
}

// row is the distance to a site at each corner. By convexity, no point of the
// piece has it farther above the tangent than the slack at one of the corners.
type row struct {
	heights []float64
	slack   float64
	corner  int
}

// gap encloses the distance to one site less that to another. Over the piece it is
// height + slope·(x − middle), less at most below, plus at most above, up to noise.
type gap struct {
	slope                       r3.Vec
	height, below, above, noise float64
	bent                        int  // the one of the two with more slack
	observed                    bool // the bounds are not proven
}

// narrow makes p the piece of a shape, drops the sites that are nowhere nearest
// in it, and reports whether a vertex can lie there.
func (p *piece) narrow(shape polytope.Polytope, sites []tangent) bool {
	p.shape, p.gaps, p.fine, p.bent = shape, p.gaps[:0], true, 0
	p.middle, p.extent = shape.Middle()
	p.alike = p.whole != nil && p.whole.alike
	all, doubt := slices.Grow(p.sites[:0], len(sites))[:len(sites)], p.doubt(p.extent)
	for i := range sites { // Only the nearest few need to be in order.
		t, at := p.touch(sites[i].site, p.middle, doubt), min(i, 2*leaders)
		for t.row, all[i] = sites[i].row, all[at]; at > 0 && all[at-1].height > t.height; at-- {
			all[at] = all[at-1]
		}
		all[at] = t
	}
	p.sites = all[:0]
	for i := range all {
		n, gaps := len(p.sites), len(p.gaps)
		if p.sites = append(p.sites, all[i]); p.hidden(n) {
			if p.sites, p.gaps = p.sites[:n], p.gaps[:gaps]; n+len(all)-i <= 4 {
				return false
			}
		}
	}
	for i := range shape {
		shape[i].Tag = i + 1
	}
	p.measure()
	return len(p.sites) >= 4 && !p.beyondHorizon()
}

// measure finds the slack and the steepest gap.
func (p *piece) measure() {
	p.slack, p.steepest = 0, r3.Vec{}
	for i := range p.gaps {
		p.slack = max(p.slack, p.gaps[i].below, p.gaps[i].above)
	}
	base, most := firmest(p.sites), float64(margin)
	for i := range p.sites {
		if t := &p.sites[i]; t.site != base.site {
			slope := r3.Sub(t.slope, base.slope)
			lo, hi := p.shape.Span(slope, p.middle)
			if ratio := (hi - lo) / max(p.slack, t.noise+base.noise); ratio > most {
				most, p.steepest = ratio, slope
			}
		}
	}
}

// beyondHorizon reports whether the sites are as good as one point from all over p.
func (p *piece) beyondHorizon() bool {
	first := &p.sites[0]
	lo, _ := p.shape.Span(first.slope, p.middle)
	return !slices.ContainsFunc(p.sites[1:], func(t tangent) bool {
		return first.reach()+lo < horizon*p.body.Norm(r3.Sub(t.site.center, first.site.center))
	})
}

// contract returns the part of a piece with four sites where no gap excludes 0.
// Its width is of the order of the slack, so it shrinks quadratically.
func (p *piece) contract() polytope.Polytope {
	shape := p.shape
	for i := range p.gaps {
		g := &p.gaps[i]
		p.clipped[0] = shape.Clip(p.clipped[0], g.slope, p.middle, g.below+g.noise-g.height)
		shape = p.clipped[0].Clip(p.clipped[1], r3.Scale(-1, g.slope), p.middle, g.above+g.noise+g.height)
		p.clipped[1] = shape
	}
	return shape
}

// bend returns the normal of the cut that does most for the slack. It parts the
// middle from the worst corner along the plane through the centre where their
// tangents cross, so pieces grow thin across creases and stay long toward infinity.
func (p *piece) bend() r3.Vec {
	if p.alike && p.depth%2 == 0 {
		// Sites that bend little may differ even less. Every other cut serves the gap
		// that is least sure. An observed one bends by itself, mostly along its slope.
		worst, across := 0.0, r3.Vec{}
		for _, g := range p.gaps {
			lo, hi := p.shape.Span(g.slope, p.middle)
			if ratio := max(g.below, g.above) / (hi - lo + g.height + g.noise); ratio > worst && p.rows[g.bent].slack > 0 {
				worst, p.bent, across = ratio, g.bent, r3.Vec{}
				if g.observed && hi-lo > max(2*g.noise, g.below/margin) {
					across = g.slope
				}
			}
		}
		if across != (r3.Vec{}) {
			return across
		}
	}
	t := &p.sites[p.bent]
	slope := p.body.Gradient(p.offset(t.site, p.shape[p.rows[p.bent].corner].At))
	if cos := r3.Dot(slope, p.offset(t.site, p.middle)) / t.reach(); cos > 0 {
		return r3.Sub(slope, r3.Scale(cos, t.slope))
	}
	return r3.Sub(slope, t.slope)
}
