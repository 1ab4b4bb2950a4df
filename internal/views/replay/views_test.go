package replay_test

import (
	"context"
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
	"github.com/homothet/homothet/internal/awkward"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/bodyspec"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/generate"
	"github.com/homothet/homothet/internal/scene/job"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/views/pair"
	"github.com/homothet/homothet/internal/views/replay"
	rt "github.com/homothet/homothet/internal/views/replay/replaytest"
	"github.com/homothet/homothet/internal/views/reverse"
	"github.com/homothet/homothet/internal/views/search"
)

// variant is a view with a method.
type variant struct {
	name   string
	view   func() explore.View
	method string
}

var variants = []variant{
	{"bfs", search.New(search.BFS), ""},
	{"dfs", search.New(search.DFS), ""},
	{"pair", pair.New, ""},
	{"prim", search.New(search.Forest), replay.Paper},
	{"boruvka", search.New(search.Forest), replay.Auto},
	{"dijkstra", search.New(search.Paths), replay.Paper},
	{"heap", search.New(search.Paths), replay.Auto},
	{"bifurcate", reverse.New, replay.Paper},
	{"bisect", reverse.New, replay.Auto},
}

func (v variant) open(t testing.TB, source scene.Source) *explore.Session {
	s := rt.Open(t, v.view, source)
	s.Params.Method = v.method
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
	if v, ok := s.View().(*pair.View); ok {
		return v.Story()
	}
	return s.View().(interface {
		Story(*explore.Session) replay.Story
	}).Story(s)
}

// play checks about this many steps, spread over the timeline, and the last.
func play(t *testing.T, name string, s *explore.Session, steps int) {
	t.Helper()
	if err := rt.Wait(s); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	player, queries := s.Player(), 0
	for step := 0; step < player.Last(); step += 1 + player.Last()/steps {
		player.Seek(step)
		now := story(s)
		if now.Sentence == "" || now.Line < 0 || now.Line >= len(now.Code) || rt.Counter(t, now, "Queries") < queries {
			t.Fatalf("%s, step %d: %+v", name, step, now)
		}
		queries = rt.Counter(t, now, "Queries")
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
		for _, body := range awkward.Named("ball", "lp:inf", "lens:0.5") {
			spec, err := bodyspec.Parse(body.Name)
			rt.Must(t, err)
			for _, a := range bodytest.Scenes(body.Body, 30, 1) {
				play(t, body.Name+" "+a.Name, v.open(t, scene.Source{Body: spec, Homothets: a.Homothets}), 200)
			}
		}
	})
}

func TestEditsDownToNothingAndBack(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		s := v.open(t, rt.Chain(4))
		play(t, "four", s, 50)
		for id := range 3 {
			s.Selected = id
			s.Update(0)
			s.DeleteSelected()
			if err := rt.Wait(s); (err != nil) != (id == 2 && (v.name == "bisect" || v.name == "bifurcate")) {
				t.Fatalf("with %d left: %v", 3-id, err)
			}
			checkPicture(t, "fewer", s.Picture())
		}
		rt.Must(t, s.Doc.Delete(3))
		if err := rt.Wait(s); !errors.Is(err, replay.ErrEmpty) || s.Player().Last() != 0 || story(s).Sentence != "" {
			t.Fatalf("with none left: %v, %+v", err, story(s))
		}
		for range 4 {
			s.Undo()
		}
		s.Insert(geom.Homothet{Center: r3.Vec{Y: 1}})
		play(t, "restored", s, 50)
	})
}

func TestCancelledWorkCanBeResumed(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		s := v.open(t, rt.Reef(t, "ball"))
		s.View().Update(s)
		s.Jobs.CancelAll()
		if err := rt.Wait(s); !errors.Is(err, job.ErrCancelled) {
			t.Fatalf("after cancelling: %v", err)
		}
		s.View().(interface{ Retry() }).Retry()
		play(t, "resumed", s, 20)
	})
}

func TestPublicFilesPlay(t *testing.T) {
	for _, name := range []string{"2isk.pdb", "liggghts_poly.dump"} {
		path := filepath.Join("..", "..", "..", "..", "shared", "data", name)
		if _, err := os.Stat(path); err != nil || os.Getenv("HOMOTHET_LONG") == "" {
			t.Skip("needs HOMOTHET_LONG=1 and ", path)
		}
		source, err := explore.File(path, formats.Options{}, bodyspec.Spec{})(context.Background(), func(float64) {})
		rt.Must(t, err)
		for _, v := range variants {
			s := v.open(t, source)
			play(t, name+" "+v.name, s, 30)
			t.Logf("%s %s: %d steps. %s %s", name, v.name, s.Player().Last(), story(s).Sentence, story(s).Note)
		}
	}
}

// BenchmarkScrub times the picture and story of a random step, on a million
// homothets with default settings.
func BenchmarkScrub(b *testing.B) {
	homothets, err := generate.Generate(context.Background(), "uniform", 1_000_000, geom.Ball{}, 1)
	rt.Must(b, err)
	for _, v := range variants {
		if v.method == replay.Paper {
			continue
		}
		b.Run(v.name, func(b *testing.B) {
			s := v.open(b, scene.Source{Homothets: homothets})
			rt.Must(b, rt.Wait(s))
			s.Picture()
			rng := rand.New(rand.NewPCG(1, 1))
			for b.Loop() {
				s.Player().Seek(rng.IntN(s.Player().Last()))
				s.Picture()
				story(s)
			}
			b.ReportMetric(float64(s.Player().Last()), "steps")
		})
	}
}
