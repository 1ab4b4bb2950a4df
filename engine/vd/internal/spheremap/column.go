package spheremap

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
	theta  float64
	cells  []label
	edges  []pair   // edges[i] lies between cells[i] and cells[i+1]
	guides []*guide // nil for closed forms, whose pairs are unique
}

// sameEdge reports whether edge i of c has the name of edge j of d.
func (c *column) sameEdge(i int, d *column, j int) bool {
	if c.guides != nil {
		return c.guides[i] == d.guides[j]
	}
	return c.edges[i] == d.edges[j] && c.cells[i] == d.cells[j] && c.cells[i+1] == d.cells[j+1]
}

// counterpart returns the first edge of d with the name of edge i of c, or −1.
func (c *column) counterpart(i int, d *column) int {
	for j := range d.edges {
		if c.sameEdge(i, d, j) {
			return j
		}
	}
	return -1
}

// span is the cells of a column from first to last, inclusive.
type span struct{ first, last int }

// window is the cells of two columns between the same two lasting edges.
type window struct{ old, next span }

// windows appends the division of c and d by the edges that both have.
func (c *column) windows(dst []window, d *column) []window {
	i0, j0 := 0, 0
	for i := range c.edges {
		j := j0
		if j == len(d.edges) || !c.sameEdge(i, d, j) {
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
