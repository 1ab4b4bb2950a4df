package widget

import (
	"math"
	"strings"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/form"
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

// Choice lays out buttons in rows of this many, with the chosen one pressed. It
// returns the one clicked, if any.
func (k *Kit) Choice(chosen, columns int, options ...form.Option) (int, bool) {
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
		// A label that is too long takes what it lacks from the others in its row.
		lacks := func(o form.Option) float32 { return max(0, imgui.CalcTextSize(o.Label).X+2*gap-width) }
		own, row := width+lacks(o)*float32(columns)/float32(max(1, columns-1)), options[i-i%columns:]
		for _, other := range row[:min(columns, len(row))] {
			own -= lacks(other) / float32(max(1, columns-1))
		}
		if k.Toggle(o.Label, o.Tip, i == chosen, own) {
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

// Slider sets a value, and reports a change.
func (k *Kit) Slider(s form.Slider, v *float64) bool {
	id := k.Label(s.Label)
	if !s.Whole {
		return k.slide(id, s, v)
	}
	n := int32(*v)
	changed := imgui.SliderIntV(id, &n, int32(s.Lo), int32(s.Hi), "%d", imgui.SliderFlagsAlwaysClamp)
	if k.Mark(s.Label, s.Tip+typingTip); changed {
		*v = float64(n)
	}
	return changed
}

const typingTip = "\nCtrl+click to type a value."

// Sliders is three Sliders in one line.
func (k *Kit) Sliders(s form.Slider, v [3]*float64) bool {
	return k.triple(s.Label, v, func(id, axis string, x *float64) bool {
		one := s
		one.Label += " " + axis
		return k.slide(id, one, x)
	})
}

// triple draws a control for each coordinate, and reports whether any changed.
func (k *Kit) triple(label string, v [3]*float64, control func(id, axis string, x *float64) bool) (changed bool) {
	id, gap := k.Label(label), k.Px(3)
	width := (imgui.ContentRegionAvail().X - 2*gap) / 3
	imgui.PushStyleVarX(imgui.StyleVarFramePadding, k.Px(4))
	imgui.PushStyleVarFloat(imgui.StyleVarGrabMinSize, k.Px(5)) // so that it hides less of the number
	for i, x := range v {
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

func (k *Kit) slide(id string, s form.Slider, v *float64) bool {
	format, flags, tip := "%.3g", imgui.SliderFlagsAlwaysClamp, s.Tip+typingTip
	if k.slider = [3]float64{*v, s.Lo, s.Hi}; math.IsInf(*v, 1) {
		k.slider[0], format = s.Hi, "∞"
	}
	if s.Log {
		flags |= imgui.SliderFlagsLogarithmic
	}
	if s.Shown != "" {
		format, flags, tip = s.Shown, flags|imgui.SliderFlagsNoInput|imgui.SliderFlagsNoRoundToFormat, s.Tip
	}
	at := func(i int) uintptr { return uintptr(unsafe.Pointer(&k.slider[i])) }
	changed := imgui.SliderScalarV(id, imgui.DataTypeDouble, at(0), at(1), at(2), format, flags)
	k.Mark(s.Label, tip)
	if changed = changed && k.slider[0] >= s.Lo && k.slider[0] <= s.Hi; changed {
		*v = k.slider[0]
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
