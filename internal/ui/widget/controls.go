package widget

import (
	"math"
	"strings"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"
)

// labelWidth is where controls start, right of their labels.
const labelWidth = 92

// Label writes a control's label, has the next control fill the rest of the line,
// and returns an id for it.
func (k *Kit) Label(label string) string {
	imgui.AlignTextToFramePadding()
	k.Line(label)
	imgui.SameLineV(k.Px(labelWidth), 0)
	imgui.SetNextItemWidth(-1)
	return "##" + label
}

// Button reports a click.
func (k *Kit) Button(label, tip string) bool { return k.Toggle(label, tip, false, 0) }

// Toggle is a button that looks pressed while on. Width 0 fits the label.
func (k *Kit) Toggle(label, tip string, on bool, width float32) bool {
	if on {
		imgui.PushStyleColorU32(imgui.ColButton, Pack(k.Palette().Mark))
		imgui.PushStyleColorU32(imgui.ColButtonHovered, Pack(k.Palette().Mark))
		defer imgui.PopStyleColorV(2)
	}
	clicked := imgui.ButtonV(label, imgui.Vec2{X: width})
	k.Mark(label, tip)
	return clicked
}

// Option is one button of a Choice.
type Option struct{ Label, Tip string }

// Choice lays out buttons in rows of this many, with the chosen one pressed. It
// returns the one clicked, if any.
func (k *Kit) Choice(chosen, columns int, options ...Option) (int, bool) {
	gap := k.Px(3)
	width := (imgui.ContentRegionAvail().X - gap*float32(columns-1)) / float32(columns)
	imgui.BeginGroup()
	imgui.PushStyleVarVec2(imgui.StyleVarItemSpacing, imgui.Vec2{X: gap, Y: gap})
	imgui.PushStyleVarX(imgui.StyleVarFramePadding, 0)
	result, clicked := chosen, false
	for i, o := range options {
		if i%columns != 0 {
			imgui.SameLine()
		}
		if k.Toggle(o.Label, o.Tip, i == chosen, width) {
			result, clicked = i, true
		}
	}
	imgui.PopStyleVarV(2)
	imgui.EndGroup()
	return result, clicked
}

// Combo is a drop-down list. It returns the entry picked, if any.
func (k *Kit) Combo(label, tip string, chosen int, entries ...string) (int, bool) {
	k.Label(label)
	return k.BareCombo(label, tip, chosen, entries...)
}

// BareCombo is a Combo that does not show its label.
func (k *Kit) BareCombo(label, tip string, chosen int, entries ...string) (int, bool) {
	imgui.SetNextItemWidth(-1)
	preview := ""
	if chosen >= 0 && chosen < len(entries) {
		preview = entries[chosen]
	}
	if !imgui.BeginComboV("##"+label, preview, imgui.ComboFlagsHeightLarge) {
		k.Mark(label, tip)
		return chosen, false
	}
	defer imgui.EndCombo()
	result, picked := chosen, false
	for i, entry := range entries {
		if imgui.SelectableBoolV(entry, i == chosen, 0, imgui.Vec2{}) {
			result, picked = i, true
		}
		k.Mark(label+"/"+entry, "")
	}
	return result, picked
}

// Check is a check box. It reports a change.
func (k *Kit) Check(label, tip string, on *bool) bool {
	changed := imgui.Checkbox(label, on)
	k.Mark(label, tip)
	return changed
}

// Slider sets a value from lo to hi, and reports a change. A value that is
// already outside stays until the slider is moved.
func (k *Kit) Slider(label, tip string, v *float64, lo, hi float64) bool {
	return k.slide(k.Label(label), label, tip, v, lo, hi, 0)
}

// LogSlider is a Slider with equal room for equal ratios.
func (k *Kit) LogSlider(label, tip string, v *float64, lo, hi float64) bool {
	return k.slide(k.Label(label), label, tip, v, lo, hi, imgui.SliderFlagsLogarithmic)
}

// Sliders is three Sliders in one line.
func (k *Kit) Sliders(label, tip string, v *r3.Vec, lo, hi float64) bool {
	return k.triple(label, v, func(id, axis string, x *float64) bool { return k.slide(id, label+" "+axis, tip, x, lo, hi, 0) })
}

// triple draws a control for each coordinate, and reports whether any changed.
func (k *Kit) triple(label string, v *r3.Vec, control func(id, axis string, x *float64) bool) (changed bool) {
	id, gap := k.Label(label), k.Px(3)
	width := (imgui.ContentRegionAvail().X - 2*gap) / 3
	imgui.PushStyleVarX(imgui.StyleVarFramePadding, k.Px(4))
	imgui.PushStyleVarFloat(imgui.StyleVarGrabMinSize, k.Px(5)) // so that it hides less of the number
	for i, x := range []*float64{&v.X, &v.Y, &v.Z} {
		if i > 0 {
			imgui.SameLineV(0, gap)
		}
		axis := "xyz"[i : i+1]
		imgui.SetNextItemWidth(width)
		changed = control(id+axis, axis, x) || changed
	}
	imgui.PopStyleVarV(2)
	return changed
}

func (k *Kit) slide(id, label, tip string, v *float64, lo, hi float64, flags imgui.SliderFlags) bool {
	format := "%.3g"
	if k.slider = [3]float64{*v, lo, hi}; math.IsInf(*v, 1) {
		k.slider[0], format = hi, "∞"
	}
	at := func(i int) uintptr { return uintptr(unsafe.Pointer(&k.slider[i])) }
	changed := imgui.SliderScalarV(id, imgui.DataTypeDouble, at(0), at(1), at(2), format, flags|imgui.SliderFlagsAlwaysClamp)
	k.Mark(label, tip+"\nCtrl+click to type a value.")
	if changed = changed && k.slider[0] >= lo && k.slider[0] <= hi; changed {
		*v = k.slider[0]
	}
	return changed
}

// IntSlider sets a whole number from lo to hi, and reports a change.
func (k *Kit) IntSlider(label, tip string, v *int, lo, hi int) bool {
	n := int32(*v)
	changed := imgui.SliderIntV(k.Label(label), &n, int32(lo), int32(hi), "%d", imgui.SliderFlagsAlwaysClamp)
	k.Mark(label, tip+"\nCtrl+click to type a value.")
	if changed {
		*v = int(n)
	}
	return changed
}

// MenuItem reports a click on an entry of a menu. Its label may be a file's name:
// a space of no width keeps ImGui from cutting it at ##.
func (k *Kit) MenuItem(label, tip, keys string, ticked, enabled bool) bool {
	clicked := imgui.MenuItemBoolV(strings.ReplaceAll(label, "##", "#\u200b#"), keys, ticked, enabled)
	k.Mark(label, tip)
	return clicked
}

// Menu draws a menu's content while it is open.
func (k *Kit) Menu(label string, enabled bool, content func()) {
	if imgui.BeginMenuV(label, enabled) {
		content()
		imgui.EndMenu()
	} else {
		k.Mark(label, "")
	}
}

// Disabled greys out its content if off is set.
func (*Kit) Disabled(off bool, content func()) {
	imgui.BeginDisabledV(off)
	content()
	imgui.EndDisabled()
}
