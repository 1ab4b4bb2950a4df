package setting

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Parameters is settings by name, as scene files, lessons and flags give them. Each
// goes to the view that is shown if that lists it, and otherwise to all that do.
type Parameters map[string]json.RawMessage

// View is one view's part of a store.
type View struct {
	Name   string
	List   List
	Values Values
}

// NewView returns a view with nothing set.
func NewView(name string, list List) View {
	v := View{name, list, Values{}}
	for _, o := range list {
		v.Values[o.key()] = nil
	}
	return v
}

func (v View) find(name string) Setting {
	if i := slices.IndexFunc(v.List, func(o Setting) bool { return strings.EqualFold(o.key(), name) }); i >= 0 {
		return v.List[i]
	}
	return nil
}

func (v View) text(name string) json.RawMessage {
	text, _ := json.Marshal(v.Values[name]) // only a view's fault could put a NaN here
	return text
}

// Store is the settings of all views.
type Store []View

// reached returns the views that a parameter goes to.
func (s Store) reached(shown, name string) (views []View) {
	for _, v := range s {
		if v.find(name) != nil {
			if views = append(views, v); v.Name == shown {
				return []View{v}
			}
		}
	}
	return views
}

// With returns the store with parameters laid over it, and then each view's own.
func (s Store) With(shown string, p Parameters, own map[string]Parameters) (Store, error) {
	next := slices.Clone(s)
	for i := range next {
		next[i].Values = maps.Clone(next[i].Values)
	}
	err := next.lay(shown, p)
	for _, name := range slices.Sorted(maps.Keys(own)) {
		i := slices.IndexFunc(next, func(v View) bool { return v.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no view %q", name)
		}
		err = cmp.Or(err, next[i:i+1].lay(name, own[name]))
	}
	return next, err
}

func (s Store) lay(shown string, p Parameters) error {
	for _, name := range slices.Sorted(maps.Keys(p)) {
		views := s.reached(shown, name)
		if views == nil {
			return fmt.Errorf("unknown parameter %q", name)
		}
		for _, v := range views {
			if err := v.find(name).decode(v.Values, p[name]); err != nil {
				return fmt.Errorf("parameter %s: %w", name, err)
			}
		}
	}
	return nil
}

// Save returns what With makes this store from. A value is among a view's own only
// if a parameter cannot say it.
func (s Store) Save(shown string) (p Parameters, own map[string]Parameters) {
	p, own = Parameters{}, map[string]Parameters{}
	for _, v := range s {
		for name, value := range v.Values {
			views, text := s.reached(shown, name), v.text(name)
			switch {
			case value == nil:
			case !slices.ContainsFunc(views, func(o View) bool { return !bytes.Equal(o.text(name), text) }) &&
				slices.ContainsFunc(views, func(o View) bool { return o.Name == v.Name }):
				p[name] = text
			case own[v.Name] == nil:
				own[v.Name] = Parameters{name: text}
			default:
				own[v.Name][name] = text
			}
		}
	}
	return p, own
}

// Fact returns a parameter as JSON, and false if no view has it.
func (s Store) Fact(shown, name string) (json.RawMessage, bool) {
	views := s.reached(shown, name)
	if views == nil {
		return nil, false
	}
	if i := slices.IndexFunc(views, func(v View) bool { return v.Values[name] != nil }); i >= 0 {
		return views[i].text(name), true
	}
	return views[0].find(name).unset(), true
}
