package ui

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/gizmo"
	"github.com/homothet/homothet/ui/internal/widget"
)

func bodySection(k *widget.Kit, s *explore.Session, g *gizmo.Gizmo) {
	k.Heading("Body K")
	spec := bodies.Must(s.Doc.Spec())
	var options []form.Option
	for _, kind := range bodies.Kinds {
		options = append(options, form.Option{Label: kind.Title, Tip: kind.Tip})
	}
	if i, clicked := k.Choice(slices.Index(bodies.Kinds, spec.Kind), len(options), options...); clicked && bodies.Kinds[i] != spec.Kind {
		spec = bodies.Must(bodies.Kinds[i].Examples[0])
	}
	if names := spec.Kind.PresetNames(); names != nil {
		chosen := spec.Preset()
		if chosen < 0 {
			chosen, names = len(names), append(names, "your own")
		}
		if i, picked := k.Combo("Preset", "Start from a well-known solid", chosen, names...); picked && i != chosen {
			spec = bodies.Must(spec.Kind.Name + ":" + names[i])
		}
	}
	for i, p := range spec.Kind.Params {
		parameter(k, p, spec.Values[i])
	}
	if text := spec.String(); text != s.Doc.Spec() {
		s.Report(s.Doc.SetBody(text))
	}
	if spec.Kind.Vectors {
		g.Controls(k, s)
	}
	if !s.Doc.Body().StrictlyConvex() {
		k.Note("Flat faces: fine for queries and graphs, but not strictly convex.")
	}
}

func parameter(k *widget.Kit, p bodies.Param, v []float64) {
	if slider := (form.Slider{Label: p.Label, Tip: p.Tip, Lo: p.Lo, Hi: p.Hi, Log: p.Log}); p.Triple {
		k.Sliders(slider, [3]*float64{&v[0], &v[1], &v[2]})
	} else {
		k.Slider(slider, &v[0])
	}
	if p.Stops == nil {
		return
	}
	var options []form.Option
	for _, stop := range p.Stops {
		options = append(options, form.Option{Label: stop.Label, Tip: stop.Tip})
	}
	k.Label("")
	imgui.PushIDStr(p.Label)
	if i, clicked := k.Choice(slices.IndexFunc(p.Stops, func(s bodies.Stop) bool { return s.Value == v[0] }), len(options), options...); clicked {
		v[0] = p.Stops[i].Value
	}
	imgui.PopID()
}
