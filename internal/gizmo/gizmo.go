// Package gizmo edits the vectors of a body: by knobs around a small picture of it,
// which turns with the camera, and by numbers.
package gizmo

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
)

// height is that of the picture.
const height = 190

// Gizmo is the editor's state. The body itself is the document's.
type Gizmo struct {
	chosen  int // the vector whose numbers are shown
	drag    *drag
	models  picture.Memo[string, *model]
	outline picture.Memo[outlineKey, []r2.Vec]
}

// model is a body with its vectors and its surface. It never changes.
type model struct {
	bodies.Spec
	vectors []r3.Vec
	longest float64
	surface []vertex // three for each triangle
}

func (g *Gizmo) model(s *explore.Session) *model {
	m := g.models.Get(s.Doc.Spec(), func() *model {
		m := &model{Spec: bodies.Must(s.Doc.Spec())}
		for _, v := range m.Vectors() {
			a := r3.Vec{X: v[0], Y: v[1], Z: v[2]}
			m.vectors, m.longest = append(m.vectors, a), max(m.longest, r3.Norm(a))
		}
		m.surface = tessellate(m.Body)
		return m
	})
	g.chosen = min(g.chosen, len(m.vectors)-1)
	return m
}

// apply gives the document's body these vectors, or returns why they make none.
func (m *model) apply(s *explore.Session, vectors []r3.Vec) error {
	spec := bodies.Spec{Kind: m.Kind, Values: slices.Clone(m.Values[:len(m.Kind.Params)])}
	for _, a := range vectors {
		spec.Values = append(spec.Values, []float64{a.X, a.Y, a.Z})
	}
	return errors.Unwrap(s.Doc.SetBody(spec.String())) // without the long spelling
}

// Controls draws the editor. The document's body must be of a kind that has vectors.
func (g *Gizmo) Controls(k form.Form, s *explore.Session) {
	k.Canvas("vectors", r2.Vec{Y: height}, func(c *form.Canvas) {
		pointed := g.point(c, s)
		if g.draw(c, s, pointed); c.Hovered && !c.Held && pointed >= 0 {
			k.Tooltip("Drag to tilt its faces. A longer vector brings them nearer.")
		}
	})
	m := g.model(s)
	options := make([]form.Option, len(m.vectors))
	for i := range options {
		options[i] = form.Option{Label: fmt.Sprint("a", i+1), Tip: "Show this vector's numbers"}
	}
	g.chosen, _ = k.Choice(g.chosen, bodies.MaxVectors/2, options...)
	vectors := slices.Clone(m.vectors)
	if k.Vector("Vector", "The faces are aᵢ·v = ±1", &vectors[g.chosen]) {
		s.Report(m.apply(s, vectors))
	}
	switch i, _ := k.Choice(-1, 2,
		form.Option{Label: "Add vector", Tip: "Cut off the farthest corners with a new pair of faces"},
		form.Option{Label: "Remove vector", Tip: "Remove the chosen vector and its faces"},
	); i {
	case 0:
		if s.Report(m.apply(s, append(vectors, m.cut()))) {
			g.chosen = len(vectors)
		}
	case 1:
		s.Report(m.apply(s, slices.Delete(vectors, g.chosen, g.chosen+1)))
	}
	if g.drag != nil {
		k.Problem(g.drag.err)
	}
}

// cut returns a vector whose faces take a little off the body where it reaches farthest.
func (m *model) cut() r3.Vec {
	var far r3.Vec
	for _, v := range m.surface {
		if r3.Norm2(v.at) > r3.Norm2(far) {
			far = v.at
		}
	}
	return m.round(r3.Scale(1.12/r3.Norm2(far), far))
}
