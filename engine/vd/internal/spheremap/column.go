package spheremap

import "math"

// pair is an arc on which two functions are equal, with upper the larger just
// north of it.
type pair struct{ upper, lower fn }

func (p pair) reversed() pair { return pair{p.lower, p.upper} }

// impliedPair returns two functions that must be equal where one label gives
// way to another, since the k-th and (k+1)-th largest values are continuous.
// They may be in either order.
func impliedPair(north, south label) pair {
	if north.back != south.back {
		return pair{north.back, south.back}
	}
	return pair{north.front, south.front}
}

// column is the labels along one meridian, from north to south.
type column struct {
	theta float64
	cells []label
	edges []pair    // edges[i] lies between cells[i] and cells[i+1]
	phis  []float64 // roughly where; nil for round bodies, whose pairs are unique
}

// room returns how far edge i is from the nearer of its neighbours.
func (c *column) room(i int) float64 {
	room := math.Pi
	if i > 0 {
		room = c.phis[i] - c.phis[i-1]
	}
	if i+1 < len(c.phis) {
		room = min(room, c.phis[i+1]-c.phis[i])
	}
	return room
}

// sameEdge reports whether edge i of c has the name of edge j of d.
func (c *column) sameEdge(i int, d *column, j int) bool {
	return c.edges[i] == d.edges[j] && c.cells[i] == d.cells[j] && c.cells[i+1] == d.cells[j+1]
}

func (c *column) same(d *column) bool {
	if len(c.cells) != len(d.cells) || c.cells[0] != d.cells[0] {
		return false
	}
	for i := range c.edges {
		if !c.sameEdge(i, d, i) {
			return false
		}
	}
	return true
}

// counterpart returns the nearest edge of d with the name of edge i of c, or −1.
func (c *column) counterpart(i int, d *column) int {
	best := -1
	for j, e := range d.edges {
		if e != c.edges[i] || !c.sameEdge(i, d, j) {
			continue
		}
		if best < 0 || c.phis != nil && math.Abs(d.phis[j]-c.phis[i]) < math.Abs(d.phis[best]-c.phis[i]) {
			best = j
		}
	}
	return best
}

// span is the cells of a column from first to last, inclusive.
type span struct{ first, last int }

// window is the cells of two columns between the same two lasting edges.
type window struct{ old, next span }

// windows appends the division of c and d by the edges that both have.
func (c *column) windows(dst []window, d *column) []window {
	same := c.same(d)
	i0, j0 := 0, 0
	for i := range c.edges {
		j := j0
		inStep := j < len(d.edges) && c.sameEdge(i, d, j) && (same || c.phis == nil)
		if !inStep {
			if j = c.counterpart(i, d); j < j0 || d.counterpart(j, c) != i {
				continue
			}
		}
		dst = append(dst, window{span{i0, i}, span{j0, j}})
		i0, j0 = i+1, j+1
	}
	return append(dst, window{span{i0, len(c.edges)}, span{j0, len(d.edges)}})
}

// lasts reports whether w is one cell that goes on from c to d.
func (w window) lasts(c, d *column) bool {
	return w.old.first == w.old.last && w.next.first == w.next.last && c.cells[w.old.first] == d.cells[w.next.first]
}
