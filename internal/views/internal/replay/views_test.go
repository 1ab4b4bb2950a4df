package replay_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/bfs"
	"github.com/homothet/homothet/internal/views/closestpair"
	"github.com/homothet/homothet/internal/views/dfs"
	"github.com/homothet/homothet/internal/views/dijkstra"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/internal/views/mst"
	"github.com/homothet/homothet/internal/views/rsp"
	"github.com/homothet/homothet/internal/views/viewtest"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
	"github.com/homothet/homothet/scene/generate"
)

// variant is a view with a method.
type variant struct {
	name   string
	view   explore.Entry
	method string
}

var variants = []variant{
	{"bfs", bfs.Entry, ""},
	{"dfs", dfs.Entry, ""},
	{"pair", closestpair.Entry, ""},
	{"prim", mst.Entry, replay.Paper},
	{"boruvka", mst.Entry, replay.Auto},
	{"dijkstra", dijkstra.Entry, replay.Paper},
	{"heap", dijkstra.Entry, replay.Auto},
	{"bifurcate", rsp.Entry, replay.Paper},
	{"bisect", rsp.Entry, replay.Auto},
}

func (v variant) open(t testing.TB, source scene.Source) *explore.Session {
	s := viewtest.New(t, v.view, source)
	if v.method != "" {
		replay.Method.Set(s, v.method)
	}
	return s
}

func eachVariant(t *testing.T, test func(*testing.T, variant)) {
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) {
			t.Parallel()
			test(t, v)
		})
	}
}

func story(s *explore.Session) replay.Story {
	return s.View().(interface {
		Story(*explore.Session) replay.Story
	}).Story(s)
}

// play checks about this many steps, spread over the timeline, and the last.
func play(t *testing.T, name string, s *explore.Session, steps int) {
	t.Helper()
	if err := s.Settle(t.Context()); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	player, queries := s.Timeline.Player(), 0
	for step := 0; step < player.Last(); step += 1 + player.Last()/steps {
		player.Seek(step)
		now := story(s)
		if now.Sentence == "" || now.Line < 0 || now.Line >= len(now.Code) || viewtest.Counter(t, now, "Queries") < queries {
			t.Fatalf("%s, step %d: %+v", name, step, now)
		}
		queries = viewtest.Counter(t, now, "Queries")
		checkPicture(t, name, s.Picture())
	}
	player.Seek(player.Last())
	if end := story(s); end.Line != replay.NoLine || end.Sentence == "" {
		t.Fatalf("%s ends with %+v", name, end)
	}
	checkPicture(t, name, s.Picture())
}

func checkPicture(t *testing.T, name string, p *picture.Picture) {
	t.Helper()
	for _, item := range p.Items {
		for _, solid := range slices.Concat(item.Layer.Solids, item.Layer.Balls) {
			if solid.Validate() != nil || math.IsNaN(item.Fade+item.Grow) {
				t.Fatalf("%s draws %+v in %+v", name, solid, item)
			}
		}
	}
	if len(p.Items) == 0 || len(p.Legend) == 0 {
		t.Fatalf("%s has %d items and %d keys", name, len(p.Items), len(p.Legend))
	}
}

func TestAwkwardScenesPlay(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		for _, body := range bodies.List("ball", "lp:inf", "lens:0.5") {
			for _, a := range bodytest.Scenes(body.Body, 30, 1) {
				play(t, body.String()+" "+a.Name, v.open(t, scene.Source{Body: body.String(), Homothets: a.Homothets}), 200)
			}
		}
	})
}

func TestEditsDownToNothingAndBack(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		s := v.open(t, viewtest.Chain(4))
		play(t, "four", s, 50)
		for id := range 3 {
			s.Editor.Selected = id
			s.Update(0)
			s.Editor.DeleteSelected()
			if err := s.Settle(t.Context()); (err != nil) != (id == 2 && (v.name == "bisect" || v.name == "bifurcate")) {
				t.Fatalf("with %d left: %v", 3-id, err)
			}
			checkPicture(t, "fewer", s.Picture())
		}
		viewtest.Must(t, s.Doc.Delete(3))
		if err := s.Settle(t.Context()); !errors.Is(err, replay.ErrEmpty) || s.Timeline.Player().Last() != 0 || story(s).Sentence != "" {
			t.Fatalf("with none left: %v, %+v", err, story(s))
		}
		for range 4 {
			s.Editor.Undo()
		}
		s.Editor.Insert(geom.Homothet{Center: r3.Vec{Y: 1}})
		play(t, "restored", s, 50)
	})
}

func TestCancelledWorkCanBeResumed(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		s := v.open(t, viewtest.Reef(t, "ball"))
		s.View().Update(s)
		s.Jobs.CancelAll()
		if err := s.Settle(t.Context()); !errors.Is(err, job.ErrCancelled) {
			t.Fatalf("after cancelling: %v", err)
		}
		s.View().(interface{ Retry() }).Retry()
		play(t, "resumed", s, 20)
	})
}

func TestPublicFilesPlay(t *testing.T) {
	for _, name := range []string{"2isk.pdb", "liggghts_poly.dump"} {
		path := filepath.Join("..", "..", "..", "..", "..", "shared", "data", name)
		if _, err := os.Stat(path); err != nil || os.Getenv("HOMOTHET_LONG") == "" {
			t.Skip("needs HOMOTHET_LONG=1 and ", path)
		}
		source, err := explore.File(path, formats.Options{}, "ball")(t.Context(), func(float64) {})
		viewtest.Must(t, err)
		for _, v := range variants {
			s := v.open(t, source)
			play(t, name+" "+v.name, s, 30)
			t.Logf("%s %s: %d steps. %s %s", name, v.name, s.Timeline.Player().Last(), story(s).Sentence, story(s).Note)
		}
	}
}

// BenchmarkScrub times the picture and story of a random step, on a million
// homothets with default settings.
func BenchmarkScrub(b *testing.B) {
	homothets, err := generate.Generate(b.Context(), "uniform", 1_000_000, geom.Ball{}, 1)
	viewtest.Must(b, err)
	for _, v := range variants {
		if v.method == replay.Paper {
			continue
		}
		b.Run(v.name, func(b *testing.B) {
			s := v.open(b, scene.Source{Homothets: homothets})
			viewtest.Settle(b, s)
			s.Picture()
			rng := rand.New(rand.NewPCG(1, 1))
			for b.Loop() {
				s.Timeline.Player().Seek(rng.IntN(s.Timeline.Player().Last()))
				s.Picture()
				story(s)
			}
			b.ReportMetric(float64(s.Timeline.Player().Last()), "steps")
		})
	}
}
