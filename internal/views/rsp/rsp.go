// Package rsp is the view of the reverse shortest path problem, replayed from
// the events of a real run.
package rsp

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/scene"
)

// Pick is what selecting a homothet does.
type Pick int

// The picks.
const (
	PickSource Pick = iota
	PickTarget
	PickNeither
)

// View plays the search for the least gap that allows a short path.
type View struct {
	replay.Deck[inputs, recording]
	Source, Target replay.End
	Hops, Critical int // in use
	Pick           Pick

	defaultHops int
	counting    job.Task[*decision, []int]
	marks       picture.Memo[moment, marks]
	sample      picture.Memo[sampling, *picture.Layer]
	selected    int
	entered     bool
}

// inputs is all that a recording depends on. The query's ids are positions in
// the snapshot.
type inputs struct {
	graphs.PathQuery
	snapshot *scene.Snapshot
	indexer  string
}

// Answer returns the result, by the document's ids, once it is known.
func (v *View) Answer() (graphs.ReversePath, bool) {
	if v.Shown == nil {
		return graphs.ReversePath{}, false
	}
	return v.Shown.answer, true
}

// Update runs the algorithm again when the document or a setting changes.
func (v *View) Update(s *explore.Session) {
	v.followSelection(s)
	var in inputs
	if in, v.Refusal = v.settle(s); v.Refusal == nil {
		build := s.Indexing.Kind().Build
		v.Task.Want(&s.Jobs, in, "Finding the least gap", func(ctx context.Context, _ func(float64)) (*recording, error) {
			return record(ctx, in, build)
		})
	} else {
		v.Task.Clear()
	}
	v.Show(func(r *recording) *replay.Tape { return &r.tape })
	v.countUnseen(s)
}

// followSelection makes a newly selected homothet an end of the path. One that was
// selected before the view opened is the source, as in the other searches.
func (v *View) followSelection(s *explore.Session) {
	id := s.Editor.Selected
	switch {
	case id == v.selected || id == scene.None:
	case !v.entered:
		if id != To.Get(s) {
			replay.From.Set(s, id)
		}
	case id == v.Source.ID || id == v.Target.ID: // an end is selected to be dragged
	case v.Pick == PickSource:
		replay.From.Set(s, id)
	case v.Pick == PickTarget:
		To.Set(s, id)
	}
	v.selected, v.entered = id, true
}

func (v *View) settle(s *explore.Session) (in inputs, err error) {
	snapshot := s.Doc.Snapshot()
	if s.Doc.Len() == 1 {
		return in, errors.New("a path needs two homothets; insert another")
	}
	in = inputs{snapshot: snapshot, indexer: s.Indexing.Kind().Name}
	// The engine's own L is faster, but leaves a small scene next to no forks.
	v.Critical = min(Critical.Or(s, max(600, int(4*math.Sqrt(float64(s.Doc.Len()))))), int(Critical.Hi))
	in.Method, in.Seed, in.Critical = replay.MethodInUse(s), s.Seed, v.Critical
	to := To.Get(s)
	in.From, err = v.Source.Resolve(s, replay.From, to, func() int {
		if s.Doc.Has(to) {
			return farthest(snapshot, to)
		}
		return leftEnd(snapshot)
	})
	if err != nil {
		return in, err
	}
	if in.To, err = v.Target.Resolve(s, To, v.Source.ID, func() int { return farthest(snapshot, v.Source.ID) }); err != nil {
		return in, err
	}
	if in.From == in.To {
		return in, errors.New("the source and the target are the same; choose two homothets")
	}
	// The default is that of the first two ends, so that picking others keeps it.
	if v.defaultHops == 0 {
		v.defaultHops = in.strides()
	}
	v.Hops = Hops.Or(s, v.defaultHops)
	in.Hops = v.Hops
	return in, nil
}

// leftEnd returns the left one of two homothets that are far apart.
func leftEnd(snapshot *scene.Snapshot) int {
	right, _, _ := camera.Default().Basis()
	a := farthest(snapshot, snapshot.Central())
	b := farthest(snapshot, a)
	if r3.Dot(r3.Sub(snapshot.At(b).Center, snapshot.At(a).Center), right) < 0 {
		return b
	}
	return a
}

// farthest returns the other homothet that the opening camera sees farthest from id.
// It favours the width of the view, which has more room.
func farthest(snapshot *scene.Snapshot, id int) int {
	right, up, _ := camera.Default().Basis()
	from, _ := snapshot.Position(id)
	best, most := scene.None, -1.0
	for i, h := range snapshot.Homothets {
		way := r3.Sub(h.Center, snapshot.Homothets[from].Center)
		if d := math.Hypot(r3.Dot(way, right), 0.7*r3.Dot(way, up)); d > most && i != from {
			best, most = snapshot.IDs[i], d
		}
	}
	return best
}

// strides returns a number of hops that are each a little longer than the spacing.
func (in inputs) strides() int {
	all := in.snapshot.Homothets
	length := in.snapshot.Body.Norm(r3.Sub(all[in.From].Center, all[in.To].Center))
	return int(max(2, min(math.Round(length/(1.2*in.snapshot.Spacing())), 16)))
}

// countUnseen counts the edges that the decision on show never looked at. Doing
// so for all decisions would cost more than the run.
func (v *View) countUnseen(s *explore.Session) {
	if v.Shown == nil {
		return
	}
	r, build := v.Shown, s.Indexing.Kind().Build
	d := r.decisionAt(r.tape.Steps[v.Player().Step()])
	if v.counting.Has {
		v.counting.Key.unseen = v.counting.Value
	}
	if d == nil || d.unseen != nil || d.skip > 0 {
		return
	}
	v.counting.Want(&s.Jobs, d, "Counting edges", func(ctx context.Context, _ func(float64)) ([]int, error) {
		order := []int{r.From}
		for _, e := range d.edges {
			order = append(order, int(e.id))
		}
		return replay.CountUnseen(ctx, graphs.Input{Body: r.snapshot.Body, Homothets: r.snapshot.Homothets, Index: build}, order, d.gap)
	})
}

// Exports offers the answer, and the diagrams as they are at the present step.
func (v *View) Exports(s *explore.Session) []export.Export {
	answer, ok := v.Answer()
	if !ok {
		return nil
	}
	row := func(_ int, t *results.Table) (a, b int) {
		t.Float(answer.Gap).Float(answer.Growth()).Int(len(answer.Path) - 1).Ints(answer.Path)
		return answer.Tangent.From, answer.Tangent.To
	}
	line, _ := v.NumberLine()
	exports := []export.Export{
		export.PairTable(s, "Path", []string{"gap", "growth", "hops", "path"}, [2]string{"tangent_from", "tangent_to"}, 1, row),
		export.Drawing(s, "Number line", r2.Vec{X: 640, Y: lineHeight}, nil, line.Draw),
	}
	if tree, ok := v.ForkTree(); ok {
		exports = append(exports, export.Drawing(s, "Fork tree", r2.Vec{X: 640, Y: 320}, nil, tree.Draw))
	}
	return exports
}
