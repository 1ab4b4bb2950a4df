// Package surface turns bisectors and pseudo-cones into triangles and lines.
// Every vertex lies on the true surface and has its true normal. What reaches
// farther than a given distance from the site is clipped along a smooth rim.
package surface

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
)

// Edge is a straight piece of a curve.
type Edge [2]r3.Vec

// Painted returns the mesh in one colour and moved by shift. It shares m's triangles.
func Painted(m picture.Mesh, c picture.Color, shift r3.Vec) picture.Mesh {
	vertices := make([]picture.Vertex, len(m.Vertices))
	for i, v := range m.Vertices {
		vertices[i] = picture.Vertex{At: r3.Add(v.At, shift), Normal: v.Normal, Color: c}
	}
	return picture.Mesh{Vertices: vertices, Triangles: m.Triangles}
}

// Stroke adds the edges, moved by shift, to a layer.
func Stroke(l *picture.Layer, edges []Edge, c picture.Color, width float32, shift r3.Vec) {
	for _, e := range edges {
		l.Segments = append(l.Segments, picture.Segment{A: r3.Add(e[0], shift), B: r3.Add(e[1], shift), Color: c, Width: width})
	}
}

// Hit returns the least t at which the ray meets the mesh at a point that seen
// accepts, or +Inf. unit is any length near the mesh's size.
func Hit(m picture.Mesh, ray camera.Ray, unit float64, seen func(t float64) bool) float64 {
	nearest := math.Inf(1)
	for _, corners := range m.Triangles {
		var p [3]r3.Vec
		for i, v := range corners {
			p[i] = r3.Scale(1/unit, r3.Sub(m.Vertices[v].At, ray.Origin))
		}
		// The volumes that the ray spans with the sides are barycentric weights.
		var w [3]float64
		for i := range w {
			w[i] = r3.Dot(ray.Direction, r3.Cross(p[(i+1)%3], p[(i+2)%3]))
		}
		if min(w[0], w[1], w[2]) < 0 && max(w[0], w[1], w[2]) > 0 {
			continue
		}
		at := r3.Add(r3.Add(r3.Scale(w[0], p[0]), r3.Scale(w[1], p[1])), r3.Scale(w[2], p[2]))
		if t := unit * r3.Dot(at, ray.Direction) / (w[0] + w[1] + w[2]); t >= ray.Start && t < nearest && seen(t) {
			nearest = t
		}
	}
	return nearest
}

// Across returns two unit vectors that make a right-handed frame with n. The
// first is level, so that the second points as far up as it can.
func Across(n r3.Vec) (u, v r3.Vec) {
	n = unit(n)
	u = r3.Vec{X: 1}
	if math.Hypot(n.X, n.Y) > 1e-6 {
		u = r3.Unit(r3.Vec{X: -n.Y, Y: n.X})
	}
	return u, r3.Cross(n, u)
}

// unit is safe at any scale. The unit of zero is zero.
func unit(v r3.Vec) r3.Vec { return geom.Ball{}.Gradient(v) }

func between(a, b r3.Vec, t float64) r3.Vec { return r3.Add(a, r3.Scale(t, r3.Sub(b, a))) }

// normal returns the normal of the bisector of two homothets at x, toward other.
func normal(body geom.Body, site, other geom.Homothet, x r3.Vec) r3.Vec {
	return unit(r3.Sub(body.Gradient(r3.Sub(x, site.Center)), body.Gradient(r3.Sub(x, other.Center))))
}

// root returns where f is zero between a and b, given values of opposite sign
// there. It is the Illinois variant of false position, to a precision fit for pictures.
func root(f func(float64) float64, a, b, fa, fb float64) float64 {
	enough := 1e-7 * min(math.Abs(fa), math.Abs(fb))
	for i := 0; i < 24 && fa != fb; i++ {
		x := b - (b-a)*(fb/(fb-fa))
		fx := f(x)
		if (fx < 0) == (fb < 0) {
			fa /= 2
		} else {
			a, fa = b, fb
		}
		if b, fb = x, fx; math.Abs(fx) <= enough {
			break
		}
	}
	return b
}

// Paint adds all the cone's faces to a layer, in one colour and moved by shift.
func (c *Cone) Paint(l *picture.Layer, color picture.Color, shift r3.Vec) {
	for _, m := range c.Faces(OfCone) {
		if len(m.Triangles) > 0 {
			l.Meshes = append(l.Meshes, Painted(m, color, shift))
		}
	}
}

// Outline adds all the cone's edges to a layer, moved by shift.
func (c *Cone) Outline(l *picture.Layer, color picture.Color, width float32, shift r3.Vec) {
	for _, edges := range c.Edges {
		Stroke(l, edges, color, width, shift)
	}
}
