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

	flat bool // the sites lie about in a plane; see observe.go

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
}

// narrow makes p the piece of a shape, drops the sites that are nowhere nearest
// in it, and reports whether a vertex can lie there.
func (p *piece) narrow(shape polytope.Polytope, sites []tangent) bool {
	p.shape, p.gaps, p.fine, p.bent = shape, p.gaps[:0], true, 0
	p.middle, p.extent = shape.Middle()
	p.flat = p.whole != nil && p.whole.flat
	cnt[0]++
	all, doubt := slices.Grow(p.sites[:0], len(sites))[:len(sites)], p.doubt(p.extent)
	for i := range sites {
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
	p.slack, p.steepest = 0, r3.Vec{}
	for i := range p.gaps {
		p.slack = max(p.slack, p.gaps[i].below, p.gaps[i].above)
	}
	first, base, most := &p.sites[0], firmest(p.sites), float64(margin)
	for i := range p.sites {
		if t := &p.sites[i]; t.site != base.site {
			slope := r3.Sub(t.slope, base.slope)
			lo, hi := shape.Span(slope, p.middle)
			if ratio := (hi - lo) / max(p.slack, t.noise+base.noise); ratio > most {
				most, p.steepest = ratio, slope
			}
		}
	}
	lo, _ := shape.Span(first.slope, p.middle)
	return len(p.sites) >= 4 && slices.ContainsFunc(p.sites[1:], func(t tangent) bool {
		return first.reach()+lo < horizon*p.body.Norm(r3.Sub(t.site.center, first.site.center))
	})
}

// hidden reports whether a leader is nearer than site n all over the piece. That
// is so if the tangent of n is above the leader's distance at every corner, since
// a plane less a convex function is concave.
func (p *piece) hidden(n int) bool {
	t, r := &p.sites[n], &p.rows[min(n, leaders)]
	r.heights = slices.Grow(r.heights[:0], len(p.shape))[:len(p.shape)]
	for i := range p.shape {
		r.heights[i] = t.height + r3.Dot(t.slope, r3.Sub(p.shape[i].At, p.middle))
	}
	for l := range min(n, leaders) {
		if lowest(r.heights, p.rows[l].heights, t.noise+p.sites[l].noise) >= 0 {
			return true
		}
	}
	known := t.row
	if t.row = 0; n < leaders {
		t.row = n + 1
	} else if !(p.fine && p.flat) && t.reach() < 4*p.body.Norm(r3.Sub(t.site.center, p.sites[0].site.center)) {
		return false // so near, more bounds cost more than another cut
	}
	r.slack, r.corner = 0, 0
	for i, plane := range r.heights {
		if c := &p.shape[i]; c.Tag > 0 && known > 0 && p.whole != nil {
			r.heights[i] = p.whole.rows[known-1].heights[c.Tag-1]
		} else {
			r.heights[i] = p.body.Norm(p.offset(t.site, c.At)) - t.site.size
		}
		if r.heights[i]-plane > r.slack {
			r.slack, r.corner = r.heights[i]-plane, i
		}
	}
	if r.slack <= t.noise {
		r.slack = 0
	}
	fine := p.fine && r.slack <= fineShare*t.reach()
	for l := range min(n, leaders) {
		if p.recedes(t, r.heights, l) {
			return true
		}
		if fine && p.flat || n < 4 || l == 0 {
			g := gap{r3.Sub(t.slope, p.sites[l].slope), t.height - p.sites[l].height, p.rows[l].slack, r.slack, 2 * (t.noise + p.sites[l].noise)}
			if fine && p.flat && !noObs && p.observe(&g, n, l) {
				return true
			}
			if n < leaders {
				p.gaps = append(p.gaps, g)
			}
		}
	}
	if p.fine = fine; n < leaders && r.slack > p.rows[p.bent].slack {
		p.bent = n
	}
	return false
}

// lowest returns where a − b is least, or −1 unless it always exceeds the noise.
func lowest(a, b []float64, noise float64) (at int) {
	for i := range a {
		if !(a[i]-b[i] > noise) {
			return -1
		} else if a[i]-b[i] < a[at]-b[at] {
			at = i
		}
	}
	return at
}

// recedes is a stronger proof that leader l hides t, whose distances at the
// corners are given. It takes the tangent near the corner where they are closest.
// And along a ray from its centre t only loses ground (Lemma 2.3), so each corner
// may first move toward that centre, until its slack is half the gap. Far from
// the sites the slack would swamp the gap otherwise.
func (p *piece) recedes(t *tangent, heights []float64, l int) bool {
	leader, under := &p.sites[l], p.rows[l].heights
	noise := t.noise + leader.noise
	worst := lowest(heights, under, noise)
	if worst < 0 {
		return false
	}
	slope := p.body.Gradient(p.offset(t.site, r3.Scale(0.5, r3.Add(p.middle, p.shape[worst].At))))
	for i := range p.shape {
		v := p.offset(t.site, p.shape[i].At)
		if plane := r3.Dot(slope, v) - t.site.size; plane-under[i] <= noise {
			v = r3.Scale(max(0, min(1, (heights[i]-under[i])/(heights[i]-plane)/2)), v)
			if !(r3.Dot(slope, v)-t.site.size-p.body.Norm(r3.Add(v, r3.Sub(t.site.center, leader.site.center)))+leader.site.size > noise) {
				return false
			}
		}
	}
	return true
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
	t := &p.sites[p.bent]
	slope := p.body.Gradient(p.offset(t.site, p.shape[p.rows[p.bent].corner].At))
	if cos := r3.Dot(slope, p.offset(t.site, p.middle)) / t.reach(); cos > 0 {
		return r3.Sub(slope, r3.Scale(cos, t.slope))
	}
	return r3.Sub(slope, t.slope)
}
