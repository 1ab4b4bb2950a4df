// Package bfs is the view of breadth-first search (§5).
package bfs

import (
	"context"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/internal/views/internal/tree"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "bfs", Title: "BFS", Height: replay.StoryHeight, Settings: setting.List{replay.From, tree.Gap, tree.Whole},
	About: "Breadth-first search without edges: a homothet leaves the index when it is reached (§5).",
	New:   (&tree.Algorithm{Method: func(*explore.Session) *tree.Script { return script }}).New,
}

var script = &tree.Script{
	Run: func(ctx context.Context, g graphs.Input, from int, gap float64) error {
		_, err := graphs.BFS(ctx, g, from, gap)
		return err
	},
	Enter: []graphs.Kind{graphs.Root, graphs.Reach}, Leave: []graphs.Kind{graphs.Query}, Batch: true, Sentence: tree.Searched, Summary: tree.ByDepth,
	Code: []string{
		"delete s from the index; frontier = {s}",
		"for each frontier, while there is one:",
		"  for each p in it:",
		"    ask the index for p's neighbours",
		"    for each neighbour q:",
		"      delete q; put it in the next frontier",
	},
	Lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Layer: 1, graphs.Query: 3, graphs.Reach: 5},
	Waiting: "frontier", Acting: "asking the index",
}
