package explore

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/picture/shape"
	"github.com/homothet/homothet/scene"
)

// Pointer is the mouse over the 3D view.
type Pointer struct {
	Hover Hover
	press press
	s     *Session
}

// dragThreshold is how far a press may stray and still be a click, in window units.
const dragThreshold = 4

// Hover is what lies under the pointer.
type Hover struct {
	ID      int // or scene.None
	Text    string
	Grip    bool           // a press would drag a handle
	Preview *geom.Homothet // what a click would insert
}

// press is the state of a press. Positions are those of Session.Screen.
type press struct {
	down, pan, dragging, knob bool
	start, last               r2.Vec
	handle                    *Handle
}

// Press starts a click or a drag. A drag pans if pan is set; otherwise it moves
// the handle under the pointer, or orbits.
func (m *Pointer) Press(at r2.Vec, pan bool) {
	m.s.Doc.Seal()
	m.press = press{down: true, pan: pan, start: at, last: at}
	if !pan {
		m.press.handle, m.press.knob = m.handleAt(at)
	}
}

// Pressed reports whether a click or drag is under way.
func (m *Pointer) Pressed() bool { return m.press.down }

// Move continues a drag, or else updates Hover.
func (m *Pointer) Move(at r2.Vec) {
	p := &m.press
	if !p.down {
		m.hover(at)
		return
	}
	p.dragging = p.dragging || r2.Norm(r2.Sub(at, p.start)) > dragThreshold
	if !p.dragging || at == p.last {
		return
	}
	m.Hover = Hover{ID: scene.None, Grip: p.handle != nil}
	switch step := r2.Sub(at, p.last); {
	case p.handle != nil:
		from, to := m.s.Screen.Unproject(p.start, p.handle.At), m.s.Screen.Unproject(at, p.handle.At)
		p.handle.Drag(r3.Add(p.handle.At, r3.Sub(to, from)))
	case p.pan:
		m.s.Screen.Target = m.s.Screen.Panned(step)
	default:
		m.s.Screen.Orbit(step)
	}
	p.last = at
}

// Release ends a drag, or clicks: that selects, or inserts while Inserting.
func (m *Pointer) Release() {
	p := m.press
	m.press = press{}
	m.s.Doc.Seal()
	if !p.down || p.dragging || p.pan || p.knob {
		return
	}
	if m.s.Editor.Inserting {
		m.s.Editor.Insert(m.placement(p.start))
		return
	}
	if picker, ok := m.s.view.(Picker); ok && picker.Click(m.s, m.s.Screen.Ray(p.start)) {
		return
	}
	m.s.Editor.Selected, _ = m.Pick(p.start)
}

// Leave says that the pointer is not over the 3D view.
func (m *Pointer) Leave() {
	m.Hover = Hover{ID: scene.None}
	if picker, ok := m.s.view.(Picker); ok {
		picker.Point(m.s, camera.Ray{})
	}
}

func (m *Pointer) hover(at r2.Vec) {
	handle, knob := m.handleAt(at)
	if knob || m.s.Editor.Inserting {
		m.Leave()
		if knob {
			m.Hover.Text, m.Hover.Grip = handle.Hint, true
		} else {
			m.Hover.Preview = new(m.placement(at))
		}
		return
	}
	m.Hover = Hover{ID: scene.None, Grip: handle != nil}
	if picker, ok := m.s.view.(Picker); ok {
		if m.Hover.Text = picker.Point(m.s, m.s.Screen.Ray(at)); m.Hover.Text != "" {
			return
		}
	}
	m.Hover.ID, _ = m.Pick(at)
	if h, ok := m.s.Doc.Get(m.Hover.ID); ok {
		c := h.Center
		m.Hover.Text = fmt.Sprintf("Homothet %s\n(%.6g, %.6g, %.6g)   ρ = %.4g", m.s.Describe(m.Hover.ID), c.X, c.Y, c.Z, h.Size)
	}
}

// Zoom moves toward a position by this many notches of the wheel.
func (m *Pointer) Zoom(at r2.Vec, notches float64) {
	m.s.Screen.Zoom(math.Pow(0.85, notches), m.s.Screen.Unproject(at, m.s.Screen.Target))
}

// SetPivot makes the camera turn about the homothet at a position, if any.
func (m *Pointer) SetPivot(at r2.Vec) {
	if id, _ := m.Pick(at); id != scene.None {
		h, _ := m.s.Doc.Get(id)
		m.s.Screen.Pivot(h.Center)
	}
}

// Pick returns the homothet drawn at a position and the point of it seen there.
// Where there is none it returns scene.None, and the point as deep as the pivot.
func (m *Pointer) Pick(at r2.Vec) (int, r3.Vec) {
	ray, body, reach, dot := m.s.Screen.Ray(at), m.s.Doc.Body(), m.s.Doc.Snapshot().Reach, m.s.Backdrop.Dot()
	// Specks are picked as if they were three window units across.
	speck := 1.5 * m.s.Screen.UnitAt(m.s.Screen.Target) / reach
	best, nearest := scene.None, math.Inf(1)
	sparse, _ := m.s.view.(Sparse)
	for id, h := range m.s.Doc.All() {
		if h.Size == 0 {
			h.Size = dot
		}
		h.Size = max(h.Size, speck)
		if t, ok := shape.Hit(body, reach, h, ray); ok && t < nearest && (sparse == nil || sparse.Shows(m.s, id)) {
			best, nearest = id, t
		}
	}
	if best == scene.None {
		return best, ray.Origin
	}
	return best, ray.At(nearest)
}

// placement returns what a click at a position inserts: a homothet that rests on
// the one seen there or, over the background, lies as deep as the pivot.
func (m *Pointer) placement(at r2.Vec) geom.Homothet {
	id, point := m.Pick(at)
	if under, ok := m.s.Doc.Get(id); ok {
		out := r3.Sub(point, under.Center)
		point = r3.Add(point, r3.Scale(m.s.Editor.InsertSize/m.s.Doc.Body().Norm(out), out))
	}
	return geom.Homothet{Center: point, Size: m.s.Editor.InsertSize}
}
