package explore

import (
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture/shape"
)

// KnobRadius is the radius of a handle's knob, in window units.
const KnobRadius = 6.0

// Handle is a knob in the 3D view. Dragging moves it parallel to the screen.
type Handle struct {
	At   r3.Vec
	Size float64 // if positive, the homothet of this size about At grips too
	Hint string
	// Drag is told where the knob now is. The function that the handle had
	// when it was gripped is kept for the whole drag.
	Drag func(to r3.Vec)
}

// Handles returns what can be dragged: the view's handles, then the selection's.
func (m *Pointer) Handles() (handles []Handle) {
	if handler, ok := m.s.view.(Handler); ok {
		handles = handler.Handles(m.s)
	}
	if h, ok := m.s.Doc.Get(m.s.Editor.Selected); ok && !m.s.Editor.Inserting {
		id := m.s.Editor.Selected
		handles = append(handles, m.Grips(h, func(h geom.Homothet) { m.s.Report(m.s.Doc.Set(id, h)) })...)
	}
	return handles
}

// Grips returns the handles that move and resize a homothet.
func (m *Pointer) Grips(h geom.Homothet, set func(geom.Homothet)) []Handle {
	right, _, _ := m.s.Screen.Basis()
	norm := m.s.Doc.Body().Norm(right)
	// The second knob is on the surface, but never on top of the first.
	rim := r3.Add(h.Center, r3.Scale(max(h.Size/norm, 3*KnobRadius*m.s.Screen.UnitAt(h.Center)), right))
	return []Handle{
		{At: h.Center, Size: m.s.Backdrop.Drawn(h).Size, Hint: "Drag to move", Drag: func(to r3.Vec) {
			set(geom.Homothet{Center: to, Size: h.Size})
		}},
		{At: rim, Hint: "Drag to resize", Drag: func(to r3.Vec) {
			set(geom.Homothet{Center: h.Center, Size: max(0, h.Size+norm*r3.Dot(r3.Sub(to, rim), right))})
		}},
	}
}

// handleAt returns the handle at a position, and whether its knob is there.
// Knobs come before the homothets that grip.
func (m *Pointer) handleAt(at r2.Vec) (handle *Handle, knob bool) {
	handles := m.Handles()
	for i, h := range handles {
		if p, seen := m.s.Screen.Project(h.At); seen && r2.Norm(r2.Sub(p, at)) <= 1.5*KnobRadius {
			return &handles[i], true
		}
	}
	ray, reach := m.s.Screen.Ray(at), m.s.Doc.Snapshot().Reach
	for i, h := range handles {
		if _, hit := shape.Hit(m.s.Doc.Body(), reach, geom.Homothet{Center: h.At, Size: h.Size}, ray); hit {
			return &handles[i], false
		}
	}
	return nil, false
}
