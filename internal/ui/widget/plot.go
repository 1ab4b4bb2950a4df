package widget

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/plot"
)

// PlotPointer is what the pointer does to a plot.
type PlotPointer struct {
	At      r2.Vec // in the plot's units
	Over    bool   // it is within the axes
	Clicked bool
}

// Plot draws p with its axes, at a size as for Canvas. The place of the area
// within the axes is recorded as id + " area".
func (k *Kit) Plot(id string, size r2.Vec, p *plot.Plot) (pointer PlotPointer) {
	k.Canvas(id, size, func(c *Canvas) {
		left, line := 0.0, c.Measure("0").Y
		for _, tick := range p.Y.Ticks {
			left = max(left, c.Measure(tick.Text).X)
		}
		area := r2.Box{Min: r2.Vec{X: left + 6, Y: line + 5}, Max: r2.Sub(c.Size, r2.Vec{X: 2, Y: line + 3})}
		if area.Empty() {
			return
		}
		page := plot.Page{Plot: p, Area: area}
		c.axes(page)
		c.list.PushClipRectV(c.at(area.Min), c.at(area.Max), true)
		c.bands(page)
		for _, l := range p.Lines {
			for _, point := range l.Points {
				c.list.PathLineToMergeDuplicate(c.at(page.Project(point)))
			}
			c.list.PathStrokeV(Pack(l.Color), 0, c.px(l.Width))
		}
		c.list.PopClipRect()
		c.marks(page)
		pointer.At, pointer.Over = page.Unproject(c.Mouse)
		pointer.Over = pointer.Over && c.Hovered
		pointer.Clicked = pointer.Over && c.Clicked
		if k.Places != nil {
			k.Places[id+" area"] = r2.Box{Min: Point(c.at(area.Min)), Max: Point(c.at(area.Max))}
		}
	})
	return pointer
}

// axes draws the ground, the grid, the ticks and the titles.
func (c *Canvas) axes(page plot.Page) {
	p, area, colors := page.Plot, page.Area, c.kit.Palette()
	grid := picture.Alpha(colors.Ink, 0.1)
	c.Box(c.kit.theme.Background(), area.Min, area.Max, 0)
	c.Text(colors.Ink, r2.Vec{X: area.Min.X}, r2.Vec{}, p.Y.Title)
	c.Text(colors.Ink, r2.Vec{X: area.Max.X, Y: area.Max.Y + 3}, r2.Vec{X: 1}, p.X.Title)
	free, end := 0.0, area.Max.X-c.Measure(p.X.Title).X-8
	for _, tick := range p.X.Ticks {
		x, half := page.Project(r2.Vec{X: tick.At}).X, c.Measure(tick.Text).X/2
		c.Line(grid, 1, r2.Vec{X: x, Y: area.Min.Y}, r2.Vec{X: x, Y: area.Max.Y + 3})
		if x-half >= free && x+half <= end {
			c.Text(colors.Dim, r2.Vec{X: x, Y: area.Max.Y + 3}, r2.Vec{X: 0.5}, tick.Text)
			free = x + half + 6
		}
	}
	for _, tick := range p.Y.Ticks {
		y := page.Project(r2.Vec{Y: tick.At}).Y
		c.Line(grid, 1, r2.Vec{X: area.Min.X - 3, Y: y}, r2.Vec{X: area.Max.X, Y: y})
		c.Text(colors.Dim, r2.Vec{X: area.Min.X - 5, Y: y}, r2.Vec{X: 1, Y: 0.5}, tick.Text)
	}
}

// bands fills without smoothing, which would leave seams between the quads.
func (c *Canvas) bands(page plot.Page) {
	flags := c.list.Flags()
	c.list.SetFlags(flags &^ imgui.DrawListFlagsAntiAliasedFill)
	defer c.list.SetFlags(flags)
	at := func(v r2.Vec) imgui.Vec2 { return c.at(page.Project(v)) }
	for _, b := range page.Plot.Bands {
		for i := 1; i < len(b.Upper); i++ {
			c.list.AddQuadFilled(at(b.Upper[i-1]), at(b.Upper[i]), at(b.Lower[i]), at(b.Lower[i-1]), Pack(b.Color))
		}
	}
}

// marks leaves out a text that would cover an earlier one.
func (c *Canvas) marks(page plot.Page) {
	var written []r2.Box
	ground := c.kit.theme.Background()
	for _, m := range page.Plot.Marks {
		at := page.Project(m.At)
		if m.Radius > 0 {
			c.Disc(ground, at, m.Radius+1)
			c.Disc(m.Color, at, m.Radius)
		}
		size := c.Measure(m.Text)
		corner := r2.Vec{
			X: min(max(at.X-size.X/2, page.Area.Min.X), page.Area.Max.X-size.X),
			Y: max(at.Y-m.Radius-3-size.Y, page.Area.Min.Y),
		}
		box := r2.Box{Min: r2.Sub(corner, r2.Vec{X: 2}), Max: r2.Add(r2.Add(corner, size), r2.Vec{X: 2})}
		covers := func(o r2.Box) bool {
			return box.Min.X < o.Max.X && o.Min.X < box.Max.X && box.Min.Y < o.Max.Y && o.Min.Y < box.Max.Y
		}
		if m.Text != "" && !slices.ContainsFunc(written, covers) {
			written = append(written, box)
			c.Box(picture.Alpha(ground, 0.7), box.Min, box.Max, 3)
			c.Text(c.kit.Palette().Ink, corner, r2.Vec{}, m.Text)
		}
	}
}
