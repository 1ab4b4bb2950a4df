package spheremap

import (
	"context"
	"slices"
)

const (
	// crowd is how many cells of one size may keep the same candidates in doubt. A
	// doubt about one point never takes as many. One along a curve or over an area
	// may be beyond any number: functions tie there, or meet far out on a crease,
	// where a tangent plane says nothing.
	crowd = 48
	// horizonDepth is the depth at which cells stop waiting to rule out the horizon.
	horizonDepth = 9
)

// surveyor halves the faces of the octahedron into cells. A cell is finished when
// its bounds leave only pairs whose edges it shows, and those are arcs that cross
// each meridian once or the arms of one vertex.
type surveyor struct {
	reader
	faces [8]cell
	list  []enclosure
	room  []passage
	// forced has the middles of the cells whose strokes the heights did not bear out.
	forced []spot
	// suspects are where an earlier drawing was wrong.
	suspects []spot
}

func (s *surveyor) start() (pending []*cell) {
	var equator [4]*node
	var meridians [4][2]*side
	for i := range equator {
		s := float64(i)
		equator[i] = newNode(spot{s, 1})
		meridians[i] = [2]*side{{from: newNode(spot{s, 0}), to: equator[i]}, {from: equator[i], to: newNode(spot{s, 2})}}
	}
	for i := range equator {
		west, east := meridians[i], meridians[(i+1)%4]
		parallels := [...]*side{{from: west[0].from, to: east[0].from}, {from: west[0].to, to: east[0].to}, {from: west[1].to, to: east[1].to}}
		for j := range 2 {
			s.faces[2*i+j] = cell{
				rect: rect{float64(i), float64(i + 1), float64(j), float64(j + 1)}, sides: [4]*side{parallels[j], east[j], parallels[j+1], west[j]},
				candidates: []candidate{{fn: infinity}}, k: s.family.k, next: 1, open: true,
			}
			pending = append(pending, &s.faces[2*i+j])
			s.list = s.bound(&s.faces[2*i+j], s.list)
		}
	}
	return pending
}

// survey returns the finished cells. A cell is taken up again if the halves of a
// neighbour have brought out more on its boundary.
func (s *surveyor) survey(ctx context.Context) (finished []*cell, err error) {
	kin := map[uint64]int{}
	for pending := s.start(); len(pending) > 0; {
		var next []*cell
		for _, c := range pending {
			kin[c.kin()]++
		}
		for _, c := range pending {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if c.open && int(c.next) == len(s.surfaces) && c.depth >= horizonDepth {
				return nil, ErrHorizon
			}
			if s.cell = c; s.finish(kin[c.kin()]) {
				finished = append(finished, c)
				continue
			}
			c.split()
			for i := range c.halves {
				s.list, next = s.bound(&c.halves[i], s.list), append(next, &c.halves[i])
			}
		}
		if pending = next; len(pending) == 0 {
			finished = slices.DeleteFunc(finished, func(c *cell) bool {
				s.cell = c
				if s.room = s.passages(s.room[:0]); slices.Equal(s.room, c.boundary) {
					return false
				}
				pending = append(pending, c)
				return true
			})
		}
	}
	return finished, nil
}

// finish draws the reader's cell, unless it should be split. So many cells of its
// size have its candidates.
func (s *surveyor) finish(kin int) bool {
	c, tiny := s.cell, s.size() < 16*merged*s.hairline
	if !tiny && (c.open || c.coarse && !c.thin) {
		return false
	}
	if c.size() > probe*s.grain && slices.ContainsFunc(s.suspects, c.holds) {
		return false
	}
	force := tiny || c.waived && kin > 4*crowd
	c.waived = c.waived || tiny || !c.coarse && kin > crowd
	if len(c.doubts) == 0 {
		s.labelAll()
	}
	// The rays that meet one bisector form a disc, and so do those that miss it. So
	// that doubt alone hides no face, but for one around a pole.
	rim := !c.coarse && len(c.doubts) == 1 && min(c.doubts[0].upper, c.doubts[0].lower) == infinity
	if !c.waived && !rim && slices.ContainsFunc(c.doubts, s.onOneSide) {
		return false
	}
	c.boundary = s.passages(c.boundary[:0])
	vertex, sound := s.draw(force)
	switch {
	case force:
		s.forced = append(s.forced, c.middle())
		return true
	case !sound || vertex == nil && !c.apart && !c.far && !c.waived || slices.ContainsFunc(c.strokes, func(line stroke) bool { return s.strays(line, vertex) }):
		return false
	case c.waived || rim:
		return s.shown(newNode(c.middle())) && (vertex == nil || s.shown(vertex)) && !slices.ContainsFunc(c.candidates, s.hidesPole)
	}
	return !slices.ContainsFunc(c.doubts, func(doubt pair) bool {
		if vertex != nil {
			return !s.tied(doubt, vertex, 4*merged)
		}
		return !slices.ContainsFunc(c.boundary, func(p passage) bool { return s.tied(doubt, p.node, 4*merged) })
	})
}

// shown reports whether the label at n is on the cell's boundary, but for ties.
func (s *surveyor) shown(n *node) bool {
	here := s.readAt(n).label
	return s.alike(s.labelAt(s.sides[0].from), here, n) || slices.ContainsFunc(s.boundary, func(p passage) bool { return s.alike(p.after, here, n) })
}

// hidesPole reports whether a candidate is highest or lowest in a face that is not shown.
func (s *surveyor) hidesPole(c candidate) bool {
	return c.fn != infinity && slices.ContainsFunc(s.surfaces[c.fn].poles[:], func(p spot) bool { return s.holds(p) && !s.shown(newNode(p)) })
}

// labelAll gives the boundary of a cell without doubts its label, from its first corner.
func (s *surveyor) labelAll() {
	l := s.labelAt(s.sides[0].from)
	var mark func(*side)
	mark = func(part *side) {
		for _, n := range [...]*node{part.from, part.to} {
			if !n.labelled {
				n.label, n.labelled = l, true
			}
		}
		if part.halves != nil {
			mark(&part.halves[0])
			mark(&part.halves[1])
		}
	}
	for _, part := range s.sides {
		mark(part)
	}
}

// onOneSide reports whether a pair keeps its order at the cell's corners, with no
// crossing known between them. Then reading the sides would not explain the doubt.
func (s *surveyor) onOneSide(p pair) bool {
	higher := s.lead(p, s.sides[0].from) > 0
	return !slices.ContainsFunc([]*node{s.sides[0].to, s.sides[2].from, s.sides[2].to}, func(n *node) bool { return (s.lead(p, n) > 0) != higher })
}
