package ui

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/ui/internal/widget"
)

func bodySection(k *widget.Kit, s *explore.Session) {
	k.Heading("Body K")
	spec := bodies.Must(s.Doc.Spec())
	var options []form.Option
	for _, kind := range bodies.Kinds {
		options = append(options, form.Option{Label: kind.Title, Tip: kind.Tip})
	}
	if i, clicked := k.Choice(slices.Index(bodies.Kinds, spec.Kind), 4, options...); clicked && bodies.Kinds[i] != spec.Kind {
		spec = bodies.Must(bodies.Kinds[i].Examples[0])
	}
	for i, v := range spec.Values {
		parameter(k, spec.Kind.Params[i], v)
	}
	s.Report(s.Doc.SetBody(spec.String()))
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
