package spheremap

import (
	"math"
	"sort"
)

// guide is a polyline of (θ, φ) near a traced edge. Two functions can be equal
// on several arcs across one meridian, and the guide says which is meant.
type guide []point

// leeway is how far from its guide an edge is looked for.
const leeway = climb

// extend adds p, in place of the last point if that adds little compared with
// the room beside the edge.
func (g *guide) extend(p point, room float64) {
	const spacing, straight = 0x1p-6, 0x1p-13
	if n := len(*g); n >= 2 {
		before, last := (*g)[n-2], (*g)[n-1]
		stray := before.y + (p.y-before.y)*(last.x-before.x)/(p.x-before.x) - last.y
		if p.x-before.x < spacing && math.Abs(p.y-before.y) < spacing && math.Abs(stray) < min(straight, room/64) {
			*g = (*g)[:n-1]
		}
	}
	*g = append(*g, p)
}

func (g guide) at(theta float64) float64 {
	i := sort.Search(len(g), func(i int) bool { return g[i].x > theta })
	switch i {
	case 0:
		return g[0].y
	case len(g):
		return g[i-1].y
	}
	a, b := g[i-1], g[i]
	return a.y + (b.y-a.y)*(theta-a.x)/(b.x-a.x)
}

// extent returns bounds on the edge's φ from θ = west to east.
func (g guide) extent(west, east float64) (north, south float64) {
	north, south = min(g.at(west), g.at(east)), max(g.at(west), g.at(east))
	for _, p := range g {
		if p.x > west && p.x < east {
			north, south = min(north, p.y), max(south, p.y)
		}
	}
	return north - leeway*1.01, south + leeway*1.01
}

// southOf reports whether b is on or south of e.
func (m *Map) southOf(e *Edge, b Bearing) bool {
	if !m.frame.round {
		if past := b.phi - e.guide.at(b.theta); math.Abs(past) > leeway {
			return past > 0
		}
	}
	return b.phi >= m.colatitude(e, b.meridian)
}

// trace returns the φ nearest the guide at which the upper function of e falls
// below the lower. Just past a tangency it returns where they come closest.
func (m *Map) trace(e *Edge, on meridian) float64 {
	guess := e.guide.at(on.theta)
	lead := func(phi float64) float64 {
		u := m.frame.heading(on, phi)
		return (e.upper.height(u) - e.lower.height(u)) * m.scale
	}
	// Where the functions tie to within rounding, the sweep's choice stands.
	atGuess := lead(guess)
	if math.Abs(atGuess) <= e.upper.noise(0)+e.lower.noise(0) {
		return guess
	}
	// Measured by x from the guess, f is positive at 0 and falls through the root.
	sign := math.Copysign(1, atGuess)
	f := func(x float64) float64 { return sign * lead(guess+sign*x) }
	x := nearestFall(f, point{0, sign * atGuess})
	return max(0, min(math.Pi, guess+sign*max(-leeway, min(leeway, x))))
}

// nearestFall returns a root of f near start at which f is falling.
func nearestFall(f func(float64) float64, start point) float64 {
	const firstStep, tolerance = 0x1p-18, 0x1p-46
	for last, x := start, firstStep; x <= leeway; x *= 4 {
		next := point{x, f(x)}
		if next.y <= 0 {
			return findRoot(f, last, next, tolerance)
		} else if next.y >= last.y {
			break
		}
		last = next
	}
	// The guess is beyond a dip, or the steps went over one.
	closest := start
	for reach := firstStep; reach <= leeway; reach *= 4 {
		v := valley{{-reach, f(-reach)}, start, {reach, f(reach)}}
		outer := v[0]
		low := v.descend(f, 0, v.bend())
		switch {
		case low.y < 0 && low.x > 0:
			return findRoot(f, start, low, tolerance)
		case low.y < 0 && outer.y > 0:
			return findRoot(f, outer, low, tolerance)
		case low.y >= 0 && low.y < closest.y:
			closest = low
		}
	}
	return closest.x
}
