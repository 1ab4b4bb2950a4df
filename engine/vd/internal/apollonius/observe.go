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
func (p *piece) observe(g *gap) bool {
	a, b, as, bs := &p.sites[g.a], &p.sites[g.b], p.rows[min(g.a, leaders)].heights, p.rows[g.b].heights
	reach, noise := min(a.reach(), b.reach()), a.noise+b.noise
	value := func(i int) float64 { return (as[i] - bs[i]) * min(as[i]+a.site.size, bs[i]+b.site.size) / reach }
	_, slope := weigh(a, b, reach)
	rise := func(i int) float64 { return r3.Dot(slope, r3.Sub(p.shape[i].At, p.middle)) }
	least, stray, corner := g.height, 0.0, 0
	for i := range as {
		if least = min(least, value(i)); math.Abs(value(i)-g.height-rise(i)) > stray {
			stray, corner = math.Abs(value(i)-g.height-rise(i)), i
		}
	}
	if bound := max(g.below, g.above); bound <= noise || stray > max(hopeless*bound, noise/2) {
		return false
	}
	g.slope, g.below, g.above, g.corner, g.observed = slope, 2*stray, 2*stray, corner, true
	if least > 2*stray+noise || least < -noise {
		return least > 0
	}
	if g.height <= noise { // A tie, unless the gap is steep enough to fix a vertex.
		return r3.Norm(slope)*r3.Norm(p.offset(a.site, p.middle))*hopeless <= noise
	}
	// Where the body is nearly flat a gap fades like a high power. It has no root if
	// its logarithm is about affine, down to the noise.
	lo, hi := p.shape.Span(slope, p.middle)
	for i := range as {
		if v := value(i); v <= noise && rise(i) > -3*g.height || v > noise && math.Abs(g.height*math.Log(v/g.height)-rise(i)) > (hi-lo)/4 {
			return false
		}
	}
	return true
}

// weigh returns the gap between two tangents times the lesser norm over unit, and
// the slope of that.
func weigh(a, b *tangent, unit float64) (float64, r3.Vec) {
	near, gap := a, a.height-b.height
	if b.reach() < a.reach() {
		near = b
	}
	return gap * near.reach() / unit, r3.Add(r3.Scale(near.reach()/unit, r3.Sub(a.slope, b.slope)), r3.Scale(gap/unit, near.slope))
}

// observedBend returns how the slope of a gap has turned where it has strayed
// about half as far as at its worst corner. If it steps, that is within the step.
func (p *piece) observedBend(g *gap) (turn r3.Vec) {
	a, b, way := &p.sites[g.a], &p.sites[g.b], r3.Sub(p.shape[g.corner].At, p.middle)
	for t, step := 0.5, 0.25; step > rounding; step /= 2 {
		x := r3.Add(p.middle, r3.Scale(t, way))
		value, slope := weigh(new(p.touch(a.site, x, 0)), new(p.touch(b.site, x, 0)), min(a.reach(), b.reach()))
		off := 0.5 - 2*math.Abs(value-g.height-t*r3.Dot(g.slope, way))/g.below
		if t, turn = t+math.Copysign(step, off), r3.Sub(slope, g.slope); math.Abs(off) < 1.0/3 {
			break
		}
	}
	return turn
}

// follow settles a piece whose sites all but tie along the edge of three of them,
// which no cut would end. It compares the others with that edge at both ends and
// midway, and reports false if they stray too far or do not show what happens.
func (s *pieceSearch) follow(p *piece) bool {
	q, rows := pivots(p.sites)
	along := r3.Unit(r3.Cross(rows[0], rows[1]))
	lo, hi := p.shape.Span(along, p.middle)
	var odd *site // the one site that may not tie
	var stops [3]r3.Vec
	var gaps [3]float64
	for i, t := range [...]float64{(lo + hi) / 2, lo, hi} {
		x, ok := p.meet(q[:3], r3.Add(p.middle, r3.Scale(t, along)), along)
		for _, row := range rows[:2] {
			lo, hi := p.shape.Span(row, p.middle)
			ok = ok && math.Abs(r3.Dot(row, r3.Sub(x, p.middle))) <= hi-lo+p.noise
		}
		for _, of := range p.sites {
			if gap := p.excess(of.site, q[0].site, x); !ok || math.Abs(gap) > hopeless*p.slack || gap != 0 && odd != nil && odd != of.site {
				return false
			} else if gap != 0 {
				odd, gaps[i] = of.site, gap
			}
		}
		stops[i] = x
	}
	sag := math.Abs(gaps[1]-2*gaps[0]+gaps[2]) - 4*p.noise
	if odd == nil || gaps[1]*gaps[2] > 0 && sag < min(math.Abs(gaps[1]), math.Abs(gaps[2])) {
		return true
	}
	for step := 1.0; step > rounding && gaps[1]*gaps[2] <= 0 && 4*sag < math.Abs(gaps[1]-gaps[2]); step /= 2 {
		x, ok := p.meet(q[:3], r3.Scale(0.5, r3.Add(stops[1], stops[2])), along)
		if gap := p.excess(odd, q[0].site, x); !ok {
			break
		} else if gap*(gaps[1]-gaps[2]) > 0 {
			stops[1] = x
		} else if stops[2] = x; gap == 0 {
			q[3].site = odd
			x, _ = p.meet(q[:], x, r3.Vec{})
			s.report(q[0].site, x)
			return true
		}
	}
	return false
}
