package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// secantSlope is the equation (‖u − t·e‖ − 1)/t = growth, for ‖u‖ = ‖e‖ = 1.
// The left side is a secant slope of a convex function, so it rises with t. At
// t = 0 it falls short by lean ≥ 0, so the one root is not negative.
type secantSlope struct {
	body         Body
	u, e         r3.Vec
	growth, lean float64
}

// residual returns the left side less the right, times a positive factor that
// makes the product linear in t for a ball and nearly so for other bodies.
func (s secantSlope) residual(t float64) float64 {
	v := r3.Sub(s.u, r3.Scale(t, s.e))
	n := s.body.Norm(v)
	excess := (n-1)/t - s.growth
	if lp, ok := s.body.(*Lp); ok && s.lean*t < 0x1p-16 && math.Abs(n-1)*lp.p < 0.5 {
		excess = lp.rise(s.u, r3.Scale(-t, s.e))/t - s.growth
	} else if !ok && s.lean*t < 0x1p-20 {
		// The difference has lost digits. Simpson's mean of the slopes along the
		// secant has not, and serves unless a crease lies between its ends.
		slope := func(v r3.Vec) float64 { return -dot(s.body.Gradient(v), s.e) - s.growth }
		mean := (-s.lean + 4*slope(r3.Sub(s.u, r3.Scale(t/2, s.e))) + slope(v)) / 6
		if math.Abs(mean-excess)*t < 0x1p-48 {
			excess = mean
		}
	}
	return excess * (n + 1 + s.growth*t)
}

// rise returns ‖u + w‖ − 1 for ‖u‖ = 1, term by term so that nothing cancels.
// Near an axis of a body with large p the whole answer is far below rounding.
func (b *Lp) rise(u, w r3.Vec) float64 {
	term := func(x, dx float64) float64 {
		if math.Abs(dx) < math.Abs(x)/2 {
			return power(math.Abs(x), b.p) * math.Expm1(b.p*math.Log1p(dx/x))
		}
		return power(math.Abs(x+dx), b.p) - power(math.Abs(x), b.p)
	}
	u, w = divEach(u, b.semi), divEach(w, b.semi)
	return math.Expm1(math.Log1p(term(u.X, w.X)+term(u.Y, w.Y)+term(u.Z, w.Z)) / b.p)
}

// root runs the secant method from the ball's answer, within a bracket.
func (s secantSlope) root() float64 {
	if !(s.lean > 0) {
		return 0
	}
	lo, hi := 0.0, 2/(1-s.growth)
	last, atLast := 0.0, -2*s.lean
	t := min(hi, 2*s.lean/((1-s.growth)*(1+s.growth)))
	step, stepBefore := math.Inf(1), math.Inf(1)
	lost := false // the secant failed, and the bracket is still wide
	for range 100 {
		at := s.residual(t)
		switch {
		case at == 0:
			return t
		case at < 0:
			lo = t
		default:
			hi = t
		}
		next := t - at*(t-last)/(at-atLast)
		change := math.Abs(next - t)
		// The secant's error is about the product of its last two steps, over the
		// distance from the nearer of the two centres.
		near := min(t, math.Abs(1+s.growth*t))
		settled := change < 0x1p-32*near && change*math.Abs(t-last) < 0x1p-56*t*near || change < 0x1p-52*t
		if settled && math.Abs(t-last) < t/16 || hi-lo < 0x1p-50*(1+lo) {
			if next >= lo && next <= hi {
				return next
			}
			return t
		}
		if settled { // a long secant says nothing where the body is flat, so take a short one
			next, stepBefore = t-math.Copysign(min(0x1p-20*t, (hi-lo)/2), at), math.Inf(1)
			last, atLast, t, step = t, at, next, math.Inf(1)
			continue
		}
		if lost = lost && lo > 0 && hi > 4*lo || !(next > lo && next < hi && change < stepBefore/2); lost {
			next = s.retreat(lo, hi)
		}
		last, atLast, t = t, at, next
		step, stepBefore = math.Abs(t-last), step
	}
	return t
}

// retreat returns a point that at least halves the bracket if the root is below
// it. Newton's step on the convex ‖u − t·e‖ − 1 − growth·t never passes the root
// from above, and crosses a crease in one go.
func (s secantSlope) retreat(lo, hi float64) float64 {
	g := s.body.Gradient(r3.Sub(s.u, r3.Scale(hi, s.e)))
	middle := (lo + hi) / 2
	if lo > 0 {
		middle = math.Sqrt(lo * hi) // where the body is flat, lo can be 1e-20 of the root
	}
	if t := (dot(g, s.u) - 1) / (dot(g, s.e) + s.growth); t > lo && t < middle {
		return t
	}
	return middle
}
