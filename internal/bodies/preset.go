package bodies

import (
	"fmt"
	"slices"
	"strings"
)

// Presets says which names stand for vectors, for help and error messages.
func Presets() string {
	var kinds []string
	for _, k := range Kinds {
		if k.Presets != nil {
			kinds = append(kinds, fmt.Sprintf("in %s[:P]:NAME the name is one of %s", k.Name, strings.Join(k.PresetNames(), ", ")))
		}
	}
	return strings.Join(kinds, "; ")
}

// PresetNames returns the name of each of the Presets.
func (k *Kind) PresetNames() (names []string) {
	for _, p := range k.Presets {
		names = append(names, p.Name)
	}
	return names
}

// expand spells out a preset's name, which comes alone or after the parameters.
func (k *Kind) expand(args []string) ([]string, error) {
	n := len(args) - 1
	if k.Presets == nil || n != 0 && n != len(k.Params) {
		return args, nil
	}
	name := strings.TrimSpace(args[n])
	i := slices.Index(k.PresetNames(), name)
	if i < 0 {
		if _, err := (Param{}).parse(name); err == nil || strings.Contains(name, ",") {
			return args, nil
		}
		return nil, fmt.Errorf("there is no preset %q; %s", name, Presets())
	}
	if args = args[:n:n]; n == 0 {
		args = strings.Split(k.Presets[i].params, ":")
	}
	for _, v := range k.Presets[i].vectors {
		args = append(args, spell(v))
	}
	return args, nil
}

// Vectors returns the Values that follow the parameters.
func (s Spec) Vectors() [][]float64 { return s.Values[len(s.Kind.Params):] }

// Preset returns the position of the preset that has these vectors, or −1.
func (s Spec) Preset() int {
	return slices.IndexFunc(s.Kind.Presets, func(p Preset) bool { return slices.EqualFunc(p.vectors, s.Vectors(), slices.Equal) })
}

// Brief is String with a preset's name or a count in place of the vectors.
func (s Spec) Brief() string {
	head := Spec{Kind: s.Kind, Values: s.Values[:len(s.Kind.Params)]}.String()
	switch i := s.Preset(); {
	case i >= 0:
		return head + ":" + s.Kind.Presets[i].Name
	case s.Kind.Vectors:
		return fmt.Sprintf("%s with %d vectors", head, len(s.Vectors()))
	}
	return head
}
