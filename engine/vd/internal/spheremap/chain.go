package spheremap

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// guide is an edge as a chain of strokes from west to east. Two functions can be
// equal on several arcs across one meridian, and the guide says which is meant.
type guide struct {
	pair
	north, south label
	stations     []station
	onward       *guide // beyond the seam at s = 4
}

// station is a point of an edge. Up to it, the edge stays from north to south in t.
type station struct {
	spot
	north, south float64
}

// station returns an end of s. An edge may bulge across a parallel between two
// corners, so the range takes in the cells above and below.
func (s *stroke) station(end int) station {
	height := s.cell.south - s.cell.north
	return station{s.ends[end], max(0, s.cell.north-height), min(2, s.cell.south+height)}
}

func (g *guide) west() float64 { return g.stations[0].s }
func (g *guide) east() float64 { return g.stations[len(g.stations)-1].s }

// around returns the stations on both sides of a meridian.
func (g *guide) around(s float64) (from, to station) {
	i := sort.Search(len(g.stations)-2, func(i int) bool { return g.stations[i+1].s > s })
	return g.stations[i], g.stations[i+1]
}

// at returns the guide's point on a meridian.
func (g *guide) at(s float64) spot {
	from, to := g.around(s)
	if s >= to.s {
		return to.spot
	}
	return from.toward(to.spot, max(0, (s-from.s)/(to.s-from.s)))
}

// northOf orders two guides that share a meridian. They do not cross, so they are
// compared in the middle of what they share, or else by their labels.
func (g *guide) northOf(o *guide) bool {
	s := (max(g.west(), o.west()) + min(g.east(), o.east())) / 2
	if lead := o.at(s).t - g.at(s).t; math.Abs(lead) > 4*ulp {
		return lead > 0
	}
	return g.south == o.north
}

// chain joins the strokes of the cells into guides, in order of their western ends.
func chain(cells []*cell) (guides []*guide) {
	var strokes []*stroke
	for _, c := range cells {
		for i := range c.strokes {
			s := &c.strokes[i]
			strokes, s.from.out, s.to.in = append(strokes, s), append(s.from.out, s), append(s.to.in, s)
		}
	}
	passes := func(n *node) bool { return len(n.in) == 1 && len(n.out) == 1 && n.in[0].north == n.out[0].north }
	var seam []*stroke
	for _, s := range strokes {
		if passes(s.from) && s.ends[0].s > 0 {
			continue
		}
		g := &guide{pair: s.pair, north: s.north, south: s.south, stations: []station{s.station(0)}}
		for guides = append(guides, g); ; s = s.to.out[0] {
			s.guide, g.stations = g, append(g.stations, s.station(1))
			if !passes(s.to) || s.to.s == 0 {
				break
			}
		}
		if g.stations = slices.Clone(g.stations); passes(s.to) {
			seam = append(seam, s)
		}
	}
	for _, s := range seam {
		s.guide.onward = s.to.out[0].guide
	}
	slices.SortStableFunc(guides, func(a, b *guide) int { return cmp.Compare(a.west(), b.west()) })
	return guides
}

// trace returns the t at which an edge crosses a meridian: the nearest to its guide
// at which upper falls below lower, or the guide's if there is none in its range.
func (m *Map) trace(e *Edge, s float64) float64 {
	_, to := e.guide.around(s)
	at, height, beyond := e.guide.at(s).t, 0.0, 0.0
	lead := func(t float64) float64 {
		u := m.frame.heading(m.frame.at(spot{s, t}))
		upper, lower := e.upper.height(u, m.scale), e.lower.height(u, m.scale)
		if height = max(upper, lower); height < 0 && beyond != 0 {
			return beyond
		}
		return upper - lower
	}
	last := point{at, lead(at)}
	if height > 0 { // the edge comes no later than where the rays start to miss both
		beyond = -last.y
	}
	noise := e.upper.noiseAt(height) + e.lower.noiseAt(height)
	// Secant steps come up to the edge without passing a thin face beyond it.
	end := to.north
	if last.y > 0 {
		end = to.south
	}
	for step := math.Copysign(max(probe*math.Abs(end-at), ulp), end-at); math.Abs(last.y) > noise/1024; {
		if (end-last.x)*last.y <= 0 {
			return at
		}
		next := point{min(max(last.x+step, 0), 2), 0}
		if next.y = lead(next.x); next.y*last.y <= 0 {
			return findRoot(lead, last, next, noise/1024, ulp)
		}
		if ahead := next.y / (last.y - next.y); ahead > 0 {
			step = math.Copysign(min(math.Abs(step*ahead)*1.01+ulp, math.Abs(end-at)/8+ulp), step)
		} else {
			step *= 4
		}
		last = next
	}
	return last.x
}

// extent returns a rectangle that holds the edge from s = west to east.
func (g *guide) extent(west, east float64) rect {
	r := rect{west, east, 2, 0}
	west, east = min(west, g.east()), max(east, g.west()) // a wall is rounded
	for i, to := range g.stations[1:] {
		if to.s >= west && g.stations[i].s <= east {
			r.north, r.south = min(r.north, to.north), max(r.south, to.south)
		}
	}
	return r
}
