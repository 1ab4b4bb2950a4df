package explore

import (
	"cmp"
	"io"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/plot"
	"github.com/homothet/homothet/internal/scene/sketch"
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

func (s *Session) exportPlot(p NamedPlot) Export {
	return s.Drawing(p.Name, cmp.Or(p.Size, r2.Vec{X: 640, Y: 360}), p.Legend, func(c sketch.Canvas, size r2.Vec, theme picture.Theme) {
		p.Plot.Draw(c, size, theme)
	})
}

// Drawing returns the export, as SVG, of what draw draws at a size, with a legend
// below it. Draw runs in the background.
func (s *Session) Drawing(name string, size r2.Vec, legend sketch.Legend, draw func(sketch.Canvas, r2.Vec, picture.Theme)) Export {
	theme, margin := s.Look.Theme, r2.Vec{X: 14, Y: 10}
	return Export{name, []Encoding{{".svg", func(w io.Writer) error {
		var svg sketch.SVG
		draw(&svg, size, theme)
		room := legend.Room()
		page := r2.Vec{X: max(size.X, room.X), Y: size.Y + room.Y}
		legend.Draw(&svg, page, theme)
		return svg.Write(w, name, r2.Box{Min: r2.Scale(-1, margin), Max: r2.Add(page, margin)}, theme.Background())
	}}}}
}
