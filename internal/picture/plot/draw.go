package plot

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/sketch"
)

// Draw draws the plot with its axes at a size, and returns where the axes lie. If
// that area is empty, it has drawn nothing.
func (p *Plot) Draw(c sketch.Canvas, size r2.Vec, theme picture.Theme) Page {
	left, line := 0.0, c.Measure("0").Y
	for _, tick := range p.Y.Ticks {
		left = max(left, c.Measure(tick.Text).X)
	}
	page := Page{p, r2.Box{Min: r2.Vec{X: left + 6, Y: line + 5}, Max: r2.Sub(size, r2.Vec{X: 2, Y: line + 3})}}
	if page.Area.Empty() {
		return page
	}
	page.axes(c, theme)
	c.Clip(page.Area, func() {
		for _, b := range p.Bands {
			c.Band(b.Color, page.projectAll(b.Upper), page.projectAll(b.Lower))
		}
		for _, l := range p.Lines {
			c.Line(l.Color, l.Width, slices.Compact(page.projectAll(l.Points))...)
		}
	})
	page.marks(c, theme)
	return page
}

func (p Page) projectAll(points []r2.Vec) []r2.Vec {
	projected := make([]r2.Vec, len(points))
	for i, v := range points {
		projected[i] = p.Project(v)
	}
	return projected
}

// axes draws the ground, the grid, the ticks and the titles.
func (p Page) axes(c sketch.Pen, theme picture.Theme) {
	across, up, area := p.Plot.X, p.Plot.Y, p.Area
	grid := picture.Alpha(theme.Ink(), 0.1)
	c.Box(theme.Background(), area.Min, area.Max, 0)
	c.Text(theme.Ink(), r2.Vec{X: area.Min.X}, r2.Vec{}, up.Title)
	c.Text(theme.Ink(), r2.Vec{X: area.Max.X, Y: area.Max.Y + 3}, r2.Vec{X: 1}, across.Title)
	free, end := 0.0, area.Max.X-c.Measure(across.Title).X-8
	for _, tick := range across.Ticks {
		x, half := p.Project(r2.Vec{X: tick.At}).X, c.Measure(tick.Text).X/2
		c.Line(grid, 1, r2.Vec{X: x, Y: area.Min.Y}, r2.Vec{X: x, Y: area.Max.Y + 3})
		if x-half >= free && x+half <= end {
			c.Text(theme.Dim(), r2.Vec{X: x, Y: area.Max.Y + 3}, r2.Vec{X: 0.5}, tick.Text)
			free = x + half + 6
		}
	}
	for _, tick := range up.Ticks {
		y := p.Project(r2.Vec{Y: tick.At}).Y
		c.Line(grid, 1, r2.Vec{X: area.Min.X - 3, Y: y}, r2.Vec{X: area.Max.X, Y: y})
		c.Text(theme.Dim(), r2.Vec{X: area.Min.X - 5, Y: y}, r2.Vec{X: 1, Y: 0.5}, tick.Text)
	}
}

// marks leaves out a text that would cover an earlier one.
func (p Page) marks(c sketch.Pen, theme picture.Theme) {
	var written []r2.Box
	ground := theme.Background()
	for _, m := range p.Plot.Marks {
		at := p.Project(m.At)
		if m.Radius > 0 {
			c.Disc(ground, at, m.Radius+1)
			c.Disc(m.Color, at, m.Radius)
		}
		size := c.Measure(m.Text)
		corner := r2.Vec{
			X: min(max(at.X-size.X/2, p.Area.Min.X), p.Area.Max.X-size.X),
			Y: max(at.Y-m.Radius-3-size.Y, p.Area.Min.Y),
		}
		box := r2.Box{Min: r2.Sub(corner, r2.Vec{X: 2}), Max: r2.Add(r2.Add(corner, size), r2.Vec{X: 2})}
		if m.Text != "" && !slices.ContainsFunc(written, func(o r2.Box) bool { return sketch.Overlap(box, o) }) {
			written = append(written, box)
			c.Box(picture.Alpha(ground, 0.7), box.Min, box.Max, 3)
			c.Text(theme.Ink(), corner, r2.Vec{}, m.Text)
		}
	}
}
