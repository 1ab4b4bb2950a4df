package boxtree

import "math"

// insets tighten the bound on a leaf of balls. The largest size is a poor guide to
// how far the balls stick out of the box of their centres, since the large ones
// are seldom at its faces. For each face, low and then high along each axis, this
// says by how many 256ths of the largest size they all fall short. It is zero for
// a node, and among points.
type insets [3][2]uint8

// tightens reports whether tighten is allowed, and seems worth a call.
func (p *probe) tightens(n *node, open set) bool {
	return p.exact && n.insets[open.first()] != insets{}
}

func (l *leaf) insets(s *summary) (in insets) {
	largest := s.hi[sizeAxis]
	sizes := l.at[sizeAxis][:l.n]
	for a := range in {
		// The bits of a negative number are negative, and the others are in order.
		var low, high int64
		for i, x := range l.at[a][:len(sizes)] {
			low = max(low, int64(math.Float64bits(sizes[i]-(x-s.lo[a]))))
			high = max(high, int64(math.Float64bits(sizes[i]-(s.hi[a]-x))))
		}
		// Counting to 255 only leaves room for rounding.
		in[a][0] = uint8(255 * (1 - math.Float64frombits(uint64(low))/largest))
		in[a][1] = uint8(255 * (1 - math.Float64frombits(uint64(high))/largest))
	}
	return in
}

// tighten raises the bounds of the open children by their insets, and returns
// those that stay within the limit. The probe must be exact.
//
// Let u be the direction from the query to the box. A centre that lies d inside the
// faces that the query sees is farther than the box by at least Σ uₐdₐ ≥ Σ uₐ²dₐ,
// which is a mean of the dₐ. So the least inset of those faces holds.
func (p *probe) tighten(n *node, open set, limit float64, bounds *[fanout]float64) (within set) {
	const rounding = 0x1p-48
	for ; open != 0; open &= open - 1 {
		i := open.first()
		least := 256
		for a, in := range &n.insets[i] {
			least = min(least, int(in[0])|bit(p.at[a] >= n.lo[a][i])<<8, int(in[1])|bit(p.at[a] <= n.hi[a][i])<<8)
		}
		size := n.hi[sizeAxis][i]
		gain := size*float64(least&255)/256 - rounding*(math.Abs(bounds[i])+p.size+size)
		bounds[i] += max(gain, 0)
		within |= (open & -open).only(bounds[i] <= limit)
	}
	return within
}
