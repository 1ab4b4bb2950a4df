package explore

import (
	"context"
	"strconv"
	"strings"

	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/scene"
)

// Finder searches the homothets' labels in the background.
type Finder struct {
	task job.Task[finding, []int]
}

type finding struct {
	doc      *scene.Document
	snapshot *scene.Snapshot
	text     string
}

// Find returns, in order, the ids of the homothets whose label contains the text
// in any letter case, or whose id it is. An empty text finds all. While a search
// runs, the last result stands in.
func (f *Finder) Find(s *Session, text string) []int {
	key := finding{s.Doc, s.Doc.Snapshot(), strings.ToLower(strings.TrimSpace(text))}
	if key.text == "" {
		f.task.Clear()
		return key.snapshot.IDs
	}
	f.task.Want(&s.Chores, key, "Searching the labels", key.run)
	if f.task.Key.doc != s.Doc {
		return nil
	}
	return f.task.Value
}

func (f finding) run(ctx context.Context, _ func(float64)) (found []int, err error) {
	number, err := strconv.Atoi(f.text)
	if err != nil {
		number = scene.None
	}
	for _, id := range f.snapshot.IDs {
		if id == number || strings.Contains(strings.ToLower(f.doc.Label(id)), f.text) {
			found = append(found, id)
		}
		if id%4096 == 0 && ctx.Err() != nil {
			break
		}
	}
	return found, ctx.Err()
}
