package graphs_test

import (
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/graphs"
)

func TestBFS(t *testing.T) {
	eachScene(t, size(40, 300), func(t *testing.T, in graphs.Input) {
		for from, gap := range limits(in) {
			got := must(graphs.BFS(t.Context(), in, from, gap))
			want := depths(explicit(in, gap), from)
			if len(got.Visits) != len(want) || got.Counts.Queries != len(want) || got.Counts.Deletions != len(want) {
				t.Fatalf("gap %v: %d visits and %+v, want %d of each", gap, len(got.Visits), got.Counts, len(want))
			}
			for _, v := range got.Visits[1:] {
				if v.Depth != want[v.ID] || want[v.Parent] != v.Depth-1 || distance(in, v.ID, v.Parent) > gap {
					t.Fatalf("gap %v: %+v, want depth %d", gap, v, want[v.ID])
				}
			}
			expectSame(t, "over scan", must(graphs.BFS(t.Context(), overScan(in), from, gap)).Visits, got.Visits)
		}
	})
}

// recursiveDFS is the definition: step to the nearest unreached neighbour.
func recursiveDFS(in graphs.Input, gap float64, visits []graphs.Visit, reached []bool) []graphs.Visit {
	v := visits[len(visits)-1]
	reached[v.ID] = true
	for {
		next := graphs.None
		for id := range reached {
			if !reached[id] && (next == graphs.None || distance(in, v.ID, id) < distance(in, v.ID, next)) {
				next = id
			}
		}
		if next == graphs.None || distance(in, v.ID, next) > gap {
			return visits
		}
		visits = recursiveDFS(in, gap, append(visits, graphs.Visit{ID: next, Parent: v.ID, Depth: v.Depth + 1}), reached)
	}
}

func expectDFS(t *testing.T, in graphs.Input, from int, gap float64) {
	t.Helper()
	got := must(graphs.DFS(t.Context(), in, from, gap)).Visits
	root := []graphs.Visit{{ID: from, Parent: graphs.None}}
	expectSame(t, "visits", got, recursiveDFS(in, gap, root, make([]bool, len(in.Homothets))))
	expectSame(t, "over scan", must(graphs.DFS(t.Context(), overScan(in), from, gap)).Visits, got)
	if want := len(depths(explicit(in, gap), from)); len(got) != want {
		t.Fatalf("gap %v: %d visits, want %d", gap, len(got), want)
	}
}

func TestDFS(t *testing.T) {
	eachScene(t, size(30, 200), func(t *testing.T, in graphs.Input) {
		for from, gap := range limits(in) {
			expectDFS(t, in, from, gap)
		}
	})
}

func TestDFSAroundAHub(t *testing.T) {
	// From no neighbours among the satellites to short runs of them.
	for _, gap := range []float64{1e-9, 0.08, 0.15} {
		expectDFS(t, hub(400), 0, gap)
		expectDFS(t, hub(400), 7, gap)
	}
}

func TestDFSOnAChainOfAMillion(t *testing.T) {
	const n = 1_000_000
	visits := must(graphs.DFS(t.Context(), chain(n), 0, 0)).Visits
	if last := visits[len(visits)-1]; last != (graphs.Visit{ID: n - 1, Parent: n - 2, Depth: n - 1}) {
		t.Fatalf("the last visit is %+v", last)
	}
}

func TestComponents(t *testing.T) {
	eachScene(t, size(40, 300), func(t *testing.T, in graphs.Input) {
		for _, gap := range limits(in) {
			expectSame(t, "components", must(graphs.Components(t.Context(), in, gap)).Component, lowestIDs(explicit(in, gap)))
		}
	})
}

func TestSkippedEdgesAndTreeEdgesAreAllTheEdges(t *testing.T) {
	in := uniform(300)
	events := record(&in)
	must(graphs.Components(t.Context(), in, 0.08))
	var order []int
	for _, e := range ofKind(*events, graphs.Root, graphs.Reach) {
		order = append(order, e.ID)
	}
	skipped := must(graphs.SkippedEdges(t.Context(), in, order, 0.08))
	if got, want := skipped[299]+len(ofKind(*events, graphs.Reach)), explicit(in, 0.08).Edges().Len(); got != want || !slices.IsSorted(skipped) {
		t.Fatalf("%d edges, want %d", got, want)
	}
}
