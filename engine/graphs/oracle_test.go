package graphs_test

import (
	"math"
	"os"
	"slices"
	"sort"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/graph/traverse"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/engine/internal/awkward"
)

var methods = map[string]graphs.Method{"auto": graphs.Auto, "paper": graphs.Paper}

// size picks a test's size: quick, or full with HOMOTHET_LONG=1.
func size(quick, full int) int {
	if os.Getenv("HOMOTHET_LONG") == "1" {
		return full
	}
	return quick
}

// eachScene runs test on every body and awkward scene, over the box tree.
func eachScene(t *testing.T, n int, test func(t *testing.T, in graphs.Input)) {
	for i, body := range awkward.Bodies() {
		for _, scene := range bodytest.Scenes(body.Body, n, uint64(i)) {
			t.Run(body.Name+"/"+scene.Name, func(t *testing.T) {
				test(t, graphs.Input{Body: body.Body, Homothets: scene.Homothets, Index: boxtree.New})
			})
		}
	}
}

func overScan(in graphs.Input) graphs.Input {
	in.Index = scan.New
	return in
}

func centres(in graphs.Input) graphs.Input {
	in.Homothets = slices.Clone(in.Homothets)
	for i := range in.Homothets {
		in.Homothets[i].Size = 0
	}
	return in
}

func distance(in graphs.Input, a, b int) float64 {
	return geom.Distance(in.Body, in.Homothets[a], in.Homothets[b])
}

// criticalValues returns the distances of all pairs, sorted.
func criticalValues(in graphs.Input) (values []float64) {
	for a := range in.Homothets {
		for b := range a {
			values = append(values, distance(in, a, b))
		}
	}
	slices.Sort(values)
	return values
}

// limits returns edge limits from no edges to all. Most are a pair's distance,
// or the number just below one, so that a single wrong bit shows.
func limits(in graphs.Input) []float64 {
	v, n := criticalValues(in), len(in.Homothets)
	return []float64{0, v[n/2], v[2*n], math.Nextafter(v[4*n], math.Inf(-1)), v[len(v)/3], math.Inf(1)}
}

// explicit lists the edges, for gonum.
func explicit(in graphs.Input, limit float64) *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for a := range in.Homothets {
		g.AddNode(simple.Node(a))
		for b := range a {
			if d := distance(in, a, b); d <= limit {
				g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(a), simple.Node(b), d))
			}
		}
	}
	return g
}

func depths(g traverse.Graph, from int) map[int]int {
	depth := map[int]int{}
	new(traverse.BreadthFirst).Walk(g, simple.Node(from), func(n graph.Node, d int) bool {
		depth[int(n.ID())] = d
		return false
	})
	return depth
}

func lowestIDs(g *simple.WeightedUndirectedGraph) []int {
	lowest := make([]int, g.Nodes().Len())
	for _, nodes := range topo.ConnectedComponents(g) {
		least := slices.MinFunc(nodes, func(a, b graph.Node) int { return int(a.ID() - b.ID()) })
		for _, n := range nodes {
			lowest[n.ID()] = int(least.ID())
		}
	}
	return lowest
}

// leastGap searches the distances of all pairs.
func leastGap(in graphs.Input, values []float64, q graphs.PathQuery) float64 {
	return values[sort.Search(len(values), func(i int) bool {
		depth, reached := depths(explicit(in, values[i]), q.From)[q.To]
		return reached && depth <= q.Hops
	})]
}

// must turns an unexpected error into a panic, which fails the test.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func expectSame[T comparable](t *testing.T, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// record makes in keep its events.
func record(in *graphs.Input) *[]graphs.Event {
	events := new([]graphs.Event)
	in.Observer = func(e graphs.Event) { *events = append(*events, e) }
	return events
}

func ofKind(events []graphs.Event, kinds ...graphs.Kind) []graphs.Event {
	return slices.DeleteFunc(slices.Clone(events), func(e graphs.Event) bool { return !slices.Contains(kinds, e.Kind) })
}
