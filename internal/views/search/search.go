// Package search holds the views of the algorithms that grow a tree: BFS, DFS,
// Prim and Dijkstra. Each is replayed from the events of a real run.
package search

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/job"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/playback"
	"github.com/homothet/homothet/internal/views/replay"
)

// Algorithm is what a View plays.
type Algorithm int

// The algorithms.
const (
	BFS Algorithm = iota
	DFS
	Forest
	Paths
)

// OnCentres reports whether the algorithm ignores sizes, and has two methods.
func (a Algorithm) OnCentres() bool { return a == Forest || a == Paths }

// paperLimit is the most homothets on which the paper's method is the default.
const paperLimit = 30_000

// View plays one algorithm.
type View struct {
	Algorithm Algorithm
	// Source is where the algorithm starts. A forest has none.
	Source replay.End
	// Limit is the gap in use, or the longest edge between centres.
	Limit float64

	opening  job.Task[*scene.Snapshot, float64]
	task     job.Task[inputs, *recording]
	shown    *recording
	player   playback.Player
	marks    picture.Memo[moment, marks]
	selected int
	err      error
}

// inputs is all that a recording depends on.
type inputs struct {
	algorithm  Algorithm
	snapshot   *scene.Snapshot
	indexer    string
	from       int // a position in the snapshot
	limit      float64
	method     graphs.Method
	everywhere bool
	dot        float64
}

// New returns the constructor of an algorithm's view.
func New(a Algorithm) func() explore.View {
	return func() explore.View {
		return &View{Algorithm: a, task: job.Task[inputs, *recording]{Patience: 200 * time.Millisecond}, selected: scene.None}
	}
}

// Player returns the timeline.
func (v *View) Player() *playback.Player { return &v.player }

// Err returns why there is no run to show.
func (v *View) Err() error { return cmp.Or(v.err, v.task.Err) }

// Retry starts cancelled work again.
func (v *View) Retry() {
	v.opening.Retry()
	v.task.Retry()
}

// Method returns the method in use.
func (v *View) Method(s *explore.Session) graphs.Method {
	if !v.Algorithm.OnCentres() {
		return graphs.Paper
	}
	return replay.Method(s, paperLimit)
}

// Update runs the algorithm again when the document or a setting changes.
func (v *View) Update(s *explore.Session) {
	in, ready := v.settle(s)
	if ready {
		build := s.Indexer().Build
		v.task.Want(&s.Jobs, in, "Running "+s.Entry().Title, func(ctx context.Context, progress func(float64)) (*recording, error) {
			return record(ctx, in, build, progress)
		})
	} else {
		v.task.Clear()
	}
	replay.Show(&v.shown, v.task.Value, &v.player, func(r *recording) *replay.Tape { return &r.tape })
}

// settle works out the inputs, and reports whether they are all known.
func (v *View) settle(s *explore.Session) (in inputs, ready bool) {
	p := &s.Params
	in = inputs{
		algorithm: v.Algorithm, snapshot: s.Doc.Snapshot(), indexer: s.Indexer().Name,
		method: v.Method(s), everywhere: v.Algorithm == DFS && p.Components, dot: s.Dot(),
	}
	if v.Algorithm == Forest {
		if v.err = nil; s.Doc.Len() == 0 {
			v.err = replay.ErrEmpty
		}
		v.Limit = explore.Or(p.Within, math.Inf(1))
		in.limit = v.Limit
		return in, v.err == nil
	}
	if s.Selected != v.selected && s.Selected != scene.None {
		p.From = new(s.Selected)
	}
	v.selected = s.Selected
	if in.from, v.err = v.Source.Resolve(s, p.From, scene.None, in.snapshot.Central); v.err != nil {
		return in, false
	}
	setting := p.Gap
	if v.Algorithm == Paths {
		setting = p.Within
	}
	if setting != nil {
		v.opening.Stop()
	} else if setting = v.defaultLimit(s, in); setting == nil {
		return in, false
	}
	v.Limit, in.limit = *setting, *setting
	return in, true
}

// defaultLimit returns the limit for when none is chosen, or nil while it is being
// found. It is found once, on the first scene that has a pair to join.
func (v *View) defaultLimit(s *explore.Session, in inputs) *float64 {
	t, build := &v.opening, s.Indexer().Build
	if len(in.snapshot.IDs) < 2 && !t.Has {
		return new(0.0)
	}
	if !t.Has {
		t.Want(&s.Jobs, in.snapshot, "Choosing the edges", func(ctx context.Context, _ func(float64)) (float64, error) {
			return openingLimit(ctx, in, build)
		})
		v.err = t.Err
		return nil
	}
	return &t.Value
}
