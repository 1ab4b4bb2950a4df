package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Convexity bounds each distance alone. Where sites bend alike, as in a side of a
// crystal, their gaps are far flatter than such bounds can show, and a tie along one
// curve would take millions of pieces. This file and follow.go hold all that is
// observed rather than proven.
const (
	// Observation may stand in for a bound only in a fine piece, where each distance
	// is proven flat to this share of its norm,
	fineShare = 0x1p-10
	// only if the sites lie in a plane, or two have the same slope, to this share,
	alikeShare = 0x1p-13
	// and only for what is under this share of the bound,
	// or for a gap between two sites with the same slope.
	hopeless = 1.0 / (margin * margin)
)

// observe replaces the bounds of g, the gap of site n over leader l, by margin times
// what its corners show, if that is hopeless to prove. It reports whether n can then
// be dropped. It weighs the gap by the nearer site's norm, which keeps its sign and
// makes it affine toward infinity.
func (p *piece) observe(g *gap, n, l int) bool {
	a, b, as, bs := &p.sites[n], &p.sites[l], p.rows[min(n, leaders)].heights, p.rows[l].heights
	near, nears, noise := a, as, a.noise+b.noise
	if b.reach() < a.reach() {
		near, nears = b, bs
	}
	slope := r3.Add(g.slope, r3.Scale(g.height/near.reach(), near.slope))
	weight := func(i int) float64 { return (nears[i] + near.site.size) / near.reach() }
	rise := func(i int) float64 { return r3.Dot(slope, r3.Sub(p.shape[i].At, p.middle)) }
	least, stray := g.height, 0.0
	for i := range as {
		value := (as[i] - bs[i]) * weight(i)
		least, stray = min(least, value), max(stray, (math.Abs(value-g.height-rise(i))-noise/2)/weight(i))
	}
	swing := r3.Norm(slope) * r3.Norm(p.offset(near.site, p.middle))
	if stray <= hopeless*max(g.below, g.above) {
		g.slope, g.below, g.above, g.observed = slope, margin*stray, margin*stray, true
	} else if !(swing < alikeShare*near.reach()) {
		return false
	}
	if least > margin*stray+noise || least < -noise {
		return least > 0
	}
	if g.observed && g.height <= noise && swing*hopeless <= noise {
		return true // a tie, too gentle to fix a vertex
	} else if !(g.height > 0 && swing*fineShare <= g.height) {
		return false
	}
	// Where the body is nearly flat a gap fades like a high power. It has no root if
	// its logarithm is about affine, down to the noise.
	lo, hi := p.shape.Span(slope, p.middle)
	leeway := (hi - lo) / margin
	for i := range as {
		v := (as[i] - bs[i]) * weight(i)
		if v+noise < g.height*math.Exp((rise(i)-leeway)/g.height) || v-noise > g.height*math.Exp((rise(i)+leeway)/g.height) {
			return false
		}
	}
	return true
}

// rank returns at most 1 if the points (c, ρ) of the sites lie on a line up to their noise,
// 2 if they lie in a plane up to a share of their distances, and otherwise 3.
func (p *piece) rank(share float64) int {
	origin := firmest(p.sites).site
	var axes [3]vec4 // Gram–Schmidt, each time on the farthest point
	for rank := range axes {
		longest := 0.0
		for _, t := range p.sites {
			d := r3.Sub(t.site.center, origin.center)
			rest, noise := vec4{d.X, d.Y, d.Z, t.site.size - origin.size}, 2*(origin.noise+t.site.noise)
			if rank == 2 {
				noise += share * math.Sqrt(rest.dot(rest))
			}
			for _, axis := range axes[:rank] {
				rest = rest.plus(-rest.dot(axis), axis)
			}
			if square := rest.dot(rest); square > max(longest, noise*noise) {
				longest, axes[rank] = square, vec4{}.plus(1/math.Sqrt(square), rest)
			}
		}
		if longest == 0 {
			return rank
		}
	}
	return 3
}

// parallel reports whether two of the leaders have all but the same slope, as on a
// nearly flat side of the body, or where they are as good as one point.
func (p *piece) parallel() bool {
	for i, a := range p.sites[:min(len(p.sites), leaders)] {
		for _, b := range p.sites[:i] {
			if r3.Dot(abs(r3.Sub(a.slope, b.slope)), p.span) < alikeShare {
				return true
			}
		}
	}
	return false
}
