// Package search is the view of a graph search, replayed from the events of a
// real run.
package search

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/job"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/playback"
)

// View plays breadth-first search from the selected homothet.
type View struct {
	// Whole draws the reached homothets at full size, which hides the tree.
	Whole bool

	task     job.Task[inputs, *recording]
	shown    *recording
	player   playback.Player
	layer    picture.Memo[moment, *picture.Layer]
	selected int
	err      error
}

type inputs struct {
	snapshot *scene.Snapshot
	from     int // a position in the snapshot
	gap      float64
}

// recording is a finished run. Its ids are positions in the snapshot.
type recording struct {
	inputs
	events []graphs.Event
	depth  int // the greatest reached
}

// NewBFS returns the view.
func NewBFS() explore.View {
	return &View{task: job.Task[inputs, *recording]{Patience: 200 * time.Millisecond}, selected: scene.None}
}

// Player returns the timeline, which has a step for each event.
func (v *View) Player() *playback.Player { return &v.player }

// Err returns why there is no run to show.
func (v *View) Err() error { return errors.Join(v.err, v.task.Err) }

// Retry runs a cancelled search again.
func (v *View) Retry() { v.task.Retry() }

// Update runs the search again when the document, the source or the gap changes.
func (v *View) Update(s *explore.Session) {
	p, snapshot := &s.Params, s.Doc.Snapshot()
	if s.Selected != v.selected && s.Selected != scene.None {
		p.From = new(s.Selected)
	}
	v.selected = s.Selected
	if p.From == nil || *p.From < s.Doc.NextID() && !s.Doc.Has(*p.From) { // none yet, or deleted
		p.From = new(snapshot.Central())
	}
	from, ok := snapshot.Position(*p.From)
	if !ok {
		v.task.Stop()
		v.shown, v.err = nil, fmt.Errorf("no homothet has the id %d", *p.From)
		if s.Doc.Len() == 0 {
			v.err = errors.New("there are no homothets to search")
		}
		v.player.Load(0)
		return
	}
	v.err = nil
	if p.Gap == nil {
		if s.Doc.Index() == nil {
			return
		}
		p.Gap = new(openingGap(s, *p.From))
	}
	in, build := inputs{snapshot, from, *p.Gap}, s.Indexer().Build
	v.task.Want(&s.Jobs, in, "Searching", func(ctx context.Context, progress func(float64)) (*recording, error) {
		return record(ctx, in, graphs.Input{Body: snapshot.Body, Homothets: snapshot.Homothets, Index: build}, progress)
	})
	if v.shown != v.task.Value {
		v.shown = v.task.Value
		v.player.Load(v.steps())
	}
}

func (v *View) steps() int {
	if v.shown == nil {
		return 0
	}
	return len(v.shown.events) - 1
}

// openingGap is 0 if the source meets another homothet. Otherwise, as among
// points, it is wide enough to give the source some neighbours.
func openingGap(s *explore.Session, from int) float64 {
	h, _ := s.Doc.Get(from)
	hits := s.Doc.Index().KNearest(nil, h, 9)
	if last := hits[len(hits)-1]; len(hits) > 1 && (hits[1].Distance > 0 || h.Size == 0) {
		return explore.Round(1.1 * last.Distance)
	}
	return 0
}

func record(ctx context.Context, in inputs, input graphs.Input, progress func(float64)) (*recording, error) {
	r := &recording{inputs: in}
	input.Observer = func(e graphs.Event) {
		r.events, r.depth = append(r.events, e), max(r.depth, e.Depth)
		progress(float64(e.Counts.Deletions) / float64(len(input.Homothets)))
	}
	if _, err := graphs.BFS(ctx, input, in.from, in.gap); err != nil {
		return nil, err
	}
	return r, nil
}

// Now returns the work done up to the present step, and a sentence on that step.
func (v *View) Now() (graphs.Counts, string) {
	if v.shown == nil {
		return graphs.Counts{}, ""
	}
	e, ids := v.shown.events[v.player.Step()], v.shown.snapshot.IDs
	var sentence string
	switch {
	case v.player.Step() == v.player.Last():
		sentence = fmt.Sprintf("Done: %d of %d reached, to depth %d.", e.Counts.Deletions, len(ids), v.shown.depth)
	case e.Kind == graphs.Root:
		sentence = fmt.Sprintf("Start at %d, and delete it from the index.", ids[e.ID])
	case e.Kind == graphs.Layer:
		sentence = fmt.Sprintf("The frontier at depth %d holds %d.", e.Depth, e.Size)
	case e.Kind == graphs.Query:
		sentence = fmt.Sprintf("%d asks the index for unreached neighbours and gets %d.", ids[e.ID], e.Size)
	default:
		sentence = fmt.Sprintf("%d is reached from %d, and deleted from the index.", ids[e.ID], ids[e.Other])
	}
	return e.Counts, sentence
}
