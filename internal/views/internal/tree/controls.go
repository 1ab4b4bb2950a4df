package tree

import (
	"fmt"
	"math"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// Controls draws the settings and the pseudocode.
func (v *View) Controls(k form.Form, s *explore.Session) {
	a := v.Algorithm
	if k.Heading("Graph"); !a.Forest {
		v.Source.Control(k, s, replay.From)
	}
	if a.OnCentres {
		v.within(k, s)
	} else {
		Gap.Between(-explore.Round(s.Doc.Snapshot().MeanSize), v.widest(s, 2)).Show(k, s, v.Limit)
		Whole.Control(k, s)
	}
	if a.Controls != nil {
		a.Controls(k, s)
	}
	if !a.Forest {
		k.Note("Click a homothet to start there.")
	}
	replay.Problem(k, v.Err(), v.Retry)
	v.Story(s).Pseudocode(k, s)
}

func (v *View) within(k form.Form, s *explore.Session) {
	limited := !math.IsInf(v.Limit, 1)
	if (v.Algorithm.Forest || !limited) && k.Check("Limit the length of edges", "Otherwise every two centres are joined", &limited) {
		if setting.Unset(s, Within); limited && v.Algorithm.Forest {
			Within.Set(s, explore.Round(0.8*s.Doc.Snapshot().Spacing()))
		}
	} else if limited {
		Within.Between(0, v.widest(s, 3)).Show(k, s, v.Limit)
	}
}

// widest returns the upper end of a slider for the limit.
func (v *View) widest(s *explore.Session, spacings float64) float64 {
	return explore.Round(max(spacings*s.Doc.Snapshot().Spacing(), 2*v.opening.Value))
}

// Details tells of the present step.
func (v *View) Details(k form.Form, s *explore.Session) { v.Story(s).Tell(k, s) }

// Story tells of the present step.
func (v *View) Story(s *explore.Session) replay.Story {
	r := v.Shown
	if r == nil {
		return replay.Story{Code: v.Algorithm.Method(s).Code, Line: replay.NoLine}
	}
	step := r.tape.Steps[v.Player().Step()]
	story := replay.Story{Code: r.Code, Line: replay.NoLine, Note: r.tape.Thinning(), Counters: append(replay.Work(step.Counts), replay.Unseen(r.unseenAt(step)))}
	if story.Sentence, _ = r.Summary(r.Totals); step.Done {
		return story
	}
	for _, id := range []*int{&step.ID, &step.Other} {
		if *id != graphs.None {
			*id = r.snapshot.IDs[*id]
		}
	}
	story.Line, story.Sentence = r.Lines[step.Kind], r.Sentence(step.Event, r.limit)
	return story
}

// Searched tells of an event of BFS or DFS.
func Searched(e graphs.Event, _ float64) string {
	switch {
	case e.Kind == graphs.Root:
		return fmt.Sprintf("Start at %d, and delete it from the index.", e.ID)
	case e.Kind == graphs.Layer:
		return fmt.Sprintf("The frontier at depth %d holds %s.", e.Depth, replay.Plural(e.Size, "homothet"))
	case e.Kind == graphs.Query && e.Size == 0:
		return fmt.Sprintf("%d asks the index, and has no unreached neighbour.", e.ID)
	case e.Kind == graphs.Query:
		return fmt.Sprintf("%d asks the index, and gets %s.", e.ID, replay.Plural(e.Size, "unreached neighbour"))
	}
	return fmt.Sprintf("%d is reached from %d, at depth %d, and deleted from the index.", e.ID, e.Other, e.Depth)
}

// ByDepth sums up BFS or DFS.
func ByDepth(t Totals) (sentence, shades string) {
	return fmt.Sprintf("Done: %d of %d reached, to depth %d.", t.Reached, t.Count, t.Depth), fmt.Sprintf("depth 0 to %d", t.Depth)
}

// Closest tells of a closest pair.
func Closest(e graphs.Event, limit float64) string {
	verdict := "an edge"
	if e.Value > limit {
		verdict = "too far for an edge"
	}
	return fmt.Sprintf("The closest pair is the visited %d and the unvisited %d, %.4g apart: %s.", e.ID, e.Other, e.Value, verdict)
}
