package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Convexity bounds each distance alone. Where sites bend alike, as in a lattice or
// seen from afar, their gaps are far flatter than such bounds can show. This file
// holds all that is observed rather than proven.
const (
	// Only in a fine piece, where each distance is proven flat to this share of its
	// norm, may observation stand in for a bound,
	fineShare = 0x1p-10
	// and only for what is under this share of the bound: a proof would take from 8
	// to 512 times as many pieces.
	hopeless = 1.0 / (margin * margin)
)

// observe replaces the bounds of g by twice what its corners show, if they are
// hopeless, and reports whether site a is then hidden. It weighs the gap by the
// nearer site's norm, which keeps its sign and makes it affine toward infinity.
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
	if bound := max(g.below, g.above); !(stray <= hopeless*bound) {
		return false
	}
	g.slope, g.below, g.above = slope, margin*stray, margin*stray
	if least > g.below+noise || least < -noise {
		return least > 0
	}
	swing := r3.Norm(slope) * r3.Norm(p.offset(near.site, p.middle))
	if g.height <= noise && swing*hopeless <= noise {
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

// follow settles a piece whose sites all but tie along the edge of three of them,
// which no cut would end. It compares the others with that edge at both ends and
// midway, and reports false if they stray too far or do not show what happens.
func (s *pieceSearch) follow(p *piece) bool {
	q, rows := pivots(p.sites)
	along := r3.Unit(r3.Cross(rows[0], rows[1]))
	lo, hi := p.shape.Span(along, p.middle)
	noise := 2 * max(q[1].noise, q[2].noise, q[3].noise)
	var odd *site // the one site that may not tie
	var stops [3]r3.Vec
	var gaps [3]float64
	for i, t := range [...]float64{(lo + hi) / 2, lo, hi} {
		x, ok := p.meet(q[:3], r3.Add(p.middle, r3.Scale(t, along)), along)
		for _, row := range rows[:2] {
			lo, hi := p.shape.Span(row, p.middle)
			ok = ok && math.Abs(r3.Dot(row, r3.Sub(x, p.middle))) <= hi-lo+noise
		}
		for _, of := range p.sites {
			if gap := p.excess(of.site, q[0].site, x, 2); !ok || math.Abs(gap) > hopeless*p.slack || gap != 0 && (!p.flat || odd != nil && odd != of.site) {
				return false
			} else if gap != 0 {
				odd, gaps[i] = of.site, gap
			}
		}
		stops[i] = x
	}
	sag := math.Abs(gaps[1]-2*gaps[0]+gaps[2]) - 4*noise
	if odd == nil {
		s.report(p.frame, q[0].site, stops[0])
		return true
	}
	if gaps[1]*gaps[2] > 0 && sag < min(math.Abs(gaps[1]), math.Abs(gaps[2])) {
		return true
	}
	for step := 1.0; step > rounding && gaps[1]*gaps[2] <= 0 && 4*sag < math.Abs(gaps[1]-gaps[2]); step /= 2 {
		x, ok := p.meet(q[:3], r3.Scale(0.5, r3.Add(stops[1], stops[2])), along)
		if gap := p.excess(odd, q[0].site, x, 2); !ok {
			break
		} else if gap*(gaps[1]-gaps[2]) > 0 {
			stops[1] = x
		} else if stops[2] = x; gap == 0 {
			q[3].site = odd
			x, _ = p.meet(q[:], x, r3.Vec{})
			s.report(p.frame, q[0].site, x)
			return true
		}
	}
	return false
}

// rank returns 1 if the points (c, ρ) of the sites lie on a line up to their noise,
// 2 if they lie about in a plane, and otherwise 3.
func (p *piece) rank() int {
	origin := firmest(p.sites).site
	var axes [3]vec4 // Gram–Schmidt, each time on the farthest point
	for rank := range axes {
		longest := 0.0
		for _, t := range p.sites {
			d := r3.Sub(t.site.center, origin.center)
			rest, noise := vec4{d.X, d.Y, d.Z, t.site.size - origin.size}, 2*(origin.noise+t.site.noise)
			if rank == 2 {
				noise += flatShare * math.Sqrt(rest.dot(rest))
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

const flatShare = 0x1p-13

// parallel reports whether two of the leaders have all but the same slope, as on a
// nearly flat side of the body, or where they are as good as one point.
func (p *piece) parallel() bool {
	for i, a := range p.sites[:min(len(p.sites), leaders)] {
		for _, b := range p.sites[:i] {
			if r3.Dot(abs(r3.Sub(a.slope, b.slope)), p.span) < K1 {
				return true
			}
		}
	}
	return false
}
