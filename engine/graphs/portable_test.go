package graphs_test

import (
	"math"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// Every step is the same with and without the vector loops, ties included.
func TestVectorAndPortablePathsTakeTheSameSteps(t *testing.T) {
	if !cpu.X86.HasAVX2 {
		t.Skip("this processor has only the portable path")
	}
	defer func() { cpu.X86.HasAVX2 = true }()
	for _, scene := range bodytest.Scenes(geom.Ball{}, 700, 1) {
		steps := func(vector bool) []graphs.Event {
			cpu.X86.HasAVX2 = vector
			in := graphs.Input{Body: geom.Ball{}, Homothets: scene.Homothets, Index: boxtree.New}
			events := record(&in)
			for _, limit := range []float64{scene.Width / 8, math.Inf(1)} {
				must(graphs.Components(t.Context(), in, limit))
				must(graphs.SpanningForest(t.Context(), in, limit, graphs.Auto))
				must(graphs.ShortestPaths(t.Context(), in, 0, limit, graphs.Auto))
			}
			return *events
		}
		expectSame(t, scene.Name, steps(true), steps(false))
	}
}

// The oracles are quadratic and so keep to a few leaves. Here the two methods
// check each other on a tree of several levels.
func TestMethodsAgreeOnADeepTree(t *testing.T) {
	for _, body := range awkward.Named("ball", "lp:4") {
		for _, scene := range bodytest.Scenes(body.Body, size(500, 4000), 2) {
			in := graphs.Input{Body: body.Body, Homothets: scene.Homothets, Index: boxtree.New}
			limit := scene.Width / 10
			weights := func(method graphs.Method) (weights []float64) {
				for _, e := range must(graphs.SpanningForest(t.Context(), in, limit, method)).Edges {
					weights = append(weights, e.Weight)
				}
				return weights
			}
			expectSame(t, scene.Name+"'s forest", weights(graphs.Auto), weights(graphs.Paper))
			got := must(graphs.ShortestPaths(t.Context(), in, 0, limit, graphs.Auto)).Routes
			want := must(graphs.ShortestPaths(t.Context(), in, 0, limit, graphs.Paper)).Routes
			if !slices.EqualFunc(got, want, func(a, b graphs.Route) bool { return math.Abs(a.Distance-b.Distance) <= 1e-12*b.Distance }) {
				t.Errorf("%s, %s: the paths differ", body.Name, scene.Name)
			}
			swept := must(graphs.Components(t.Context(), in, 0))
			in.Index = scan.New
			expectSame(t, scene.Name+"'s components", swept.Component, must(graphs.Components(t.Context(), in, 0)).Component)
		}
	}
}
