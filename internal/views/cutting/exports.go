package cutting

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/results"
)

// Exports returns the table that the cutting command prints.
func (v *View) Exports(s *explore.Session) []explore.Export {
	if v.shown == nil {
		return nil
	}
	m := v.shown.model
	return []explore.Export{s.Table("Prisms", []string{"prism", "site", "conflicts"}, m.cut.Len(), func(number int, t *results.Table) int {
		t.Int(number).Int(m.site(number)).Ints(m.conflicts(context.Background(), number))
		return m.site(number)
	})}
}

// Meshes returns the bases as they are shown in 3D, but not cut open.
func (v *View) Meshes() []picture.Mesh {
	if b := v.bases(); b != nil && len(b.numbers) > 0 {
		return b.layer.Meshes
	}
	var l picture.Layer
	if chosen := v.chosen(); chosen != nil {
		chosen.base.Paint(&l, baseColor, r3.Vec{})
	}
	return l.Meshes
}

// Plots returns the plot along the segment and the histogram.
func (v *View) Plots(s *explore.Session) (plots []explore.NamedPlot) {
	if p, ok := v.Section(s); ok {
		legend := []picture.Key{
			{Text: "prisms, by list length", Colors: picture.Ocean},
			{Text: "the probe's prism", Colors: []picture.Color{baseColor}},
			{Text: "functions in its list", Colors: []picture.Color{listColor}},
		}
		plots = append(plots, explore.NamedPlot{Name: "Ceiling", Plot: p, Legend: legend})
	}
	if p, ok := v.Histogram(); ok {
		legend := []picture.Key{{Text: "the probe's prism", Colors: []picture.Color{listColor}}}
		plots = append(plots, explore.NamedPlot{Name: "List lengths", Plot: p, Legend: legend})
	}
	return plots
}
