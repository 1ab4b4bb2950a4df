package graphs_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/homothet/homothet/engine/graphs"
)

// algorithm runs from the id 0, to the id 1, with edges up to limit.
type algorithm struct {
	name string
	run  func(ctx context.Context, in graphs.Input, limit float64) (graphs.Counts, error)
}

// algorithms lists them all, with this many hops for the reverse shortest path.
func algorithms(hops int) []algorithm {
	list := []algorithm{
		{"bfs", func(ctx context.Context, in graphs.Input, limit float64) (graphs.Counts, error) {
			result, err := graphs.BFS(ctx, in, 0, limit)
			return result.Counts, err
		}},
		{"dfs", func(ctx context.Context, in graphs.Input, limit float64) (graphs.Counts, error) {
			result, err := graphs.DFS(ctx, in, 0, limit)
			return result.Counts, err
		}},
		{"components", func(ctx context.Context, in graphs.Input, limit float64) (graphs.Counts, error) {
			result, err := graphs.Components(ctx, in, limit)
			return result.Counts, err
		}},
	}
	for _, name := range []string{"auto", "paper"} {
		list = append(list,
			algorithm{"mst-" + name, func(ctx context.Context, in graphs.Input, limit float64) (graphs.Counts, error) {
				result, err := graphs.SpanningForest(ctx, in, limit, methods[name])
				return result.Counts, err
			}},
			algorithm{"dijkstra-" + name, func(ctx context.Context, in graphs.Input, limit float64) (graphs.Counts, error) {
				result, err := graphs.ShortestPaths(ctx, in, 0, limit, methods[name])
				return result.Counts, err
			}},
			algorithm{"rsp-" + name, func(ctx context.Context, in graphs.Input, _ float64) (graphs.Counts, error) {
				result, err := graphs.ReverseShortestPath(ctx, in, graphs.PathQuery{To: 1, Hops: hops, Method: methods[name]})
				return result.Counts, err
			}})
	}
	return list
}

func TestObservingChangesNothing(t *testing.T) {
	for _, a := range algorithms(9) {
		in := uniform(300)
		unobserved := must(a.run(t.Context(), in, 0.35))
		events := record(&in)
		if got := must(a.run(t.Context(), in, 0.35)); got != unobserved || (*events)[len(*events)-1].Counts.Queries == 0 {
			t.Errorf("%s: %+v observed, %+v not, and the last event is %+v", a.name, got, unobserved, (*events)[len(*events)-1])
		}
		expectSame(t, a.name+"'s input", in.Homothets, uniform(300).Homothets)
	}
}

func TestEventsBuildTheTree(t *testing.T) {
	for _, a := range algorithms(9) {
		in := uniform(300)
		events := record(&in)
		must(a.run(t.Context(), in, 0.35))
		depth := map[int]int{}
		for _, e := range ofKind(*events, graphs.Decide, graphs.Root, graphs.Reach) {
			_, repeated := depth[e.ID]
			above, hasParent := depth[e.Other]
			if repeated || e.Kind == graphs.Reach && (!hasParent || e.Depth != above+1) {
				t.Fatalf("%s: %+v does not extend the tree", a.name, e)
			}
			if depth[e.ID] = e.Depth; e.Kind == graphs.Decide {
				clear(depth)
			}
		}
		if joins := len(ofKind(*events, graphs.Join)); len(depth)+joins < 200 {
			t.Errorf("%s: the events reach %d and join %d", a.name, len(depth), joins)
		}
	}
}

func TestDFSBacktracksAlongItsStack(t *testing.T) {
	in := uniform(300)
	events := record(&in)
	must(graphs.DFS(t.Context(), in, 0, 0.35))
	stack := []int{graphs.None}
	for _, e := range ofKind(*events, graphs.Root, graphs.Reach, graphs.Backtrack) {
		if e.Kind != graphs.Backtrack {
			stack = append(stack, e.ID)
		}
		expectSame(t, "the top of the stack", stack[len(stack)-2:], []int{e.Other, e.ID})
		if e.Kind == graphs.Backtrack {
			stack = stack[:len(stack)-1]
		}
	}
	expectSame(t, "the final stack", stack, []int{graphs.None})
}

func TestCancellationStopsTheRun(t *testing.T) {
	for _, a := range algorithms(9) {
		in := uniform(1000)
		all := record(&in)
		must(a.run(t.Context(), in, 0.25))
		for _, stop := range []int{1, len(*all) / 3, len(*all) * 2 / 3} {
			ctx, cancel := context.WithCancel(t.Context())
			seen := 0
			in.Observer = func(graphs.Event) {
				if seen++; seen == stop {
					cancel()
				}
			}
			if _, err := a.run(ctx, in, 0.25); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled at event %d of %d: %v", a.name, stop, len(*all), err)
			}
			cancel()
		}
	}
}

// An edge list for this complete graph would take 16 KB a vertex at 8 bytes an edge.
func TestMemoryIsLinearOnACompleteGraph(t *testing.T) {
	const n = 4000
	for _, a := range algorithms(2) {
		in := uniform(n)
		before, peak, seen := liveBytes(), int64(0), 0
		in.Observer = func(graphs.Event) {
			if seen++; seen%(n/2) == 0 {
				peak = max(peak, liveBytes()-before)
			}
		}
		must(a.run(t.Context(), in, math.Inf(1)))
		if peak == 0 || peak > 1000*n {
			t.Errorf("%s holds %d bytes a vertex", a.name, peak/n)
		}
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}

func TestBadInput(t *testing.T) {
	for _, a := range algorithms(2) {
		in := uniform(5)
		if !strings.HasPrefix(a.name, "rsp") {
			_, err := a.run(t.Context(), in, math.NaN())
			expectError(t, err, "NaN")
		}
		in.Homothets[3].Size = -1
		_, err := a.run(t.Context(), in, 1)
		expectError(t, err, "homothet 3: size is -1")
		_, err = a.run(t.Context(), graphs.Input{}, 1)
		expectError(t, err, "needs a body")
		if _, err = a.run(t.Context(), uniform(0), 1); !slices.Contains([]string{"components", "mst-auto", "mst-paper"}, a.name) {
			expectError(t, err, "there are no homothets")
		} else if err != nil {
			t.Errorf("%s of nothing: %v", a.name, err)
		}
	}
	for want, q := range map[string]graphs.PathQuery{
		"both 2":                      {From: 2, To: 2, Hops: 1},
		"in 0 hops":                   {To: 1},
		"no id 5: ids run from 0 to ": {To: 5, Hops: 1},
		"no id -1":                    {From: -1, Hops: 1},
		"cannot be negative":          {To: 1, Hops: 1, Critical: -1},
		"block cannot be negative":    {To: 1, Hops: 1, Block: -1},
		"neither":                     {To: 1, Hops: 1, Method: 7},
	} {
		_, err := graphs.ReverseShortestPath(t.Context(), uniform(5), q)
		expectError(t, err, want)
	}
}

func TestTwoHomothets(t *testing.T) {
	in := row(0, 1.5)
	expectForest(t, in, 2)
	expectPaths(t, in, 1, 2)
	for _, method := range methods {
		if got := expectLeast(t, in, graphs.PathQuery{From: 1, Hops: 5, Method: method}); got.Gap != -0.5 {
			t.Errorf("got %+v", got)
		}
	}
}
