// Package sitetest opens sessions for the tests of the views about one homothet.
package sitetest

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/launch"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/picture"
)

// Open returns a settled session for a command line.
func Open(t testing.TB, line string) *explore.Session {
	t.Helper()
	options, err := launch.Parse(strings.Fields(line), nil)
	if err != nil {
		t.Fatal(err)
	}
	s := options.Session()
	s.Screen.Size = r2.Vec{X: 800, Y: 600}
	t.Cleanup(s.Close)
	Settle(t, s)
	return s
}

// Settle finishes the session's work, which must succeed.
func Settle(t testing.TB, s *explore.Session) {
	t.Helper()
	if err := s.Settle(t.Context()); err != nil {
		t.Fatal(err)
	}
}

// Refuses checks that the view gives this reason, and can still be drawn.
func Refuses(t testing.TB, s *explore.Session, reason string) {
	t.Helper()
	if err := s.Settle(t.Context()); err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("the view says %v, want %q", err, reason)
	}
	s.Move(r2.Scale(0.5, s.Screen.Size))
	s.Picture()
}

// Install replaces the homothets, and keeps the body.
func Install(t testing.TB, s *explore.Session, homothets ...geom.Homothet) {
	t.Helper()
	doc, err := scene.New(scene.Source{Body: s.Doc.Spec(), Homothets: homothets})
	if err != nil {
		t.Fatal(err)
	}
	s.Install(doc)
}

// Drag drags the knob whose hint contains the text by a step on the screen.
func Drag(t testing.TB, s *explore.Session, hint string, step r2.Vec) {
	t.Helper()
	for _, h := range s.Handles() {
		if at, _ := s.Screen.Project(h.At); strings.Contains(h.Hint, hint) {
			s.Press(at, false)
			s.Move(r2.Add(at, step))
			s.Update(0)
			s.Release()
			Settle(t, s)
			return
		}
	}
	t.Fatalf("no knob says %q", hint)
}

// Distance returns the distance from a point to a homothet.
func Distance(s *explore.Session, id int, x r3.Vec) float64 {
	h, _ := s.Doc.Get(id)
	return geom.Distance(s.Doc.Body(), h, geom.Homothet{Center: x})
}

// Awkward checks that the view draws every degenerate scene, in finite numbers.
// set chooses the Params.
func Awkward(t *testing.T, s *explore.Session, set func(*explore.Params)) {
	for _, awkward := range bodytest.Scenes(s.Doc.Body(), 20, 1) {
		Install(t, s, awkward.Homothets...)
		set(&s.Params)
		if err := s.Settle(t.Context()); err != nil {
			t.Errorf("%s: %v", awkward.Name, err)
		}
		p := s.Picture()
		if !(s.Screen.Distance > 0) || !finite(s.Screen.Target, r3.Vec{X: s.Screen.Distance}) || len(p.Items) == 0 {
			t.Errorf("%s: the camera %+v sees %d items", awkward.Name, s.Screen.Camera, len(p.Items))
		}
		for _, item := range p.Items {
			if !finiteLayer(item.Layer) {
				t.Errorf("%s: the picture has a point that is not finite", awkward.Name)
			}
		}
	}
}

func finite(a, b r3.Vec) bool { return geom.Homothet{Center: r3.Add(a, b)}.Validate() == nil }

func finiteLayer(l *picture.Layer) bool {
	ok := true
	for _, s := range l.Segments {
		ok = ok && finite(s.A, s.B)
	}
	for _, m := range l.Meshes {
		for _, v := range m.Vertices {
			ok = ok && finite(v.At, v.Normal)
		}
	}
	return ok
}
