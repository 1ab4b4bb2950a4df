package cutting

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
)

const (
	// With more, each rebuilding and each first use of a prism takes too long.
	maxLen = 20_000
	// A few hundred megabytes, when it is full.
	defaultStorage = 2_000_000
)

// Options tunes the index. The zero value is good.
type Options struct {
	// Storage is the most entries that are ever stored; 0 means two million. With
	// one for each homothet, the least, the index is a partition tree.
	Storage int
	// Seed chooses the samples.
	Seed uint64
	// Eager spends the storage before any query, and evenly over space, as in
	// Theorem 4.4: each bucket has one whole cutting, as fine as its share allows,
	// and a partition tree on each list. Queries then build no cutting.
	Eager bool
}

// Index is a [dynindex.Index] that can check itself.
type Index interface {
	dynindex.Index
	// Validate checks, in every node that has been built, the properties P1, P3
	// and P4 of §4.1, and P2′ at the points where the node's samples were judged.
	// It also checks the lists against those points, and the storage.
	Validate() error
}

type index struct {
	buckets.Set[*node]
	buckets.Queries
	constants
	seed    uint64
	storage int
	eager   bool
	meter   *meter // nil if point location has a closed form
	queries atomic.Int64

	// building is shared by queries, and held alone by one that has to build. It
	// guards the fields below, and all of every node but its own members.
	building sync.RWMutex
	stored   int
	paid     int // in the units of [pace]
}

var _ anatomy.Index = (*index)(nil)

// New returns an index that holds homothets[i] under ids[i], or under i if ids is
// nil. It fails with [geom.ErrNotStrictlyConvex] for a body with flat faces. It
// and Insert refuse more than 20,000 homothets, or more than the storage.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int, opts Options) (Index, error) {
	return newIndex(ctx, body, homothets, ids, opts, constantsFor(body))
}

func newIndex(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int, opts Options, c constants) (Index, error) {
	x := &index{constants: c, seed: opts.Seed, storage: cmp.Or(opts.Storage, defaultStorage), eager: opts.Eager, meter: newMeter(body)}
	x.Body, x.Run = body, x.run
	kind := buckets.Kind[*node]{Name: "cutting", Most: maxLen, Storage: x.storage, Build: x.newRoot}
	if err := x.Init(ctx, kind, body, homothets, ids); err != nil {
		return nil, err
	}
	return x, nil
}

// Builder returns [New] with these options.
func Builder(opts Options) dynindex.Builder {
	return func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
		return New(ctx, body, homothets, ids, opts)
	}
}

func (x *index) newRoot(ctx context.Context, items []*buckets.Item) (*node, error) {
	root := x.newNode(items, 0)
	root.divideIfRoot(ctx)
	return root, ctx.Err()
}

func (x *index) Insert(id int, h geom.Homothet) error { return x.Set.Insert(id, h, x.makeRoom) }

// makeRoom takes the cuttings from buckets, the smallest first, until the
// homothets that are being merged fit.
func (x *index) makeRoom() {
	merging := x.Len()
	for _, b := range x.Buckets {
		merging -= b.Part.Len()
	}
	for i := len(x.Buckets) - 1; x.stored+merging > x.storage; i-- {
		if b := x.Buckets[i]; b.Part.division != nil {
			b.Part.undivide()
			x.Note(anatomy.Change{Kind: anatomy.Evict, Bucket: b.Slot, Size: b.Part.Len()})
		}
	}
}

// fits reports whether a node at this depth may store more entries. Below the
// roots only half of the budget's slack is open, since few queries come by twice.
// An eager index leaves queries nothing.
func (x *index) fits(depth, entries int) bool {
	if x.eager {
		return false
	}
	limit := x.storage
	if depth > 0 {
		limit -= (x.storage - x.Len()) / 2
	}
	return entries <= limit-x.stored
}

func (x *index) Stats() dynindex.Stats {
	x.building.RLock()
	defer x.building.RUnlock()
	return dynindex.Stats{Stored: x.stored, Evaluations: x.Evaluations.Load() + x.meter.reading()}
}
