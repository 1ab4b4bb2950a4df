package surface

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/scene/picture"
)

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
