package search

import (
	"fmt"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/replay"
)

// script is the words of one algorithm.
type script struct {
	code            []string
	lines           map[graphs.Kind]int
	waiting, acting string // the legend's names for orange and vermillion
}

var (
	bfsScript = script{
		code: []string{
			"delete s from the index; frontier = {s}",
			"for each frontier, while there is one:",
			"  for each p in it:",
			"    ask the index for p's neighbours",
			"    for each neighbour q:",
			"      delete q; put it in the next frontier",
		},
		lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Layer: 1, graphs.Query: 3, graphs.Reach: 5},
		waiting: "frontier", acting: "asking the index",
	}
	dfsScript = script{
		code: []string{
			"delete a root from the index; push it",
			"while the stack has a top p:",
			"  ask the index for p's nearest q",
			"  if q is a neighbour:",
			"    delete q; push it",
			"  else pop p",
		},
		lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Query: 2, graphs.Reach: 4, graphs.Backtrack: 5},
		waiting: "stack", acting: "top of the stack",
	}
	primScript = script{
		code: []string{
			"while U, the unvisited, has a point:",
			"  move it to V, the visited",
			"  repeat:",
			"    (p, q) = closest pair of V × U",
			"    if it is an edge: keep it; q joins V",
			"    else the tree is whole: empty V",
		},
		lines:  map[graphs.Kind]int{graphs.Root: 1, graphs.Closest: 3, graphs.Reach: 4, graphs.Retire: 5},
		acting: "this step",
	}
	boruvkaScript = script{
		code: []string{
			"make every centre a tree",
			"repeat until no trees join:",
			"  find each tree's shortest edge out",
			"  for each of those edges:",
			"    keep it if it joins two trees",
		},
		lines:  map[graphs.Kind]int{graphs.Round: 2, graphs.Join: 4},
		acting: "newest edge",
	}
	dijkstraScript = script{
		code: []string{
			"V = {s}, ω(s) = 0; U = the rest",
			"while both V and U have points:",
			"  let each p in V have size A − ω(p)",
			"  (p, q) = closest pair of V × U",
			"  if it is an edge: q joins V,",
			"    with ω(q) = ω(p) + ‖p − q‖",
			"  else delete p from V",
		},
		lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Closest: 3, graphs.Reach: 4, graphs.Retire: 6},
		waiting: "still in V", acting: "this step",
	}
	heapScript = script{
		code: []string{
			"start the heap with s, ω(s) = 0",
			"while the heap has points:",
			"  pop the p of least ω; its path is final",
			"  search the boxes near p:",
			"    lower ω(q) where p is a short cut",
		},
		lines:   map[graphs.Kind]int{graphs.Root: 0, graphs.Reach: 2, graphs.Query: 3, graphs.Relax: 4},
		waiting: "in the heap", acting: "this step",
	}
)

func (in inputs) script() script {
	switch paper := in.method == graphs.Paper; {
	case in.algorithm == BFS:
		return bfsScript
	case in.algorithm == DFS:
		return dfsScript
	case in.algorithm == Forest && paper:
		return primScript
	case in.algorithm == Forest:
		return boruvkaScript
	case paper:
		return dijkstraScript
	}
	return heapScript
}

// Story tells of the present step.
func (v *View) Story(s *explore.Session) replay.Story {
	r := v.shown
	if r == nil {
		return replay.Story{Code: inputs{algorithm: v.Algorithm, method: v.Method(s)}.script().code, Line: replay.NoLine}
	}
	step, script := r.tape.Steps[v.player.Step()], r.script()
	story := replay.Story{
		Code: script.code, Line: replay.NoLine, Sentence: r.summary(), Note: r.tape.Thinning(),
		Counters: append(replay.Work(step.Counts), replay.Unseen(r.unseenAt(step))),
	}
	if !step.Done {
		story.Line, story.Sentence = script.lines[step.Kind], r.sentence(step.Event)
	}
	return story
}

func (r *recording) summary() string {
	n := len(r.snapshot.IDs)
	switch {
	case r.algorithm == Forest:
		return fmt.Sprintf("Done: %s with %s, of total length %.6g.", replay.Plural(r.trees, "tree"), replay.Plural(n-r.trees, "edge"), r.weight)
	case r.algorithm == Paths:
		return fmt.Sprintf("Done: %d of %d reached; the farthest by a path of length %.6g.", len(r.nodes), n, r.farthest)
	case r.everywhere:
		return fmt.Sprintf("Done: all %d reached, in %s, to depth %d.", n, replay.Plural(r.trees, "component"), r.depth)
	}
	return fmt.Sprintf("Done: %d of %d reached, to depth %d.", len(r.nodes), n, r.depth)
}

func (r *recording) sentence(e graphs.Event) string {
	for _, id := range []*int{&e.ID, &e.Other} {
		if *id != graphs.None {
			*id = r.snapshot.IDs[*id]
		}
	}
	switch r.algorithm {
	case Forest:
		return forestSentence(e, r.limit)
	case Paths:
		return pathSentence(e, r.limit)
	}
	return searchSentence(e, r.algorithm)
}

func searchSentence(e graphs.Event, a Algorithm) string {
	switch {
	case e.Kind == graphs.Root:
		return fmt.Sprintf("Start at %d, and delete it from the index.", e.ID)
	case e.Kind == graphs.Layer:
		return fmt.Sprintf("The frontier at depth %d holds %s.", e.Depth, replay.Plural(e.Size, "homothet"))
	case e.Kind == graphs.Query && e.Size == 0:
		return fmt.Sprintf("%d asks the index, and has no unreached neighbour.", e.ID)
	case e.Kind == graphs.Query && a == DFS && e.Size == 1:
		return fmt.Sprintf("%d asks the index, and gets its nearest unreached neighbour.", e.ID)
	case e.Kind == graphs.Query:
		return fmt.Sprintf("%d asks the index, and gets %s.", e.ID, replay.Plural(e.Size, "unreached neighbour"))
	case e.Kind == graphs.Reach:
		return fmt.Sprintf("%d is reached from %d, at depth %d, and deleted from the index.", e.ID, e.Other, e.Depth)
	case e.Other == graphs.None:
		return fmt.Sprintf("The root %d is finished, and with it its component.", e.ID)
	}
	return fmt.Sprintf("%d is finished, so the search backs up to %d.", e.ID, e.Other)
}

func forestSentence(e graphs.Event, limit float64) string {
	switch e.Kind {
	case graphs.Root:
		return fmt.Sprintf("A new tree starts at %d.", e.ID)
	case graphs.Closest:
		return closestSentence(e, limit)
	case graphs.Reach:
		return fmt.Sprintf("The edge from %d to %d is kept, and %[2]d moves to V.", e.Other, e.ID)
	case graphs.Round:
		return fmt.Sprintf("Round %d starts with %s.", e.Depth+1, replay.Plural(e.Size, "tree"))
	case graphs.Join:
		return fmt.Sprintf("The edge from %d to %d, of length %.4g, joins two trees.", e.Other, e.ID, e.Value)
	}
	return fmt.Sprintf("No edge leaves this tree of %s, so V is emptied.", replay.Plural(e.Size, "point"))
}

func pathSentence(e graphs.Event, limit float64) string {
	switch e.Kind {
	case graphs.Root:
		return fmt.Sprintf("Start at %d, with a path of length 0.", e.ID)
	case graphs.Closest:
		return closestSentence(e, limit)
	case graphs.Reach:
		return fmt.Sprintf("The shortest path to %d comes through %d, and has the length ω = %.4g.", e.ID, e.Other, e.Value)
	case graphs.Relax:
		return fmt.Sprintf("The best path to %d so far comes through %d, and has the length %.4g.", e.ID, e.Other, e.Value)
	case graphs.Query:
		return fmt.Sprintf("The search around %d has shortened %s.", e.ID, replay.Plural(e.Size, "path"))
	}
	return fmt.Sprintf("%d has no edge to an unvisited point, so it leaves V.", e.ID)
}

func closestSentence(e graphs.Event, limit float64) string {
	verdict := "an edge"
	if e.Value > limit {
		verdict = "too far for an edge"
	}
	return fmt.Sprintf("The closest pair is the visited %d and the unvisited %d, %.4g apart: %s.", e.ID, e.Other, e.Value, verdict)
}
