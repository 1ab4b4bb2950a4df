package explore

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/camera"
)

// dragThreshold is how far a press may stray and still be a click, in window units.
const dragThreshold = 4

// Hover is what lies under the pointer.
type Hover struct {
	ID      int // or scene.None
	Text    string
	Grip    bool           // a press would drag a handle
	Preview *geom.Homothet // what a click would insert
}

// pointer is the state of a press. Positions are those of Session.Screen.
type pointer struct {
	down, pan, dragging, knob bool
	start, last               r2.Vec
	handle                    *Handle
}

// Press starts a click or a drag. A drag pans if pan is set; otherwise it moves
// the handle under the pointer, or orbits.
func (s *Session) Press(at r2.Vec, pan bool) {
	s.Doc.Seal()
	s.pointer = pointer{down: true, pan: pan, start: at, last: at}
	if !pan {
		s.pointer.handle, s.pointer.knob = s.handleAt(at)
	}
}

// Pressed reports whether a click or drag is under way.
func (s *Session) Pressed() bool { return s.pointer.down }

// Move continues a drag, or else updates Hover.
func (s *Session) Move(at r2.Vec) {
	p := &s.pointer
	if !p.down {
		s.hover(at)
		return
	}
	p.dragging = p.dragging || r2.Norm(r2.Sub(at, p.start)) > dragThreshold
	if !p.dragging || at == p.last {
		return
	}
	s.Hover = Hover{ID: scene.None, Grip: p.handle != nil}
	switch step := r2.Sub(at, p.last); {
	case p.handle != nil:
		from, to := s.Screen.Unproject(p.start, p.handle.At), s.Screen.Unproject(at, p.handle.At)
		p.handle.Drag(r3.Add(p.handle.At, r3.Sub(to, from)))
	case p.pan:
		s.Screen.Target = s.Screen.Panned(step)
	default:
		s.Screen.Orbit(step)
	}
	p.last = at
}

// Release ends a drag, or clicks: that selects, or inserts while Inserting.
func (s *Session) Release() {
	p := s.pointer
	s.pointer = pointer{}
	s.Doc.Seal()
	if !p.down || p.dragging || p.pan || p.knob {
		return
	}
	if s.Inserting {
		s.Insert(s.placement(p.start))
		return
	}
	if picker, ok := s.view.(Picker); ok && picker.Click(s, s.Screen.Ray(p.start)) {
		return
	}
	s.Selected, _ = s.Pick(p.start)
}

// Leave says that the pointer is not over the 3D view.
func (s *Session) Leave() {
	s.Hover = Hover{ID: scene.None}
	if picker, ok := s.view.(Picker); ok {
		picker.Point(s, camera.Ray{})
	}
}

func (s *Session) hover(at r2.Vec) {
	handle, knob := s.handleAt(at)
	if knob || s.Inserting {
		s.Leave()
		if knob {
			s.Hover.Text, s.Hover.Grip = handle.Hint, true
		} else {
			s.Hover.Preview = new(s.placement(at))
		}
		return
	}
	s.Hover = Hover{ID: scene.None, Grip: handle != nil}
	if picker, ok := s.view.(Picker); ok {
		if s.Hover.Text = picker.Point(s, s.Screen.Ray(at)); s.Hover.Text != "" {
			return
		}
	}
	s.Hover.ID, _ = s.Pick(at)
	if h, ok := s.Doc.Get(s.Hover.ID); ok {
		c := h.Center
		s.Hover.Text = fmt.Sprintf("Homothet %s\n(%.6g, %.6g, %.6g)   ρ = %.4g", s.Describe(s.Hover.ID), c.X, c.Y, c.Z, h.Size)
	}
}

// Zoom moves toward a position by this many notches of the wheel.
func (s *Session) Zoom(at r2.Vec, notches float64) {
	s.Screen.Zoom(math.Pow(0.85, notches), s.Screen.Unproject(at, s.Screen.Target))
}

// SetPivot makes the camera turn about the homothet at a position, if any.
func (s *Session) SetPivot(at r2.Vec) {
	if id, _ := s.Pick(at); id != scene.None {
		h, _ := s.Doc.Get(id)
		s.Screen.Pivot(h.Center)
	}
}
