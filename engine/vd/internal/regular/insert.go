package regular

import "math/bits"

// builder is the triangulation of the points inserted so far.
type builder struct {
	points    []Point // the enclosure, then the order of insertion
	simplices []Simplex
	free      []int32
	hole, rim []int32 // scratch: the removed simplices, and the new ones
	ridges    []ridge
	exact     exact
}

// locate walks toward the point p until it meets a simplex above it. It returns
// None if there is none, as for a repeated point. In a regular triangulation such
// a walk has no cycle.
func (b *builder) locate(at, p int32) int32 {
	for from := uint8(lift); at != None; {
		s := &b.simplices[at]
		if b.side(s, p, lift) > 0 {
			break
		}
		at = None
		if i := b.exit(s, p, from); i != None {
			at, from = s.Next[i], s.Back[i]
		}
	}
	return at
}

// exit returns a facet that has p beyond it, or None. It is not the facet from.
// Any will do, so it tries the cheap test on all of them first.
func (b *builder) exit(s *Simplex, p int32, from uint8) int {
	for i := range s.Corner {
		if i != int(from) && b.estimate(s, p, i) < 0 {
			return i
		}
	}
	for i := range s.Corner {
		if b.side(s, p, i) < 0 {
			return i
		}
	}
	return None
}

// insert replaces the simplices above p, of which start is one, and returns one
// of the new ones. A simplex level with p stays, so no new one is flat. Corners
// ascend, since p is the latest point.
func (b *builder) insert(start, p int32) int32 {
	b.hole, b.rim = append(b.hole[:0], start), b.rim[:0]
	b.simplices[start].mark = p
	for k := 0; k < len(b.hole); k++ {
		old := b.simplices[b.hole[k]]
		for i, next := range old.Next {
			if next != None {
				s := &b.simplices[next]
				if s.mark != p && s.mark != -p {
					if s.mark = -p; b.side(s, p, lift) > 0 {
						s.mark, b.hole = p, append(b.hole, next)
					}
				}
				if s.mark == p {
					continue
				}
			}
			b.join(&old, i, p)
		}
	}
	b.link()
	b.free = append(b.free, b.hole...)
	return b.rim[len(b.rim)-1]
}

// join adds the simplex of p and a facet of a removed one.
func (b *builder) join(old *Simplex, i int, p int32) {
	at := int32(len(b.simplices))
	if n := len(b.free) - 1; n >= 0 {
		at, b.free = b.free[n], b.free[:n]
	} else {
		b.simplices = append(b.simplices, Simplex{})
	}
	s := &b.simplices[at]
	for k, from := range others[i] {
		s.Corner[k] = old.Corner[from]
	}
	// p takes the place of the corner i, then moves past the 4 − i later ones.
	s.Corner[4], s.Next[4], s.Back[4], s.sign, s.mark = p, old.Next[i], old.Back[i], old.sign*int8(1-i&1*2), 0
	if next := old.Next[i]; next != None {
		b.simplices[next].Next[old.Back[i]], b.simplices[next].Back[old.Back[i]] = at, 4
	}
	b.rim = append(b.rim, at)
}

// ridge is a triangle on the rim of the hole, and the first new facet found on it.
type ridge struct {
	a, b, c, simplex int32 // c is not 0, as corners ascend
	facet            uint8
}

// link pairs the new simplices through a hash table of their ridges. Each has
// four and shares them all, so the table is at most a quarter full.
func (b *builder) link() {
	width := bits.Len(uint(8 * len(b.rim)))
	b.ridges = append(b.ridges[:0], make([]ridge, 1<<width)...)
	for _, at := range b.rim {
		s := &b.simplices[at]
		for i := range uint8(4) {
			x, y, z := s.Corner[others[i][0]], s.Corner[others[i][1]], s.Corner[others[i][2]]
			hash := (uint64(x)*0x9e3779b97f4a7c15 + uint64(y)*0xc2b2ae3d27d4eb4f + uint64(z)*0xd6e8feb86659fd93) >> (64 - width)
			for ; ; hash = (hash + 1) & (1<<width - 1) {
				r := &b.ridges[hash]
				if r.c == 0 {
					*r = ridge{x, y, z, at, i}
					break
				}
				if r.a == x && r.b == y && r.c == z {
					other := &b.simplices[r.simplex]
					s.Next[i], s.Back[i], other.Next[r.facet], other.Back[r.facet] = r.simplex, r.facet, at, i
					break
				}
			}
		}
	}
}
