package graphs_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs"
)

// expectForest compares sorted weights, which all minimum forests share.
func expectForest(t *testing.T, in graphs.Input, within float64) {
	t.Helper()
	points := centres(in)
	g, best := explicit(points, within), simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	path.Kruskal(best, g)
	var want []float64
	for _, e := range graph.WeightedEdgesOf(best.WeightedEdges()) {
		want = append(want, e.Weight())
	}
	slices.Sort(want)
	components := lowestIDs(g)
	for name, method := range methods {
		forest := must(graphs.SpanningForest(t.Context(), in, within, method))
		var weights []float64
		spanned := explicit(points, -1)
		for _, e := range forest.Edges {
			if e.From >= e.To || e.Weight != distance(points, e.From, e.To) {
				t.Fatalf("%s: edge %+v", name, e)
			}
			weights = append(weights, e.Weight)
			spanned.SetWeightedEdge(g.WeightedEdge(int64(e.From), int64(e.To)))
		}
		expectSame(t, name+" weights", weights, want)
		expectSame(t, name+" components", forest.Component, components)
		expectSame(t, name+" spans", lowestIDs(spanned), components)
	}
}

func TestSpanningForest(t *testing.T) {
	eachScene(t, size(40, 200), func(t *testing.T, in graphs.Input) {
		all := limits(centres(in))
		for _, within := range all {
			expectForest(t, in, within)
		}
		expectSame(t, "over scan", must(graphs.SpanningForest(t.Context(), overScan(in), all[2], graphs.Paper)).Edges,
			must(graphs.SpanningForest(t.Context(), in, all[2], graphs.Paper)).Edges)
	})
}

// rounding is the relative error allowed in the length of a path.
const rounding = 1e-13

func expectPaths(t *testing.T, in graphs.Input, from int, within float64) {
	t.Helper()
	points := centres(in)
	g := explicit(points, within)
	want, reachable := path.DijkstraFrom(simple.Node(from), g), len(depths(g, from))
	for name, method := range methods {
		routes := must(graphs.ShortestPaths(t.Context(), in, from, within, method)).Routes
		if len(routes) != reachable || routes[0] != (graphs.Route{ID: from, Parent: graphs.None}) {
			t.Fatalf("%s: %d routes from %+v, want %d", name, len(routes), routes[0], reachable)
		}
		length := map[int]float64{from: 0}
		for i, r := range routes[1:] {
			before, afterParent := length[r.Parent]
			_, repeated := length[r.ID]
			edge := distance(points, r.Parent, r.ID)
			if !afterParent || repeated || edge > within || r.Distance != before+edge || r.Distance < routes[i].Distance {
				t.Fatalf("%s: %+v does not extend the tree", name, r)
			}
			if w := want.WeightTo(int64(r.ID)); math.Abs(r.Distance-w) > rounding*w {
				t.Fatalf("%s: %+v, want the distance %v", name, r, w)
			}
			length[r.ID] = r.Distance
		}
	}
}

func TestShortestPaths(t *testing.T) {
	eachScene(t, size(40, 200), func(t *testing.T, in graphs.Input) {
		all := limits(centres(in))
		for from, within := range all {
			expectPaths(t, in, from, within)
		}
		expectSame(t, "over scan", must(graphs.ShortestPaths(t.Context(), overScan(in), 0, all[3], graphs.Paper)).Routes,
			must(graphs.ShortestPaths(t.Context(), in, 0, all[3], graphs.Paper)).Routes)
	})
}

func TestWeightedOnTraps(t *testing.T) {
	for name, in := range traps(size(216, 1000)) {
		t.Run(name, func(t *testing.T) {
			for _, within := range []float64{-1, 0.2, math.Inf(1)} {
				expectForest(t, in, within)
				expectPaths(t, in, 1, within)
			}
		})
	}
}

// At a spacing of 0.1, neighbours are a few bits nearer or farther than 0.1, and
// subtracting A − ω rounds those bits away.
func TestShortestPathsTellAnEdgeFromANearMiss(t *testing.T) {
	in := lattice(7, 0.1)
	for _, within := range slices.Compact(criticalValues(centres(in))[:3*6*7*7]) {
		expectPaths(t, in, 171, within)
	}
}

// Squares of these coordinates overflow or underflow.
func TestExtremeScales(t *testing.T) {
	for _, scale := range []float64{1e-190, 1e190} {
		in := uniform(100)
		for i, h := range in.Homothets {
			in.Homothets[i].Center = r3.Scale(scale, h.Center)
		}
		expectForest(t, in, math.Inf(1))
		expectPaths(t, in, 2, 0.3*scale)
		for _, method := range methods {
			expectLeast(t, in, graphs.PathQuery{To: 1, Hops: 6, Method: method})
		}
	}
}
