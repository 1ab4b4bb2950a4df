package lesson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views"
)

// Condition says when a step's task is done: when a fact has a value, lies in a
// range or, with none of those, is no longer what it was at the start.
type Condition struct {
	Fact  string          `json:"fact"`
	Is    json.RawMessage `json:"is"`
	Least *float64        `json:"least"`
	Most  *float64        `json:"most"`
}

// facts tell something about a session, as text; "" if it is not known now. These are
// those of every view. Each view adds its settings and facts of its own.
var facts = map[string]func(s *explore.Session) string{
	"body":     func(s *explore.Session) string { return s.Doc.Spec() },
	"flat":     func(s *explore.Session) string { return fmt.Sprint(!s.Doc.Body().StrictlyConvex()) },
	"p":        func(s *explore.Session) string { return fmt.Sprint(bodies.Must(s.Doc.Spec()).Value("p")) },
	"count":    func(s *explore.Session) string { return fmt.Sprint(s.Doc.Len()) },
	"edits":    func(s *explore.Session) string { return fmt.Sprint(s.Doc.Revision().Homothets) },
	"selected": func(s *explore.Session) string { return fmt.Sprint(s.Editor.Selected) },
	"view":     func(s *explore.Session) string { return s.Entry().Name },
	"angle":    func(s *explore.Session) string { return fmt.Sprint(s.Screen.Yaw, s.Screen.Pitch) },
	"played": func(s *explore.Session) string {
		if p := s.Timeline.Player(); p != nil && p.Last() > 0 {
			return fmt.Sprint(float64(p.Step()) / float64(p.Last()))
		}
		return ""
	},
}

func (c *Condition) check() error {
	if c == nil {
		return nil
	}
	_, isSetting := views.Catalog.Settings().Fact("", c.Fact)
	if !isSetting && facts[c.Fact] == nil && !slices.ContainsFunc(views.Catalog, func(e explore.Entry) bool { return e.Facts[c.Fact] != nil }) {
		return fmt.Errorf("there is no fact %q", c.Fact)
	}
	if c.Is != nil && (c.Least != nil || c.Most != nil) {
		return errors.New(`"is" does not go with "least" or "most"`)
	}
	return nil
}

func (c *Condition) value(s *explore.Session) string {
	if tell := facts[c.Fact]; tell != nil {
		return tell(s)
	}
	return s.Fact(c.Fact)
}

func (c *Condition) holds(now, atStart string) bool {
	switch x, err := strconv.ParseFloat(now, 64); {
	case now == "":
		return false
	case c.Is != nil:
		return now == string(bytes.Trim(c.Is, `"`))
	case c.Least != nil || c.Most != nil:
		return err == nil && x >= explore.Or(c.Least, x) && x <= explore.Or(c.Most, x)
	}
	return now != atStart
}
