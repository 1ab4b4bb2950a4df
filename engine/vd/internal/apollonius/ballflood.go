package apollonius

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd/internal/regular"
)

// try records the candidate as a vertex, unless a site is nearer.
func (s *ballSearch) try(c candidate) {
	facet := s.simplices[c.simplex()].Facet(c.choice() / 2)
	t := s.solve(facet)
	x := t.points[c.choice()%2]
	v := sighting{Vertex: Vertex{Center: r3.Add(t.viewer.center, x.position()), Radius: x.w - t.viewer.size}}
	s.flood++
	s.touching = s.touching[:0]
	nearest, noise := x.w, 0.0
	for _, corner := range facet {
		var r rival
		r.setBall(t.viewer, &s.sites[corner])
		nearest, noise = min(nearest, x.w+r.delta), max(noise, r.noise)
		s.met[corner], s.touching = -s.flood, append(s.touching, s.sites[corner].id)
	}
	v.blur = blurShare*max(nearest, 0) + blurNoise*noise
	if !s.spread(c.simplex(), t.viewer, x, &v) {
		return
	}
	if len(s.ids) < len(s.touching) {
		s.ids = make([]int, len(s.touching)+4096)
	}
	v.Sites, s.ids = append(s.ids[:0:len(s.touching)], s.touching...), s.ids[len(s.touching):]
	s.found = append(s.found, v)
	if len(v.Sites) > 4 {
		s.absorb(v.Center)
	}
}

// spread floods the simplices that have three or more corners touching x. They
// surround the face that touches it, so by convexity no site is nearer if none of
// their corners is. It reports whether that is so.
//
// It stays out of the simplices of a shared vertex that v will be merged with.
// Otherwise m sites that are barely apart from a tie would take time in m².
func (s *ballSearch) spread(start int32, viewer *site, x vec4, v *sighting) bool {
	s.queue, s.visits[start].flood = append(s.queue[:0], start), s.flood
	for k := 0; k < len(s.queue); k++ {
		simplex := &s.simplices[s.queue[k]]
		var touches [5]int
		count := 0
		for i, corner := range simplex.Corner {
			if corner == regular.None {
				continue
			}
			if met := &s.met[corner]; *met != s.flood && *met != -s.flood {
				switch *met = s.flood; s.side(viewer, x, corner) {
				case -1:
					return false
				case 0:
					*met, s.touching = -s.flood, append(s.touching, s.sites[corner].id)
				}
			}
			touches[i] = int(uint32(s.met[corner]) >> 31)
			count += touches[i]
		}
		for i, next := range simplex.Next {
			if count-touches[i] < 3 {
				continue
			}
			if seen := &s.visits[next]; seen.flood != s.flood && (seen.shared == 0 || !v.coincides(&s.found[seen.shared-1])) {
				seen.flood, s.queue = s.flood, append(s.queue, next)
			}
		}
	}
	return true
}

// absorb marks the candidates that the last vertex found stands for: of each facet
// that touches it, the sphere that is nearer to its centre.
func (s *ballSearch) absorb(center r3.Vec) {
	apart := func(corner int32) bool { return corner == regular.None || s.met[corner] != -s.flood }
	for _, at := range s.queue {
		s.visits[at].shared = int32(len(s.found))
		for i, next := range s.simplices[at].Next {
			facet := s.simplices[at].Facet(i)
			if next < at || slices.ContainsFunc(facet[:], apart) {
				continue
			}
			t, root := s.solve(facet), 0
			x := r3.Sub(center, t.viewer.center)
			if t.n == 2 && r3.Norm2(r3.Sub(x, t.points[1].position())) < r3.Norm2(r3.Sub(x, t.points[0].position())) {
				root = 1
			}
			s.visits[at].absorbed |= 1 << (2*i + root)
		}
	}
}
