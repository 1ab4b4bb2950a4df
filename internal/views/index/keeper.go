package index

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/indexes"
	"github.com/homothet/homothet/scene"
)

const (
	// Edits that wait are shown in rounds, a beat apart. A round takes one of a
	// few, and a third of more.
	beat = 140 * time.Millisecond
	few  = 10
	// maxEvents is how many updates are remembered.
	maxEvents = 12
)

// recipe is what an index is built by. No edit changes it.
type recipe struct {
	name    string
	storage int
	seed    uint64
	body    string
}

func (r recipe) build(ctx context.Context, snapshot *scene.Snapshot) (dynindex.Index, error) {
	builder, err := indexes.Builder(r.name, indexes.Options{Storage: r.storage, Seed: r.seed})
	if err != nil {
		return nil, err
	}
	return snapshot.BuildIndex(ctx, builder)
}

// keeper owns an index. Only jobs touch more than its recipe.
type keeper struct {
	recipe

	// A cancelled job may still be running when the next starts.
	mutex   sync.Mutex
	index   dynindex.Index // nil until it is built
	held    map[int]geom.Homothet
	waiting []int // the ids whose edits the last round left, oldest first
	tally   Tally
	events  []Event
}

// Event is one real update of the index, with what it set off.
type Event struct {
	ID       int
	Inserted bool
	Changes  []anatomy.Change
}

// Tally counts what has happened since the index was built.
type Tally struct{ Insertions, Deletions, Merges, Rebuilds int }

// order asks a keeper to take one round of the edits up to a snapshot, and a query.
type order struct {
	keeper   *keeper
	snapshot *scene.Snapshot
	query    geom.Homothet
	k        int
	// parametric asks for a parametric search as well.
	parametric bool
}

// frame is the index after a round. It never changes.
type frame struct {
	order
	descent
	stages []stage // of the parametric search, if any
	held   map[int]geom.Homothet
	status Status
}

func (o order) run(ctx context.Context, _ func(float64)) (*frame, error) {
	k := o.keeper
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if len(k.waiting) > 0 {
		rest(ctx, beat)
	}
	var err error
	if k.waiting, err = k.catchUp(ctx, o.snapshot); err != nil {
		return nil, err
	}
	f := &frame{order: o, descent: o.descend(k.held), stages: o.searchParametrically(), held: maps.Clone(k.held)}
	f.status = Status{Tally: k.tally, Events: slices.Clone(k.events), Backlog: len(k.waiting), Hits: f.hits, Visiting: -1}
	if inside, ok := k.index.(anatomy.Index); ok {
		f.status.State = inside.State()
	}
	f.status.Stored = k.index.Stats().Stored
	return f, nil
}

func rest(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

// catchUp builds the index or makes one round of updates, and returns the edits left.
func (k *keeper) catchUp(ctx context.Context, snapshot *scene.Snapshot) (left []int, err error) {
	if k.index == nil {
		index, err := k.build(ctx, snapshot)
		if err != nil {
			return nil, err
		}
		k.index, k.held = index, make(map[int]geom.Homothet, len(snapshot.IDs))
		for i, id := range snapshot.IDs {
			k.held[id] = snapshot.Homothets[i]
		}
	}
	edited := k.edited(snapshot)
	round := min(len(edited), 1)
	if len(edited) > few {
		round = len(edited) / 3
	}
	for _, id := range edited[:round] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := k.update(id, snapshot); err != nil {
			return nil, err
		}
	}
	return edited[round:], nil
}

// edited returns the ids on which the index and the snapshot differ: those that
// were waiting, then the deleted, which make room, then the rest.
func (k *keeper) edited(snapshot *scene.Snapshot) (ids []int) {
	for id := range k.held {
		if _, live := snapshot.Position(id); !live {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	for i, id := range snapshot.IDs {
		if h, ok := k.held[id]; !ok || h != snapshot.Homothets[i] {
			ids = append(ids, id)
		}
	}
	waiting := map[int]int{} // negative, the oldest least
	for i, id := range k.waiting {
		waiting[id] = i - len(k.waiting)
	}
	slices.SortStableFunc(ids, func(a, b int) int { return waiting[a] - waiting[b] })
	return ids
}

// update makes one id agree with the snapshot. A move is a deletion and an insertion.
func (k *keeper) update(id int, snapshot *scene.Snapshot) error {
	if _, ok := k.held[id]; ok {
		k.index.Delete(id)
		delete(k.held, id)
		k.tally.Deletions++
		k.note(Event{ID: id})
	}
	if i, live := snapshot.Position(id); live {
		if err := k.index.Insert(id, snapshot.Homothets[i]); err != nil {
			return fmt.Errorf("inserting %d: %w", id, err)
		}
		k.held[id] = snapshot.Homothets[i]
		k.tally.Insertions++
		k.note(Event{ID: id, Inserted: true})
	}
	return nil
}

func (k *keeper) note(e Event) {
	if inside, ok := k.index.(anatomy.Index); ok {
		e.Changes = inside.Changes()
	}
	for _, c := range e.Changes {
		if c.Kind == anatomy.Rebuild {
			k.tally.Rebuilds++
		} else if len(c.From) > 0 {
			k.tally.Merges++
		}
	}
	k.events = append(k.events[max(0, len(k.events)+1-maxEvents):], e)
}

// trace runs the query. A scan is one step, over all the ids.
func (o order) trace(ids []int) (hits []dynindex.Hit, steps []anatomy.Step) {
	index := o.keeper.index
	k := min(o.k, max(1, index.Len()))
	if tracer, ok := index.(anatomy.Tracer); ok {
		return tracer.Trace(o.query, k, math.Inf(1))
	}
	before := index.Stats().Evaluations
	if hits = index.KNearest(nil, o.query, k); len(hits) > 0 {
		evaluations := int(index.Stats().Evaluations - before)
		steps = []anatomy.Step{{Kind: anatomy.Scan, Candidates: ids, Best: hits[0], Found: true, Evaluations: evaluations}}
	}
	return hits, steps
}
