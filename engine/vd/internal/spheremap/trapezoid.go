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
	guide        guide // empty for round bodies
	onward       *Edge // the same arc beyond θ = 2π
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
	north, south float64 // bounds on φ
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
	beyond := b.theta < t.from
	return t.MayContain(b) &&
		(t.top == nil || m.southOf(t.top.part(beyond), b)) &&
		(t.bottom == nil || !m.southOf(t.bottom.part(beyond), b))
}

// colatitude returns the φ at which e crosses a meridian.
func (m *Map) colatitude(e *Edge, on meridian) float64 {
	if m.frame.round {
		return e.circle().along(on).fall()
	}
	return m.trace(e, on)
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
	if !m.frame.round {
		north, south = e.guide.extent(t.Longitudes())
		if t.to <= t.from {
			beyondNorth, beyondSouth := e.part(true).guide.extent(0, t.to)
			north, south = min(north, beyondNorth), max(south, beyondSouth)
		}
		return north, south
	}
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
