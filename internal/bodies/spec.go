package bodies

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Spec is a body with its kind and its numbers.
type Spec struct {
	Kind   *Kind
	Values [][]float64 // of each parameter, and then of each vector
	Shape
}

// Forms lists the spellings, for help and error messages.
func Forms() string {
	var forms []string
	for _, k := range Kinds {
		forms = append(forms, k.Form)
	}
	return strings.Join(forms[:len(forms)-1], ", ") + " or " + forms[len(forms)-1]
}

// Parse reads one of the Forms and checks that it is a body.
func Parse(text string) (Spec, error) {
	s, err := parse(strings.Split(strings.ToLower(strings.TrimSpace(text)), ":"))
	if err != nil {
		return Spec{}, fmt.Errorf("body %q: %w", text, err)
	}
	return s, nil
}

// Must is Parse for a text that has been checked.
func Must(text string) Spec {
	s, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return s
}

func parse(parts []string) (s Spec, err error) {
	i, args := slices.IndexFunc(Kinds, func(k *Kind) bool { return k.Name == parts[0] }), parts[1:]
	if i < 0 || len(args) > len(Kinds[i].Params) && !Kinds[i].Vectors {
		return s, fmt.Errorf("write %s", Forms())
	}
	s.Kind = Kinds[i]
	if args, err = s.Kind.expand(args); err != nil {
		return s, err
	}
	for i, p := range s.Kind.Params {
		values := slices.Clone(p.Default)
		if i < len(args) {
			values, err = p.parse(args[i])
		} else if values == nil {
			err = fmt.Errorf("write %s", Forms())
		}
		if s.Values = append(s.Values, values); err != nil {
			return s, err
		}
	}
	for i, text := range args[min(len(args), len(s.Kind.Params)):] {
		values, err := Param{Triple: true}.parse(text)
		if s.Values = append(s.Values, values); err != nil {
			return s, fmt.Errorf("vector %d: %w", i+1, err)
		}
	}
	s.Shape, err = s.Kind.New(s.Values)
	return s, err
}

func (p Param) parse(text string) (values []float64, err error) {
	parts := []string{text}
	if p.Triple {
		if parts = strings.Split(text, ","); len(parts) != 3 {
			return nil, fmt.Errorf("%q is not three numbers between commas", text)
		}
	}
	for _, part := range parts {
		v, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(part), "∞", "inf", 1), 64)
		if values = append(values, v); err != nil {
			return nil, fmt.Errorf("%q is not a number", part)
		}
	}
	return values, nil
}

// String returns the spelling of Kind and Values, without the defaults that end it.
// It names no preset, so a saved body does not depend on one.
func (s Spec) String() string {
	values, text := s.Values, s.Kind.Name
	for n := len(values) - 1; n > 0 && n < len(s.Kind.Params) && slices.Equal(values[n], s.Kind.Params[n].Default); n-- {
		values = values[:n]
	}
	for _, v := range values {
		text += ":" + spell(v)
	}
	return text
}

func spell(values []float64) string {
	return strings.NewReplacer("[", "", "]", "", " ", ",", "+Inf", "inf").Replace(fmt.Sprint(values))
}

// Value returns the parameter with this label, or 0 if there is none.
func (s Spec) Value(label string) float64 {
	if i := slices.IndexFunc(s.Kind.Params, func(p Param) bool { return p.Label == label }); i >= 0 {
		return s.Values[i][0]
	}
	return 0
}

// List is Must for several texts.
func List(texts ...string) (specs []Spec) {
	for _, text := range texts {
		specs = append(specs, Must(text))
	}
	return specs
}

// Examples returns those of every kind.
func Examples() (specs []Spec) {
	for _, k := range Kinds {
		specs = append(specs, List(k.Examples...)...)
	}
	return specs
}
