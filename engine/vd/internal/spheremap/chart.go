package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// spot is a direction as a point of the octahedron with a frame's axes. s runs
// from 0 to 4 with θ, and t from 0 to 2 with φ. Within one face, a rectangle in
// s and t is flat and convex, so its corners settle what convexity can.
type spot struct{ s, t float64 }

func (p spot) toward(q spot, share float64) spot {
	return spot{p.s + share*(q.s-p.s), p.t + share*(q.t-p.t)}
}

func (p spot) distance(q spot) float64 { return math.Abs(q.s-p.s) + math.Abs(q.t-p.t) }

// at returns the direction of p.
func (f *Frame) at(p spot) r3.Vec {
	quadrant := min(int(p.s), 3)
	share, out := p.s-float64(quadrant), min(p.t, 2-p.t)
	x, y := out*(1-share), out*share
	for range quadrant {
		x, y = -y, x
	}
	return f.fromRound(r3.Vec{X: x, Y: y, Z: 1 - p.t})
}

// thetaAt returns the longitude of s.
func thetaAt(s float64) float64 {
	quadrant := math.Floor(s)
	return quadrant*math.Pi/2 + math.Atan2(s-quadrant, 1-(s-quadrant))
}

// angle returns the colatitude of p.
func (p spot) angle() float64 {
	share := p.s - math.Floor(p.s)
	return math.Atan2(min(p.t, 2-p.t)*math.Hypot(share, 1-share), 1-p.t)
}

// s returns the s of the meridian.
func (m meridian) s() float64 {
	share := math.Abs(m.sin) / (math.Abs(m.sin) + math.Abs(m.cos))
	switch {
	case m.cos < 0:
		return 2 - math.Copysign(share, m.sin)
	case m.sin < 0:
		return 4 - share
	}
	return share
}

func (b Bearing) spot() spot {
	sin, cos := math.Sincos(b.phi)
	return spot{b.s(), 1 - cos/(sin*(math.Abs(b.sin)+math.Abs(b.cos))+math.Abs(cos))}
}

// rect is a rectangle in s and t, within one face.
type rect struct{ west, east, north, south float64 }

func (r rect) middle() spot { return spot{(r.west + r.east) / 2, (r.north + r.south) / 2} }

// width returns about how long r is in s, in the units of t.
func (r rect) width() float64 { return (r.east - r.west) * min(r.south, 2-r.north) }

func (r rect) wide() bool { return r.width() > r.south-r.north }

func (r rect) size() float64 { return max(r.width(), r.south-r.north) }

// halves cuts r across its longer side.
func (r rect) halves() [2]rect {
	halves, middle := [2]rect{r, r}, r.middle()
	if r.wide() {
		halves[0].east, halves[1].west = middle.s, middle.s
	} else {
		halves[0].south, halves[1].north = middle.t, middle.t
	}
	return halves
}

func (r rect) holds(p spot) bool {
	return p.s >= r.west && p.s <= r.east && p.t >= r.north && p.t <= r.south
}

// point is a value of a function of one variable.
type point struct{ x, y float64 }

// findRoot returns an x between a and b, whose values differ in sign, at which
// |f| ≤ small, or after a step shorter than near. It takes secant steps
// while they shrink, and else bisects.
func findRoot(f func(float64) float64, a, b point, small, near float64) float64 {
	last, latest := a, b
	if math.Abs(a.y) < math.Abs(b.y) {
		last, latest = b, a
	}
	step, stepBefore := math.Inf(1), math.Inf(1)
	for math.Abs(latest.y) > small && step > near {
		x := latest.x + (last.x-latest.x)*(latest.y/(latest.y-last.y))
		if !((x-a.x)*(x-b.x) < 0 && math.Abs(x-latest.x) < stepBefore/2) {
			x = (a.x + b.x) / 2
		}
		last, latest = latest, point{x, f(x)}
		if step, stepBefore = math.Abs(x-last.x), step; (latest.y > 0) == (a.y > 0) {
			a = latest
		} else {
			b = latest
		}
	}
	return latest.x
}
