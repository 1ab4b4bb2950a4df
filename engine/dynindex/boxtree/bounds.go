package boxtree

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// The slab bound is lowered by far more than a body's Support or Norm may err:
// relatively through rounding, and absolutely through underflow.
const (
	slabMargin    = 1e-6
	slabUnderflow = 0x1p-850
)

// probe is a query as the inner loops see it. Each has a twin in assembly that
// does the same operations in the same order.
type probe struct {
	at        point // the centre, on the side of the larger sizes
	size      float64
	slab      [3]float64 // the weights of the slab bound
	underflow float64    // slabUnderflow, where the assembly can read it
	exact     bool       // the body is the ball, and no square leaves the range
	body      geom.Body
}

func (p *probe) aim(t *tree, q geom.Homothet) {
	p.at[0], p.at[1], p.at[2], p.at[sizeAxis], p.size = q.Center.X, q.Center.Y, q.Center.Z, math.MaxFloat64, q.Size
	for a := range p.slab {
		p.slab[a] = t.weight[a] * (1 - slabMargin)
	}
	p.underflow, p.body = slabUnderflow, t.body
	p.exact = t.ball && t.wild == 0 && tame(q.Center)
}

// boxDistance asks the body for its bound on the i-th child.
func (p *probe) boxDistance(n *node, i int) float64 {
	lo := r3.Vec{X: n.lo[0][i] - p.at[0], Y: n.lo[1][i] - p.at[1], Z: n.lo[2][i] - p.at[2]}
	hi := r3.Vec{X: n.hi[0][i] - p.at[0], Y: n.hi[1][i] - p.at[1], Z: n.hi[2][i] - p.at[2]}
	return p.body.BoxDistance(lo, hi) - (p.size + n.hi[sizeAxis][i])
}

// distance asks the body for the distance to the i-th entry. Among points it
// spares the cache line of the size.
func (p *probe) distance(l *leaf, i int) float64 {
	sizes := p.size
	if l.parent.sized(int(l.slot)) {
		sizes += l.at[sizeAxis][i]
	}
	return p.body.Norm(r3.Vec{X: p.at[0] - l.at[0][i], Y: p.at[1] - l.at[1][i], Z: p.at[2] - l.at[2][i]}) - sizes
}

// bound returns the distance across a difference of centres if the probe is
// exact, with the bits of [geom.Distance], and otherwise the slab bound on it.
func (p *probe) bound(x, y, z, size float64) float64 {
	if p.exact {
		return math.Sqrt(squares(x, y, z)) - (p.size + size)
	}
	return p.slabBound(x, y, z) - (p.size + size)
}

func squares(x, y, z float64) float64 { return float64(x*x) + float64(y*y) + float64(z*z) }

func (p *probe) slabBound(x, y, z float64) float64 {
	return max(math.Abs(p.slab[0]*x), math.Abs(p.slab[1]*y), math.Abs(p.slab[2]*z)) - p.underflow
}

// boxBounds fills in each child's bound, and returns those within the limit. It
// may go on past the last child.
func (p *probe) boxBounds(n *node, limit float64, bounds *[fanout]float64) (within set) {
	if vector() {
		return set(boxBoundsAVX2(p, n, limit, bounds))
	}
	for i := range min(n.n, fanout) {
		x := min(p.at[0]-n.lo[0][i], n.hi[0][i]-p.at[0], 0)
		y := min(p.at[1]-n.lo[1][i], n.hi[1][i]-p.at[1], 0)
		z := min(p.at[2]-n.lo[2][i], n.hi[2][i]-p.at[2], 0)
		bounds[i] = p.bound(x, y, z, n.hi[sizeAxis][i])
		within |= set(bit(bounds[i] <= limit) << i)
	}
	return within
}

// leafBounds fills in each entry's bound. It returns those within the limit, and
// those that are lowest. Unless the leaf is sized, its sizes are not read.
func (p *probe) leafBounds(l *leaf, sized bool, limit float64, bounds *[lanes]float64) (within, lowest uint32) {
	if vector() {
		return leafBoundsAVX2(p, l, sized, limit, bounds)
	}
	least := math.Inf(1)
	for i := range min(l.n, leafSize) {
		size := 0.0
		if sized {
			size = l.at[sizeAxis][i]
		}
		bounds[i] = p.bound(p.at[0]-l.at[0][i], p.at[1]-l.at[1][i], p.at[2]-l.at[2][i], size)
		least = min(least, bounds[i])
	}
	for i, b := range bounds[:l.n] {
		within, lowest = within|uint32(bit(b <= limit))<<i, lowest|uint32(bit(b <= least))<<i
	}
	return within, lowest
}
