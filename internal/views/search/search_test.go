package search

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
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/views/replay"
	rt "github.com/homothet/homothet/internal/views/replay/replaytest"
)

// explicit lists the edges of the graph that a view has run on.
func explicit(v *View) *simple.WeightedUndirectedGraph {
	in, g := v.shown.graph(nil), simple.NewWeightedUndirectedGraph(0, math.Inf(1))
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

func openReef(t *testing.T, a Algorithm, p explore.Params) (*explore.Session, *View) {
	t.Helper()
	s := rt.Open(t, New(a), rt.Reef(t, "lp:3"))
	rt.Must(t, s.Doc.Delete(3)) // so that ids and positions differ
	s.Params = p
	rt.Must(t, rt.Wait(s))
	return s, s.View().(*View)
}

func TestFrontierIsTheQueue(t *testing.T) {
	s, v := openReef(t, BFS, explore.Params{})
	queued := 0
	for i, step := range v.shown.tape.Steps[:s.Player().Last()] {
		queued += map[graphs.Kind]int{graphs.Root: 1, graphs.Reach: 1, graphs.Query: -1}[step.Kind]
		s.Player().Seek(i)
		if got := len(rt.Solids(s.Picture(), picture.Orange)); got != queued {
			t.Fatalf("step %d draws a frontier of %d, want %d", i, got, queued)
		}
	}
}

func TestDFSGoesThroughAllComponents(t *testing.T) {
	s, v := openReef(t, DFS, explore.Params{Gap: new(-0.1), Components: true})
	g, story := explicit(v), v.Story(s)
	trees := len(topo.ConnectedComponents(g))
	if r := v.shown; trees < 10 || r.trees != trees || len(r.nodes) != 199 || rt.Counter(t, story, "Deletions") != 199 {
		t.Errorf("%d nodes in %d trees, want 199 in %d: %+v", len(r.nodes), r.trees, trees, story)
	}
	if got, want := rt.Counter(t, story, "Edges never looked at"), g.Edges().Len()-(199-trees); got != want {
		t.Errorf("%d edges never looked at, want %d", got, want)
	}
}

func TestForestsHaveTheLeastWeight(t *testing.T) {
	for _, method := range []string{replay.Paper, replay.Auto} {
		for _, within := range []*float64{nil, new(1.5)} {
			s, v := openReef(t, Forest, explore.Params{Method: method, Within: within})
			g, forest := explicit(v), simple.NewWeightedUndirectedGraph(0, 0)
			if want := path.Kruskal(forest, g); math.Abs(v.shown.weight/want-1) > 1e-12 || v.shown.trees != 199-forest.Edges().Len() {
				t.Errorf("%s within %v: %s Want the length %v", method, v.Limit, v.Story(s).Sentence, want)
			}
			if got, want := rt.Counter(t, v.Story(s), "Edges never looked at"), g.Edges().Len()-forest.Edges().Len(); got != want {
				t.Errorf("%s within %v: %d edges never looked at, want %d", method, v.Limit, got, want)
			}
		}
	}
}

func TestPathsAreShortest(t *testing.T) {
	for _, method := range []string{replay.Paper, replay.Auto} {
		s, v := openReef(t, Paths, explore.Params{Method: method, From: new(10)})
		want := path.DijkstraFrom(simple.Node(9), explicit(v))
		for _, n := range v.shown.nodes {
			if length := want.WeightTo(int64(n.id)); math.Abs(n.value-length) > 1e-12*length {
				t.Fatalf("%s: %v to %d, want %v", method, n.value, n.id, length)
			}
		}
		if s.Player().Seek(0); len(v.shown.nodes) < 160 || !strings.Contains(v.Story(s).Sentence, "Start at 10,") {
			t.Errorf("%s reaches %d, and starts: %s", method, len(v.shown.nodes), v.Story(s).Sentence)
		}
	}
}

func TestDefaultGapJoinsMostOfAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-9, 1, 1e9} {
		source := rt.Reef(t, "ball")
		for i, h := range source.Homothets {
			source.Homothets[i] = geom.Homothet{Center: r3.Scale(scale, h.Center), Size: scale * h.Size / 4}
		}
		s := rt.Open(t, New(BFS), source)
		rt.Must(t, rt.Wait(s))
		if r := s.View().(*View).shown; len(r.nodes) < 160 || r.depth < 4 {
			t.Errorf("at scale %g the gap %g reaches %d, to depth %d", scale, r.limit, len(r.nodes), r.depth)
		}
	}
}

func TestUnknownSourceIsNamed(t *testing.T) {
	s := rt.Open(t, New(BFS), rt.Chain(3))
	s.Params.From = new(7)
	if err := rt.Wait(s); err == nil || !strings.Contains(err.Error(), "id 7") {
		t.Errorf("got %v", err)
	}
}

func TestThinnedRunStillDrawsExactly(t *testing.T) {
	const n = 60_000
	s := rt.Open(t, New(DFS), rt.Chain(n))
	s.Params.From = new(0)
	rt.Must(t, rt.Wait(s))
	v := s.View().(*View)
	if last := s.Player().Last(); last >= replay.MaxSteps || !strings.Contains(v.Story(s).Note, "thinned") {
		t.Fatalf("%d steps, and the note %q", last, v.Story(s).Note)
	}
	for _, step := range []int{7, s.Player().Last() / 3, s.Player().Last()} {
		s.Player().Seek(step)
		var p picture.Picture
		v.shown.tree.Draw(&p, v.shown.grown(v.shown.tape.Steps[step]))
		beads := 0
		for _, item := range p.Items {
			beads += len(item.Layer.Solids)
		}
		if want := rt.Counter(t, v.Story(s), "Deletions"); beads != want {
			t.Errorf("step %d draws %d of the %d reached", step, beads, want)
		}
	}
}
