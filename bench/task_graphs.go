package main

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/scene/formats"
)

func (t *task) input() graphs.Input {
	return graphs.Input{Body: geom.Ball{}, Homothets: t.data, Index: boxtree.New}
}

// solve times an algorithm, and saves what answers makes of its result.
func solve[R any](t *task, name string, algorithm func() (R, error), answers func(R) []float64) error {
	result, err := timed(name, 1, algorithm)
	if err != nil {
		return err
	}
	return writeFloats(t.out+name, answers(result))
}

// unreached returns the answer −1 for each id.
func (t *task) unreached() []float64 { return slices.Repeat([]float64{-1}, len(t.data)) }

func (t *task) bfs() error {
	return solve(t, "bfs",
		func() (graphs.Traversal, error) { return graphs.BFS(t.ctx, t.input(), 0, t.reach) },
		func(search graphs.Traversal) []float64 {
			depths := t.unreached()
			for _, v := range search.Visits {
				depths[v.ID] = float64(v.Depth)
			}
			return depths
		})
}

func (t *task) dijkstra() error {
	return solve(t, "dijkstra",
		func() (graphs.PathTree, error) {
			return graphs.ShortestPaths(t.ctx, t.input(), 0, t.reach, graphs.Auto)
		},
		func(tree graphs.PathTree) []float64 {
			lengths := t.unreached()
			for _, r := range tree.Routes {
				lengths[r.ID] = r.Distance
			}
			return lengths
		})
}

func (t *task) mst() error {
	return solve(t, "mst",
		func() (graphs.Forest, error) { return graphs.SpanningForest(t.ctx, t.input(), t.reach, graphs.Auto) },
		func(forest graphs.Forest) (weights []float64) {
			for _, e := range forest.Edges {
				weights = append(weights, e.Weight)
			}
			return weights
		})
}

func (t *task) read() error {
	return solve(t, "read",
		func() (*formats.Data, error) { return formats.ReadFile(t.ctx, t.path, formats.Options{}) },
		func(data *formats.Data) []float64 { return flatten(data.Homothets) })
}

// scale reads a file, indexes its centres and searches them.
func (t *task) scale() error {
	search, spent, err := measure(func() (graphs.Traversal, error) {
		data, err := formats.ReadFile(t.ctx, t.path, formats.Options{Radius: new(0.0)})
		if err != nil {
			return graphs.Traversal{}, err
		}
		t.data = data.Homothets
		return graphs.BFS(t.ctx, t.input(), 0, t.reach)
	})
	if err != nil || len(search.Visits) < len(t.data)*99/100 {
		return cmp.Or(err, errors.New("the search missed the giant component"))
	}
	n := float64(len(t.data))
	spent.print("whole", 1)
	spent.print("each", n*math.Log2(n))
	peak, err := peakBytes()
	figure{peak, peak}.print("peak_GB", 1e9)
	return err
}
