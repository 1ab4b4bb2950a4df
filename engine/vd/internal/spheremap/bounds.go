package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// rounding bounds the relative error of a norm, and of a tangent plane's value.
const rounding = 0x1p-49

// rival is another homothet as the site sees it, in units of the distance between
// their centres. The ray along u, of any length, meets their bisector at u/τ for
// the τ > 0 at which
//
//	φ(τ) = ‖u − τ·toward‖ − τ·growth − ‖u‖
//
// is zero. φ is negative between 0 and that root, and its first two terms are
// convex in u and τ together. The rival's height h is unit·τ.
type rival struct {
	toward       r3.Vec
	growth, unit float64
}

func newRival(body geom.Body, offset r3.Vec, growth, scale float64) rival {
	apart := body.Norm(offset)
	return rival{r3.Scale(1/apart, offset), growth / apart, scale / apart}
}

// grain is how much finer than a radian the rival's face can be. It is 1 unless
// the site dwarfs the rival, or all but contains it.
func (r *rival) grain() float64 { return min(1, 1+r.growth) }

// noise bounds the error of a computed height h. Its first term is above that of
// [geom.Bisector.Reciprocal] near 0. The others are the rounding of φ over its slope,
// which is about 1/τ beside a giant, and the grain far out from one.
func (r *rival) noise(h float64) float64 {
	tau := h / r.unit
	return r.unit * (hairline*r.grain() + rounding*(tau*tau+4*max(0, 1+r.growth*tau)/r.grain()))
}

// bound is the values at a patch's corners of a convex function above a height,
// or of a concave one below it. So one that is above another at all corners is
// above it all over the patch.
type bound [4]float64

func (b *bound) exceeds(o *bound) bool {
	return b[0] > o[0] && b[1] > o[1] && b[2] > o[2] && b[3] > o[3]
}

func (b *bound) minus(o *bound) bound {
	return bound{b[0] - o[0], b[1] - o[1], b[2] - o[2], b[3] - o[3]}
}

// helped reports whether b and some positive multiple of o have a positive sum. Of two
// functions with these lower bounds, one is then positive at each point.
func (b *bound) helped(o *bound) bool {
	least, most := 0.0, math.Inf(1)
	for c := range b {
		if o[c] > 0 {
			least = max(least, -b[c]/o[c])
		} else {
			most = min(most, b[c]/math.Abs(o[c]))
		}
	}
	return least < most
}

// unbounded is the lower bound on a height that may be negative.
var unbounded = bound{-math.MaxFloat32, -math.MaxFloat32, -math.MaxFloat32, -math.MaxFloat32}

// patch is a rectangle of directions, with the site's norm between its tangent
// plane at the middle and its values at the corners.
type patch struct {
	body           geom.Body
	corners        [4]r3.Vec
	norms, planes  bound
	middle, normal r3.Vec
	slack          float64 // the most between the two
}

func (f *Frame) patch(r rect) patch {
	p := patch{body: f.body, middle: f.at(r.middle())}
	p.normal = f.body.Gradient(p.middle)
	for c, corner := range [...]spot{{r.west, r.north}, {r.east, r.north}, {r.west, r.south}, {r.east, r.south}} {
		p.corners[c] = f.at(corner)
		p.norms[c], p.planes[c] = f.body.Norm(p.corners[c])*(1+rounding), r3.Dot(p.normal, p.corners[c])*(1-rounding)
		p.slack = max(p.slack, p.norms[c]-p.planes[c])
	}
	return p
}

// constant returns the upper bound on a height that is at most h for every u of norm 1.
func (p *patch) constant(h float64) bound {
	return bound{h * p.norms[0], h * p.norms[1], h * p.norms[2], h * p.norms[3]}
}

// tangent is a plane below a rival's distance: φ ≥ normal·u + slope·τ − ‖u‖.
type tangent struct {
	normal     r3.Vec
	slope, tau float64 // tau is where that reaches the slack, in the patch's middle
}

// above bounds a height, or 0 if that is more, by a tangent with a positive slope.
// Any will do. Newton's method from tau looks for the one at which φ is the slack,
// which is the best where the height is near 0, and as good as any elsewhere.
func (p *patch) above(r *rival, tau float64) (hi bound, t tangent) {
	peak, level := 2/(1-r.growth), r3.Dot(p.normal, p.middle)+p.slack
	for range 12 {
		g := p.body.Gradient(r3.Sub(p.middle, r3.Scale(tau, r.toward)))
		slope := -r3.Dot(g, r.toward) - r.growth - rounding
		if !(slope > 0) {
			tau = 2 * peak * level
			continue
		}
		t = tangent{g, slope, (level - r3.Dot(g, p.middle)) / slope}
		if math.Abs(t.tau-tau)*slope < 4*p.slack {
			break
		}
		tau = t.tau
	}
	if t.slope == 0 {
		return p.constant(peak * r.unit * (1 + hairline)), t
	}
	for c, u := range p.corners {
		hi[c] = (p.norms[c] - r3.Dot(t.normal, u)) / t.slope * r.unit
		hi[c] += r.noise(hi[c])
	}
	return hi, t
}

// excess returns φ at a corner, with the site's norm lowered to its tangent plane.
// Where that is not positive at any corner, it is not between them either.
func (p *patch) excess(r *rival, c int, tau float64) float64 {
	return p.body.Norm(r3.Sub(p.corners[c], r3.Scale(tau, r.toward))) - tau*r.growth + rounding*math.Abs(tau) - p.planes[c]
}

// closeBelow backs off from the tangent at each corner, by a little more than
// Newton's step, until φ ≤ 0.
func (p *patch) closeBelow(r *rival, t tangent) (lo bound) {
	for c, u := range p.corners {
		lo[c] = (p.planes[c] - r3.Dot(t.normal, u)) / t.slope
		if !(lo[c] > 0 && t.slope > 0) {
			return unbounded
		}
	}
	for c := range lo {
		for tries, excess := 0, p.excess(r, c, lo[c]); excess > 0; tries++ {
			if lo[c] -= (1.25 + float64(tries)) * (excess + rounding) / t.slope; tries == 3 || lo[c] <= 0 {
				return unbounded
			}
			excess = p.excess(r, c, lo[c])
		}
		lo[c] *= r.unit
		lo[c] -= r.noise(lo[c])
	}
	return lo
}

// sign returns a τ at which φ is negative all over the patch, or 0. Every ray meets
// the bisector if it is positive, and none if it is negative. It tries the one at
// which φ's slope at 0 makes up twice for the slack, which is the best for a parabola.
func (p *patch) sign(r *rival) float64 {
	tau := 2 * p.slack / (r3.Dot(p.normal, r.toward) + r.growth)
	if p.excess(r, 0, tau) <= 0 && p.excess(r, 3, tau) <= 0 && p.excess(r, 1, tau) <= 0 && p.excess(r, 2, tau) <= 0 {
		return tau
	}
	return 0
}

func (p *patch) leans(r *rival) bool { return r3.Dot(p.normal, r.toward)+r.growth > 0 }

// misses reports that no ray through the patch meets the bisector.
func (p *patch) misses(r *rival) bool { return !p.leans(r) && p.sign(r) < 0 }

// below bounds a height that is positive all over the patch.
func (p *patch) below(r *rival, t tangent) bound {
	if !p.leans(r) {
		return unbounded
	}
	lo := p.closeBelow(r, t)
	if lo == unbounded {
		if h := p.sign(r) * r.unit; h > 2*r.noise(h) {
			return bound{h / 2, h / 2, h / 2, h / 2}
		}
	}
	return lo
}
