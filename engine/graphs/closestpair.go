package graphs

import (
	"cmp"
	"context"
	"fmt"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

// Side is one of the two sets of a [ClosestPair]. Each has its own ids.
type Side uint8

// The two sides. Any other value is misuse and panics.
const (
	Red Side = iota
	Blue
)

// Pair is a red and a blue homothet, and their [geom.Distance].
type Pair struct {
	Red, Blue int
	Distance  float64
}

func (p Pair) compare(o Pair) int {
	if p.Distance != o.Distance {
		return cmp.Compare(p.Distance, o.Distance)
	}
	return cmp.Or(cmp.Compare(p.Red, o.Red), cmp.Compare(p.Blue, o.Blue))
}

// ClosestPair maintains the closest pair between two changing sets of homothets
// (Corollary 1.2), by Eppstein's method of ordered nearest-neighbour paths.
// Amortized, an insertion costs O(log n) index operations and a deletion
// O(log² n). Memory is O(n).
//
// Updates only note what has to be redone, and [ClosestPair.Closest] does it, so
// a batch of updates is cheaper than the same updates with a question after
// each. No method is safe for concurrent use.
type ClosestPair struct {
	// run's ctx is that of the call in progress, and its Homothets are unused.
	run   *run
	sides [2]side
	// silent leaves the events to the algorithm that owns the run.
	silent bool
}

// NewClosestPair returns the structure with in.Homothets on the red side and
// blue on the other, each under its position as its id. Either may be empty.
func NewClosestPair(ctx context.Context, in Input, blue []geom.Homothet) (*ClosestPair, error) {
	if err := in.check(0); err != nil {
		return nil, err
	}
	red := in.Homothets
	in.Homothets = nil
	return newClosestPair(&run{Input: in, ctx: ctx}, red, blue)
}

func newClosestPair(r *run, red, blue []geom.Homothet) (*ClosestPair, error) {
	c := &ClosestPair{run: r}
	for s, homothets := range [...][]geom.Homothet{red, blue} {
		index, err := r.Index(r.ctx, r.Body, homothets, nil)
		if err != nil {
			return nil, err
		}
		c.sides[s] = side{index: index, members: make(map[int]*member, len(homothets)), pending: &group{}}
		for id, h := range homothets {
			c.sides[s].add(id, h)
		}
	}
	return c, nil
}

// Len returns the number of homothets on a side.
func (c *ClosestPair) Len(s Side) int { return len(c.sides[s].members) }

// Counts returns the work done so far.
func (c *ClosestPair) Counts() Counts { return c.run.counts }

// Insert adds h to a side. It fails, changing nothing, if h is invalid, or id is
// in use on that side or outside 0…[dynindex.MaxID].
func (c *ClosestPair) Insert(s Side, id int, h geom.Homothet) error {
	if err := c.run.insert(c.sides[s].index, id, h); err != nil {
		return err
	}
	c.sides[s].add(id, h)
	return nil
}

// Delete removes id from a side and reports whether it was there.
func (c *ClosestPair) Delete(s Side, id int) bool {
	own := &c.sides[s]
	m, ok := own.members[id]
	if !ok {
		return false
	}
	c.run.remove(own.index, id)
	delete(own.members, id)
	for _, l := range m.incoming {
		if l.live() {
			c.sides[1-s].pending.take(l.tail)
		}
	}
	m.group, m.incoming = nil, nil
	m.moves++
	own.compact()
	c.sides[1-s].compact()
	return true
}

// Closest returns the closest pair, with the lowest red and then blue id among
// equals. It reports false when a side is empty. After a cancelled call the
// structure is intact. It emits [Link] for each edge it makes, then [Closest].
func (c *ClosestPair) Closest(ctx context.Context) (Pair, bool, error) {
	c.run.ctx = ctx
	if err := cmp.Or(ctx.Err(), c.settle()); err != nil {
		return Pair{}, false, fmt.Errorf("closest pair: %w", err)
	}
	var best *link
	for s := range c.sides {
		for _, g := range c.sides[s].groups {
			if l := g.shortest(); l != nil && (best == nil || l.compare(best.Pair) < 0) {
				best = l
			}
		}
	}
	if best == nil {
		return Pair{}, false, nil
	}
	c.emit(Closest, best.Pair, 0)
	return best.Pair, true, nil
}

func (c *ClosestPair) emit(kind Kind, p Pair, size int) {
	if !c.silent {
		c.run.emit(Event{Kind: kind, ID: p.Red, Other: p.Blue, Value: p.Distance, Size: size})
	}
}

// side is one set, split into groups.
type side struct {
	index   dynindex.Index
	members map[int]*member
	// groups are oldest first. Each was made with over twice the members of the
	// next, so there are O(log n).
	groups []*group
	// pending is the newest group, which has no path yet.
	pending *group
}

func (s *side) add(id int, h geom.Homothet) {
	m := &member{id: id, Homothet: h}
	s.members[id] = m
	s.pending.take(m)
}

// merge lets the pending group absorb those that are not over twice its size.
func (s *side) merge() {
	s.pending.prune()
	for len(s.groups) > 0 && len(s.groups[len(s.groups)-1].members) <= 2*len(s.pending.members) {
		s.absorb()
	}
}

// absorb moves the newest group into the pending one.
func (s *side) absorb() {
	last := len(s.groups) - 1
	g := s.groups[last]
	s.groups[last], s.groups = nil, s.groups[:last]
	for _, m := range g.members {
		if m.group == g {
			s.pending.take(m)
		}
	}
	g.dropLinks()
}

// compact starts the side afresh once most of what it stores has left.
func (s *side) compact() {
	stored := len(s.pending.members)
	for _, g := range s.groups {
		stored += len(g.members)
	}
	if stored <= 4*len(s.members) {
		return
	}
	for len(s.groups) > 0 {
		s.absorb()
	}
	s.pending.prune()
	// Neither a slice nor a map gives memory back unless it is made anew.
	s.pending.members = append([]*member(nil), s.pending.members...)
	s.members = make(map[int]*member, len(s.members))
	for _, m := range s.pending.members {
		s.members[m.id] = m
	}
}
