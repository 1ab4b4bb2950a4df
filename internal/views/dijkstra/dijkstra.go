// Package dijkstra is the view of shortest paths among the centres (§5).
package dijkstra

import (
	"context"
	"fmt"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/internal/views/internal/tree"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "dijkstra", Title: "Dijkstra", Height: replay.StoryHeight, Settings: setting.List{replay.From, tree.Within, replay.Method},
	About: "Shortest paths among the centres, one weighted closest pair at a time (§5).",
	New: tree.Algorithm{OnCentres: true}.With(scripts,
		setting.Option{Label: "Paper", Tip: "The paper's method, on a dynamic closest pair"},
		setting.Option{Label: "Heap", Tip: "Method auto: a heap and a tree of boxes, which is faster"},
	).New,
}

var scripts = map[graphs.Method]*tree.Script{
	graphs.Paper: {
		Run: by(graphs.Paper), Enter: []graphs.Kind{graphs.Root, graphs.Reach}, Leave: []graphs.Kind{graphs.Retire}, Sentence: sentence, Summary: summary,
		Code: []string{
			"V = {s}, ω(s) = 0; U = the rest",
			"while both V and U have points:",
			"  let each p in V have size A − ω(p)",
			"  (p, q) = closest pair of V × U",
			"  if it is an edge: q joins V,",
			"    with ω(q) = ω(p) + ‖p − q‖",
			"  else delete p from V",
		},
		Lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Closest: 3, graphs.Reach: 4, graphs.Retire: 6},
		Waiting: "still in V", Acting: "this step",
	},
	graphs.Auto: {
		Run: by(graphs.Auto), Enter: []graphs.Kind{graphs.Relax}, Leave: []graphs.Kind{graphs.Reach}, Sentence: sentence, Summary: summary,
		Code: []string{
			"start the heap with s, ω(s) = 0",
			"while the heap has points:",
			"  pop the p of least ω; its path is final",
			"  search the boxes near p:",
			"    lower ω(q) where p is a short cut",
		},
		Lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Reach: 2, graphs.Query: 3, graphs.Relax: 4},
		Waiting: "in the heap", Acting: "this step",
	},
}

func by(method graphs.Method) func(context.Context, graphs.Input, int, float64) error {
	return func(ctx context.Context, g graphs.Input, from int, within float64) error {
		_, err := graphs.ShortestPaths(ctx, g, from, within, method)
		return err
	}
}

func summary(t tree.Totals) (sentence, shades string) {
	return fmt.Sprintf("Done: %d of %d reached; the farthest by a path of length %.6g.", t.Reached, t.Count, t.Farthest),
		fmt.Sprintf("path length 0 to %.4g", t.Farthest)
}

func sentence(e graphs.Event, limit float64) string {
	switch e.Kind {
	case graphs.Root:
		return fmt.Sprintf("Start at %d, with a path of length 0.", e.ID)
	case graphs.Closest:
		return tree.Closest(e, limit)
	case graphs.Reach:
		return fmt.Sprintf("The shortest path to %d comes through %d, and has the length ω = %.4g.", e.ID, e.Other, e.Value)
	case graphs.Relax:
		return fmt.Sprintf("The best path to %d so far comes through %d, and has the length %.4g.", e.ID, e.Other, e.Value)
	case graphs.Query:
		return fmt.Sprintf("The search around %d has shortened %s.", e.ID, replay.Plural(e.Size, "path"))
	}
	return fmt.Sprintf("%d has no edge to an unvisited point, so it leaves V.", e.ID)
}
