package widget

import (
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
		page := p.Draw(c, c.Size, k.theme)
		area := page.Area
		if area.Empty() {
			return
		}
		pointer.At, pointer.Over = page.Unproject(c.Mouse)
		pointer.Over = pointer.Over && c.Hovered
		pointer.Clicked = pointer.Over && c.Clicked
		if k.Places != nil {
			k.Places[id+" area"] = r2.Box{Min: Point(c.at(area.Min)), Max: Point(c.at(area.Max))}
		}
	})
	return pointer
}

// Clip keeps what draw draws within the area.
func (c *Canvas) Clip(area r2.Box, draw func()) {
	c.list.PushClipRectV(c.at(area.Min), c.at(area.Max), true)
	draw()
	c.list.PopClipRect()
}

// Band fills the space between two polylines with equally many points. It does not
// smooth, which would leave seams between the quads.
func (c *Canvas) Band(color picture.Color, upper, lower []r2.Vec) {
	flags := c.list.Flags()
	c.list.SetFlags(flags &^ imgui.DrawListFlagsAntiAliasedFill)
	defer c.list.SetFlags(flags)
	for i := 1; i < len(upper); i++ {
		c.list.AddQuadFilled(c.at(upper[i-1]), c.at(upper[i]), c.at(lower[i]), c.at(lower[i-1]), Pack(color))
	}
}
