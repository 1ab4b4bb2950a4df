// Package dfs is the view of depth-first search (§5).
package dfs

import (
	"context"
	"fmt"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/internal/views/internal/tree"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "dfs", Title: "DFS", Height: replay.StoryHeight, Settings: setting.List{replay.From, tree.Gap, tree.Whole, components},
	About: "Depth-first search without edges: the index names the next neighbour (§5).",
	New: (&tree.Algorithm{
		Method:   func(s *explore.Session) *tree.Script { return scripts[components.Get(s)] },
		Controls: func(k form.Form, s *explore.Session) { components.Control(k, s) },
	}).New,
}

var components = &setting.Of[bool]{
	Name: "components", Usage: "go on through all components",
	Label: "Go on through all components", Tip: "Start a new tree wherever the search has not been",
}

var scripts = map[bool]*tree.Script{false: script(false), true: script(true)}

func script(everywhere bool) *tree.Script {
	return &tree.Script{
		Run: func(ctx context.Context, g graphs.Input, from int, gap float64) error {
			return descend(ctx, g, from, gap, everywhere)
		},
		Enter: []graphs.Kind{graphs.Root, graphs.Reach}, Leave: []graphs.Kind{graphs.Backtrack}, Stack: true, ManyTrees: everywhere, Sentence: sentence,
		Summary: func(t tree.Totals) (sentence, shades string) {
			if sentence, shades = tree.ByDepth(t); everywhere {
				sentence = fmt.Sprintf("Done: all %d reached, in %s, to depth %d.", t.Count, replay.Plural(t.Trees, "component"), t.Depth)
			}
			return sentence, shades
		},
		Code: []string{
			"delete a root from the index; push it",
			"while the stack has a top p:",
			"  ask the index for p's nearest q",
			"  if q is a neighbour:",
			"    delete q; push it",
			"  else pop p",
		},
		Lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Query: 2, graphs.Reach: 4, graphs.Backtrack: 5},
		Waiting: "stack", Acting: "top of the stack",
	}
}

// descend runs DFS from the source and then, if asked, from each homothet that is
// still unreached.
func descend(ctx context.Context, g graphs.Input, root int, gap float64, everywhere bool) error {
	unreached, err := tree.ShareIndex(ctx, &g)
	if err != nil {
		return err
	}
	observe, earlier := g.Observer, graphs.Counts{}
	g.Observer = func(e graphs.Event) {
		e.Counts.Queries, e.Counts.Deletions = e.Counts.Queries+earlier.Queries, e.Counts.Deletions+earlier.Deletions
		observe(e)
	}
	for next := 0; ; root = next {
		found, err := graphs.DFS(ctx, g, root, gap)
		if err != nil || !everywhere || unreached.Len() == 0 {
			return err
		}
		earlier.Queries, earlier.Deletions = earlier.Queries+found.Counts.Queries, earlier.Deletions+found.Counts.Deletions
		for _, left := unreached.Get(next); !left; _, left = unreached.Get(next) {
			next++
		}
	}
}

func sentence(e graphs.Event, gap float64) string {
	switch {
	case e.Kind == graphs.Query && e.Size == 1:
		return fmt.Sprintf("%d asks the index, and gets its nearest unreached neighbour.", e.ID)
	case e.Kind != graphs.Backtrack:
		return tree.Searched(e, gap)
	case e.Other == graphs.None:
		return fmt.Sprintf("The root %d is finished, and with it its component.", e.ID)
	}
	return fmt.Sprintf("%d is finished, so the search backs up to %d.", e.ID, e.Other)
}
