package rsp

import (
	"fmt"
	"math"
	"strings"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// script is the pseudocode of one method.
type script struct {
	code  []string
	lines map[graphs.Kind]int
}

var scripts = map[graphs.Method]script{
	graphs.Auto: {
		[]string{
			"bracket the least gap: lo < r* ≤ hi",
			"while a gap g lies between:",
			"  grow every homothet by g/2",
			"  run BFS from s for k layers",
			"  t reached: hi = the longest edge",
			"  t missed: lo = g",
			"report the path at r* = hi",
		},
		map[graphs.Kind]int{graphs.Bracket: 0, graphs.Decide: 2, graphs.Layer: 3, graphs.Yes: 4, graphs.No: 5, graphs.Hop: 6, graphs.Tangent: 6},
	},
	graphs.Paper: {
		[]string{
			"decide at sampled gaps until ≤ L remain",
			"simulate BFS at r*, phase by phase:",
			"  fork at each pair in doubt",
			"  decide which branch is true",
			"report the path at r* = hi",
			"to decide at g: grow all by g/2,",
			"  run BFS from s for k layers,",
			"  lower hi if it meets t, else raise lo",
		},
		map[graphs.Kind]int{
			graphs.Bracket: 0, graphs.Sample: 0, graphs.Census: 0, graphs.Advance: 1, graphs.Phase: 1, graphs.Fork: 2, graphs.Leaf: 2,
			graphs.Resolve: 3, graphs.Hop: 4, graphs.Tangent: 4, graphs.Decide: 5, graphs.Layer: 6, graphs.Yes: 7, graphs.No: 7,
		},
	},
}

// Story tells of the present step.
func (v *View) Story(s *explore.Session) replay.Story {
	r := v.Shown
	if r == nil {
		return replay.Story{Code: scripts[replay.MethodInUse(s)].code, Line: replay.NoLine}
	}
	step, script := r.tape.Steps[v.Player().Step()], scripts[r.Method]
	story := replay.Story{Code: script.code, Line: script.lines[step.Kind], Sentence: r.sentence(step), Note: r.tape.Thinning()}
	if step.Done {
		story.Line = replay.NoLine
	}
	if t := r.trailAt(step); t != nil && t.skip > 0 {
		story.Note = strings.TrimSpace(fmt.Sprintf("%s This search is thinned to 1 edge in %d.", story.Note, t.skip+1))
	}
	unseen := replay.Unseen(0)
	unseen.Tip = "In the latest decision. " + unseen.Tip
	if d := r.decisionAt(step); d != nil && d.unseen == nil {
		unseen.Value = replay.Uncounted
	} else if d != nil {
		unseen.Value = d.unseen[len(d.upTo(step.Time))]
	}
	story.Counters = append(replay.Work(step.Counts), replay.Counter{Name: "Decisions", Tip: "Runs of BFS at a fixed gap", Value: step.Counts.Decisions})
	if r.Method == graphs.Paper {
		story.Counters = append(story.Counters, replay.Counter{Name: "Forks", Tip: "Comparisons that the simulation could not settle", Value: step.Counts.Forks})
	}
	story.Counters = append(story.Counters, unseen)
	return story
}

func (r *recording) sentence(step replay.Step) string {
	e, known := step.Event, Interval{step.Lo, step.Hi}
	if e.ID != graphs.None {
		e.ID, e.Other = r.snapshot.IDs[e.ID], r.snapshot.IDs[e.Other]
	}
	switch {
	case step.Done:
		return fmt.Sprintf("Done: the least gap is r* = %.6g, a growth of %.6g each, for a path of %s.",
			r.answer.Gap, r.answer.Growth(), replay.Plural(len(r.path)-1, "hop"))
	case deciding(step):
		return r.decisionSentence(e, r.decisionAt(step))
	case e.Kind == graphs.Bracket && step.Time == 0:
		return fmt.Sprintf("One hop joins s and t at the gap %.4g, so r* is at most that.", e.Value)
	case e.Kind == graphs.Bracket:
		return fmt.Sprintf("The end %d needs an edge. Its nearest neighbour is at %.4g, so r* is at least that.", e.ID, e.Value)
	case e.Kind == graphs.Hop:
		return fmt.Sprintf("Hop %d runs from %d to %d, across a gap of %.4g.", e.Depth, e.Other, e.ID, e.Value)
	case e.Kind == graphs.Tangent:
		return fmt.Sprintf("Once grown, %d and %d just touch. With any less growth the path would break there.", e.Other, e.ID)
	}
	return paperSentence(e, known)
}

func (r *recording) decisionSentence(e graphs.Event, d *decision) string {
	gap := "of " + d.before.Format(d.gap)
	if d.gap == math.Nextafter(d.before.Hi, math.Inf(-1)) {
		gap = "just under " + d.before.Format(d.before.Hi)
	}
	switch e.Kind {
	case graphs.Decide:
		return fmt.Sprintf("Decision %d: is a gap %s enough? Every size grows by half of it.", e.Counts.Decisions, gap)
	case graphs.Layer:
		return fmt.Sprintf("After %d of %s the frontier holds %s.", e.Depth, replay.Plural(r.Hops, "hop"), replay.Plural(e.Size, "homothet"))
	case graphs.Yes:
		return fmt.Sprintf("Yes: t is reached in %s. The path's longest edge gives r* ≤ %s.", replay.Plural(e.Depth, "hop"), d.before.Format(e.Hi))
	}
	return fmt.Sprintf("No: with a gap %s, t is not reached in %s. So r* is larger.", gap, replay.Plural(r.Hops, "hop"))
}

func paperSentence(e graphs.Event, known Interval) string {
	switch e.Kind {
	case graphs.Sample:
		return fmt.Sprintf("Random pairs give %s inside the interval, to search among.", replay.Plural(e.Size, "critical gap"))
	case graphs.Census:
		verdict := "few enough"
		if float64(e.Size) > e.Value {
			verdict = "too many"
		}
		return fmt.Sprintf("The interval holds %s. With L = %.0f, that is %s.", replay.Plural(e.Size, "critical gap"), e.Value, verdict)
	case graphs.Advance:
		return fmt.Sprintf("The simulated BFS reaches %s at depth %d, whatever r* turns out to be.", replay.Plural(e.Size, "homothet"), e.Depth)
	case graphs.Phase:
		return fmt.Sprintf("Phase %d: the simulation meets a pair in doubt, and may fork up to %s.", e.Counts.Phases, replay.Plural(e.Size, "time"))
	case graphs.Fork:
		return fmt.Sprintf("Fork %d: are %d and %d, at %s, joined? Both answers are followed.", e.Counts.Forks, e.Other, e.ID, known.Format(e.Value))
	case graphs.Leaf:
		return fmt.Sprintf("This branch stops after %s of its own.", replay.Plural(int(e.Value), "step"))
	}
	return fmt.Sprintf("The decisions have settled %s. The simulation goes on along the true branch.", replay.Plural(e.Size, "fork"))
}
