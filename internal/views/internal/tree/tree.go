// Package tree is the view of an algorithm that grows a tree, replayed from the
// events of a real run. BFS, DFS, MST and Dijkstra each give it a Script.
package tree

import (
	"context"
	"math"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/scene"
)

// The settings.
var (
	Gap = &setting.Of[float64]{
		Name: "gap", Lo: math.Inf(-1), Hi: math.Inf(1), Usage: "join homothets at a distance of at most `G`",
		Label: "Gap", Tip: "Two homothets are joined when their distance is at most this.",
	}
	Within = &setting.Of[float64]{
		Name: "within", Default: math.Inf(1), Hi: math.Inf(1), Usage: "join centres at a distance of at most `R`",
		Label: "Within", Tip: "Two centres are joined when their distance is at most this.",
	}
	Whole = &setting.Of[bool]{Name: "whole", Usage: "draw the reached at full size", Label: "Show the reached whole", Tip: "Otherwise they shrink, to show the tree"}
)

// Algorithm is what a View plays.
type Algorithm struct {
	OnCentres bool // it ignores sizes, and joins Within a length and not across a Gap
	Forest    bool // it has no source
	Method    func(s *explore.Session) *Script
	Controls  func(k form.Form, s *explore.Session) // its own, if any
}

// Script is one method of an algorithm. Its ids are positions in the snapshot.
type Script struct {
	Run func(ctx context.Context, g graphs.Input, from int, limit float64) error
	// A homothet waits, in a queue or its like, from an event in Enter to one in Leave.
	Enter, Leave []graphs.Kind
	Stack        bool // those that wait form a path
	Batch        bool // one query reaches many, so it is the asker that acts
	Merges       bool // every centre starts as a tree, and edges join them
	ManyTrees    bool // several trees get a colour each

	Code            []string
	Lines           map[graphs.Kind]int
	Waiting, Acting string // the legend's names for orange and vermillion
	// Sentence tells of an event, under the document's ids.
	Sentence func(e graphs.Event, limit float64) string
	// Summary tells of the whole run, and names the shades for the legend.
	Summary func(t Totals) (sentence, shades string)
}

// Totals sums up a run.
type Totals struct {
	Count, Reached, Trees, Depth int
	Farthest, Weight             float64 // the greatest Value of a node, and their sum
}

// View plays one algorithm.
type View struct {
	replay.Deck[inputs, recording]
	Algorithm *Algorithm
	// Source is where the algorithm starts. A forest has none.
	Source replay.End
	// Limit is the gap in use, or the longest edge between centres.
	Limit float64

	opening  job.Task[*scene.Snapshot, float64]
	marks    picture.Memo[moment, marks]
	selected int
}

// inputs is all that a recording depends on.
type inputs struct {
	*Algorithm
	*Script
	snapshot *scene.Snapshot
	indexer  string
	from     int // a position in the snapshot
	limit    float64
	dot      float64
}

// With returns the algorithm with a script for each method, and buttons to choose by.
func (a Algorithm) With(scripts map[graphs.Method]*Script, paper, auto setting.Option) *Algorithm {
	a.Method = func(s *explore.Session) *Script { return scripts[replay.MethodInUse(s)] }
	a.Controls = func(k form.Form, s *explore.Session) { replay.ChooseMethod(k, s, paper, auto) }
	return &a
}

// New returns the algorithm's view.
func (a *Algorithm) New() explore.View {
	return &View{Algorithm: a, Deck: replay.NewDeck[inputs, recording](), selected: scene.None}
}

// Retry starts cancelled work again.
func (v *View) Retry() {
	v.opening.Retry()
	v.Task.Retry()
}

// Update runs the algorithm again when the document or a setting changes.
func (v *View) Update(s *explore.Session) {
	in, ready := v.settle(s)
	if ready {
		build := s.Indexing.Kind().Build
		v.Task.Want(&s.Jobs, in, "Running "+s.Entry().Title, func(ctx context.Context, progress func(float64)) (*recording, error) {
			return record(ctx, in, build, progress)
		})
	} else {
		v.Task.Clear()
	}
	v.Show(func(r *recording) *replay.Tape { return &r.tape })
}

// settle works out the inputs, and reports whether they are all known.
func (v *View) settle(s *explore.Session) (in inputs, ready bool) {
	in = inputs{Algorithm: v.Algorithm, Script: v.Algorithm.Method(s), snapshot: s.Doc.Snapshot(), indexer: s.Indexing.Kind().Name, dot: s.Backdrop.Dot()}
	if in.Forest {
		if v.Refusal = nil; s.Doc.Len() == 0 {
			v.Refusal = replay.ErrEmpty
		}
		v.Limit = Within.Get(s)
		in.limit = v.Limit
		return in, v.Refusal == nil
	}
	if s.Editor.Selected != v.selected && s.Editor.Selected != scene.None {
		replay.From.Set(s, s.Editor.Selected)
	}
	v.selected = s.Editor.Selected
	if in.from, v.Refusal = v.Source.Resolve(s, replay.From, scene.None, in.snapshot.Central); v.Refusal != nil {
		return in, false
	}
	chosen := Gap
	if in.OnCentres {
		chosen = Within
	}
	limit := new(chosen.Get(s))
	if chosen.Has(s) {
		v.opening.Stop()
	} else if limit = v.defaultLimit(s, in); limit == nil {
		return in, false
	}
	v.Limit, in.limit = *limit, *limit
	return in, true
}

// defaultLimit returns the limit for when none is chosen, or nil while it is being
// found. It is found once, on the first scene that has a pair to join.
func (v *View) defaultLimit(s *explore.Session, in inputs) *float64 {
	t, build := &v.opening, s.Indexing.Kind().Build
	if len(in.snapshot.IDs) < 2 && !t.Has {
		return new(0.0)
	}
	if !t.Has {
		t.Want(&s.Jobs, in.snapshot, "Choosing the edges", func(ctx context.Context, _ func(float64)) (float64, error) {
			return openingLimit(ctx, in, build)
		})
		v.Refusal = t.Err
		return nil
	}
	return &t.Value
}
