// Package setting declares a view's settings. From one declaration follow the flag,
// the key in scene files, the fact in lessons and the control. Each view has values
// of its own, also of a setting that several list.
package setting

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/strictjson"
)

// Value is what a setting can hold. A slice is replaced, never changed in place.
type Value interface {
	bool | int | float64 | string | r3.Vec | [2]r3.Vec | geom.Homothet | []bool
}

// Of declares a setting. Until it is set it has its Default, or is left to the view.
type Of[T Value] struct {
	Name    string // the key and the fact; released ones keep their meanings
	Default T
	// Lo and Hi bound a number's flag and slider. A whole number's flag may pass Hi.
	Lo, Hi  float64
	Options []Option // of a word
	// Plain makes the zero value the same as none, as it is for switches and words.
	Plain bool

	Usage       string     // of the flag; "" for no flag
	Flag, Short string     // Flag replaces Name
	Implies     Parameters // what the flag also sets, unless their own flags do
	Direction   bool       // a vector's flag takes x, y or z, and refuses 0,0,0

	Label, Tip string // of the control
	Log        bool
}

// Option is one value of a word, with its button. Usage gives it a flag of its own.
type Option struct{ Word, Label, Tip, Usage string }

// Setting is a pointer to an [Of].
type Setting interface {
	// Control draws the usual control, if there is one, and reports a change.
	Control(k form.Form, h Holder) bool
	key() string
	unset() json.RawMessage
	decode(into Values, text json.RawMessage) error
	register(set *pflag.FlagSet, views string, given Parameters)
}

// List is the settings of a view.
type List []Setting

// Holder has the values of the view that is shown, and shows errors.
type Holder interface {
	Values() Values
	Report(err error) bool
}

// Values holds a view's settings by name, with nil for those that are not set.
type Values map[string]json.Marshaler

// held is a value. JSON has no infinity, so files have the largest float for it.
type held[T Value] struct{ value T }

func (h held[T]) MarshalJSON() ([]byte, error) {
	if x, ok := any(h.value).(float64); ok && math.IsInf(x, 0) {
		return json.Marshal(math.Copysign(math.MaxFloat64, x))
	}
	return json.Marshal(h.value)
}

// Get returns the value, or the default.
func (o *Of[T]) Get(h Holder) T { return o.Or(h, o.Default) }

// Has reports whether the setting is set.
func (o *Of[T]) Has(h Holder) bool { return h.Values()[o.Name] != nil }

// Or returns the value, or fallback if it is not set. An unknown word is not.
func (o *Of[T]) Or(h Holder, fallback T) T {
	v, ok := h.Values()[o.Name].(held[T])
	if word, isWord := any(v.value).(string); ok && (!isWord || slices.Contains(o.Words(), word)) {
		return v.value
	}
	return fallback
}

// Set sets the value, or reports why it cannot be. The view must list the setting.
func (o *Of[T]) Set(h Holder, v T) {
	if _, listed := h.Values()[o.Name]; !listed {
		panic("setting: the view does not list " + o.Name)
	}
	h.Report(o.put(h.Values(), v))
}

// Unset leaves settings to the view again.
func Unset(h Holder, settings ...Setting) {
	for _, o := range settings {
		if h.Values()[o.key()] != nil {
			h.Values()[o.key()] = nil
		}
	}
}

func (o *Of[T]) key() string { return o.Name }

// unset returns what stands for no value in files and facts.
func (o *Of[T]) unset() json.RawMessage {
	var zero T
	if text, _ := json.Marshal(zero); o.Plain || string(text) == "false" || string(text) == `""` {
		return text
	}
	return json.RawMessage("null")
}

func (o *Of[T]) put(into Values, value T) (err error) {
	switch v := any(value).(type) {
	case int:
		if v < 0 || v > dynindex.MaxID {
			err = fmt.Errorf("%d is outside 0…%d", v, dynindex.MaxID)
		}
	case float64:
		if v < 0 && o.Lo >= 0 {
			err = fmt.Errorf("%v is negative", v)
		}
	case geom.Homothet:
		err = v.Validate()
	case r3.Vec:
		err = geom.Homothet{Center: v}.Validate()
	case [2]r3.Vec:
		err = errors.Join(geom.Homothet{Center: v[0]}.Validate(), geom.Homothet{Center: v[1]}.Validate())
	}
	if err != nil {
		return err
	}
	if into[o.Name] = (held[T]{value}); string(o.unset()) != "null" && reflect.ValueOf(value).IsZero() {
		into[o.Name] = nil
	}
	return nil
}

// decode lays the text over the present value, so that it may hold only a part.
func (o *Of[T]) decode(into Values, text json.RawMessage) error {
	var value *T
	present, _ := json.Marshal(into[o.Name]) // it has been checked
	if err := cmp.Or(json.Unmarshal(present, &value), strictjson.Decode(text, &value)); err != nil || value == nil {
		into[o.Name] = nil
		return err
	}
	if x, ok := any(value).(*float64); ok && math.IsInf(o.Hi, 1) && math.Abs(*x) == math.MaxFloat64 {
		*x *= math.Inf(1)
	}
	return o.put(into, *value)
}
