package boxtree

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

// slabMargin lowers the slab bound by far more than a body's Support or Norm may
// err.
const slabMargin = 1e-6

// search is one query's walk of the tree.
//
// A subtree's bound is the formula of [geom.Distance] with the least norm in its
// box and its largest size. Rounding is monotone, so the bound as computed is at
// most any distance as computed, and equals it where the subtree holds copies of
// one homothet. With the least id, that prunes ties too.
//
// Each node and leaf is first measured whole, in a loop with no call or branch.
// For the ball that loop gives the true values. For other bodies it gives the
// slab bound, the norm of the body's bounding box, and the body is asked only
// about what that fails to rule out.
type search struct {
	body  geom.Body
	q     geom.Homothet
	exact bool   // the body is the ball, and no square leaves the range
	slab  r3.Vec // otherwise, the weights of the slab bound

	goal        goal
	limit       dynindex.Hit // only what precedes this is wanted
	best        dynindex.Hit
	found       bool
	hits        []dynindex.Hit
	evaluations int
}

func (s *search) run(t *tree, q geom.Homothet, gap float64) {
	check.Query(q, gap)
	s.body, s.q, s.limit = t.body, q, dynindex.Hit{ID: math.MaxInt32, Distance: gap}
	if t.wild == 0 && tame(q.Center) {
		s.exact = t.ball
		s.slab = r3.Scale(1-slabMargin, r3.Vec{X: t.weight[0], Y: t.weight[1], Z: t.weight[2]})
	}
	s.visit(t.root)
	t.evaluations.Add(int64(s.evaluations))
}

func (s *search) wants(distance float64, id int32) bool {
	return precedes(dynindex.Hit{ID: int(id), Distance: distance}, s.limit)
}

// visit searches the children that may hold something wanted: the most promising
// first, unless all hits are wanted.
func (s *search) visit(n *node) {
	var bounds [fanout]float64
	var open uint // a bit for each child still to search
	if s.exact {
		open = s.ballBounds(n, &bounds)
	} else {
		open = s.slabBounds(n, &bounds)
	}
	for open != 0 {
		i := bits.TrailingZeros(open)
		if s.goal != findAll {
			i = lowest(&bounds, &n.least, open)
		}
		open &^= 1 << i
		if !s.wants(bounds[i], n.least[i]) {
			if s.goal != findAll {
				return
			}
			continue
		}
		switch c := n.children[i]; {
		case !s.exact && !s.mayReach(n, i):
		case c.node != nil:
			s.visit(c.node)
		case s.exact:
			s.scanBall(c.leaf)
		default:
			s.scanBody(c.leaf)
		}
		for rest := open; rest != 0; rest &= rest - 1 {
			j := bits.TrailingZeros(rest) % fanout
			open &^= uint(bit(bounds[j] > s.limit.Distance)) << j
		}
	}
}

// lowest returns the open child that is first by bound, then by least id.
func lowest(bounds *[fanout]float64, least *[fanout]int32, open uint) int {
	best := bits.TrailingZeros(open) % fanout
	for open &= open - 1; open != 0; open &= open - 1 {
		i := bits.TrailingZeros(open) % fanout
		better := bit(bounds[i] < bounds[best]) | bit(bounds[i] <= bounds[best])&bit(least[i] < least[best])
		best += (i - best) & -better
	}
	return best
}

// outside returns minus the distance from x to the interval.
func outside(x, lo, hi float64) float64 { return min(x-lo, hi-x, 0) }

// euclid has the bits of the ball's Norm between tame points.
func euclid(x, y, z float64) float64 { return math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z)) }

// ballBounds fills in each child's bound, and returns those within the limit.
func (s *search) ballBounds(n *node, bounds *[fanout]float64) (open uint) {
	c, size, limit := s.q.Center, s.q.Size, s.limit.Distance
	for i := min(n.n, fanout) - 1; i >= 0; i-- {
		x, y, z := outside(c.X, n.lo[0][i], n.hi[0][i]), outside(c.Y, n.lo[1][i], n.hi[1][i]), outside(c.Z, n.lo[2][i], n.hi[2][i])
		bounds[i] = euclid(x, y, z) - (size + n.hi[sizeAxis][i])
		open = open<<1 | uint(bit(bounds[i] <= limit))
	}
	return open
}

// slabBounds is ballBounds for any body.
func (s *search) slabBounds(n *node, bounds *[fanout]float64) (open uint) {
	c, w, size, limit := s.q.Center, s.slab, s.q.Size, s.limit.Distance
	for i := min(n.n, fanout) - 1; i >= 0; i-- {
		x, y, z := outside(c.X, n.lo[0][i], n.hi[0][i]), outside(c.Y, n.lo[1][i], n.hi[1][i]), outside(c.Z, n.lo[2][i], n.hi[2][i])
		bounds[i] = -min(w.X*x, w.Y*y, w.Z*z) - (size + n.hi[sizeAxis][i])
		open = open<<1 | uint(bit(bounds[i] <= limit))
	}
	return open
}

// mayReach asks the body whether the i-th child may hold something wanted.
func (s *search) mayReach(n *node, i int) bool {
	lo := r3.Sub(r3.Vec{X: n.lo[0][i], Y: n.lo[1][i], Z: n.lo[2][i]}, s.q.Center)
	hi := r3.Sub(r3.Vec{X: n.hi[0][i], Y: n.hi[1][i], Z: n.hi[2][i]}, s.q.Center)
	return math.IsInf(s.limit.Distance, 1) ||
		s.wants(s.body.BoxDistance(lo, hi)-(s.q.Size+n.hi[sizeAxis][i]), n.least[i])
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
	c, w := s.q.Center, s.slab
	for i := range min(l.n, leafSize) {
		v := r3.Vec{X: c.X - l.at[0][i], Y: c.Y - l.at[1][i], Z: c.Z - l.at[2][i]}
		sizes := s.q.Size + l.at[sizeAxis][i]
		if -min(-math.Abs(w.X*v.X), -math.Abs(w.Y*v.Y), -math.Abs(w.Z*v.Z))-sizes > s.limit.Distance {
			continue
		}
		s.evaluations++
		if d := s.body.Norm(v) - sizes; s.wants(d, l.id[i]) {
			s.accept(dynindex.Hit{ID: int(l.id[i]), Distance: d})
		}
	}
}
