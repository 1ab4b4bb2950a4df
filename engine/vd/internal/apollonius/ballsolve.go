package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// solveAll tries every triple of later rivals. Their functions must be fitted.
func (s *ballSearch) solveAll(level *ballLevel) {
	later, c := s.laterAmong(level.rivals), level.chart
	for i, first := range later {
		f := &s.functions[first]
		for j, second := range later[:i] {
			if j > fewRivals && s.ctx.Err() != nil {
				return
			}
			edge := c.difference(f, &s.functions[second])
			for _, third := range later[:j] {
				if cross(edge, c.difference(f, &s.functions[third])).possible() {
					s.solve(level, [3]int32{first, second, third}, 1)
				}
			}
		}
	}
}

// solveCrowd settles a patch if one triple can stand for all: the later rivals
// share their tangent spheres, or the patch is too small to tell them apart.
func (s *ballSearch) solveCrowd(level *ballLevel) bool {
	later := s.laterAmong(level.rivals)
	basis, rank := span(s.rivals, later)
	if rank < 3 {
		return true
	}
	if farthest := &s.rivals[basis[0]]; level.half*farthest.apart <= 4*farthest.noise || level.depth == maxDepth {
		s.solve(level, basis, 256)
		return true
	}
	points, n := tangentSpheres(&s.rivals[basis[0]], &s.rivals[basis[1]], &s.rivals[basis[2]])
	if rank > 3 || n == 0 {
		return false
	}
	for _, j := range later {
		if s.rivals[j].side(points[0], 4) != 0 {
			return false
		}
	}
	s.solve(level, basis, 4)
	return true
}

// solve reports the vertices of a triple that lie in the level's patch. Noise,
// and the patch, count the given number of times.
func (s *ballSearch) solve(level *ballLevel, triple [3]int32, times float64) {
	// The same order in every patch gives the same bits for the same vertex.
	a, b, c := &s.rivals[triple[0]], &s.rivals[triple[1]], &s.rivals[triple[2]]
	if a.index > b.index {
		a, b = b, a
	}
	if b.index > c.index {
		b, c = c, b
	}
	if a.index > b.index {
		a, b = b, a
	}
	points, n := tangentSpheres(a, b, c)
	for _, x := range points[:n] {
		if at := x.position(); level.holds(at, times) && !s.justReported(at, triple) && s.empty(level, x, times) {
			s.report(at, x.w, 0)
		}
	}
}

// empty reports whether no ball is nearer to x than the viewer, and lists in
// s.touching those that are as near.
func (s *ballSearch) empty(level *ballLevel, x vec4, times float64) bool {
	for _, j := range level.rivals { // the likeliest to be nearer
		if s.rivals[j].side(x, times) < 0 {
			return false
		}
	}
	s.touching = s.touching[:0]
	noneNearer := func(begin, end int32) bool {
		for j := begin; j < end; j++ {
			switch s.rivals[j].side(x, times) {
			case -1:
				return false
			case 0:
				s.touching = append(s.touching, j)
			}
		}
		return true
	}
	h := 1 / x.w
	u := r3.Scale(h, x.position())
	reaches := func(_ int32, k *cluster) bool { return h*k.gap <= 2 && k.clearance(u, h) <= 0 }
	return noneNearer(0, s.near) && s.walk(s.closed, reaches, noneNearer)
}

// side returns −1, 0 or 1 as the ball is nearer to x than the viewer is, as near,
// or farther. Noise counts the given number of times.
func (r *rival) side(x vec4, times float64) int {
	return sign(r.power-r.row().dot(x), times*r.noise*(x.w+math.Abs(r.delta)))
}

// sign returns the sign of x, or 0 if x is within noise of 0.
func sign(x, noise float64) int {
	switch {
	case x > noise:
		return 1
	case x < -noise:
		return -1
	}
	return 0
}
