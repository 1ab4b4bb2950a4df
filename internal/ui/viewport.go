package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/ui/widget"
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
	u.Kit.Canvas("view", r2.Vec{}, func(c *widget.Canvas) {
		s.Screen.Size = c.Size
		u.mouse(c)
		s.Update(0) // so that this frame shows what the panels and the mouse did
		p := s.Picture()
		if texture, err := u.host.Render(p, r2.Scale(u.Kit.Scale(), c.Size)); s.Report(err) {
			c.Texture(texture)
		}
		u.overlay(c, p)
	})
	u.problems(corner)
}

func (u *UI) mouse(c *widget.Canvas) {
	s, io := u.session, imgui.CurrentIO()
	left := imgui.IsMouseDown(imgui.MouseButtonLeft)
	switch {
	case c.Clicked && imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft) && !s.Inserting:
		s.SetPivot(c.Mouse)
	case imgui.IsItemActivated():
		s.Press(c.Mouse, !left || io.KeyShift())
	case s.Pressed() && c.Held:
		s.Move(c.Mouse)
	case s.Pressed():
		s.Move(c.Mouse)
		s.Release()
	case c.Hovered:
		if io.MouseWheel() != 0 {
			s.Zoom(c.Mouse, float64(io.MouseWheel()))
		}
		s.Move(c.Mouse)
	default:
		s.Leave()
	}
	if s.Hover.Grip {
		imgui.SetMouseCursor(imgui.MouseCursorHand)
	}
	if s.Hover.Text != "" && !s.Pressed() {
		u.Kit.Tooltip(s.Hover.Text)
	}
}
