package level

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/surface"
)

// The colours that are the same in every picture.
var (
	edgeColor    = picture.Dark.Background()
	endlessColor = picture.Mix(picture.Grey, edgeColor, 0.3)
)

// layout is all that decides how a model is shown.
type layout struct {
	*model
	stage   surface.Rank
	explode float64
	theme   picture.Theme
}

// arrangement is a model in its colours, with its pieces in their places.
type arrangement struct {
	layout
	shifts []r3.Vec // by cone
	faces  *picture.Layer
	edges  *picture.Layer
	// wires is the edges in the theme's ink, for when the faces are hidden.
	wires            *picture.Layer
	bounds           picture.Sphere
	chart            plot.Plot
	endless, clipped bool // some cone is cut short that never ends, or that does
}

// pieceOf numbers the cone, or before the last stage its frustum.
func pieceOf(c *vd.PseudoCone, stage surface.Rank) int {
	if stage == surface.OfCone {
		return c.Index
	}
	return c.Frustum
}

// across returns the colour of the face toward a homothet.
func (l layout) across(position int) picture.Color {
	if position == vd.None {
		return endlessColor
	}
	return picture.Identity(l.id(position))
}

// color returns the colour of a cone. The region has the colours of the homothets
// across its faces, and a frustum that of the pair, so that they last through edits.
func (l layout) color(c *vd.PseudoCone) picture.Color {
	if l.stage == surface.OfRegion || c.Front == vd.None && c.Back != vd.None {
		return l.across(c.Back)
	}
	return picture.Identity(l.id(c.Back) + 1 + 5*(l.id(c.Front)+1))
}

// capColor returns the colour of a cone where it is clipped.
func (l layout) capColor(c *vd.PseudoCone) picture.Color {
	if c.Unbounded() {
		return endlessColor
	}
	return picture.White
}

// meshes returns a cone's surfaces in colour and in place.
func (a *arrangement) meshes(i int) (meshes []picture.Mesh) {
	cone := &a.region.Cones()[i]
	for face, m := range a.cones[i].Faces(a.stage) {
		color := a.color(cone)
		switch {
		case len(m.Triangles) == 0:
			continue
		case face == 0 && a.stage == surface.OfRegion:
			color = a.across(cone.Front)
		case face == 2:
			color = a.capColor(cone)
		}
		meshes = append(meshes, surface.Painted(m, color, a.shifts[i]))
	}
	return meshes
}

func (l layout) run(ctx context.Context, _ func(float64)) (*arrangement, error) {
	a := &arrangement{layout: l, shifts: l.spread(), faces: &picture.Layer{}, edges: &picture.Layer{}, wires: &picture.Layer{}}
	for i, c := range l.cones {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a.faces.Meshes = append(a.faces.Meshes, a.meshes(i)...)
		for rank, edges := range c.Edges[:l.stage+1] {
			surface.Stroke(a.edges, edges, edgeColor, l.width(surface.Rank(rank)), a.shifts[i])
		}
		surface.Stroke(a.wires, c.Edges[surface.OfRegion], picture.Mix(l.theme.Ink(), l.theme.Background(), min(0.7+0.05*float64(l.k), 0.86)), 0.8, a.shifts[i])
		if len(c.Cap.Triangles) > 0 {
			a.markClipped(i)
		}
	}
	a.bounds, a.chart = a.enclose(), l.directions()
	return a, nil
}

// width returns the width of an edge, which shows its rank while the pieces touch.
func (l layout) width(rank surface.Rank) float32 {
	if l.explode > 0 {
		return 0.9
	}
	if len(l.cones) > 400 {
		return [...]float32{1.1, 0.8, 0.5}[rank]
	}
	return [...]float32{1.8, 1.2, 0.7}[rank]
}

// markClipped draws a dotted ray out of the cap of an unbounded cone.
func (a *arrangement) markClipped(i int) {
	cone := &a.region.Cones()[i]
	if !cone.Unbounded() {
		a.clipped = true
		return
	}
	a.endless = true
	u := cone.Direction(0.5, 0.5)
	if front, _ := cone.Range(u); front > a.reach {
		return
	}
	at := func(share float64) r3.Vec { return r3.Add(r3.Add(a.center, a.shifts[i]), r3.Scale(share*a.reach, u)) }
	for dash := range 3 {
		from := 1 + 0.06*float64(dash)
		a.edges.Path([]r3.Vec{at(from), at(from + 0.035)}, a.theme.Ink(), 1.6)
	}
}

// spread returns how far each cone is moved: away from the centre with its
// frustum, and in the last stage a little less far from its frustum's middle.
func (l layout) spread() []r3.Vec {
	cones := l.region.Cones()
	middles, weights := make([]r3.Vec, l.region.Frustums()), make([]float64, l.region.Frustums())
	offset := func(i int) r3.Vec { return r3.Sub(l.cones[i].Middle, l.center) }
	for i, c := range l.cones {
		if f, weight := cones[i].Frustum, c.Spread; weight > 0 {
			weights[f] += weight
			middles[f] = r3.Add(middles[f], r3.Scale(weight/weights[f], r3.Sub(offset(i), middles[f])))
		}
	}
	shifts := make([]r3.Vec, len(cones))
	for i := range shifts {
		away := middles[cones[i].Frustum]
		if l.stage == surface.OfCone {
			away = r3.Add(away, r3.Scale(0.6, r3.Sub(offset(i), away)))
		}
		shifts[i] = r3.Scale(l.explode, away)
	}
	return shifts
}

// enclose returns a sphere around the faces and the site.
func (a *arrangement) enclose() picture.Sphere {
	box := r3.Box{Min: a.center, Max: a.center}
	for _, m := range a.faces.Meshes {
		for _, v := range m.Vertices {
			box.Min = r3.Vec{X: min(box.Min.X, v.At.X), Y: min(box.Min.Y, v.At.Y), Z: min(box.Min.Z, v.At.Z)}
			box.Max = r3.Vec{X: max(box.Max.X, v.At.X), Y: max(box.Max.Y, v.At.Y), Z: max(box.Max.Z, v.At.Z)}
		}
	}
	if len(a.faces.Meshes) == 0 {
		return picture.Sphere{Center: a.center, Radius: 3 * a.extent}
	}
	radius := max(farthest(a.faces.Meshes, box.Center()), geom.Ball{}.Norm(r3.Sub(a.center, box.Center())))
	if a.endless {
		radius *= 1.1
	}
	return picture.Sphere{Center: box.Center(), Radius: 1.03 * radius}
}

// painter colours the site's part of the slice, and outlines its pieces there.
type painter struct {
	model *model
	stage surface.Rank
}

func (p painter) Paint(owner int, x r3.Vec) (picture.Color, int, bool) {
	m := p.model
	if owner != m.region.Site() {
		return picture.Color{}, 0, false
	}
	if p.stage == surface.OfRegion || x == m.center {
		return site.Color, 0, true
	}
	piece := vd.None
	if c := m.region.Along(r3.Sub(x, m.center)); c != nil {
		piece = pieceOf(c, p.stage)
	}
	return site.Color, piece, true
}
