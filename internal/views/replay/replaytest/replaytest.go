// Package replaytest opens the graph views for tests, without a window.
package replaytest

import (
	"context"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/bodyspec"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/views/replay"
)

// Open returns a session that shows the source in a view. No work has started.
func Open(t testing.TB, view func() explore.View, source scene.Source) *explore.Session {
	t.Helper()
	source.Homothets = append([]geom.Homothet(nil), source.Homothets...)
	doc, err := scene.New(source)
	Must(t, err)
	s := explore.New([]explore.Entry{{New: view}}, explore.Indexer{Name: "boxtree", Build: boxtree.New})
	s.Screen.Size = r2.Vec{X: 800, Y: 600}
	s.Install(doc)
	t.Cleanup(s.Close)
	return s
}

// Reef returns the built-in scene for a body.
func Reef(t testing.TB, body string) scene.Source {
	t.Helper()
	spec, err := bodyspec.Parse(body)
	Must(t, err)
	source, err := explore.BuiltIn(spec)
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

// Wait finishes the session's work, and returns what went wrong.
func Wait(s *explore.Session) error {
	ctx, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	defer stop()
	return s.Settle(ctx)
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
