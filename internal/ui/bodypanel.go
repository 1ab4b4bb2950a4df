package ui

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/bodyspec"
	"github.com/homothet/homothet/internal/ui/widget"
)

func bodySection(k *widget.Kit, s *explore.Session) {
	k.Heading("Body K")
	spec := s.Doc.Spec()
	if i, clicked := k.Choice(int(spec.Kind), 4,
		widget.Option{Label: "Ball", Tip: "The Euclidean distance"},
		widget.Option{Label: "Ellipsoid", Tip: "The ball after a linear map"},
		widget.Option{Label: "Lp ball", Tip: "From the octahedron (p = 1) through the ball to the box (p = ∞)"},
		widget.Option{Label: "Lens", Tip: "The intersection of two balls: strictly convex, with a crease"},
	); clicked && i != int(spec.Kind) {
		spec = []bodyspec.Spec{
			{},
			{Kind: bodyspec.Ellipsoid, SemiAxes: r3.Vec{X: 1.3, Y: 0.9, Z: 0.65}},
			{Kind: bodyspec.Lp, P: 4, SemiAxes: r3.Vec{X: 1, Y: 1, Z: 1}},
			{Kind: bodyspec.Lens, Thickness: 0.5},
		}[i]
	}
	switch spec.Kind {
	case bodyspec.Ellipsoid:
		k.Sliders("Semi-axes", "The body's reach along its own axes.", &spec.SemiAxes, 0.2, 3)
		k.Sliders("Turn", "Degrees about x, then y, then z.", &spec.Turn, -180, 180)
	case bodyspec.Lp:
		exponent(k, &spec.P)
		k.Sliders("Semi-axes", "The body's reach along x, y and z.", &spec.SemiAxes, 0.2, 3)
	case bodyspec.Lens:
		k.Slider("Thickness", "The reach along z; the rim has radius 1.", &spec.Thickness, 0.05, 1)
	}
	s.Report(s.Doc.SetBody(spec))
	if !s.Doc.Body().StrictlyConvex() {
		k.Note("Flat faces: fine for queries and graphs, but not strictly convex.")
	}
}

func exponent(k *widget.Kit, p *float64) {
	k.LogSlider("p", "The exponent in |x|ᵖ + |y|ᵖ + |z|ᵖ ≤ 1.", p, 1, 32)
	stops, chosen := []float64{1, 2, 4, math.Inf(1)}, -1
	for i, stop := range stops {
		if stop == *p {
			chosen = i
		}
	}
	k.Label("")
	imgui.PushIDStr("p")
	if i, clicked := k.Choice(chosen, 4,
		widget.Option{Label: "1", Tip: "The octahedron"}, widget.Option{Label: "2", Tip: "The ball"},
		widget.Option{Label: "4", Tip: "A rounded box"}, widget.Option{Label: "∞", Tip: "The box"},
	); clicked {
		*p = stops[i]
	}
	imgui.PopID()
}
