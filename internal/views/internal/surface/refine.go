package surface

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
)

const (
	// straight is the least cosine between the normals at the ends of a side.
	straight = 0.985
	halvings = 4
)

// refine halves the sides over which the surface bends sharply, as it does along
// the creases that a lens makes. onto takes a point near the surface to it.
func refine(m *picture.Mesh, onto func(r3.Vec) picture.Vertex) {
	var done [][3]int32
	for range halvings {
		middles := map[[2]int32]int32{}
		middle := func(a, b int32) (int32, bool) {
			p, q := m.Vertices[a], m.Vertices[b]
			if !(r3.Dot(p.Normal, q.Normal) < straight) {
				return 0, false
			}
			side := [2]int32{min(a, b), max(a, b)}
			if _, ok := middles[side]; !ok {
				middles[side], m.Vertices = int32(len(m.Vertices)), append(m.Vertices, onto(between(p.At, q.At, 0.5)))
			}
			return middles[side], true
		}
		var halved [][3]int32
		for _, t := range m.Triangles {
			before := len(halved)
			if halved = divide(halved, t, middle); len(halved) == before {
				done = append(done, t)
			}
		}
		m.Triangles = halved
	}
	m.Triangles = append(done, m.Triangles...)
}

// divide appends the parts of a triangle, unless none of its sides has a middle.
func divide(parts [][3]int32, t [3]int32, middle func(a, b int32) (int32, bool)) [][3]int32 {
	var m [3]int32
	var has [3]bool
	for i := range t {
		m[i], has[i] = middle(t[i], t[(i+1)%3])
	}
	if has[0] && has[1] && has[2] {
		return append(parts, m, [3]int32{t[0], m[0], m[2]}, [3]int32{t[1], m[1], m[0]}, [3]int32{t[2], m[2], m[1]})
	}
	for a := range t {
		b, c := (a+1)%3, (a+2)%3
		switch {
		case !has[a] || has[c]:
		case has[b]:
			return append(parts, [3]int32{t[a], m[a], t[c]}, [3]int32{m[a], t[b], m[b]}, [3]int32{m[a], m[b], t[c]})
		default:
			return append(parts, [3]int32{t[a], m[a], t[c]}, [3]int32{m[a], t[b], t[c]})
		}
	}
	return parts
}
