package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Edge is an arc, crossing each meridian once, on which the functions of two
// surfaces are equal. Just north of it upper's is the larger. A nil surface is
// infinity.
type Edge struct {
	upper, lower *Surface
	guide        *guide // nil for closed forms
	onward       *Edge  // the same arc beyond θ = 2π
}

// part returns e, or its part beyond θ = 2π.
func (e *Edge) part(beyond bool) *Edge {
	if beyond && e.onward != nil {
		return e.onward
	}
	return e
}

// Wall is the western or eastern end of a trapezoid.
type Wall struct {
	// By is the surface that makes the vertex or tangency from which the wall
	// was drawn, if the trapezoid's other surfaces do not.
	By *Surface
	// Cut is set if the same frustum goes on beyond the wall.
	Cut bool
}

// Trapezoid is the directions between two meridians and two edges. It owns its
// western wall and its northern edge.
type Trapezoid struct {
	Front, Back *Surface // nil for the centre and for infinity
	Left, Right Wall
	Frustum     int
	Void        bool // its rays miss the level

	top, bottom  *Edge   // nil for a pole
	from, to     float64 // in [0, 2π); if to ≤ from it runs through θ = 0
	north, south float64 // bounds on φ, for closed forms
}

// third returns the surface of e that is neither the front nor the back.
func (t *Trapezoid) third(e *Edge) *Surface {
	if e != nil {
		for _, s := range [...]*Surface{e.upper, e.lower} {
			if s != nil && s != t.Front && s != t.Back {
				return s
			}
		}
	}
	return nil
}

// Top returns the surface that meets the front or back along the northern edge.
func (t *Trapezoid) Top() *Surface { return t.third(t.top) }

// Bottom is Top for the southern edge.
func (t *Trapezoid) Bottom() *Surface { return t.third(t.bottom) }

// bounds reports whether the homothet with this offset and growth makes the back
// or a side of t. Its bisector is then on one side of the back throughout.
func (t *Trapezoid) bounds(offset r3.Vec, growth float64) bool {
	for _, s := range [...]*Surface{t.Back, t.Top(), t.Bottom(), t.Left.By, t.Right.By} {
		if s != nil && s.Offset == offset && s.Growth == growth {
			return true
		}
	}
	return false
}

// Longitudes returns the range of θ, with 0 ≤ west < east ≤ west + 2π.
func (t *Trapezoid) Longitudes() (west, east float64) {
	if t.to <= t.from {
		return t.from, t.to + turn
	}
	return t.from, t.to
}

func (t *Trapezoid) spans(theta float64) bool {
	if t.to <= t.from {
		return theta >= t.from || theta < t.to
	}
	return theta >= t.from && theta < t.to
}

// MayContain is a quick test that is true wherever [Map.Contains] is.
func (t *Trapezoid) MayContain(b Bearing) bool {
	return b.phi >= t.north && b.phi <= t.south && t.spans(b.theta)
}

// Contains reports whether b lies in t.
func (m *Map) Contains(t *Trapezoid, b Bearing) bool {
	if m.atlas != nil {
		i := m.Locate(b)
		return i >= 0 && t == &m.Trapezoids[i]
	}
	if !t.MayContain(b) {
		return false
	}
	top, bottom := m.colatitudes(t, b.meridian, false)
	return b.phi >= top && (b.phi < bottom || t.bottom == nil)
}

// colatitude returns the φ at which e crosses a meridian.
func (m *Map) colatitude(e *Edge, on meridian) float64 {
	if e.guide == nil {
		return e.circle().along(on).fall()
	}
	return spot{on.s(), m.trace(e, on.s())}.angle()
}

func (e *Edge) circle() plane { return e.upper.closedForm().minus(e.lower.closedForm()) }

// colatitudes returns the range of φ in t on one meridian, which t may reach only
// beyond θ = 2π.
func (m *Map) colatitudes(t *Trapezoid, on meridian, beyond bool) (top, bottom float64) {
	top, bottom = 0, math.Pi
	if t.top != nil {
		top = m.colatitude(t.top.part(beyond), on)
	}
	if t.bottom != nil {
		bottom = m.colatitude(t.bottom.part(beyond), on)
	}
	return top, bottom
}

// Colatitudes returns the longitude that lies the share s of the way across t,
// and the range of φ there.
func (m *Map) Colatitudes(t *Trapezoid, s float64) (theta, top, bottom float64) {
	west, east := t.Longitudes()
	theta = west + s*(east-west)
	top, bottom = m.colatitudes(t, meridianAt(wrap(theta)), theta >= turn)
	return theta, top, max(top, bottom)
}

// extent returns bounds on the φ of e within the longitudes of t.
func (m *Map) extent(e *Edge, t *Trapezoid) (north, south float64) {
	const margin = 0x1p-20 // an end at a tangency has only half its digits
	p := e.circle()
	west, east := p.along(meridianAt(t.from)).fall(), p.along(meridianAt(t.to)).fall()
	north, south = min(west, east), max(west, east)
	for _, n := range [...]r3.Vec{p.n, r3.Scale(-1, p.n)} {
		if theta := longitude(n); t.spans(theta) {
			phi := p.along(meridianAt(theta)).fall()
			north, south = min(north, phi), max(south, phi)
		}
	}
	return north - margin, south + margin
}

// beyond reports whether t, which has guides, reaches the meridian s only past the seam.
func (t *Trapezoid) beyond(s float64) bool { return t.to <= t.from && thetaAt(s) < t.from }

// span returns the t of the edges on the meridian s.
func (m *Map) span(t *Trapezoid, s float64) (top, bottom float64) {
	top, bottom = 0, 2
	if t.top != nil {
		top = m.trace(t.top.part(t.beyond(s)), s)
	}
	if t.bottom != nil {
		bottom = m.trace(t.bottom.part(t.beyond(s)), s)
	}
	return top, bottom
}

// extent returns a rectangle that holds t from s = west to east, on one side of the seam.
func (t *Trapezoid) extent(west, east float64) rect {
	r, beyond := rect{west, east, 0, 2}, t.beyond((west+east)/2)
	if t.top != nil {
		r.north = t.top.part(beyond).guide.extent(west, east).north
	}
	if t.bottom != nil {
		r.south = t.bottom.part(beyond).guide.extent(west, east).south
	}
	return r
}

// middle returns the point halfway across t, which has guides, and halfway
// down, and how high t is there.
func (m *Map) middle(t *Trapezoid) (p spot, height float64) {
	west, east := t.Longitudes()
	s := meridianAt(wrap((west + east) / 2)).s()
	top, bottom := m.span(t, s)
	return spot{s, (top + bottom) / 2}, bottom - top
}
