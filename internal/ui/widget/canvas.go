package widget

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/scene/picture"
)

// Canvas is a rectangle to draw on. Positions run from its top left corner, and
// like all lengths here they are at scale 1.
type Canvas struct {
	Size    r2.Vec
	Mouse   r2.Vec
	Hovered bool // the pointer is over it
	Clicked bool // the left button went down on it in this frame
	Held    bool // a button that went down on it is still down

	kit    *Kit
	origin r2.Vec
	list   *imgui.DrawList
}

// Canvas takes up a rectangle, and lets draw paint it. A side that is not
// positive is the room left in the panel, less that much.
func (k *Kit) Canvas(id string, size r2.Vec, draw func(*Canvas)) {
	room := r2.Scale(1/k.Scale(), Point(imgui.ContentRegionAvail()))
	if size.X <= 0 {
		size.X = max(1, room.X+size.X)
	}
	if size.Y <= 0 {
		size.Y = max(1, room.Y+size.Y)
	}
	c := &Canvas{Size: size, kit: k, origin: Point(imgui.CursorScreenPos()), list: imgui.WindowDrawList()}
	buttons := imgui.ButtonFlagsMouseButtonLeft | imgui.ButtonFlagsMouseButtonRight | imgui.ButtonFlagsMouseButtonMiddle
	imgui.InvisibleButtonV(id, Vec2(r2.Scale(k.Scale(), size)), buttons)
	c.Hovered, c.Clicked, c.Held = imgui.IsItemHovered(), imgui.IsItemClicked(), imgui.IsItemActive()
	c.Mouse = r2.Scale(1/k.Scale(), r2.Sub(Point(imgui.MousePos()), c.origin))
	k.Mark(id, "")
	c.list.PushClipRectV(c.at(r2.Vec{}), c.at(size), true)
	draw(c)
	c.list.PopClipRect()
}

func (c *Canvas) at(p r2.Vec) imgui.Vec2 { return Vec2(r2.Add(c.origin, r2.Scale(c.kit.Scale(), p))) }

func (c *Canvas) px(length float64) float32 { return c.kit.Px(float32(length)) }

// Texture fills the canvas with an OpenGL texture whose bottom row comes first.
func (c *Canvas) Texture(texture uint32) {
	ref := imgui.NewTextureRefTextureID(imgui.TextureID(texture))
	defer ref.Destroy()
	c.list.AddImageV(*ref, c.at(r2.Vec{}), c.at(c.Size), imgui.Vec2{Y: 1}, imgui.Vec2{X: 1}, 0xFFFFFFFF)
}

// Line draws a line through the points.
func (c *Canvas) Line(color picture.Color, width float64, points ...r2.Vec) {
	for _, p := range points {
		c.list.PathLineTo(c.at(p))
	}
	c.list.PathStrokeV(Pack(color), 0, c.px(width))
}

// Box fills a rectangle with corners of this radius.
func (c *Canvas) Box(color picture.Color, lo, hi r2.Vec, radius float64) {
	c.list.AddRectFilledV(c.at(lo), c.at(hi), Pack(color), c.px(radius), 0)
}

// Ramp fills a rectangle with the colours, blended from left to right.
func (c *Canvas) Ramp(colors []picture.Color, lo, hi r2.Vec) {
	x := func(i int) float64 { return lo.X + (hi.X-lo.X)*float64(i)/float64(len(colors)-1) }
	for i := 1; i < len(colors); i++ {
		left, right := Pack(colors[i-1]), Pack(colors[i])
		c.list.AddRectFilledMultiColor(c.at(r2.Vec{X: x(i - 1), Y: lo.Y}), c.at(r2.Vec{X: x(i), Y: hi.Y}), left, right, right, left)
	}
}

// Disc fills a circle.
func (c *Canvas) Disc(color picture.Color, center r2.Vec, radius float64) {
	c.list.AddCircleFilled(c.at(center), c.px(radius), Pack(color))
}

// Measure returns the size of a text.
func (c *Canvas) Measure(text string) r2.Vec {
	return r2.Scale(1/c.kit.Scale(), Point(imgui.CalcTextSize(text)))
}

// Text writes a text. Anchor says which point of it lies at the position, from
// (0, 0), its top left corner, to (1, 1).
func (c *Canvas) Text(color picture.Color, at, anchor r2.Vec, text string) {
	size := c.Measure(text)
	c.list.AddTextVec2(c.at(r2.Sub(at, r2.Vec{X: anchor.X * size.X, Y: anchor.Y * size.Y})), Pack(color), text)
}
