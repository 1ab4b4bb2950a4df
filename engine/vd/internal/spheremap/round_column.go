package spheremap

import "math"

// stretch is a part of a meridian with one label. Its ends are measured in
// w = t/(1 + t), for t = tan(φ/2), which runs from 0 to 1 about as φ does.
type stretch struct {
	label
	interval
	end pair // the functions that cross at its southern end
}

// read returns the column on m.
func (s *sector) read(m meridian) *column {
	for _, j := range s.fns {
		s.along[j] = s.surfaces[j].closedForm().along(m)
	}
	s.cells = s.cells[:0]
	s.fill(0, 1)
	c := &column{theta: m.theta, cells: make([]label, 0, len(s.cells)), edges: make([]pair, 0, len(s.cells))}
	for i, cell := range s.cells {
		if i > 0 {
			north := s.cells[i-1]
			if north.label == cell.label {
				continue
			}
			c.edges = append(c.edges, s.between(north, cell))
		}
		c.cells = append(c.cells, cell.label)
	}
	return c
}

// fill appends the stretches from w = from to w = to, as cover does for θ.
func (s *sector) fill(from, to float64) {
	if to-from < hairline {
		return
	}
	w := from + offCentre*(to-from)
	t := w / (1 - w)
	s.best.reset()
	for _, j := range s.fns[1:] {
		s.best.offer(j, s.along[j].at(t))
	}
	cell := stretch{label: s.best.label(), interval: interval{0, t, math.Inf(1)}}
	s.narrow(&cell, cell.back)
	if cell.front != centre && cell.front != cell.back {
		s.narrow(&cell, cell.front)
	}
	cell.interval = interval{min(w, cell.lo/(1+cell.lo)), w, max(w, 1/(1+1/cell.hi))}
	s.fill(from, cell.lo)
	if min(to, cell.hi)-max(from, cell.lo) >= hairline {
		s.cells = append(s.cells, cell)
	}
	s.fill(cell.hi, to)
}

// narrow shortens cell, which is measured in t, to where nothing crosses j.
func (s *sector) narrow(cell *stretch, j fn) {
	own := s.along[j]
	for _, l := range s.fns {
		q := own.minus(s.along[l])
		d := q.discriminant()
		if !(d > 0) || d < speck*(q.a*q.a+q.c*q.c) && s.isSpeck(pair{j, l}) {
			continue
		}
		falling, rising := q.roots(math.Sqrt(d))
		cell.crossAt(falling, pair{j, l})
		cell.crossAt(rising, pair{l, j})
	}
}

func (s *sector) isSpeck(e pair) bool {
	c := s.circle(e).c
	return 1-c*c <= speck
}

func (c *stretch) crossAt(t float64, e pair) {
	switch {
	case t <= c.probe && t > c.lo:
		c.lo = t
	case t > c.probe && t < c.hi:
		c.hi, c.end = t, e
	}
}

// between names the edge between two stretches. Where many pairs cross at once
// it takes the pair that the labels imply, so that the name is the same on
// every meridian.
func (s *sector) between(north, south stretch) pair {
	e := impliedPair(north.label, south.label)
	if e == north.end || e.reversed() == north.end {
		return north.end
	}
	q := s.along[e.upper].minus(s.along[e.lower])
	falling, rising := q.roots(math.Sqrt(q.discriminant()))
	miss := func(t float64) float64 { return math.Abs(1/(1+1/t) - north.hi) }
	switch limit := south.lo - north.hi + 16*hairline; {
	case miss(falling) < limit && !(miss(rising) < miss(falling)):
		return e
	case miss(rising) < limit:
		return e.reversed()
	}
	return north.end
}
