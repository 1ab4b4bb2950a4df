package bisector

import "github.com/homothet/homothet/internal/explore"

// Plots offers the plot along the ray.
func (v *View) Plots(*explore.Session) []explore.NamedPlot {
	if p, ok := v.Plot(); ok {
		return []explore.NamedPlot{{Name: "Ray plot", Plot: p}}
	}
	return nil
}
