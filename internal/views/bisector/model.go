package bisector

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/surface"
	"github.com/homothet/homothet/scene"
)

// Colors are those of i, j and the third.
var Colors = [3]picture.Color{site.Color, picture.Vermillion, picture.Purple}

// pair is two of the three, and the colour of their bisector.
type pair struct {
	a, b  int
	color picture.Color
}

var pairs = [...]pair{{0, 1, picture.Sky}, {0, 2, picture.Green}, {1, 2, picture.Grey}}

// trio is all that decides the surfaces.
type trio struct {
	snapshot *scene.Snapshot
	ids      [3]int // the last may be scene.None
	clip     float64
	theme    picture.Theme
}

// model is the bisectors of a trio. It never changes.
type model struct {
	trio
	surfaces, lines *picture.Layer
	curve           []surface.Edge
	legend          []picture.Key
	notes           []string
	bounds          picture.Sphere
}

func (t trio) homothets() (list []geom.Homothet) {
	for _, id := range t.ids {
		if position, ok := t.snapshot.Position(id); ok {
			list = append(list, t.snapshot.Homothets[position])
		}
	}
	return list
}

// height returns the value of the distance functions at which all the surfaces
// are clipped, so that the curve ends on the rim of each.
func (t trio) height(all []geom.Homothet) float64 {
	var apart, lowest float64
	for i, p := range pairs[:2*len(all)-3] {
		a, b := all[p.a], all[p.b]
		apart = max(apart, t.snapshot.Body.Norm(r3.Sub(a.Center, b.Center)))
		if least := geom.Distance(t.snapshot.Body, a, b) / 2; i == 0 || least > lowest {
			lowest = least
		}
	}
	if len(all) == 3 {
		return lowest + 0.5*t.clip*apart
	}
	return lowest + 0.8*t.clip*apart
}

func (t trio) run(ctx context.Context, _ func(float64)) (*model, error) {
	m, all := &model{trio: t, surfaces: &picture.Layer{}, lines: &picture.Layer{}}, t.homothets()
	height := t.height(all)
	for i, p := range pairs[:2*len(all)-3] {
		b, err := surface.NewBisector(t.snapshot.Body, all[p.a], all[p.b], height+all[p.a].Size)
		switch {
		case errors.Is(err, geom.ErrNested):
			m.notes = append(m.notes, t.nesting(p, all))
			continue
		case err != nil || ctx.Err() != nil:
			return nil, errors.Join(err, ctx.Err())
		}
		m.add(p, b, all)
		if i == 0 && len(all) == 3 {
			m.curve = b.Meet(all[2])
		}
	}
	if len(m.curve) > 0 {
		surface.Stroke(m.lines, m.curve, t.theme.Ink(), 4.5, r3.Vec{})
		m.legend = append(m.legend, picture.Key{Text: "equally far from all three", Colors: []picture.Color{t.theme.Ink()}})
		m.legend = append(m.legend, picture.Key{Text: "faint: the other one is nearer", Colors: []picture.Color{picture.Alpha(picture.Sky, 0.2)}})
	} else if len(all) == 3 && len(m.notes) == 0 {
		m.notes = append(m.notes, "The bisectors do not meet before they are clipped.")
	}
	m.enclose(all)
	return m, nil
}

func (t trio) nesting(p pair, all []geom.Homothet) string {
	outer, inner := t.ids[p.a], t.ids[p.b]
	switch geom.Nest(t.snapshot.Body, all[p.a], all[p.b]) {
	case geom.Identical:
		return fmt.Sprintf("%d and %d are identical, so they have no bisector.", outer, inner)
	case geom.Inside:
		outer, inner = inner, outer
	}
	return fmt.Sprintf("%d contains %d, so it is nearer everywhere and they have no bisector (Lemma 2.1).", outer, inner)
}

// add shows a bisector. Where the remaining homothet is nearer than its two it is
// faint, which leaves the Voronoi diagram of the three.
func (m *model) add(p pair, b *surface.Bisector, all []geom.Homothet) {
	beaten := func(at r3.Vec) bool {
		x := geom.Homothet{Center: at}
		return len(all) == 3 && geom.Distance(m.snapshot.Body, all[3-p.a-p.b], x) < geom.Distance(m.snapshot.Body, all[p.a], x)
	}
	mesh, line := surface.Painted(b.Mesh, picture.Alpha(p.color, 0.45), r3.Vec{}), picture.Mix(p.color, m.theme.Ink(), 0.3)
	for i, v := range mesh.Vertices {
		if beaten(v.At) {
			mesh.Vertices[i].Color = picture.Alpha(p.color, 0.07)
		}
	}
	m.surfaces.Meshes = append(m.surfaces.Meshes, mesh)
	faint := func(e surface.Edge) bool { return beaten(e[0]) }
	surface.Stroke(m.lines, b.Rim, picture.Mix(p.color, m.theme.Background(), 0.55), 0.7, r3.Vec{})
	surface.Stroke(m.lines, slices.DeleteFunc(b.Contours, faint), line, 0.7, r3.Vec{})
	surface.Stroke(m.lines, slices.DeleteFunc(b.Rim, faint), line, 2, r3.Vec{})
	m.legend = append(m.legend, picture.Key{Text: fmt.Sprintf("bisector of %d and %d", m.ids[p.a], m.ids[p.b]), Colors: []picture.Color{p.color}})
}

func (m *model) enclose(all []geom.Homothet) {
	for _, h := range all {
		m.bounds.Center = r3.Add(m.bounds.Center, r3.Scale(1/float64(len(all)), h.Center))
	}
	reach := func(x r3.Vec, beyond float64) {
		m.bounds.Radius = max(m.bounds.Radius, 1.12*(geom.Ball{}.Norm(r3.Sub(x, m.bounds.Center))+beyond))
	}
	for _, h := range all {
		reach(h.Center, h.Size*m.snapshot.Reach)
	}
	for _, s := range m.lines.Segments {
		reach(s.A, 0)
	}
	if m.bounds.Radius == 0 { // identical points
		m.bounds.Radius = m.snapshot.Spacing()
	}
}

// openingRay returns a ray that passes by j and so crosses its bisector in the open.
func (m *model) openingRay(s *explore.Session) r3.Vec {
	all := m.homothets()
	right, up, _ := s.Screen.Basis()
	d := r3.Sub(all[1].Center, all[0].Center)
	toward, length := geom.Ball{}.Gradient(d), 1.5*geom.Ball{}.Norm(d)
	if length == 0 {
		toward, length = right, m.bounds.Radius
	}
	aside := geom.Ball{}.Gradient(r3.Sub(up, r3.Scale(r3.Dot(up, toward), toward)))
	tip := r3.Scale(length, r3.Unit(r3.Add(toward, r3.Scale(0.45, aside))))
	if b, err := geom.NewBisector(m.snapshot.Body, all[0], all[1]); err == nil {
		// Farther out, the crossings of a dense scene crowd together.
		tip = r3.Scale(min(1, 1.3*b.Crossing(tip)/m.snapshot.Body.Norm(tip)), tip)
	}
	return tip
}
