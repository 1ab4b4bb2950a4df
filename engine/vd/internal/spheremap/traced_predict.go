package spheremap

import "math"

// predict looks for a θ between two columns at which they change. At every
// vertex or tangency a cell on one side narrows to nothing, so it tries each
// cell that only one of the columns has.
func (t *tracer) predict(a, b *column) (float64, bool) {
	for _, w := range a.windows(nil, b) {
		if w.lasts(a, b) {
			continue
		}
		if theta, ok := t.collapse(a, w.old, b.theta); ok {
			return theta, true
		}
		if theta, ok := t.collapse(b, w.next, a.theta); ok {
			return theta, true
		}
	}
	return 0, false
}

// collapse returns where an inner cell of s closes, between c and θ = limit.
func (t *tracer) collapse(c *column, s span, limit float64) (float64, bool) {
	for i := s.first + 1; i < s.last && i < s.first+8; i++ {
		top, bottom := c.edges[i-1], c.edges[i]
		var theta float64
		if top == bottom.reversed() {
			theta = t.tangency(top, c.theta, limit, c.phis[i-1], c.phis[i])
		} else {
			theta = t.vertex(top, bottom, c.theta, (c.phis[i-1]+c.phis[i])/2)
		}
		if (theta-c.theta)*(theta-limit) < 0 {
			return theta, true
		}
	}
	return 0, false
}

// vertex returns the θ at which two edges meet, by Newton's method from the
// given angles, or NaN.
func (t *tracer) vertex(e, f pair, theta, phi float64) float64 {
	const delta = 0x1p-24
	leads := func(theta, phi float64) (float64, float64) {
		u := t.frame.heading(meridianAt(theta), phi)
		return t.lead(e, u), t.lead(f, u)
	}
	var eTheta, fTheta, ePhi, fPhi float64
	for step, i := 1.0, 0; i < 12; i++ {
		e0, f0 := leads(theta, phi)
		if step > 0x1p-14 || i > 5 {
			eTheta, fTheta = leads(theta+delta, phi)
			ePhi, fPhi = leads(theta, phi+delta)
			eTheta, fTheta, ePhi, fPhi = eTheta-e0, fTheta-f0, ePhi-e0, fPhi-f0
		}
		scale := delta / (eTheta*fPhi - ePhi*fTheta)
		dTheta, dPhi := (ePhi*f0-e0*fPhi)*scale, (e0*fTheta-eTheta*f0)*scale
		theta, phi, step = theta+dTheta, phi+dPhi, math.Abs(dTheta)+math.Abs(dPhi)
		if step < 0x1p-34 {
			return theta
		} else if !(step < 0.5) {
			break
		}
	}
	return math.NaN()
}

// tangency returns the θ, between from and to, at which the dip of e between
// φ = north and south closes, or NaN. It uses no derivative, so it also finds
// the corner that a crease of the body makes.
func (t *tracer) tangency(e pair, from, to, north, south float64) float64 {
	margin := max(2*math.Abs(to-from), (south-north)/4)
	depth := func(theta float64) float64 {
		on := meridianAt(theta)
		lead := func(phi float64) float64 { return t.lead(e, t.frame.heading(on, phi)) }
		v := newValley(lead, north-margin, south+margin)
		return v.minimum(lead)
	}
	closed := point{to, depth(to)}
	if !(closed.y > 0) {
		return math.NaN()
	}
	open := point{from, depth(from)}
	if !(open.y < 0) {
		return math.NaN()
	}
	return findRoot(depth, open, closed, 0x1p-34)
}
