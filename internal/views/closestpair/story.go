package closestpair

import (
	"fmt"
	"slices"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

var code = []string{
	"to delete: unlink it, and set aside",
	"  those whose links led to it",
	"to insert: set the newcomer aside",
	"merge those set aside into a group",
	"link it by a path that keeps stepping",
	"  to the nearest of the other colour",
	"answer with the shortest of all links",
}

var lines = map[graphs.Kind]int{deleted: 0, inserted: 2, filled: 3, graphs.Link: 4, graphs.Closest: 6}

// Pair returns the closest pair by the document's ids, if there is one.
func (v *View) Pair() (graphs.Pair, bool) {
	if v.Shown == nil {
		return graphs.Pair{}, false
	}
	return v.Shown.pair, v.Shown.found
}

// Story tells of the present step. Its counters start anew with each update.
func (v *View) Story(*explore.Session) replay.Story {
	story, u := replay.Story{Code: code, Line: replay.NoLine}, v.Shown
	if u == nil {
		return story
	}
	step := u.tape.Steps[v.Player().Step()]
	work := graphs.Counts{Queries: step.Counts.Queries - u.before.Queries, Deletions: step.Counts.Deletions - u.before.Deletions}
	story.Counters = slices.Concat(replay.Work(work), []replay.Counter{
		{Name: "Insertions", Tip: "Homothets put into an index so far", Value: step.Counts.Insertions - u.before.Insertions},
		{
			Name: "Pairs never looked at", Tip: "The pairs of a red and a blue homothet, less one for each query of this update",
			Value: max(0, u.count[graphs.Red]*u.count[graphs.Blue]-work.Queries),
		},
	})
	story.Sentence, story.Note = u.sentence(step), u.tape.Thinning()
	if !step.Done {
		story.Line = lines[step.Kind]
	}
	return story
}

func (u *update) sentence(step replay.Step) string {
	switch {
	case step.Done && !u.found:
		return "There is no pair until both colours have a homothet."
	case step.Done:
		text := fmt.Sprintf("Done: red %d and blue %d are closest, at the distance %.6g", u.pair.Red, u.pair.Blue, u.pair.Distance)
		if u.pair.Distance < 0 {
			text += ": they overlap"
		}
		return text + "."
	case step.Kind == filled:
		return fmt.Sprintf("%d red and %d blue homothets are inserted, and none has a link yet.", u.count[graphs.Red], u.count[graphs.Blue])
	case step.Kind == deleted:
		return fmt.Sprintf("%d is deleted from the %s side, and the links into it go.", step.ID, sideNames[step.Size])
	case step.Kind == inserted:
		return fmt.Sprintf("%d is inserted on the %s side.", step.ID, sideNames[step.Size])
	case step.Kind == graphs.Link:
		return fmt.Sprintf("Link %d of this path joins red %d and blue %d, at the distance %.4g.", step.Size, step.ID, step.Other, step.Value)
	}
	return fmt.Sprintf("The shortest link of all paths, old and new, joins red %d and blue %d.", step.ID, step.Other)
}
