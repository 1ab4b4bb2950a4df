package tree_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/bfs"
	"github.com/homothet/homothet/internal/views/dfs"
	"github.com/homothet/homothet/internal/views/dijkstra"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/internal/views/internal/tree"
	"github.com/homothet/homothet/internal/views/mst"
	"github.com/homothet/homothet/internal/views/viewtest"
)

// explicit lists the edges of the graph that a view has run on.
func explicit(v *tree.View) *simple.WeightedUndirectedGraph {
	in, _, _, _ := v.Run()
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for i, a := range in.Homothets {
		g.AddNode(simple.Node(i))
		for j, b := range in.Homothets[:i] {
			if d := geom.Distance(in.Body, a, b); d <= v.Limit {
				g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(i), simple.Node(j), d))
			}
		}
	}
	return g
}

func openReef(t *testing.T, entry explore.Entry, parameters string) (*explore.Session, *tree.View) {
	t.Helper()
	s := viewtest.New(t, entry, viewtest.Reef(t, "lp:3"))
	viewtest.Must(t, s.Doc.Delete(3)) // so that ids and positions differ
	viewtest.Set(t, s, parameters)
	viewtest.Settle(t, s)
	return s, s.View().(*tree.View)
}

func TestFrontierIsTheQueue(t *testing.T) {
	s, v := openReef(t, bfs.Entry, "")
	_, steps, _, _ := v.Run()
	queued := 0
	for i, step := range steps[:s.Timeline.Player().Last()] {
		queued += map[graphs.Kind]int{graphs.Root: 1, graphs.Reach: 1, graphs.Query: -1}[step.Kind]
		s.Timeline.Player().Seek(i)
		if got := len(viewtest.Solids(s.Picture(), picture.Orange)); got != queued {
			t.Fatalf("step %d draws a frontier of %d, want %d", i, got, queued)
		}
	}
}

func TestDFSGoesThroughAllComponents(t *testing.T) {
	s, v := openReef(t, dfs.Entry, `"gap": -0.1, "components": true`)
	g, story := explicit(v), v.Story(s)
	trees := len(topo.ConnectedComponents(g))
	if _, _, r, _ := v.Run(); trees < 10 || r.Trees != trees || r.Reached != 199 || viewtest.Counter(t, story, "Deletions") != 199 {
		t.Errorf("%d nodes in %d trees, want 199 in %d: %+v", r.Reached, r.Trees, trees, story)
	}
	if got, want := viewtest.Counter(t, story, "Edges never looked at"), g.Edges().Len()-(199-trees); got != want {
		t.Errorf("%d edges never looked at, want %d", got, want)
	}
}

func TestForestsHaveTheLeastWeight(t *testing.T) {
	for _, method := range []string{replay.Paper, replay.Auto} {
		for _, within := range []string{"null", "1.5"} {
			s, v := openReef(t, mst.Entry, `"method": "`+method+`", "within": `+within)
			_, _, r, _ := v.Run()
			g, forest := explicit(v), simple.NewWeightedUndirectedGraph(0, 0)
			if want := path.Kruskal(forest, g); math.Abs(r.Weight/want-1) > 1e-12 || r.Trees != 199-forest.Edges().Len() {
				t.Errorf("%s within %v: %s Want the length %v", method, v.Limit, v.Story(s).Sentence, want)
			}
			if got, want := viewtest.Counter(t, v.Story(s), "Edges never looked at"), g.Edges().Len()-forest.Edges().Len(); got != want {
				t.Errorf("%s within %v: %d edges never looked at, want %d", method, v.Limit, got, want)
			}
		}
	}
}

func TestPathsAreShortest(t *testing.T) {
	for _, method := range []string{replay.Paper, replay.Auto} {
		s, v := openReef(t, dijkstra.Entry, `"from": 10, "method": "`+method+`"`)
		_, _, _, lengths := v.Run()
		want := path.DijkstraFrom(simple.Node(9), explicit(v))
		for id, got := range lengths {
			if length := want.WeightTo(id); math.Abs(got-length) > 1e-12*length {
				t.Fatalf("%s: %v to %d, want %v", method, got, id, length)
			}
		}
		if s.Timeline.Player().Seek(0); len(lengths) < 160 || !strings.Contains(v.Story(s).Sentence, "Start at 10,") {
			t.Errorf("%s reaches %d, and starts: %s", method, len(lengths), v.Story(s).Sentence)
		}
	}
}

func TestDefaultGapJoinsMostOfAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-9, 1, 1e9} {
		source := viewtest.Reef(t, "ball")
		for i, h := range source.Homothets {
			source.Homothets[i] = geom.Homothet{Center: r3.Scale(scale, h.Center), Size: scale * h.Size / 4}
		}
		s := viewtest.New(t, bfs.Entry, source)
		viewtest.Settle(t, s)
		v := s.View().(*tree.View)
		if _, _, r, _ := v.Run(); r.Reached < 160 || r.Depth < 4 {
			t.Errorf("at scale %g the gap %g reaches %d, to depth %d", scale, v.Limit, r.Reached, r.Depth)
		}
	}
}

func TestUnknownSourceIsNamed(t *testing.T) {
	s := viewtest.New(t, bfs.Entry, viewtest.Chain(3))
	replay.From.Set(s, 7)
	viewtest.Refuses(t, s, "id 7")
}

func TestThinnedRunStillDrawsExactly(t *testing.T) {
	const n = 60_000
	s := viewtest.New(t, dfs.Entry, viewtest.Chain(n))
	replay.From.Set(s, 0)
	viewtest.Settle(t, s)
	v := s.View().(*tree.View)
	if last := s.Timeline.Player().Last(); last >= replay.MaxSteps || !strings.Contains(v.Story(s).Note, "thinned") {
		t.Fatalf("%d steps, and the note %q", last, v.Story(s).Note)
	}
	for _, step := range []int{7, s.Timeline.Player().Last() / 3, s.Timeline.Player().Last()} {
		s.Timeline.Player().Seek(step)
		var p picture.Picture
		v.DrawTree(&p, step)
		beads := 0
		for _, item := range p.Items {
			beads += len(item.Layer.Solids)
		}
		if want := viewtest.Counter(t, v.Story(s), "Deletions"); beads != want {
			t.Errorf("step %d draws %d of the %d reached", step, beads, want)
		}
	}
}
