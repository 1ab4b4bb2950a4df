package explore

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/plot"
)

// Plotter is a view with 2D plots, which are offered as SVG among the exports.
type Plotter interface {
	Plots(s *Session) []NamedPlot
}

// NamedPlot is a plot as it stands now. It is written in the background, so its
// slices must not change afterwards.
type NamedPlot struct {
	Name   string // for the menu, such as "Sphere map"
	Plot   plot.Plot
	Legend []picture.Key // written below the plot; may be empty
	Size   r2.Vec        // of the plot with its axes; zero for 640 by 360
}
