package apollonius

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

const (
	manyRivals = 12 // the most later rivals whose triples are tried in a fine patch
	tieDepth   = 16 // from here on, more that all meet at one vertex have no other
)

// settle finds the vertices of a patch and reports true, or finds none and asks
// for smaller patches.
func (s *sampledSearch) settle(level *candidates) bool {
	later := s.laterAmong(level.rivals)
	last := level.depth == finestDepth || level.depth >= horizonDepth && s.low == 0 || level.depth >= fineDepth && s.fine > fineBudget
	switch n := len(later); {
	case n < 3:
		return true
	case level.depth < siftDepth:
		return false
	case n > fewRivals && level.depth >= crowdDepth && s.shareEdge(level, later):
		return true
	case n <= fewRivals || n <= manyRivals && level.depth >= fineDepth:
		found := len(s.found)
		if !s.solveAll(level, later, last) {
			s.found = s.found[:found]
			return false
		}
		return true
	}
	return (level.depth >= tieDepth || last) && (s.solveCrowd(level, later, last) || last)
}

// solveAll tries every triple. It fails if one is not linear enough to be sure of,
// unless this is the last chance.
func (s *sampledSearch) solveAll(level *candidates, later []int32, last bool) bool {
	s.flattestFirst(later)
	for a, first := range later[:len(later)-2] {
		others := later[a+1:]
		var edges [manyRivals]plane
		s.grid.lay(s.body, s.bisector(first))
		for b, j := range others {
			edges[b] = s.grid.excess(s.body, &s.rivals[j])
		}
		for b, second := range others {
			for c, third := range others[:b] {
				x := cross(edges[b], edges[c])
				if x.possible() && !s.solveTriple(level, [3]int32{first, second, third}, x, last) && !last {
					return false
				}
			}
		}
	}
	return true
}

// flattestFirst orders rivals by how slowly their functions vary. The first one's
// bisector is the best to measure the others against.
func (s *sampledSearch) flattestFirst(rivals []int32) {
	flatness := func(r *rival) float64 { return r.apart*r.apart - r.delta*r.delta }
	slices.SortFunc(rivals, func(a, b int32) int { return cmp.Compare(flatness(&s.rivals[b]), flatness(&s.rivals[a])) })
}

// solveTriple reports the triple's vertices in the patch, given their linear
// estimate. It returns false if it cannot tell. A crease can fold an edge back, so
// that there is a vertex on each side of it; Newton's method therefore starts from
// each corner of the box in which they can lie.
func (s *sampledSearch) solveTriple(level *candidates, triple [3]int32, x crossing, last bool) bool {
	if !(max(x.sSlack, x.tSlack) < x.det) && !last {
		return level.depth >= crowdDepth && s.shareEdge(level, triple[:])
	}
	if !(x.det > 0) {
		return false
	}
	for _, corner := range [...]int{0, 2, 6, 8} {
		ds, dt := offset(corner)
		ds, dt = max(-1, min(1, (x.s+ds*x.sSlack)/x.det)), max(-1, min(1, (x.t+dt*x.tSlack)/x.det))
		m, ok := s.converge(level, triple, ds, dt)
		if !ok && !last {
			return false
		}
		if ok && m.finite && level.holds(m.x, 1) && !s.justReported(m.x, triple) && s.empty(m) {
			s.report(m.x, m.reach, m.doubt)
		}
	}
	return true
}

// solveCrowd settles a patch in which all the later rivals meet at one vertex.
func (s *sampledSearch) solveCrowd(level *candidates, later []int32, last bool) bool {
	basis, rank := span(s.rivals, later)
	if rank < 3 {
		return false
	}
	s.flattestFirst(basis[:])
	m, ok := s.converge(level, basis, 0, 0)
	if !ok || !m.finite || !last && slices.ContainsFunc(later, func(j int32) bool { return s.side(m, j) != 0 }) {
		return false
	}
	if level.holds(m.x, 1) && s.empty(m) {
		s.report(m.x, m.reach, m.doubt)
	}
	return true
}

// shareEdge reports whether the rivals meet, within the patch, along a whole
// curve or not at all, so that they have no vertex. That takes a symmetry, such
// as that of a square in a lattice, which shows in the rank.
func (s *sampledSearch) shareEdge(level *candidates, rivals []int32) bool {
	basis, rank := span(s.rivals, rivals)
	if rank != 2 {
		return rank < 2 // strict convexity lets only two sites of a line tie
	}
	s.grid.lay(s.body, s.bisector(basis[0]))
	edge := s.grid.excess(s.body, &s.rivals[basis[1]])
	slope := math.Hypot(edge.ds, edge.dt)
	if !(edge.slack < slope) {
		return false
	}
	for _, along := range [...]float64{-1, 0.1, 1} {
		r, height, ok := s.onEdge(level, basis[0], basis[1], edge, along*edge.dt/slope, -along*edge.ds/slope)
		if !ok {
			return false
		}
		for _, j := range rivals {
			of := &s.rivals[j]
			if excess, noise := r.excess(s.body, height, of); math.Abs(excess) > 8*(noise+of.noise) {
				return false
			}
		}
	}
	return true
}

// empty reports whether no site is nearer to m than the viewer, and lists in
// s.touching those that are as near.
func (s *sampledSearch) empty(m meeting) bool {
	s.touching = s.touching[:0]
	noneNearer := func(begin, end int32) bool {
		for j := begin; j < end; j++ {
			side := s.side(m, j)
			if side < 0 {
				return false
			}
			if side == 0 {
				s.touching = append(s.touching, j)
			}
		}
		return true
	}
	reaches := func(_ int32, k *cluster) bool {
		return s.body.BoxDistance(r3.Sub(k.lo, m.x), r3.Sub(k.hi, m.x)) <= m.reach*(1+8*workNoise)+k.delta
	}
	return noneNearer(0, s.near) && s.walk(s.closed, reaches, noneNearer)
}

// side returns −1, 0 or 1 as a rival is nearer to m than the viewer is, as near,
// or farther.
func (s *sampledSearch) side(m meeting, j int32) int {
	r := &s.rivals[j]
	return sign(s.body.Norm(r3.Sub(m.x, r.d))-m.reach-r.delta, 4*(r.noise+workNoise*m.reach))
}
