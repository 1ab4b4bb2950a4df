package ui

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/shape"
	"github.com/homothet/homothet/internal/picture/sketch"
	"github.com/homothet/homothet/ui/internal/widget"
)

// overlay draws what belongs to the window and not to the picture's pixels. None
// of it makes the 3D view draw again.
func (u *UI) overlay(c *form.Canvas, p *picture.Picture) {
	s, colors := u.session, u.Kit.Palette()
	if h, ok := s.Doc.Get(s.Pointer.Hover.ID); ok {
		u.outline(c, h, colors.Ink)
	}
	if h, ok := s.Doc.Get(s.Editor.Selected); ok {
		u.outline(c, h, picture.Orange)
	}
	if h := s.Pointer.Hover.Preview; h != nil {
		u.outline(c, *h, colors.Accent)
	}
	var legend r2.Box
	if !u.hideKey {
		legend = sketch.Legend(p.Legend).Draw(c, c.Size, s.Look.Theme)
	}
	sketch.Labels(c, p.Labels, s.Screen, legend, s.Look.Theme)
	for _, handle := range s.Pointer.Handles() {
		if at, seen := s.Screen.Project(handle.At); seen {
			c.Disc(picture.Light.Ink(), at, explore.KnobRadius)
			c.Disc(picture.White, at, explore.KnobRadius-1.5)
		}
	}
	if s.Doc.Len() == 0 && len(s.Running()) == 0 {
		c.Text(colors.Dim, r2.Scale(0.5, c.Size), r2.Vec{X: 0.5, Y: 0.5}, "No homothets. Drop a file here, or press I and click.")
	}
}

func (u *UI) outline(c *form.Canvas, h geom.Homothet, color picture.Color) {
	s := u.session
	if points := shape.Outline(s.Doc.Body(), s.Backdrop.Drawn(h), s.Screen); points != nil {
		c.Line(color, 2, append(points, points[0])...)
	}
}

// problems lists the errors across the top of the 3D view, until dismissed.
func (u *UI) problems(corner imgui.Vec2) {
	k, messages := u.Kit, &u.session.Messages
	if len(messages.Problems) == 0 {
		return
	}
	imgui.SetCursorScreenPos(corner.Add(imgui.Vec2{X: k.Px(10), Y: k.Px(10)}))
	imgui.PushStyleColorU32(imgui.ColChildBg, widget.Pack(k.Palette().Panel))
	imgui.PushStyleColorU32(imgui.ColBorder, widget.Pack(k.Palette().Alarm))
	imgui.BeginChildStrV("problems", imgui.Vec2{X: -k.Px(10)}, imgui.ChildFlagsAutoResizeY|imgui.ChildFlagsBorders, 0)
	imgui.PopStyleColorV(2)
	defer imgui.EndChild()
	for i, p := range messages.Problems {
		imgui.PushIDInt(int32(i))
		dismissed := k.Button("Dismiss", "Hide this message (Esc)")
		imgui.PopID()
		if dismissed {
			messages.Problems = slices.Delete(messages.Problems, i, i+1)
			return
		}
		if imgui.SameLine(); p.Count > 1 {
			p.Text += fmt.Sprintf(" (%d times)", p.Count)
		}
		k.Tinted(k.Palette().Alarm, p.Text)
	}
}
