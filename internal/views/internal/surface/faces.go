package surface

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
)

// patch builds a mesh over directions, with one vertex for each.
type patch struct {
	mesh   *picture.Mesh
	vertex func(sample) picture.Vertex
	inward bool // it faces the site's centre
	known  map[r3.Vec]int32
}

// add adds a convex polygon.
func (p *patch) add(polygon []sample) {
	if len(polygon) < 3 {
		return
	}
	if p.known == nil {
		p.known = map[r3.Vec]int32{}
	}
	var first, last int32
	for i, corner := range polygon {
		v, ok := p.known[corner.u]
		if !ok {
			v = int32(len(p.mesh.Vertices))
			p.known[corner.u], p.mesh.Vertices = v, append(p.mesh.Vertices, p.vertex(corner))
		}
		switch {
		case i == 0:
			first = v
		case i == 1 || v == last || v == first || last == first:
		case p.inward:
			p.mesh.Triangles = append(p.mesh.Triangles, [3]int32{first, v, last})
		default:
			p.mesh.Triangles = append(p.mesh.Triangles, [3]int32{first, last, v})
		}
		last = v
	}
}

// faces meshes the front, the back and the cap, and adds the cap's rim.
func (s *sampler) faces(c *Cone, grid [][]sample) {
	on := func(face int, sign float64) func(sample) picture.Vertex {
		return func(p sample) picture.Vertex {
			x := s.point(p, face)
			return picture.Vertex{At: x, Normal: r3.Scale(sign, normal(s.Body, s.site, s.others[face], x))}
		}
	}
	fronts := patch{mesh: &c.Front, vertex: on(front, -1), inward: true}
	backs := patch{mesh: &c.Back, vertex: on(back, 1)}
	caps := patch{mesh: &c.Cap, vertex: func(p sample) picture.Vertex {
		return picture.Vertex{At: s.point(p, back), Normal: unit(s.Body.Gradient(p.u))}
	}}
	for i := 1; i < len(grid); i++ {
		left, right := grid[i-1], grid[i]
		for j := 1; j < len(left); j++ {
			for _, triangle := range [...][3]sample{{left[j-1], left[j], right[j]}, {left[j-1], right[j], right[j-1]}} {
				begun, _ := s.split(c, triangle[:], front)
				ended, clipped := s.split(c, begun, back)
				if s.bisectors[front] != nil {
					fronts.add(begun)
				}
				backs.add(ended)
				caps.add(clipped)
			}
		}
	}
	for _, p := range [...]patch{fronts, backs, caps} {
		refine(p.mesh, func(x r3.Vec) picture.Vertex { return p.vertex(s.at(r3.Sub(x, s.site.Center))) })
	}
}

// split divides a convex polygon into the parts where a face is within reach and
// beyond it, and adds the line between them to the cone's edges.
func (s *sampler) split(c *Cone, polygon []sample, face int) (within, beyond []sample) {
	count := 0
	for _, p := range polygon {
		if p.near[face] < 1 {
			count++
		}
	}
	switch count {
	case 0:
		return polygon, nil
	case len(polygon):
		return nil, polygon
	}
	var ends []r3.Vec
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		from, to := a, b // the same way round from either side, so that they share the vertex
		if a.near[face] < 1 {
			beyond, from, to = append(beyond, a), b, a
		} else {
			within = append(within, a)
		}
		if leaves(a, b, face) {
			p := s.rim(from, to, face)
			within, beyond, ends = append(within, p), append(beyond, p), append(ends, s.point(p, face))
		}
	}
	c.Edges[OfRegion] = append(c.Edges[OfRegion], Edge(ends))
	return within, beyond
}
