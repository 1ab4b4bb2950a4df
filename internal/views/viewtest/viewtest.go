// Package viewtest opens and works a view for tests, without a window.
package viewtest

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
)

// Empty returns a session that offers these views, on an empty document.
func Empty(catalog ...explore.Entry) *explore.Session {
	return explore.New(catalog, explore.Indexer{Name: "boxtree", Build: boxtree.New})
}

// New returns a session that shows the source in a view. No work has started.
func New(t testing.TB, entry explore.Entry, source scene.Source) *explore.Session {
	t.Helper()
	source.Homothets = slices.Clone(source.Homothets)
	doc, err := scene.New(source)
	Must(t, err)
	s := Empty(entry)
	s.Screen.Size = r2.Vec{X: 800, Y: 600}
	s.Install(doc)
	t.Cleanup(s.Close)
	return s
}

// Open returns a settled session for a line of the view's flags, --body, --seed and a file.
func Open(t testing.TB, entry explore.Entry, line string) *explore.Session {
	t.Helper()
	set := pflag.NewFlagSet("", pflag.ContinueOnError)
	given, body, seed := explore.Catalog{entry}.Settings().Register(set), set.String("body", "ball", ""), set.Uint64("seed", 1, "")
	Must(t, set.Parse(strings.Fields(line)))
	s := New(t, entry, Reef(t, *body))
	if s.Seed = *seed; set.NArg() > 0 {
		s.Files.OpenFile(set.Arg(0), formats.Options{})
		Settle(t, s)
	}
	Must(t, s.Adjust(given))
	Settle(t, s)
	return s
}

// Set replaces the view's settings by the members of a JSON object, given without its braces.
func Set(t testing.TB, s *explore.Session, members string) {
	t.Helper()
	var p setting.Parameters
	setting.Unset(s, s.Entry().Settings...)
	Must(t, errors.Join(json.Unmarshal([]byte("{"+members+"}"), &p), s.Adjust(p)))
}

// Settle finishes the session's work, which must succeed.
func Settle(t testing.TB, s *explore.Session) {
	t.Helper()
	Must(t, s.Settle(t.Context()))
}

// Refuses checks that the view gives this reason, and can still be drawn.
func Refuses(t testing.TB, s *explore.Session, reason string) {
	t.Helper()
	if err := s.Settle(t.Context()); err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("the view says %v, want %q", err, reason)
	}
	s.Pointer.Move(r2.Scale(0.5, s.Screen.Size))
	s.Picture()
}

// Install replaces the homothets, and keeps the body.
func Install(t testing.TB, s *explore.Session, homothets ...geom.Homothet) {
	t.Helper()
	doc, err := scene.New(scene.Source{Body: s.Doc.Spec(), Homothets: homothets})
	Must(t, err)
	s.Install(doc)
}

// Drag drags the knob whose hint contains the text by a step on the screen.
func Drag(t testing.TB, s *explore.Session, hint string, step r2.Vec) {
	t.Helper()
	for _, h := range s.Pointer.Handles() {
		if at, _ := s.Screen.Project(h.At); strings.Contains(h.Hint, hint) {
			s.Pointer.Press(at, false)
			s.Pointer.Move(r2.Add(at, step))
			s.Update(0)
			s.Pointer.Release()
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
func Awkward(t *testing.T, s *explore.Session, parameters string) {
	for _, awkward := range bodytest.Scenes(s.Doc.Body(), 20, 1) {
		Install(t, s, awkward.Homothets...)
		Set(t, s, parameters)
		if err := s.Settle(t.Context()); err != nil {
			t.Errorf("%s: %v", awkward.Name, err)
		}
		p := s.Picture()
		if !(s.Screen.Distance > 0) || !finite(s.Screen.Target, r3.Vec{X: s.Screen.Distance}) || len(p.Items) == 0 {
			t.Errorf("%s: the camera %+v sees %d items", awkward.Name, s.Screen.Camera, len(p.Items))
		}
		for _, item := range p.Items {
			if slices.ContainsFunc(item.Layer.Segments, badSegment) || slices.ContainsFunc(item.Layer.Meshes, badMesh) {
				t.Errorf("%s: the picture has a point that is not finite", awkward.Name)
			}
		}
	}
}

func finite(a, b r3.Vec) bool { return geom.Homothet{Center: r3.Add(a, b)}.Validate() == nil }

func badSegment(s picture.Segment) bool { return !finite(s.A, s.B) }

func badMesh(m picture.Mesh) bool {
	return slices.ContainsFunc(m.Vertices, func(v picture.Vertex) bool { return !finite(v.At, v.Normal) })
}

// Reef returns the built-in scene for a body.
func Reef(t testing.TB, body string) scene.Source {
	t.Helper()
	source, err := explore.BuiltIn(body)
	Must(t, err)
	return source
}

// Chain returns n balls along x, each touching the next.
func Chain(n int) (source scene.Source) {
	source.Homothets = make([]geom.Homothet, n)
	for i := range source.Homothets {
		source.Homothets[i].Center.X, source.Homothets[i].Size = float64(i), 0.5
	}
	return source
}

// Must stops the test at an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// File writes a file in a folder of its own, and returns its path.
func File(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	Must(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// Counter returns the value of a story's counter.
func Counter(t testing.TB, story replay.Story, name string) int {
	t.Helper()
	for _, c := range story.Counters {
		if c.Name == name {
			return c.Value
		}
	}
	t.Fatalf("there is no counter %q", name)
	return 0
}

// Solids returns the opaque solids of one colour, at the size they are drawn.
func Solids(p *picture.Picture, c picture.Color) (found []geom.Homothet) {
	for _, item := range p.Items {
		for _, solid := range item.Layer.Solids {
			if solid.Color == c && !item.Haze {
				found = append(found, geom.Homothet{Center: solid.Center, Size: solid.Size + item.Grow})
			}
		}
	}
	return found
}
