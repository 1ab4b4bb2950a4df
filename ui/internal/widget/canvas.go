package widget

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
)

// pen is the sketch.Canvas of a rectangle in the window.
type pen struct {
	kit    *Kit
	origin r2.Vec
	list   *imgui.DrawList
}

// Canvas takes up a rectangle, and lets draw paint it. A side that is not
// positive is the room left in the panel, less that much.
func (k *Kit) Canvas(id string, size r2.Vec, draw func(*form.Canvas)) {
	room := k.Room()
	if size.X <= 0 {
		size.X = max(1, room.X+size.X)
	}
	if size.Y <= 0 {
		size.Y = max(1, room.Y+size.Y)
	}
	p := &pen{k, Point(imgui.CursorScreenPos()), imgui.WindowDrawList()}
	c := &form.Canvas{Canvas: p, Size: size, Shade: p.shade}
	buttons := imgui.ButtonFlagsMouseButtonLeft | imgui.ButtonFlagsMouseButtonRight | imgui.ButtonFlagsMouseButtonMiddle
	imgui.InvisibleButtonV(id, Vec2(r2.Scale(k.Scale(), size)), buttons)
	c.Hovered, c.Clicked, c.Held = imgui.IsItemHovered(), imgui.IsItemClicked(), imgui.IsItemActive()
	c.Mouse = r2.Scale(1/k.Scale(), r2.Sub(Point(imgui.MousePos()), p.origin))
	k.Mark(id, "")
	p.Clip(r2.Box{Max: size}, func() { draw(c) })
}

func (c *pen) at(p r2.Vec) imgui.Vec2 { return Vec2(r2.Add(c.origin, r2.Scale(c.kit.Scale(), p))) }

func (c *pen) px(length float64) float32 { return c.kit.Px(float32(length)) }

// Texture fills the canvas with an OpenGL texture whose bottom row comes first.
func Texture(on *form.Canvas, texture uint32) {
	c := on.Canvas.(*pen)
	ref := imgui.NewTextureRefTextureID(imgui.TextureID(texture))
	defer ref.Destroy()
	c.list.AddImageV(*ref, c.at(r2.Vec{}), c.at(on.Size), imgui.Vec2{Y: 1}, imgui.Vec2{X: 1}, 0xFFFFFFFF)
}

// Line draws a line through the points.
func (c *pen) Line(color picture.Color, width float64, points ...r2.Vec) {
	for _, p := range points {
		c.list.PathLineTo(c.at(p))
	}
	c.list.PathStrokeV(Pack(color), 0, c.px(width))
}

// Box fills a rectangle with corners of this radius.
func (c *pen) Box(color picture.Color, lo, hi r2.Vec, radius float64) {
	c.list.AddRectFilledV(c.at(lo), c.at(hi), Pack(color), c.px(radius), 0)
}

// Ramp fills a rectangle with the colours, blended from left to right.
func (c *pen) Ramp(colors []picture.Color, lo, hi r2.Vec) {
	x := func(i int) float64 { return lo.X + (hi.X-lo.X)*float64(i)/float64(len(colors)-1) }
	for i := 1; i < len(colors); i++ {
		left, right := Pack(colors[i-1]), Pack(colors[i])
		c.list.AddRectFilledMultiColor(c.at(r2.Vec{X: x(i - 1), Y: lo.Y}), c.at(r2.Vec{X: x(i), Y: hi.Y}), left, right, right, left)
	}
}

func (c *pen) shade(corners []form.Corner) {
	white := imgui.FontTexUvWhitePixel()
	c.list.PrimReserve(int32(len(corners)), int32(len(corners)))
	for _, corner := range corners {
		c.list.PrimVtx(c.at(corner.At), white, Pack(corner.Color))
	}
}

// Disc fills a circle.
func (c *pen) Disc(color picture.Color, center r2.Vec, radius float64) {
	c.list.AddCircleFilled(c.at(center), c.px(radius), Pack(color))
}

// Measure returns the size of a text.
func (c *pen) Measure(text string) r2.Vec {
	return r2.Scale(1/c.kit.Scale(), Point(imgui.CalcTextSize(text)))
}

// Text writes a text. Anchor says which point of it lies at the position, from
// (0, 0), its top left corner, to (1, 1).
func (c *pen) Text(color picture.Color, at, anchor r2.Vec, text string) {
	size := c.Measure(text)
	c.list.AddTextVec2(c.at(r2.Sub(at, r2.Vec{X: anchor.X * size.X, Y: anchor.Y * size.Y})), Pack(color), text)
}

// Plot draws p with its axes, at a size as for Canvas. The place of the area
// within the axes is recorded as id + " area".
func (k *Kit) Plot(id string, size r2.Vec, p *plot.Plot) (pointer form.PlotPointer) {
	k.Canvas(id, size, func(c *form.Canvas) {
		page := p.Draw(c, c.Size, k.theme)
		area := page.Area
		if area.Empty() {
			return
		}
		pointer.At, pointer.Over = page.Unproject(c.Mouse)
		pointer.Over = pointer.Over && c.Hovered
		pointer.Clicked = pointer.Over && c.Clicked
		if p := c.Canvas.(*pen); k.Places != nil {
			k.Places[id+" area"] = r2.Box{Min: Point(p.at(area.Min)), Max: Point(p.at(area.Max))}
		}
	})
	return pointer
}

// Clip keeps what draw draws within the area.
func (c *pen) Clip(area r2.Box, draw func()) {
	c.list.PushClipRectV(c.at(area.Min), c.at(area.Max), true)
	draw()
	c.list.PopClipRect()
}

// Band fills the space between two polylines with equally many points. It does not
// smooth, which would leave seams between the quads.
func (c *pen) Band(color picture.Color, upper, lower []r2.Vec) {
	flags := c.list.Flags()
	c.list.SetFlags(flags &^ imgui.DrawListFlagsAntiAliasedFill)
	defer c.list.SetFlags(flags)
	for i := 1; i < len(upper); i++ {
		c.list.AddQuadFilled(c.at(upper[i-1]), c.at(upper[i]), c.at(lower[i]), c.at(lower[i-1]), Pack(color))
	}
}
