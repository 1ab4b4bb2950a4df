package surface

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
)

// sides adds the walls, and the edges around them.
func (s *sampler) sides(c *Cone, grid [][]sample) {
	var top, bottom []sample
	for _, column := range grid {
		top, bottom = append(top, column[0]), append(bottom, column[len(column)-1])
	}
	right := slices.Clone(grid[len(grid)-1])
	slices.Reverse(top)
	slices.Reverse(right)
	const step = 1e-6 // just over an edge
	theta, north, south := s.cone.Meridian(0.5)
	if north > 0 {
		ranks := s.creases(theta, north-step)
		s.side(c, top, OfFrustum, ranks)
		c.Creased[0] = ranks[back] == OfRegion
	}
	if south < math.Pi {
		ranks := s.creases(theta, south+step)
		s.side(c, bottom, OfFrustum, ranks)
		c.Creased[1] = ranks[back] == OfRegion
	}
	for i, path := range [...][]sample{grid[0], right} {
		cut := [...]bool{s.cone.LeftCut, s.cone.RightCut}[i]
		if cut {
			s.side(c, path, OfCone, [2]Rank{OfCone, OfCone})
		}
		for j, end := range [...]sample{path[0], path[len(path)-1]} {
			if corner := (Edge{s.point(end, front), s.point(end, back)}); cut && corner[0] != corner[1] {
				c.Edges[OfCone] = append(c.Edges[OfCone], corner)
			} else if j == 0 && corner[0] != corner[1] && north > 0 && south < math.Pi {
				c.Edges[OfFrustum] = append(c.Edges[OfFrustum], corner)
			}
		}
	}
}

// creases returns the ranks of the edges toward the cone at these angles: the
// region has an edge where its face changes.
func (s *sampler) creases(theta, phi float64) [2]Rank {
	ranks := [2]Rank{OfRegion, OfRegion}
	if next := s.Region.Along(s.Region.Direction(theta, phi)); next != nil {
		if next.Front == s.cone.Front {
			ranks[front] = OfFrustum
		}
		if next.Back == s.cone.Back {
			ranks[back] = OfFrustum
		}
	}
	return ranks
}

// withRims returns the path with a sample wherever a face leaves the reach.
func (s *sampler) withRims(path []sample) []sample {
	for _, face := range [...]int{front, back} {
		for i := len(path) - 1; i > 0; i-- {
			if leaves(path[i-1], path[i], face) {
				path = slices.Insert(slices.Clip(path), i, s.rim(path[i-1], path[i], face))
			}
		}
	}
	return path
}

// side adds the wall over one of a trapezoid's four borders, and its edges on the
// front and on the back. Seen from outside, the trapezoid is left of the border.
func (s *sampler) side(c *Cone, border []sample, wallRank Rank, edgeRanks [2]Rank) {
	path, wall := s.withRims(border), &c.Walls[wallRank]
	vertices := func(i int) (inner, outer picture.Vertex) {
		n := unit(r3.Cross(unit(r3.Sub(path[min(i+1, len(path)-1)].u, path[max(i-1, 0)].u)), path[i].u))
		return picture.Vertex{At: s.point(path[i], front), Normal: n}, picture.Vertex{At: s.point(path[i], back), Normal: n}
	}
	// thick is false where the front meets the back, up to the error of an edge.
	thick := func(p sample) bool { return max(p.near[front], 1) > max(p.near[back], 1)*(1+1e-6) }
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		if min(a.near[front], b.near[front]) < 1 {
			continue
		}
		for face, rank := range edgeRanks {
			if min(a.near[face], b.near[face]) < 1 {
				rank = max(rank, OfFrustum) // the clipped region is smooth here
			}
			if e := (Edge{s.point(a, face), s.point(b, face)}); e[0] != e[1] {
				c.Edges[rank] = append(c.Edges[rank], e)
			}
		}
		if thick(a) || thick(b) {
			n := int32(len(wall.Vertices))
			innerA, outerA := vertices(i - 1)
			innerB, outerB := vertices(i)
			wall.Vertices = append(wall.Vertices, innerA, innerB, outerB, outerA)
			wall.Triangles = append(wall.Triangles, [3]int32{n, n + 2, n + 3}, [3]int32{n, n + 1, n + 2})
		}
	}
}
