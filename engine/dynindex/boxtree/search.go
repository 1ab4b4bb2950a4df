package boxtree

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

// The slab bound is lowered by far more than a body's Support or Norm may err:
// relatively through rounding, and absolutely through underflow.
const (
	slabMargin    = 1e-6
	slabUnderflow = 0x1p-850
)

// search is one query's walk of the tree.
//
// A subtree's bound is the formula of [geom.Distance] with the least norm in its
// box and its largest size. Rounding is monotone, so the bound as computed is at
// most any distance as computed, and equals it where the subtree holds copies of
// one homothet. With the least id, that prunes ties too.
//
// A child must pass three tests, the cheapest first. The slab bound, which is the
// norm of the body's bounding box, is applied to the cuts and then to the child's
// box; only then is the body asked. For the ball the last two are one loop with
// no call.
type search struct {
	body  geom.Body
	q     geom.Homothet
	at    point // q's centre, on the side of the larger sizes
	slab  point // the weights of the slab bound
	exact bool  // the body is the ball, and no square leaves the range

	goal        goal
	limit       dynindex.Hit // only what precedes this is wanted
	best        dynindex.Hit
	found       bool
	hits        []dynindex.Hit
	evaluations int
	touched     float64 // see child.touch
}

func (s *search) run(t *tree, q geom.Homothet, gap float64) {
	check.Query(q, gap)
	s.body, s.q, s.limit = t.body, q, dynindex.Hit{ID: math.MaxInt32, Distance: gap}
	s.at = point{q.Center.X, q.Center.Y, q.Center.Z, math.MaxFloat64}
	s.exact = t.ball && t.wild == 0 && tame(q.Center)
	for a := range sizeAxis {
		s.slab[a] = t.weight[a] * (1 - slabMargin)
	}
	if t.count > 0 {
		s.visit(t.root, slices.Max(t.root.hi[sizeAxis][:t.root.n]))
	}
	t.evaluations.Add(int64(s.evaluations))
}

func (s *search) wants(distance float64, id int32) bool {
	return precedes(dynindex.Hit{ID: int(id), Distance: distance}, s.limit)
}

// visit searches n, whose largest size is given. While there is no limit it
// follows the cuts toward the query, which finds a good one soonest; but
// among homothets with one centre, only sizes and ids show the way.
func (s *search) visit(n *node, size float64) {
	var done set
	if s.limit.Distance > math.MaxFloat64 {
		if i := n.route(&s.at); !n.concentric(i) {
			s.touched = n.children[i].touch()
			s.enter(n, i)
			done = 1 << i
		}
	}
	if open := span(0, n.n) &^ done &^ s.cutOff(n, s.q.Size+size); open != 0 {
		s.visitChildren(n, open)
	}
}

// cutOff returns the children that lie beyond a cut that is out of reach.
func (s *search) cutOff(n *node, sizes float64) (out set) {
	limit := s.limit.Distance
	for i := range n.cuts {
		c := &n.cuts[i]
		d := s.slab[c.axis&3] * (s.at[c.axis&3] - c.key)
		beyond := c.right ^ (c.left ^ c.right).only(d > 0)
		out |= beyond.only(math.Abs(d)-slabUnderflow-sizes > limit)
	}
	return out
}

// visitChildren searches those of the open children that may hold something
// wanted: the most promising first, unless all hits are wanted.
func (s *search) visitChildren(n *node, open set) {
	var bounds [fanout]float64
	if s.exact {
		open = s.ballBounds(n, open, &bounds)
	} else {
		open = s.slabBounds(n, open, &bounds)
	}
	for rest := open.only(s.limit.Distance <= math.MaxFloat64); rest != 0; rest &= rest - 1 {
		s.touched = n.children[rest.first()].touch()
	}
	for open != 0 {
		i := open.first()
		if s.goal != findAll {
			i = lowest(&bounds, &n.least, open)
		}
		if !s.wants(bounds[i], n.least[i]) {
			return
		}
		if s.exact || s.mayReach(n, i) {
			s.enter(n, i)
		}
		open &^= 1 << i
	}
}

func (s *search) enter(n *node, i int) {
	switch c := n.children[i]; {
	case c.node != nil:
		s.visit(c.node, n.hi[sizeAxis][i])
	case s.exact:
		s.scanBall(c.leaf)
	default:
		s.scanBody(c.leaf)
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

// outside returns minus the distance from x to the interval.
func outside(x, lo, hi float64) float64 { return min(x-lo, hi-x, 0) }

// euclid has the bits of the ball's Norm between tame points.
func euclid(x, y, z float64) float64 { return math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z)) }

// ballBounds fills in each open child's bound, and returns those within the limit.
func (s *search) ballBounds(n *node, open set, bounds *[fanout]float64) (near set) {
	c, size, limit := s.q.Center, s.q.Size, s.limit.Distance
	for ; open != 0; open &= open - 1 {
		i := open.first()
		x, y, z := outside(c.X, n.lo[0][i], n.hi[0][i]), outside(c.Y, n.lo[1][i], n.hi[1][i]), outside(c.Z, n.lo[2][i], n.hi[2][i])
		bounds[i] = euclid(x, y, z) - (size + n.hi[sizeAxis][i])
		near |= (open & -open).only(bounds[i] <= limit)
	}
	return near
}

// slabBounds is ballBounds for any body.
func (s *search) slabBounds(n *node, open set, bounds *[fanout]float64) (near set) {
	c, w, size, limit := s.q.Center, &s.slab, s.q.Size, s.limit.Distance
	for ; open != 0; open &= open - 1 {
		i := open.first()
		x, y, z := outside(c.X, n.lo[0][i], n.hi[0][i]), outside(c.Y, n.lo[1][i], n.hi[1][i]), outside(c.Z, n.lo[2][i], n.hi[2][i])
		bounds[i] = -min(w[0]*x, w[1]*y, w[2]*z) - slabUnderflow - (size + n.hi[sizeAxis][i])
		near |= (open & -open).only(bounds[i] <= limit)
	}
	return near
}

// mayReach asks the body whether the i-th child may hold something wanted.
func (s *search) mayReach(n *node, i int) bool {
	lo := r3.Sub(r3.Vec{X: n.lo[0][i], Y: n.lo[1][i], Z: n.lo[2][i]}, s.q.Center)
	hi := r3.Sub(r3.Vec{X: n.hi[0][i], Y: n.hi[1][i], Z: n.hi[2][i]}, s.q.Center)
	return s.wants(s.body.BoxDistance(lo, hi)-(s.q.Size+n.hi[sizeAxis][i]), n.least[i])
}

func (s *search) scanBall(l *leaf) {
	c, size := s.q.Center, s.q.Size
	for i := range min(l.n, leafSize) {
		d := euclid(c.X-l.at[0][i], c.Y-l.at[1][i], c.Z-l.at[2][i]) - (size + l.at[sizeAxis][i])
		if s.wants(d, l.id[i]) {
			s.accept(dynindex.Hit{ID: int(l.id[i]), Distance: d})
		}
	}
	s.evaluations += l.n
}

func (s *search) scanBody(l *leaf) {
	c, w := s.q.Center, &s.slab
	for i := range min(l.n, leafSize) {
		v := r3.Vec{X: c.X - l.at[0][i], Y: c.Y - l.at[1][i], Z: c.Z - l.at[2][i]}
		sizes := s.q.Size + l.at[sizeAxis][i]
		if -min(-math.Abs(w[0]*v.X), -math.Abs(w[1]*v.Y), -math.Abs(w[2]*v.Z))-slabUnderflow-sizes > s.limit.Distance {
			continue
		}
		s.evaluations++
		if d := s.body.Norm(v) - sizes; s.wants(d, l.id[i]) {
			s.accept(dynindex.Hit{ID: int(l.id[i]), Distance: d})
		}
	}
}
