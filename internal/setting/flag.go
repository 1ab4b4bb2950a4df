package setting

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

// Register adds a flag for each setting of the store's views. Parsing fills in
// the parameters that it returns.
func (s Store) Register(set *pflag.FlagSet) Parameters {
	given, seen := Parameters{}, map[string]bool{}
	for _, v := range s {
		for _, o := range v.List {
			if !seen[o.key()] {
				var names []string
				for _, other := range s.reached("", o.key()) {
					names = append(names, other.Name)
				}
				seen[o.key()] = true
				o.register(set, strings.Join(names, ", ")+": ", given)
			}
		}
	}
	return given
}

func (o *Of[T]) register(set *pflag.FlagSet, views string, given Parameters) {
	parse := func(text string) error {
		value, err := o.parse(text)
		given[o.Name], _ = json.Marshal(held[T]{value}) // the error matters more
		for name, implied := range o.Implies {
			if given[name] == nil {
				given[name] = implied
			}
		}
		return err
	}
	for _, option := range o.Options {
		if option.Usage != "" {
			set.BoolFunc(option.Word, views+option.Usage, func(string) error { return parse(option.Word) })
		}
	}
	switch usage, name := views+o.Usage, cmp.Or(o.Flag, o.Name); {
	case o.Usage == "":
	case string(o.unset()) == "false":
		set.BoolFuncP(name, o.Short, usage, parse)
	case o.Options != nil:
		set.FuncP(name, o.Short, usage+"; one of "+strings.Join(o.Words(), ", "), parse)
	default:
		set.FuncP(name, o.Short, usage, parse)
	}
}

func (o *Of[T]) parse(text string) (value T, err error) {
	switch v := any(&value).(type) {
	case *bool:
		*v, err = strconv.ParseBool(text)
	case *int:
		if *v, err = strconv.Atoi(text); err != nil || *v < int(o.Lo) || *v > dynindex.MaxID {
			err = fmt.Errorf("not a whole number from %v to %d", o.Lo, dynindex.MaxID)
		}
	case *float64:
		if *v, err = strconv.ParseFloat(text, 64); err != nil || !(*v >= o.Lo && *v <= o.Hi) {
			err = fmt.Errorf("not a number from %v to %v", o.Lo, o.Hi)
		}
	case *string:
		if *v = text; !slices.Contains(o.Words(), text) {
			err = errors.New("choose from " + strings.Join(o.Words(), ", "))
		}
	case *geom.Homothet:
		if strings.Count(text, ",") == 2 {
			text += ",0"
		}
		err = numbers(text, "X,Y,Z or X,Y,Z,R", &v.Center.X, &v.Center.Y, &v.Center.Z, &v.Size)
	case *[2]r3.Vec:
		err = numbers(text, "6 numbers between commas", &v[0].X, &v[0].Y, &v[0].Z, &v[1].X, &v[1].Y, &v[1].Z)
	case *r3.Vec:
		if o.Direction {
			text = cmp.Or(map[string]string{"x": "1,0,0", "y": "0,1,0", "z": "0,0,1"}[text], text)
		}
		if err = numbers(text, "3 numbers between commas", &v.X, &v.Y, &v.Z); err == nil && o.Direction && *v == (r3.Vec{}) {
			err = errors.New("0,0,0 is not a direction")
		}
	}
	return value, cmp.Or(err, o.put(Values{}, value))
}

// Parse adds a flag for a value that is no view's, and has it call chosen.
func (o Of[T]) Parse(set *pflag.FlagSet, chosen func(T)) {
	set.Func(o.Name, o.Usage, func(text string) error {
		value, err := o.parse(text)
		if err == nil {
			chosen(value)
		}
		return err
	})
}

func numbers(text, shape string, into ...*float64) (err error) {
	parts := strings.Split(text, ",")
	if len(parts) != len(into) {
		return errors.New("write " + shape)
	}
	for i, part := range parts {
		if *into[i], err = strconv.ParseFloat(strings.TrimSpace(part), 64); err != nil {
			return fmt.Errorf("%q is not a number", part)
		}
	}
	return nil
}
