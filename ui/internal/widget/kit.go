// Package widget is the explorer's set of controls, on top of Dear ImGui. A Kit
// is the form.Form of the views.
//
// ImGui reads most strings as printf formats, and labels as ids. Text here is
// always shown as it is, so it may come from a user's file; the labels of
// controls are the program's own.
package widget

import (
	"cmp"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
)

// Kit draws controls in one theme and at one scale.
type Kit struct {
	// Places, if not nil, records where each control was last drawn, by its
	// label. Tests aim the mouse with it.
	Places map[string]r2.Box
	// Refuse is told about text that a field cannot read.
	Refuse func(error)

	theme picture.Theme
	scale float32
	bold  *imgui.Font

	slider [3]float64          // value and limits, at an address that stays put
	typing map[imgui.ID]string // the text of number fields under edit
}

// NewKit loads the fonts into the current ImGui context.
func NewKit() *Kit {
	loadFont(goregular.TTF) // the first is the usual one
	return &Kit{bold: loadFont(gobold.TTF), typing: map[imgui.ID]string{}}
}

// Palette returns the colours of the theme in use.
func (k *Kit) Palette() picture.Palette { return k.theme.Palette() }

// Px converts a length at scale 1 to window units.
func (k *Kit) Px(length float32) float32 { return length * k.scale }

// Scale returns the window units for a length of 1.
func (k *Kit) Scale() float64 { return float64(k.scale) }

// Mark records the place of the last control, and gives it a tooltip.
func (k *Kit) Mark(label, tip string) {
	if k.Places != nil && (imgui.IsItemVisible() || strings.HasSuffix(label, " tab")) {
		k.Places[label] = r2.Box{Min: Point(imgui.ItemRectMin()), Max: Point(imgui.ItemRectMax())}
	}
	if tip != "" && imgui.IsItemHoveredV(imgui.HoveredFlagsForTooltip|imgui.HoveredFlagsAllowWhenDisabled) && !imgui.IsItemActive() {
		k.Tooltip(tip)
	}
}

// Tooltip shows text, if there is any, beside the pointer.
func (k *Kit) Tooltip(text string) {
	if text != "" && imgui.BeginTooltip() {
		imgui.PushTextWrapPosV(k.Px(340))
		k.Line(text)
		imgui.PopTextWrapPos()
		imgui.EndTooltip()
	}
}

// Line shows text without wrapping it.
func (*Kit) Line(text string) { imgui.TextUnformatted(strings.ToValidUTF8(text, "�")) }

// Text shows a wrapped paragraph.
func (k *Kit) Text(text string) {
	imgui.PushTextWrapPos()
	k.Line(text)
	imgui.PopTextWrapPos()
}

// Tinted shows a wrapped paragraph in a colour.
func (k *Kit) Tinted(c picture.Color, text string) {
	imgui.PushStyleColorU32(imgui.ColText, Pack(c))
	k.Text(text)
	imgui.PopStyleColor()
}

// Note shows a paragraph of lesser weight.
func (k *Kit) Note(text string) { k.Tinted(k.Palette().Dim, text) }

// Problem shows an error, if there is one.
func (k *Kit) Problem(err error) {
	if err != nil {
		k.Tinted(k.Palette().Alarm, err.Error())
	}
}

// Bold draws its content in the bold face.
func (k *Kit) Bold(content func()) {
	imgui.PushFont(k.bold, 0) // at the present size
	content()
	imgui.PopFont()
}

// Heading starts a section.
func (k *Kit) Heading(title string) {
	imgui.Spacing()
	k.Bold(func() { imgui.SeparatorText(title) })
}

// Figure shows a name and its value, in line with the controls.
func (k *Kit) Figure(name, value string) {
	imgui.PushStyleColorU32(imgui.ColText, Pack(k.Palette().Dim))
	k.Line(name)
	imgui.PopStyleColor()
	imgui.SameLineV(max(k.Px(labelWidth), imgui.CalcTextSize(name).X+k.Px(20)), 0)
	k.Text(value)
}

// Point converts from ImGui's vector.
func Point(v imgui.Vec2) r2.Vec { return r2.Vec{X: float64(v.X), Y: float64(v.Y)} }

// Vec2 converts to ImGui's vector.
func Vec2(v r2.Vec) imgui.Vec2 { return imgui.Vec2{X: float32(v.X), Y: float32(v.Y)} }

// Pack converts to ImGui's colour.
func Pack(c picture.Color) uint32 {
	return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | uint32(c.A)<<24
}

// Beside keeps what follows on this line: at a column, or else after a gap, which
// is the usual one if 0.
func (k *Kit) Beside(column, gap float32) { imgui.SameLineV(k.Px(column), cmp.Or(k.Px(gap), -1)) }

// Space leaves this much room, and the usual spacing.
func (k *Kit) Space(height float32) { imgui.Dummy(imgui.Vec2{Y: k.Px(height)}) }

// Room returns what is left of the panel.
func (k *Kit) Room() r2.Vec { return r2.Scale(1/k.Scale(), Point(imgui.ContentRegionAvail())) }

// Height returns that of a paragraph.
func (k *Kit) Height(text string) float64 {
	return float64(imgui.CalcTextSizeV(text, false, imgui.ContentRegionAvail().X).Y) / k.Scale()
}

// Pane draws content in a part of the panel, which scrolls by itself.
func (k *Kit) Pane(id string, size r2.Vec, content func()) {
	imgui.BeginChildStrV(id, Vec2(r2.Scale(k.Scale(), size)), 0, 0)
	content()
	imgui.EndChild()
}
