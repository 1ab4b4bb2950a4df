package site

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
)

// MarkUnsettled labels the places that the engine could not settle. One that lies
// outside what is shown is drawn in toward its middle, and near ones share a label.
func MarkUnsettled(p *picture.Picture, places []r3.Vec, shown picture.Sphere) {
	var marked []r3.Vec
	for _, x := range places {
		text := "unsettled here"
		if v := r3.Sub(x, shown.Center); r3.Norm(v) > shown.Radius {
			x, text = r3.Add(shown.Center, r3.Scale(shown.Radius, r3.Unit(v))), "unsettled farther out"
		}
		if !slices.ContainsFunc(marked, func(y r3.Vec) bool { return r3.Norm(r3.Sub(x, y)) < shown.Radius/4 }) {
			marked, p.Labels = append(marked, x), append(p.Labels, picture.Label{At: x, Text: text})
		}
	}
}
