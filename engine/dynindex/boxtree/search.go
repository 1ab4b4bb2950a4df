package boxtree

import (
	"math"
	"math/bits"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

// search is one query's walk of the tree.
//
// A subtree's bound is the formula of [geom.Distance] with the least norm in its
// box and its largest size. Rounding is monotone, so the bound as computed is at
// most any distance as computed, and equals it where the subtree holds copies of
// one homothet. With the least id, that prunes ties too.
//
// For the ball that is one vector loop over a node's children. For other bodies
// the loop gives the slab bound, the norm of the body's bounding box, and the
// body is asked only about the children and entries that pass.
type search struct {
	probe
	cold        bool // see tree.cold
	goal        goal
	limit       dynindex.Hit // only what precedes this is wanted
	best        dynindex.Hit
	found       bool
	hits        []dynindex.Hit
	evaluations int
	trail       *trail // nil unless the steps are wanted
}

func (s *search) run(t *tree, q geom.Homothet, gap float64) {
	check.Query(q, gap)
	s.aim(t, q)
	s.cold = t.cold()
	s.limit = dynindex.Hit{ID: math.MaxInt32, Distance: gap}
	before := len(s.hits)
	o := t.lookout.serving(t, q, gap)
	if o != nil && s.trail == nil {
		o.look(t, s, q)
	}
	// Whether there is an outlook depends on timing, so it does not choose Any's witness.
	if t.count > 0 && (o == nil || s.trail != nil || s.goal == findAny && s.found) {
		s.limit.Distance = gap
		s.visit(t.root)
	}
	t.evaluations.add(s.evaluations)
	if s.evaluations > costly+leafSize*(len(s.hits)-before) && s.trail == nil {
		t.lookout.charge(t, q.Center, s.evaluations)
	}
}

func (s *search) wants(distance float64, id int32) bool {
	return precedes(dynindex.Hit{ID: int(id), Distance: distance}, s.limit)
}

// visit searches n. While there is no limit it follows the cuts toward the query,
// which finds a good one soonest, and works outward from there.
func (s *search) visit(n *node) {
	at := link{n, fanout}
	if s.limit.Distance > math.MaxFloat64 {
		at = s.descend(n)
	}
	var bounds [fanout]float64
	for ; ; at = at.parent.link {
		if open := at.siblings() & s.boxBounds(at.parent, s.limit.Distance, &bounds); open != 0 {
			s.visitChildren(at.parent, open, &bounds)
		}
		if at.parent == n {
			return
		}
	}
}

// descend scans the leaf whose cell holds the query, and returns its place. Among
// homothets with one centre only sizes and ids show the way, so there it stops,
// and returns a place past the last child.
func (s *search) descend(n *node) link {
	for {
		i := n.route(&s.at)
		n.prefetch(i)
		if n.concentric(i) {
			return link{n, fanout}
		}
		if s.trail != nil {
			s.trail.enter(s, n, i)
		}
		c := n.children[i]
		if c.node == nil {
			if s.cold {
				s.anticipate(link{n, int32(i)})
			}
			s.scan(c.leaf, n.sized(i))
			return link{n, int32(i)}
		}
		n = c.node
	}
}

// anticipate uses the wait for the first leaf to ask for the neighbours that will
// probably be wanted next. It guesses the limit from the leaf's width.
func (s *search) anticipate(at link) {
	n, i := at.parent, at.slot&(fanout-1)
	sides := s.slab[0]*(n.hi[0][i]-n.lo[0][i]) + s.slab[1]*(n.hi[1][i]-n.lo[1][i]) + s.slab[2]*(n.hi[2][i]-n.lo[2][i])
	guess := 0.06*sides - s.size - n.hi[sizeAxis][i]/2
	var bounds [fanout]float64
	for level := 0; level < 3 && at.parent != nil; level, at = level+1, at.parent.link {
		for open := at.siblings() & s.boxBounds(at.parent, guess, &bounds); open != 0; open &= open - 1 {
			at.parent.prefetch(open.first())
		}
	}
}

// visitChildren searches those of the open children that may hold something
// wanted: the most promising first, unless all hits are wanted.
func (s *search) visitChildren(n *node, open set, bounds *[fanout]float64) {
	if s.cold { // both cost more than a visit to a child that is in the cache
		if s.tightens(n, open) {
			open = s.tighten(n, open, s.limit.Distance, bounds)
		}
		for rest := open.only(s.limit.Distance <= math.MaxFloat64); rest != 0; rest &= rest - 1 {
			n.prefetch(rest.first())
		}
	}
	for open != 0 {
		i := open.first()
		if s.goal != findAll {
			i = lowest(bounds, &n.least, open)
		}
		if !s.wants(bounds[i], n.least[i]) {
			return
		}
		if s.exact || s.wants(s.boxDistance(n, i), n.least[i]) {
			s.enter(n, i)
		}
		open &^= 1 << i
	}
}

func (s *search) enter(n *node, i int) {
	if s.trail != nil {
		s.trail.enter(s, n, i)
	}
	if c := n.children[i]; c.node != nil {
		s.visit(c.node)
	} else {
		s.scan(c.leaf, n.sized(i))
	}
}

// lowest returns the open child that is first by bound, then by least id.
func lowest(bounds *[fanout]float64, least *[fanout]int32, open set) int {
	best := open.first()
	for open &= open - 1; open != 0; open &= open - 1 {
		i := open.first()
		better := bit(bounds[i] < bounds[best]) | bit(bounds[i] <= bounds[best])&bit(least[i] < least[best])
		best += (i - best) & -better
	}
	return best
}

// scan offers the entries of l. Those with the lowest bound go first, since they
// tighten the limit most.
func (s *search) scan(l *leaf, sized bool) {
	var bounds [lanes]float64
	within, lowest := s.leafBounds(l, sized, s.limit.Distance, &bounds)
	if !s.exact {
		s.measure(l, within&lowest, &bounds)
		if s.goal != findAll && within&^lowest != 0 {
			within, _ = s.leafBounds(l, sized, s.limit.Distance, &bounds)
		}
		s.measure(l, within&^lowest, &bounds)
		return
	}
	s.evaluations += l.n
	if s.goal <= findAny {
		within &= lowest
	}
	for ; within != 0; within &= within - 1 {
		if i := firstOf(within); s.wants(bounds[i], l.id[i]) {
			s.accept(dynindex.Hit{ID: int(l.id[i]), Distance: bounds[i]})
		}
	}
}

// measure asks the body for the distances to some entries of l, and offers them.
func (s *search) measure(l *leaf, entries uint32, bounds *[lanes]float64) {
	for ; entries != 0; entries &= entries - 1 {
		i := firstOf(entries)
		if bounds[i] > s.limit.Distance {
			continue
		}
		s.evaluations++
		if d := s.distance(l, i); s.wants(d, l.id[i]) {
			s.accept(dynindex.Hit{ID: int(l.id[i]), Distance: d})
		}
	}
}

func firstOf(entries uint32) int { return bits.TrailingZeros32(entries) & (lanes - 1) }
