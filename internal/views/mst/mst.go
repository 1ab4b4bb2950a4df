// Package mst is the view of a minimum spanning forest of the centres (§5).
package mst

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
	Name: "mst", Title: "MST", Height: replay.StoryHeight, Settings: setting.List{tree.Within, replay.Method},
	About: "A minimum spanning forest of the centres, one closest pair at a time (§5).",
	New: tree.Algorithm{OnCentres: true, Forest: true}.With(scripts,
		setting.Option{Label: "Prim", Tip: "The paper's method, on a dynamic closest pair"},
		setting.Option{Label: "Borůvka", Tip: "Method auto: all trees grow at once, which is faster"},
	).New,
}

var scripts = map[graphs.Method]*tree.Script{
	graphs.Paper: {
		Run: by(graphs.Paper), ManyTrees: true, Sentence: sentence,
		Summary: func(t tree.Totals) (string, string) { return summary(t), "visited first to last" },
		Code: []string{
			"while U, the unvisited, has a point:",
			"  move it to V, the visited",
			"  repeat:",
			"    (p, q) = closest pair of V × U",
			"    if it is an edge: keep it; q joins V",
			"    else the tree is whole: empty V",
		},
		Lines:  map[graphs.Kind]int{graphs.Root: 1, graphs.Closest: 3, graphs.Reach: 4, graphs.Retire: 5},
		Acting: "this step",
	},
	graphs.Auto: {
		Run: by(graphs.Auto), Merges: true, Sentence: sentence,
		Summary: func(t tree.Totals) (string, string) {
			return summary(t), fmt.Sprintf("joined in round 1 to %d", t.Depth+1)
		},
		Code: []string{
			"make every centre a tree",
			"repeat until no trees join:",
			"  find each tree's shortest edge out",
			"  for each of those edges:",
			"    keep it if it joins two trees",
		},
		Lines:  map[graphs.Kind]int{graphs.Round: 2, graphs.Join: 4},
		Acting: "newest edge",
	},
}

func by(method graphs.Method) func(context.Context, graphs.Input, int, float64) error {
	return func(ctx context.Context, g graphs.Input, _ int, within float64) error {
		_, err := graphs.SpanningForest(ctx, g, within, method)
		return err
	}
}

func summary(t tree.Totals) string {
	return fmt.Sprintf("Done: %s with %s, of total length %.6g.", replay.Plural(t.Trees, "tree"), replay.Plural(t.Count-t.Trees, "edge"), t.Weight)
}

func sentence(e graphs.Event, limit float64) string {
	switch e.Kind {
	case graphs.Root:
		return fmt.Sprintf("A new tree starts at %d.", e.ID)
	case graphs.Closest:
		return tree.Closest(e, limit)
	case graphs.Reach:
		return fmt.Sprintf("The edge from %d to %d is kept, and %[2]d moves to V.", e.Other, e.ID)
	case graphs.Round:
		return fmt.Sprintf("Round %d starts with %s.", e.Depth+1, replay.Plural(e.Size, "tree"))
	case graphs.Join:
		return fmt.Sprintf("The edge from %d to %d, of length %.4g, joins two trees.", e.Other, e.ID, e.Value)
	}
	return fmt.Sprintf("No edge leaves this tree of %s, so V is emptied.", replay.Plural(e.Size, "point"))
}
