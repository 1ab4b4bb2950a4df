package surface

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
)

// The grid of a bisector, and the rings from one contour to the next.
const (
	rings, spokes = 42, 144
	contourStep   = 6
)

// Bisector is the part of a bisector within some distance of its site.
type Bisector struct {
	// Mesh has no colour. Its normals point away from the site's side.
	Mesh picture.Mesh
	// Contours are curves of equal distance, and Rim is the last of them.
	Contours, Rim []Edge

	body     geom.Body
	site     geom.Homothet
	bisector geom.Bisector
}

// NewBisector meshes the bisector of site and other as far as reach, in the
// body's norm, from the site's centre. The mesh is empty if none of it is that
// near. The errors are those of [geom.NewBisector].
func NewBisector(body geom.Body, site, other geom.Homothet, reach float64) (*Bisector, error) {
	bisector, err := geom.NewBisector(body, site, other)
	if err != nil {
		return nil, err
	}
	b := &Bisector{body: body, site: site, bisector: bisector}
	if reach <= bisector.Closest() {
		return b, nil
	}
	toward := r3.Sub(other.Center, site.Center)
	vertex := func(u r3.Vec, r float64) picture.Vertex {
		x := r3.Add(site.Center, r3.Scale(r/body.Norm(u), u))
		return picture.Vertex{At: x, Normal: normal(body, site, other, x)}
	}
	add := func(u r3.Vec, r float64) { b.Mesh.Vertices = append(b.Mesh.Vertices, vertex(u, r)) }
	add(unit(toward), bisector.Closest())
	size := r3.Vec{X: body.Support(r3.Vec{X: 1}), Y: body.Support(r3.Vec{Y: 1}), Z: body.Support(r3.Vec{Z: 1})}
	for spoke := range spokes {
		b.walk(halfPlane(size, toward, 2*math.Pi*float64(spoke)/spokes), reach, add)
	}
	b.connect()
	refine(&b.Mesh, func(x r3.Vec) picture.Vertex {
		u := r3.Sub(x, site.Center)
		return vertex(u, min(bisector.Crossing(u), 2*reach))
	})
	return b, nil
}

// halfPlane returns the directions of a half-plane that the axis bounds, by their
// angle from it. Angles are taken where a body of this size is roughly round.
func halfPlane(size, axis r3.Vec, azimuth float64) func(angle float64) r3.Vec {
	axis = unit(r3.Vec{X: axis.X / size.X, Y: axis.Y / size.Y, Z: axis.Z / size.Z})
	u, v := Across(axis)
	side := r3.Add(r3.Scale(math.Cos(azimuth), u), r3.Scale(math.Sin(azimuth), v))
	return func(angle float64) r3.Vec {
		sin, cos := math.Sincos(angle)
		w := r3.Add(r3.Scale(cos, axis), r3.Scale(sin, side))
		return r3.Vec{X: w.X * size.X, Y: w.Y * size.Y, Z: w.Z * size.Z}
	}
}

// walk visits one point of each ring in a half-plane. There the crossing grows
// with the angle, and near the axis with its square.
func (b *Bisector) walk(direction func(float64) r3.Vec, reach float64, visit func(u r3.Vec, r float64)) {
	reciprocal := func(angle float64) float64 { return b.bisector.Reciprocal(geom.NewHeading(b.body, direction(angle))) }
	closest := b.bisector.Closest()
	angle, last, stride := 0.0, closest, 0.1
	for ring := 1; ring <= rings; ring++ {
		t := float64(ring) / rings
		r := closest + (reach-closest)*t*t
		excess := func(angle float64) float64 { return r*reciprocal(angle) - 1 }
		far := min(angle+1.5*stride, math.Pi)
		atFar := excess(far)
		for ; atFar > 0 && far < math.Pi; atFar = excess(far) {
			far = min(far+2*(far-angle)+1e-3, math.Pi)
		}
		next := root(excess, angle, far, r/last-1, atFar)
		angle, last, stride = next, r, next-angle
		visit(direction(angle), r)
	}
}

func (b *Bisector) connect() {
	at := func(spoke, ring int) int32 { return int32(spoke%spokes*rings + ring) }
	m := &b.Mesh
	for spoke := range spokes {
		m.Triangles = append(m.Triangles, [3]int32{0, at(spoke, 1), at(spoke+1, 1)})
		for ring := 2; ring <= rings; ring++ {
			p, q := at(spoke, ring), at(spoke+1, ring)
			m.Triangles = append(m.Triangles, [3]int32{p - 1, p, q}, [3]int32{p - 1, q, q - 1})
			if e := (Edge{m.Vertices[p].At, m.Vertices[q].At}); ring == rings {
				b.Rim = append(b.Rim, e)
			} else if ring%contourStep == 0 {
				b.Contours = append(b.Contours, e)
			}
		}
	}
}

// Meet returns the curve on b whose points are as far from third as from the
// other two. It may have several parts, or none.
func (b *Bisector) Meet(third geom.Homothet) (curve []Edge) {
	second, err := geom.NewBisector(b.body, b.site, third)
	if err != nil {
		return nil
	}
	lead := func(u r3.Vec) float64 {
		heading := geom.NewHeading(b.body, u)
		return b.bisector.Reciprocal(heading) - second.Reciprocal(heading)
	}
	offset := func(v int32) r3.Vec { return r3.Sub(b.Mesh.Vertices[v].At, b.site.Center) }
	leads := make([]float64, len(b.Mesh.Vertices))
	for v := range leads {
		leads[v] = lead(offset(int32(v)))
	}
	for _, corners := range b.Mesh.Triangles {
		var ends []r3.Vec
		for i, p := range corners {
			if q := corners[(i+1)%3]; (leads[p] < 0) != (leads[q] < 0) {
				along := func(t float64) r3.Vec { return between(offset(p), offset(q), t) }
				t := root(func(t float64) float64 { return lead(along(t)) }, 0, 1, leads[p], leads[q])
				if x, ok := b.bisector.Point(along(t)); ok {
					ends = append(ends, x)
				}
			}
		}
		if len(ends) == 2 {
			curve = append(curve, Edge(ends))
		}
	}
	return curve
}
