package gizmo

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/picture/shape"
)

type vertex struct{ at, normal r3.Vec }

type outlineKey struct {
	model  *model
	screen camera.Screen
}

// tessellate returns half of the body's surface, over three faces of a cube. The
// rest is its mirror image in the origin.
func tessellate(body geom.Body) (triangles []vertex) {
	const cells = 20
	var grid [cells + 1][cells + 1]vertex
	for face := range 3 {
		for i := range grid {
			for j := range grid {
				var x [3]float64
				x[face], x[(face+1)%3], x[(face+2)%3] = cells, float64(2*i-cells), float64(2*j-cells)
				u := r3.Vec{X: x[0], Y: x[1], Z: x[2]}
				g := body.Gradient(u)
				if grid[i][j] = (vertex{r3.Scale(1/r3.Dot(g, u), u), r3.Unit(g)}); i > 0 && j > 0 {
					triangles = append(triangles, grid[i-1][j-1], grid[i][j-1], grid[i][j], grid[i-1][j-1], grid[i][j], grid[i-1][j])
				}
			}
		}
	}
	return triangles
}

func (g *Gizmo) draw(c *form.Canvas, s *explore.Session, pointed int) {
	m, st, theme := g.model(s), g.stage(c, s), s.Look.Theme
	perLength := 1 / st.UnitAt(r3.Vec{})
	c.Box(theme.Background(), r2.Vec{}, c.Size, 4)
	c.Shade(m.shaded(&st, perLength, g.chosen))
	c.Line(picture.Blue, 1.5, g.outline.Get(outlineKey{m, st.Screen}, func() []r2.Vec {
		points := shape.Outline(m.Body, geom.Homothet{Size: 1}, st.Screen)
		return append(points, points[0])
	})...)
	for n := range st.vectors {
		i := (g.chosen + 1 + n) % len(st.vectors) // the chosen one last, on top
		a, color := r3.Scale(st.side(st.vectors[i]), st.vectors[i]), picture.White
		switch {
		case i == g.chosen && g.drag != nil && g.drag.err != nil:
			color = picture.Vermillion
		case i == g.chosen:
			color = picture.Orange
		case i == pointed:
			color = picture.Yellow
		}
		// The stalk starts where the vector leaves the body.
		tip := st.place(a, st.perVector)
		c.Line(theme.Ink(), 1.5, st.place(a, min(st.perVector, perLength/m.Body.Norm(a))), tip)
		c.Disc(picture.Light.Ink(), tip, knobRadius+1)
		c.Disc(color, tip, knobRadius)
		c.Text(picture.Light.Ink(), tip, r2.Vec{X: 0.5, Y: 0.5}, fmt.Sprint(i+1))
	}
}

// shaded returns the triangles that face the eye, with the faces of one vector tinted.
func (m *model) shaded(st *stage, scale float64, tinted int) []form.Corner {
	light := r3.Unit(r3.Add(st.back, r3.Sub(r3.Scale(0.8, st.up), r3.Scale(0.5, st.right))))
	corners := make([]form.Corner, 0, len(m.surface))
	for i := 0; i < len(m.surface); i += 3 {
		t := m.surface[i : i+3]
		// Either a triangle or its mirror image is in front.
		side := math.Copysign(1, r3.Dot(r3.Cross(r3.Sub(t[1].at, t[0].at), r3.Sub(t[2].at, t[0].at)), st.back))
		for _, v := range t {
			share := math.Pow(min(1, math.Abs(r3.Dot(m.vectors[tinted], v.at))), m.Values[0][0])
			color := picture.Mix(picture.Sky, picture.Orange, share)
			corners = append(corners, form.Corner{
				At: st.place(v.at, side*scale), Color: picture.Mix(color, picture.Light.Ink(), 0.45*(1-side*r3.Dot(v.normal, light))),
			})
		}
	}
	return corners
}
