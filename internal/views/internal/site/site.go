// Package site is what the views about one homothet share: choosing it, finding
// its neighbours, moving it, and showing the few others that matter to it.
package site

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/scene"
)

// Color is the colour of the site.
var Color = picture.Yellow

// The settings.
var (
	ID   = &setting.Of[int]{Name: "site", Usage: "the homothet i, by `ID`", Label: "Site i", Tip: "The homothet whose region is shown"}
	Clip = &setting.Of[float64]{
		Name: "clip", Default: 1, Lo: 0.25, Hi: 8, Log: true, Usage: "clip surfaces at `FACTOR` times the usual distance (default 1)",
		Label: "Clip", Tip: "How far out the surfaces are drawn.",
	}
	Everyone = &setting.Of[bool]{
		Name: "everyone", Usage: "show the homothets that play no part too", Label: "All homothets", Tip: "Show those that play no part too",
	}
)

// Choose returns the site's id. If there is none yet it takes the selected
// homothet, or else the central one.
func Choose(s *explore.Session) (int, error) {
	switch {
	case s.Doc.Len() == 0:
		return scene.None, errors.New("there are no homothets; insert some, or open a file")
	case ID.Has(s):
	case s.Doc.Has(s.Editor.Selected):
		ID.Set(s, s.Editor.Selected)
		s.Editor.Selected = scene.None
	default:
		ID.Set(s, s.Doc.Snapshot().Central())
	}
	return ID.Get(s), Exists(s, ID.Get(s))
}

// Control lets the user type an id or take the selected one, and reports a change.
func Control(k form.Form, s *explore.Session, o *setting.Of[int]) bool {
	id := o.Get(s)
	changed := k.IntegerBeside(o.Label, o.Tip, &id, 0, max(0, s.Doc.NextID()-1), 106)
	k.Beside(0, 0)
	k.Disabled(s.Editor.Selected == scene.None, func() {
		if k.Toggle("Use selected##"+o.Label, "Click a homothet in the 3D view or the table, then this", false, -1) {
			id, changed, s.Editor.Selected = s.Editor.Selected, true, scene.None
		}
	})
	if changed {
		o.Set(s, id)
	}
	return changed
}

// Exists returns an error unless a homothet has this id.
func Exists(s *explore.Session, id int) error {
	switch {
	case s.Doc.Has(id):
		return nil
	case id < s.Doc.NextID():
		return fmt.Errorf("homothet %d was deleted; undo that, or choose another", id)
	}
	return fmt.Errorf("there is no homothet %d; ids run from 0 to %d", id, s.Doc.NextID()-1)
}

// Mover returns the knob that moves a homothet, and none if it is selected and
// so has knobs already.
func Mover(s *explore.Session, id int) []explore.Handle {
	h, ok := s.Doc.Get(id)
	if !ok || id == s.Editor.Selected {
		return nil
	}
	return []explore.Handle{{At: h.Center, Hint: "Drag to move homothet " + s.Describe(id), Drag: func(to r3.Vec) {
		s.Report(s.Doc.Set(id, geom.Homothet{Center: to, Size: h.Size}))
	}}}
}

// Framing fits the camera when a view turns to something else, but not when the
// scene is edited.
type Framing struct {
	choice [3]int
	clip   float64
}

// Follow is told what the view now shows: the numbers that the user chose, and the clip.
func (f *Framing) Follow(s *explore.Session, choice [3]int, clip float64) {
	if now := (Framing{choice, clip}); *f != now {
		*f = now
		s.Fit()
	}
}

// Company is the homothets that a view shows faintly around its subject.
type Company struct {
	ids   []int
	layer *picture.Layer
}

// NewCompany returns the homothets at these positions of the snapshot. It takes
// the slice over. Any goroutine may call it.
func NewCompany(snapshot *scene.Snapshot, positions []int) Company {
	slices.Sort(positions)
	c := Company{ids: slices.Compact(positions), layer: &picture.Layer{}}
	for i, position := range c.ids {
		c.ids[i] = snapshot.IDs[position]
		c.layer.Solids = append(c.layer.Solids, picture.Solid{Homothet: snapshot.Homothets[position], Color: explore.GhostColor})
	}
	return c
}

// Shows reports whether Ghosts shows a homothet.
func (c Company) Shows(s *explore.Session, id int) bool {
	_, found := slices.BinarySearch(c.ids, id)
	return found || Everyone.Get(s) || id == s.Editor.Selected
}

// Ghosts returns the item of the company, or of all homothets if Everyone is on.
func (c Company) Ghosts(s *explore.Session) picture.Item {
	if Everyone.Get(s) {
		return s.Backdrop.Ghosts()
	}
	opacity := min(max(1.6/float64(len(c.ids)), 0.015), 0.07)
	return picture.Item{Layer: c.layer, Fade: 1 - opacity*s.Look.Opacity, Haze: true}
}
