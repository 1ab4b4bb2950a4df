package gizmo

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture/camera"
)

// The radii in the picture of a knob, the body and the longest vector. The last two
// have scales of their own, since the one shrinks as the other grows.
const (
	knobRadius   = 8
	bodyRadius   = 0.33 * height
	vectorRadius = height/2 - knobRadius - 2
)

// drag is a press on the picture. It starts from a model and keeps that one's scales,
// so a knob stays under the pointer and the body is seen to grow.
type drag struct {
	from        *model
	knob        int // or −1, which turns the camera
	start, last r2.Vec
	vectors     []r3.Vec // where the knobs are, even if that makes no body
	err         error    // why it makes none
	left        string   // the document's body after the last move
}

// stage is how the picture shows the body.
type stage struct {
	camera.Screen   // in the body's lengths
	right, up, back r3.Vec
	perVector       float64 // window units for a vector of length 1
	vectors         []r3.Vec
}

func (g *Gizmo) stage(c *form.Canvas, s *explore.Session) stage {
	m := g.model(s)
	st := stage{vectors: m.vectors}
	if g.drag != nil {
		m, st.vectors = g.drag.from, g.drag.vectors
	}
	st.Size, st.Camera = c.Size, camera.Camera{Yaw: s.Screen.Yaw, Pitch: s.Screen.Pitch, Distance: 1, Orthographic: true}
	st.Distance = m.Reach / bodyRadius / st.UnitAt(r3.Vec{})
	st.right, st.up, st.back = st.Basis()
	st.perVector = vectorRadius / m.longest
	return st
}

// place returns where v appears, at this many window units for a length of 1.
func (st *stage) place(v r3.Vec, scale float64) r2.Vec {
	return r2.Vec{X: st.Size.X/2 + scale*r3.Dot(v, st.right), Y: st.Size.Y/2 - scale*r3.Dot(v, st.up)}
}

// side returns the sign that turns a toward the eye. Both ends make the same faces,
// so the knob is on the one in sight.
func (st *stage) side(a r3.Vec) float64 {
	if r3.Dot(a, st.back)*st.perVector < -1 { // not for one that lies across the view, whose sign is noise
		return -1
	}
	return 1
}

// knobAt returns the vector whose knob is at a position, or −1. Of knobs that
// coincide, the chosen one is taken.
func (g *Gizmo) knobAt(st *stage, at r2.Vec) int {
	best, least := -1, 1.5*knobRadius
	for i, a := range st.vectors {
		d := r2.Norm(r2.Sub(st.place(a, st.side(a)*st.perVector), at))
		if i == g.chosen {
			d--
		}
		if d < least {
			best, least = i, d
		}
	}
	return best
}

// point follows the pointer, and returns the vector that it holds or is over, or −1.
func (g *Gizmo) point(c *form.Canvas, s *explore.Session) int {
	if g.drag != nil && (c.Clicked || g.drag.left != s.Doc.Spec()) { // as after undo
		g.drag = nil
	}
	st := g.stage(c, s)
	if c.Clicked {
		s.Doc.Seal()
		g.drag = &drag{from: g.model(s), knob: g.knobAt(&st, c.Mouse), start: c.Mouse, last: c.Mouse, vectors: slices.Clone(st.vectors), left: s.Doc.Spec()}
	}
	d := g.drag
	if d == nil {
		if c.Hovered {
			return g.knobAt(&st, c.Mouse)
		}
		return -1
	}
	if d.move(&st, s, c.Mouse); d.knob >= 0 {
		g.chosen = d.knob
	}
	if !c.Held {
		g.drag = nil
	}
	return d.knob
}

// move takes the knob along, parallel to the screen. While the vectors make no
// body, the document keeps the last that they made.
func (d *drag) move(st *stage, s *explore.Session, to r2.Vec) {
	const threshold = 2 // a click that strays less only chooses
	step := r2.Sub(to, d.start)
	if to == d.last || d.last == d.start && r2.Norm(step) <= threshold {
		return
	}
	if d.knob < 0 {
		s.Screen.Orbit(r2.Sub(to, d.last))
	} else {
		a := d.from.vectors[d.knob]
		if across := r3.Sub(r3.Scale(step.X, st.right), r3.Scale(step.Y, st.up)); to != d.start {
			a = d.from.round(r3.Add(a, r3.Scale(st.side(a)/st.perVector, across)))
		}
		d.vectors[d.knob] = a
		d.err = d.from.apply(s, d.vectors)
	}
	d.last, d.left = to, s.Doc.Spec()
}

// round drops the digits of a that are far below a pixel, to keep spellings short.
func (m *model) round(a r3.Vec) r3.Vec {
	parts := math.Pow10(3 - int(math.Round(math.Log10(m.longest))))
	one := func(x float64) float64 { return math.Round(x*parts)/parts + 0 } // never −0
	return r3.Vec{X: one(a.X), Y: one(a.Y), Z: one(a.Z)}
}
