package lesson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/pair"
	"github.com/homothet/homothet/internal/views/query"
)

// Condition says when a step's task is done: when a fact has a value, lies in a
// range or, with none of those, is no longer what it was at the start.
type Condition struct {
	Fact  string          `json:"fact"`
	Is    json.RawMessage `json:"is"`
	Least *float64        `json:"least"`
	Most  *float64        `json:"most"`
}

// fact tells something about a session, as text; "" if it is not known now.
type fact func(s *explore.Session) string

func factNamed(name string) (fact, bool) {
	f, ok := map[string]fact{
		"body":     func(s *explore.Session) string { return s.Doc.Spec().String() },
		"flat":     func(s *explore.Session) string { return fmt.Sprint(!s.Doc.Body().StrictlyConvex()) },
		"p":        func(s *explore.Session) string { return fmt.Sprint(s.Doc.Spec().P) },
		"count":    func(s *explore.Session) string { return fmt.Sprint(s.Doc.Len()) },
		"edits":    func(s *explore.Session) string { return fmt.Sprint(s.Doc.Revision().Homothets) },
		"selected": func(s *explore.Session) string { return fmt.Sprint(s.Selected) },
		"view":     func(s *explore.Session) string { return s.Entry().Name },
		"angle":    func(s *explore.Session) string { return fmt.Sprint(s.Screen.Yaw, s.Screen.Pitch) },
		"played": func(s *explore.Session) string {
			if p := s.Player(); p != nil && p.Last() > 0 {
				return fmt.Sprint(float64(p.Step()) / float64(p.Last()))
			}
			return ""
		},
		"hits":     ofView(func(v *query.View) string { return fmt.Sprint(len(v.Hits)) }),
		"neighbor": ofView(func(v *query.View) string { return fmt.Sprint(v.Closest.ID) }),
		"distance": ofView(func(v *query.View) string { return fmt.Sprint(v.Closest.Distance) }),
		"pair": ofView(func(v *pair.View) string {
			if p, ok := v.Pair(); ok {
				return fmt.Sprint(p.Red, p.Blue)
			}
			return ""
		}),
	}[name]
	if ok {
		return f, true
	}
	return parameter(name)
}

func ofView[V explore.View](tell func(V) string) fact {
	return func(s *explore.Session) string {
		if v, ok := s.View().(V); ok {
			return tell(v)
		}
		return ""
	}
}

// parameter returns the fact of a view's setting, named as in scene files.
func parameter(name string) (fact, bool) {
	for field := range reflect.TypeFor[explore.Params]().Fields() {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key == name {
			return func(s *explore.Session) string {
				text, _ := json.Marshal(reflect.ValueOf(s.Setting().Parameters).FieldByIndex(field.Index).Interface())
				return plain(text)
			}, true
		}
	}
	return nil, false
}

func plain(value json.RawMessage) string { return string(bytes.Trim(value, `"`)) }

func (c *Condition) check() error {
	if c == nil {
		return nil
	}
	if _, ok := factNamed(c.Fact); !ok {
		return fmt.Errorf("there is no fact %q", c.Fact)
	}
	if c.Is != nil && (c.Least != nil || c.Most != nil) {
		return errors.New(`"is" does not go with "least" or "most"`)
	}
	return nil
}

func (c *Condition) value(s *explore.Session) string {
	tell, _ := factNamed(c.Fact) // checked when the lesson was read
	return tell(s)
}

func (c *Condition) holds(now, atStart string) bool {
	switch x, err := strconv.ParseFloat(now, 64); {
	case now == "":
		return false
	case c.Is != nil:
		return now == plain(c.Is)
	case c.Least != nil || c.Most != nil:
		return err == nil && x >= explore.Or(c.Least, x) && x <= explore.Or(c.Most, x)
	}
	return now != atStart
}
