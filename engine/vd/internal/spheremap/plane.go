package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// plane is the function n·u + c of a unit vector u. For a round body every h is
// one, and so is every difference of two; it vanishes on a circle.
type plane struct {
	n r3.Vec
	c float64
}

// bisectorPlane returns scale·h for the ball at offset d that is larger than
// the site by growth: h = 2(u·d + growth)/(|d|² − growth²).
func bisectorPlane(d r3.Vec, growth, scale float64) plane {
	apart := r3.Norm(d)
	g := growth / apart
	height := 2 / ((1 - g) * (1 + g)) * (scale / apart)
	return plane{r3.Scale(height/apart, d), height * g}
}

func (s *Surface) closedForm() plane {
	if s == nil {
		return plane{}
	}
	return s.plane
}

func (p plane) at(u r3.Vec) float64 { return r3.Dot(p.n, u) + p.c }

func (p plane) minus(q plane) plane { return plane{r3.Sub(p.n, q.n), p.c - q.c} }

// unit returns the multiple of p with |n| = 1.
func (p plane) unit() plane {
	s := 1 / math.Sqrt(r3.Norm2(p.n))
	return plane{r3.Scale(s, p.n), s * p.c}
}

// falls reports whether p decreases southward at u.
func (p plane) falls(u r3.Vec) bool {
	return (p.n.X*u.X+p.n.Y*u.Y)*u.Z < p.n.Z*(u.X*u.X+u.Y*u.Y)
}

// along returns p on the meridian m.
func (p plane) along(m meridian) quadratic {
	return quadratic{p.c - p.n.Z, p.n.X*m.cos + p.n.Y*m.sin, p.c + p.n.Z}
}

// meet returns the two points where the circles of two unit planes cross.
// Circles that coincide to within rounding do not cross.
func (p plane) meet(q plane) (a, b r3.Vec, ok bool) {
	axis := r3.Cross(p.n, q.n)
	sin2 := r3.Norm2(axis)
	if !(sin2 > 0x1p-84) {
		return a, b, false
	}
	foot := r3.Scale(1/sin2, r3.Cross(r3.Sub(r3.Scale(q.c, p.n), r3.Scale(p.c, q.n)), axis))
	half2 := 1 - r3.Norm2(foot)
	if !(half2 >= 0) {
		return a, b, false
	}
	axis = r3.Scale(math.Sqrt(half2/sin2), axis)
	return r3.Add(foot, axis), r3.Sub(foot, axis), true
}

// speck is the squared radius below which a circle counts as a point. Rounding
// makes such circles wherever two functions touch without crossing.
const speck = 0x1p-44

// tangencies returns the two points where the circle of a unit plane touches a
// meridian. There are none if it goes around a pole.
func (p plane) tangencies() (a, b r3.Vec, ok bool) {
	if !(1-p.c*p.c > speck && math.Abs(p.n.Z) < math.Abs(p.c)) {
		return a, b, false
	}
	// On the circle, ∂p/∂φ = 0 becomes c·z + n.z = 0.
	return p.meet(plane{r3.Vec{Z: 1}, p.n.Z / p.c})
}

// quadratic is a·t² + 2b·t + c. A plane along a meridian is one, in
// t = tan(φ/2), divided by 1 + t².
type quadratic struct{ a, b, c float64 }

func (q quadratic) at(t float64) float64 { return (q.a*t+2*q.b)*t + q.c }

func (q quadratic) minus(r quadratic) quadratic { return quadratic{q.a - r.a, q.b - r.b, q.c - r.c} }

func (q quadratic) discriminant() float64 { return q.b*q.b - q.a*q.c }

// roots returns the t at which q falls through zero and the t at which it
// rises, given the square root of the discriminant.
func (q quadratic) roots(root float64) (falling, rising float64) {
	if q.b < 0 {
		s := root - q.b
		return q.c / s, s / q.a
	}
	s := -root - q.b
	return s / q.a, q.c / s
}

// fall returns the φ at which q falls through zero, or comes closest to it.
func (q quadratic) fall() float64 {
	t, _ := q.roots(math.Sqrt(max(0, q.discriminant())))
	switch {
	case t >= 0:
		return 2 * math.Atan(t)
	case t < -1:
		return math.Pi
	}
	return 0
}
