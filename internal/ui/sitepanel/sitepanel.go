// Package sitepanel holds the controls that the views about one homothet share.
package sitepanel

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/plot"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/profile"
	"github.com/homothet/homothet/internal/views/slice"
)

// Homothet lets the user type an id or take the selected one, and returns it.
func Homothet(k *widget.Kit, s *explore.Session, label, tip string, setting *int) (id int, changed bool) {
	id = explore.Or(setting, 0)
	changed = k.IntegerBeside(label, tip, &id, 0, max(0, s.Doc.NextID()-1), k.Px(106))
	imgui.SameLine()
	k.Disabled(s.Selected == scene.None, func() {
		if k.Toggle("Use selected##"+label, "Click a homothet in the 3D view or the table, then this", false, -1) {
			id, changed, s.Selected = s.Selected, true, scene.None
		}
	})
	return id, changed
}

// Extent draws the controls for how much of the scene is shown.
func Extent(k *widget.Kit, s *explore.Session) {
	if clip := explore.Or(s.Params.Clip, 1); k.LogSlider("Clip", "How far out the surfaces are drawn.", &clip, 0.25, 8) {
		s.Params.Clip = &clip
	}
	k.Check("All homothets", "Show those that play no part too", &s.Params.Everyone)
}

// Slice draws the controls of the slice plane, which can move by reach each way.
func Slice(k *widget.Kit, s *explore.Session, reach float64) {
	p := &s.Params
	if on := p.Slice != nil; k.Check("Slice plane", "A plane coloured by the (k+1)-th nearest homothet", &on) {
		if p.Slice, p.Cut = nil, false; on {
			p.Slice = slice.Facing(s)
		}
		s.Fit()
	}
	imgui.SameLineV(k.Px(150), 0)
	if had := p.Slice != nil; k.Check("Cut open", "Hide what lies in front of the slice plane", &p.Cut) && !had {
		p.Slice = slice.Facing(s)
		s.Fit()
	}
	if p.Slice == nil {
		return
	}
	_, _, back := s.Screen.Basis()
	normals, chosen := []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}, back}, -1
	options := make([]widget.Option, len(normals))
	for i, axis := range "xyz" {
		options[i] = widget.Option{Label: string(axis), Tip: fmt.Sprintf("Turn the plane across the %c axis", axis)}
		if normals[i] == *p.Slice {
			chosen = i
		}
	}
	options[3] = widget.Option{Label: "Eye", Tip: "Turn the plane to face you"}
	k.Label("Normal")
	if i, clicked := k.Choice(chosen, len(options), options...); clicked {
		p.Slice = &normals[i]
	}
	k.Slider("Offset", "How far the plane lies from the centre.", &p.Offset, -reach, reach)
}

// Plot draws p, the plot along the segment of f, in the rest of the panel.
func Plot(k *widget.Kit, s *explore.Session, f *profile.Profile, p *plot.Plot) {
	pointer := k.Plot("plot", r2.Vec{}, p)
	if text := f.Point(s, pointer.At.X, pointer.Over); text != "" {
		k.Tooltip(text)
	}
}
