package level

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/results"
)

// Exports offers the site's cones.
func (v *View) Exports(s *explore.Session) []explore.Export {
	if v.shown == nil {
		return nil
	}
	m, cones := v.shown.model, v.shown.region.Cones()
	return []explore.Export{s.Table("Cones", []string{"cone", "site", "front", "back", "defining"}, len(cones), func(i int, t *results.Table) int {
		c := &cones[i]
		defining := slices.Clone(c.Defining())
		for j, position := range defining {
			defining[j] = m.id(position)
		}
		t.Int(i).Int(m.site).ID(m.id(c.Front)).ID(m.id(c.Back)).Ints(defining)
		return m.site
	})}
}

// Plots offers the map of directions and, while it is shown, the plot along the segment.
func (v *View) Plots(s *explore.Session) (plots []explore.NamedPlot) {
	if p, ok := v.Map(s); ok {
		plots = append(plots, explore.NamedPlot{Name: "Sphere map", Plot: p, Size: r2.Vec{X: 752, Y: 400}})
	}
	if p, ok := v.Profile.Plot(); ok {
		plots = append(plots, explore.NamedPlot{Name: "Distance plot", Plot: p})
	}
	return plots
}
