// Package index is the view of a dynamic index (§4): one query's descent, the
// buckets and counters as the scene is edited, and the trade-off between storage
// and query cost.
package index

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/internal/views/query"
)

// The indexes.
const (
	Cutting   = "cutting"
	Partition = "partition"
	BoxTree   = "boxtree"
	Scan      = "scan"
)

const viewName = "index"

// DefaultStorage is the cutting index's own default budget.
const DefaultStorage = 2_000_000

// maxLen keeps the picture of one step within a frame or two.
const maxLen = 100_000

// budget returns the storage of the cutting index.
func budget(s *explore.Session) int { return cmp.Or(Storage.Get(s), DefaultStorage) }

// View shows an index of its own, which follows the document's edits in the
// background. The document's index answers on the frame loop, so it cannot be slow.
type View struct {
	err       error
	keeper    *keeper
	working   job.Task[order, *frame]
	measuring job.Task[trial, *tradeoff]
	player    playback.Player
	shown     *frame // or nil
	layers    picture.Memo[moment, layers]
	search    search
	race      race
	building  building
	trace     trace // one of those three, or nil for the descent
}

// Player returns the timeline of the query's steps.
func (v *View) Player() *playback.Player {
	if v.trace != nil {
		return v.trace.Player()
	}
	return &v.player
}

// Err returns why there is no index, or no trade-off.
func (v *View) Err() error { return cmp.Or(v.err, v.race.running.Err, v.measuring.Err) }

// Update passes edits on to the index, and asks the query again.
func (v *View) Update(s *explore.Session) {
	defer v.follow(s)
	if v.err = cmp.Or(refusal(s), traceRefusal(s)); v.err != nil {
		v.Rebuild()
		v.measuring.Clear()
		v.shown = nil
		v.player.Load(0)
		return
	}
	if !query.Query.Has(s) {
		query.Query.Set(s, opening(s))
	}
	v.work(s)
	if f := v.working.Value; f != v.shown && (f != nil || v.err != nil) {
		v.shown = f
		v.player.Load(f.last())
	}
	if !v.working.Busy() {
		t := newTrial(s)
		v.measuring.Want(&s.Jobs, t, "Measuring the trade-off", t.work(v.measuring.Has))
	}
}

func refusal(s *explore.Session) error {
	if n := s.Doc.Len(); n > maxLen {
		return fmt.Errorf("this view takes up to %d homothets, not %d; open a smaller scene, or use the Query view", maxLen, n)
	}
	if name := Kind.Get(s); (name == Cutting || name == Partition) && !s.Doc.Body().StrictlyConvex() {
		return errors.New("the paper's indexes need a strictly convex body, and this one has flat faces; choose another body, or the box tree")
	}
	return nil
}

func (v *View) work(s *explore.Session) {
	want := recipe{name: Kind.Get(s), seed: s.Seed, body: s.Doc.Spec()}
	if want.name == Cutting {
		want.storage = budget(s)
	}
	if v.keeper == nil || v.keeper.recipe != want {
		v.Rebuild()
		v.keeper = &keeper{recipe: want}
	}
	o := order{v.keeper, s.Doc.Snapshot(), query.Query.Get(s), max(1, query.K.Get(s)), Trace.Get(s) == Parametric}
	v.working.Patience = math.MaxInt64 // edits wait their turn
	if f := v.working.Value; f != nil && f.status.Backlog > 0 && !v.working.Busy() {
		v.working.Retry()
	}
	v.working.Want(&s.Jobs, o, "Updating the index", o.run)
	v.err = v.working.Err
}

// Rebuild drops the index, so that all homothets are indexed anew in one bucket.
func (v *View) Rebuild() {
	v.working.Clear()
	v.keeper = nil
	if v.race.running.Err != nil {
		v.race.running.Retry()
	}
	if v.measuring.Err != nil {
		v.measuring.Retry()
	}
}

// opening returns a small query in the near part of the scene, in the clear if
// there is such a place.
func opening(s *explore.Session) geom.Homothet {
	snapshot, bounds := s.Doc.Snapshot(), s.Backdrop.Bounds()
	right, up, back := s.Screen.Basis()
	q := geom.Homothet{Size: explore.Round(max(0.6*snapshot.MeanSize, 1.5*s.Backdrop.Dot()))}
	near := func(h geom.Homothet) bool { return geom.Distance(snapshot.Body, q, h) < 0.5*q.Size }
	for i := range 24 {
		sin, cos := math.Sincos(2.4 * float64(i))
		out := r3.Add(r3.Add(r3.Scale(0.3*cos, right), r3.Scale(0.3*sin, up)), r3.Scale(0.35+0.015*float64(i), back))
		if q.Center = r3.Add(bounds.Center, r3.Scale(bounds.Radius, out)); !slices.ContainsFunc(snapshot.Homothets, near) {
			break
		}
	}
	return q
}

// Handles returns the grips of the query.
func (v *View) Handles(s *explore.Session) []explore.Handle {
	if v.shown == nil || !query.Query.Has(s) {
		return nil
	}
	return s.Pointer.Grips(query.Query.Get(s), func(q geom.Homothet) { query.Query.Set(s, q) })
}
