package widget

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// field edits a text, and returns it when the user has finished changing it.
func (k *Kit) field(id, name, tip, text string) (string, bool) {
	key := imgui.IDStr(id)
	if typed, ok := k.typing[key]; ok {
		text = typed
	}
	imgui.InputTextWithHint(id, "", &text, imgui.InputTextFlagsAutoSelectAll, nil)
	if delete(k.typing, key); imgui.IsItemActive() {
		k.typing[key] = text
	}
	done := imgui.IsItemDeactivatedAfterEdit()
	k.Mark(name, tip)
	return strings.TrimSpace(text), done
}

func (k *Kit) number(id, name, tip string, v *float64) bool {
	// As many digits as fit; the tooltip has them all.
	shown, room := "", imgui.CalcItemWidth()-2*imgui.CurrentStyle().FramePadding().X
	for digits := 10; digits > 1 && (shown == "" || imgui.CalcTextSize(shown).X > room); digits-- {
		shown = strconv.FormatFloat(*v, 'g', digits, 64)
	}
	text, done := k.field(id, name, fmt.Sprintf("%s\n%v", tip, *v), shown)
	if !done || text == shown {
		return false
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		k.Refuse(fmt.Errorf("%s: %q is not a number", name, text))
		return false
	}
	*v = x
	return true
}

// Number edits a number, and reports a change when the user has finished typing.
// The number may be NaN or infinite.
func (k *Kit) Number(label, tip string, v *float64) bool {
	return k.number(k.Label(label), label, tip, v)
}

// Integer edits a whole number from lo to hi, as Number does.
func (k *Kit) Integer(label, tip string, v *int, lo, hi int) bool {
	return k.IntegerBeside(label, tip, v, lo, hi, 0)
}

// IntegerBeside is an Integer that leaves this much of its line free.
func (k *Kit) IntegerBeside(label, tip string, v *int, lo, hi int, free float32) bool {
	id := k.Label(label)
	imgui.SetNextItemWidth(-max(1, k.Px(free)))
	text, done := k.field(id, label, tip, strconv.Itoa(*v))
	if !done {
		return false
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < lo || n > hi {
		k.Refuse(fmt.Errorf("%s: %q is not a whole number from %d to %d", label, text, lo, hi))
		return false
	}
	*v = n
	return true
}

// Vector edits three numbers, as Number does.
func (k *Kit) Vector(label, tip string, v *r3.Vec) bool {
	return k.triple(label, [3]*float64{&v.X, &v.Y, &v.Z}, func(id, axis string, x *float64) bool { return k.number(id, label+" "+axis, tip+": "+axis, x) })
}

// Homothet edits a centre and a size, as Number does. The result may be invalid.
func (k *Kit) Homothet(id string, h *geom.Homothet) bool {
	imgui.PushIDStr(id)
	defer imgui.PopID()
	moved := k.Vector("Centre", "The centre", &h.Center)
	return k.Number("Size ρ", "The factor by which K is scaled", &h.Size) || moved
}
