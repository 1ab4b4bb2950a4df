package explore

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/camera"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/picture"
)

// Setting is how a document is shown, as scene files and lessons hold it. What is
// absent keeps its default. Released members must keep their names and meanings.
type Setting struct {
	View       string         `json:"view,omitzero"`
	Parameters Params         `json:"parameters,omitzero"`
	Step       *int           `json:"step,omitzero"` // of the timeline; the last if absent
	Selected   *int           `json:"selected,omitzero"`
	Seed       *uint64        `json:"seed,omitzero"`
	Camera     *CameraSetting `json:"camera,omitzero"`
	Theme      string         `json:"theme,omitzero"`
	Coloring   string         `json:"coloring,omitzero"`
	Opacity    *float64       `json:"opacity,omitzero"`
}

// CameraSetting is a camera. With Distance 0 it frames the view, whatever Target.
type CameraSetting struct {
	Target       [3]float64 `json:"target"`
	Yaw          float64    `json:"yaw"` // radians
	Pitch        float64    `json:"pitch"`
	Distance     float64    `json:"distance"`
	Orthographic bool       `json:"orthographic"`
}

var (
	themeNames    = []string{picture.Dark: "dark", picture.Light: "light"}
	coloringNames = []string{BySize: "size", ByHeight: "height", Uniform: "uniform", ByElement: "element"}
)

// Setting returns how the document is shown now.
func (s *Session) Setting() Setting {
	c := s.Screen.Camera
	setting := Setting{
		View: s.entry.Name, Parameters: s.Params.replacing(math.Inf(1), math.MaxFloat64), Seed: new(s.Seed),
		Camera: &CameraSetting{[3]float64{c.Target.X, c.Target.Y, c.Target.Z}, c.Yaw, c.Pitch, c.Distance, c.Orthographic},
		Theme:  themeNames[s.Look.Theme], Coloring: coloringNames[s.Look.Coloring], Opacity: new(s.Look.Opacity),
	}
	if player := s.Player(); player != nil && player.Step() < player.Last() {
		setting.Step = new(player.Step())
	}
	// Other views take a selection as an order, and keep its effect in Params.
	if _, plain := s.view.(Plain); plain && s.Selected != scene.None {
		setting.Selected = new(s.Selected)
	}
	return setting
}

// Check reports why the setting cannot be applied.
func (s *Session) Check(t Setting) error {
	word := func(member, text string, words []string) error {
		if text != "" && !slices.Contains(words, text) {
			return fmt.Errorf("%s is %q; it must be one of %q", member, text, words)
		}
		return nil
	}
	err := errors.Join(word("view", t.View, s.viewNames()), word("theme", t.Theme, themeNames),
		word("coloring", t.Coloring, coloringNames), t.Parameters.check())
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
	s.Params, s.Selected = t.Parameters.replacing(math.MaxFloat64, math.Inf(1)), Or(t.Selected, scene.None)
	s.enter(s.catalog[max(0, slices.Index(s.viewNames(), t.View))])
	s.step, s.Look.Opacity = t.Step, Or(t.Opacity, 1)
	if t.Seed != nil {
		s.Seed = *t.Seed
	}
	if i := slices.Index(themeNames, t.Theme); i >= 0 {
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

// Adjust lays the members of a JSON object over the view's parameters.
func (s *Session) Adjust(object []byte) error {
	// Through text, so that the values that views still point to stay as they are.
	var p Params
	present, err := json.Marshal(s.Setting().Parameters)
	if err = cmp.Or(err, json.Unmarshal(present, &p), formats.DecodeJSON(object, &p)); err == nil {
		err = p.check()
	}
	if err == nil {
		s.Params = p.replacing(math.MaxFloat64, math.Inf(1))
	}
	return err
}

// replacing returns p with ±from changed to ±to in the settings that may be
// infinite, which JSON cannot write.
func (p Params) replacing(from, to float64) Params {
	for _, setting := range []**float64{&p.Gap, &p.Within} {
		if *setting != nil && math.Abs(**setting) == from {
			*setting = new(math.Copysign(to, **setting))
		}
	}
	return p
}
