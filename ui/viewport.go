package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/ui/internal/widget"
)

// viewport draws the 3D view and passes the mouse on to the session.
func (u *UI) viewport(name string, flags imgui.WindowFlags) {
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, imgui.Vec2{})
	open := imgui.BeginV(name, nil, flags|imgui.WindowFlagsNoBackground|imgui.WindowFlagsNoScrollbar|imgui.WindowFlagsNoScrollWithMouse|imgui.WindowFlagsNoMove)
	imgui.PopStyleVar()
	defer imgui.End()
	if !open {
		return
	}
	s, corner := u.session, imgui.CursorScreenPos()
	u.Kit.Canvas("view", r2.Vec{}, func(c *form.Canvas) {
		s.Screen.Size = c.Size
		u.mouse(c)
		s.Update(0) // so that this frame shows what the panels and the mouse did
		p := s.Picture()
		if texture, err := u.host.Render(p, r2.Scale(u.Kit.Scale(), c.Size)); s.Report(err) {
			widget.Texture(c, texture)
		}
		u.overlay(c, p)
	})
	u.problems(corner)
}

func (u *UI) mouse(c *form.Canvas) {
	s, io := u.session, imgui.CurrentIO()
	left := imgui.IsMouseDown(imgui.MouseButtonLeft)
	switch {
	case c.Clicked && imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft) && !s.Editor.Inserting:
		s.Pointer.SetPivot(c.Mouse)
	case imgui.IsItemActivated():
		s.Pointer.Press(c.Mouse, !left || io.KeyShift())
	case s.Pointer.Pressed() && c.Held:
		s.Pointer.Move(c.Mouse)
	case s.Pointer.Pressed():
		s.Pointer.Move(c.Mouse)
		s.Pointer.Release()
	case c.Hovered:
		if io.MouseWheel() != 0 {
			s.Pointer.Zoom(c.Mouse, float64(io.MouseWheel()))
		}
		s.Pointer.Move(c.Mouse)
	default:
		s.Pointer.Leave()
	}
	if s.Pointer.Hover.Grip {
		imgui.SetMouseCursor(imgui.MouseCursorHand)
	}
	if s.Pointer.Hover.Text != "" && !s.Pointer.Pressed() {
		u.Kit.Tooltip(s.Pointer.Hover.Text)
	}
}
