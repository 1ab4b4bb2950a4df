package explore

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/scene"
)

// Setting is how a document is shown, as scene files and lessons hold it. What is
// absent keeps its default. Released members must keep their names and meanings.
type Setting struct {
	View       string                        `json:"view,omitzero"`
	Parameters setting.Parameters            `json:"parameters,omitempty"`
	Views      map[string]setting.Parameters `json:"views,omitempty"` // what only one view has
	Step       *int                          `json:"step,omitzero"`   // of the timeline; the last if absent
	Selected   *int                          `json:"selected,omitzero"`
	Seed       *uint64                       `json:"seed,omitzero"`
	Camera     *CameraSetting                `json:"camera,omitzero"`
	Theme      string                        `json:"theme,omitzero"`
	Coloring   string                        `json:"coloring,omitzero"`
	Opacity    *float64                      `json:"opacity,omitzero"`
}

// CameraSetting is a camera. With Distance 0 it frames the view, whatever Target.
type CameraSetting struct {
	Target       [3]float64 `json:"target"`
	Yaw          float64    `json:"yaw"` // radians
	Pitch        float64    `json:"pitch"`
	Distance     float64    `json:"distance"`
	Orthographic bool       `json:"orthographic"`
}

// Themes names the themes, and coloringNames the colourings.
var (
	Themes        = []string{picture.Dark: "dark", picture.Light: "light"}
	coloringNames = []string{BySize: "size", ByHeight: "height", Uniform: "uniform", ByElement: "element"}
)

// Setting returns how the document is shown now.
func (s *Session) Setting() Setting {
	c := s.Screen.Camera
	t := Setting{
		View: s.Entry().Name, Seed: new(s.Seed),
		Camera: &CameraSetting{[3]float64{c.Target.X, c.Target.Y, c.Target.Z}, c.Yaw, c.Pitch, c.Distance, c.Orthographic},
		Theme:  Themes[s.Look.Theme], Coloring: coloringNames[s.Look.Coloring], Opacity: new(s.Look.Opacity),
	}
	t.Parameters, t.Views = s.settings.Save(t.View)
	if player := s.Timeline.Player(); player != nil && player.Step() < player.Last() {
		t.Step = new(player.Step())
	}
	// Other views take a selection as an order, and keep its effect in their settings.
	if s.Entry().Settings == nil && s.Editor.Selected != scene.None {
		t.Selected = new(s.Editor.Selected)
	}
	return t
}

// Check reports why the setting cannot be applied.
func (s *Session) Check(t Setting) error {
	word := func(member, text string, words []string) error {
		if text != "" && !slices.Contains(words, text) {
			return fmt.Errorf("%s is %q; it must be one of %q", member, text, words)
		}
		return nil
	}
	_, err := s.catalog.Settings().With(t.View, t.Parameters, t.Views)
	err = errors.Join(word("view", t.View, s.catalog.Names()), word("theme", t.Theme, Themes),
		word("coloring", t.Coloring, coloringNames), err)
	if t.Opacity != nil && (*t.Opacity < 0 || *t.Opacity > 1) {
		err = errors.Join(err, fmt.Errorf("opacity is %v; it runs from 0 to 1", *t.Opacity))
	}
	if t.Camera != nil {
		c := t.Camera.camera()
		if (geom.Homothet{Center: c.Target}).Validate() != nil || c.Distance < 0 || math.Abs(c.Pitch) > math.Pi/2 {
			err = errors.Join(err, errors.New("the camera needs a target within ±1e200, a distance of at least 0, and a pitch within ±π/2"))
		}
	}
	return err
}

func (c CameraSetting) camera() camera.Camera {
	target := r3.Vec{X: c.Target[0], Y: c.Target[1], Z: c.Target[2]}
	return camera.Camera{Target: target, Yaw: c.Yaw, Pitch: c.Pitch, Distance: c.Distance, Orthographic: c.Orthographic}
}

// Apply shows the document as a setting says. The setting must have passed Check.
func (s *Session) Apply(t Setting) {
	s.settings, _ = s.catalog.Settings().With(t.View, t.Parameters, t.Views)
	s.Editor.Selected = Or(t.Selected, scene.None)
	s.enter(max(0, slices.Index(s.catalog.Names(), t.View)))
	s.Timeline.step, s.Look.Opacity = t.Step, Or(t.Opacity, 1)
	if t.Seed != nil {
		s.Seed = *t.Seed
	}
	if i := slices.Index(Themes, t.Theme); i >= 0 {
		s.Look.Theme = picture.Theme(i)
	}
	if i := slices.Index(coloringNames, t.Coloring); i >= 0 {
		s.Look.Coloring = Coloring(i)
	}
	if t.Camera != nil {
		s.Screen.Camera = t.Camera.camera()
	}
	if s.refit = t.Camera == nil || t.Camera.Distance == 0; s.refit {
		s.Fit()
	}
}

// Values returns the settings of the present view.
func (s *Session) Values() setting.Values { return s.settings[s.shown].Values }

// Adjust lays parameters over the settings, unless one is wrong.
func (s *Session) Adjust(p setting.Parameters) error {
	next, err := s.settings.With(s.Entry().Name, p, nil)
	if err == nil {
		s.settings = next
	}
	return err
}

// Fact returns a setting or one of the present view's facts, as text.
func (s *Session) Fact(name string) string {
	if tell := s.Entry().Facts[name]; tell != nil {
		return tell(s.view)
	}
	text, _ := s.settings.Fact(s.Entry().Name, name)
	return string(bytes.Trim(text, `"`))
}
