package setting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/form"
)

// Control implements [Setting].
func (o *Of[T]) Control(k form.Form, h Holder) bool { return o.Show(k, h, o.Get(h)) }

// Show is Control for a view that chooses the value in use itself.
func (o *Of[T]) Show(k form.Form, h Holder, inUse T) (changed bool) {
	slider := form.Slider{Label: o.Label, Tip: o.Tip, Lo: o.Lo, Hi: o.Hi, Log: o.Log}
	switch v := any(&inUse).(type) {
	case *bool:
		changed = k.Check(o.Label, o.Tip, v)
	case *float64:
		changed = k.Slider(slider, v)
	case *int:
		x := float64(*v)
		slider.Whole = !o.Log
		changed = k.Slider(slider, &x)
		*v = int(math.Round(x))
	case *string:
		changed = o.choose(k, v)
	case *r3.Vec:
		changed = k.Vector(o.Label, o.Tip, v)
	case *geom.Homothet:
		changed = k.Homothet(o.Name, v)
	}
	if changed {
		o.Set(h, inUse)
	}
	return changed
}

func (o *Of[T]) choose(k form.Form, word *string) bool {
	var buttons []form.Option
	for _, option := range o.Options {
		buttons = append(buttons, form.Option{Label: option.Label, Tip: option.Tip})
	}
	if o.Label != "" {
		k.Label(o.Label)
	}
	i, clicked := k.Choice(slices.Index(o.Words(), *word), len(buttons), buttons...)
	if clicked {
		*word = o.Options[i].Word
	}
	return clicked
}

// Words returns the values of a word.
func (o *Of[T]) Words() (words []string) {
	for _, option := range o.Options {
		words = append(words, option.Word)
	}
	return words
}

// Between returns the setting with a slider that suits the scene.
func (o Of[T]) Between(lo, hi float64) *Of[T] {
	o.Lo, o.Hi = lo, hi
	return &o
}

// Titled returns the setting with a view's own words on its control.
func (o Of[T]) Titled(label, tip string, options ...Option) *Of[T] {
	if o.Label, o.Tip = label, tip; options != nil {
		o.Options = options
	}
	return &o
}
