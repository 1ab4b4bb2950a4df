// Package partition is the linear-size index of §4.2 of "Dynamic
// Nearest-Neighbor Searching Under General Metrics in R³" by Agarwal, Katz and
// Sharir. It is there to be shown and measured; package boxtree is faster.
//
// Each homothet is the point (centre, size) of R⁴, and a query is the range
// above its own distance function. The tree divides the points into cells of
// equal size. Each is a prism under a weighted sample of shallow test ranges, and
// the ranges that cross it double in weight. A query bounds a cell by its box, by
// tangent planes and by its prism. A tree is rebuilt when half its points are
// deleted, and insertions go through the buckets of Bentley and Saxe.
//
// The test ranges lie at Voronoi vertices and do not come from a vertical
// decomposition in R⁴, and small cells are cut into boxes. So the query time of
// n^(2/3) is measured and not guaranteed; docs/cuttings.md has all departures.
//
// The seed decides the cost of a query and which witness Any comes upon first, but
// no other answer. Evaluations count the bounds on cells as well as distances.
package partition

import (
	"context"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/cells"
	"github.com/homothet/homothet/engine/geom"
)

// maxLen takes some seconds to build, and one insertion can cost as much.
const maxLen = 200_000

// Options tunes the index. The zero value is good.
type Options struct {
	// Storage, unless 0, is the most entries that may be stored. The index needs
	// one for each homothet, and has no use for more.
	Storage int
	// Seed chooses the test sets.
	Seed uint64
}

// Index is a [dynindex.Index] that can check itself.
type Index interface {
	dynindex.Index
	// Validate checks the buckets, the cells and the deletion counters.
	Validate() error
}

type index struct {
	buckets.Set[*bucket]
	buckets.Queries
	opts Options
}

var _ anatomy.Index = (*index)(nil)

// New returns an index that holds homothets[i] under ids[i], or under i if ids is
// nil. It fails with [geom.ErrNotStrictlyConvex] for a body with flat faces. It
// and Insert refuse more than 200,000 homothets, or more than the storage.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int, opts Options) (Index, error) {
	x := &index{opts: opts}
	x.Body, x.Run = body, x.run
	kind := buckets.Kind[*bucket]{Name: "partition", Most: maxLen, Storage: opts.Storage, Build: x.newBucket}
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

// bucket is a tree that rebuilds itself.
type bucket struct {
	*cells.Tree
	index *index
}

func (x *index) newBucket(ctx context.Context, items []*buckets.Item) (*bucket, error) {
	tree, err := cells.New(ctx, x.Body, items, x.opts.Seed)
	return &bucket{tree, x}, err
}

func (b *bucket) Delete(item *buckets.Item) {
	b.Tree.Delete(item)
	if left, _ := b.Counter(); left == 0 && b.Len() > 0 {
		b.Tree = cells.Rebuild(b.index.Body, slices.SortedFunc(slices.Values(b.Items()), buckets.ByID), b.index.opts.Seed)
		b.index.NoteRebuild(0, b.Len())
	}
}

func (*bucket) Release() {}

func (x *index) run(s *buckets.Search) {
	for _, b := range x.Buckets {
		s.Bucket = b.Slot
		s.Record(anatomy.Step{Kind: anatomy.EnterBucket}, b.Part)
		if b.Part.Search(s, 0); s.Done() {
			return
		}
	}
}

func (x *index) Insert(id int, h geom.Homothet) error { return x.Set.Insert(id, h, nil) }

func (x *index) Stats() dynindex.Stats {
	return dynindex.Stats{Stored: x.Len(), Evaluations: x.Evaluations.Load()}
}

func (x *index) Validate() error { return x.Set.Validate((*bucket).Validate) }

func (x *index) State() anatomy.State {
	state := anatomy.State{Stored: x.Len(), Storage: x.opts.Storage}
	for _, b := range x.Buckets {
		described := anatomy.Bucket{Slot: b.Slot, IDs: buckets.IDs(b.Part.Items()), Stored: b.Part.Len(), Cells: b.Part.Cells()}
		described.Ranges, described.Rounds = b.Part.Rounds()
		described.Counter, described.CounterStart = b.Part.Counter()
		state.Buckets = append(state.Buckets, described)
	}
	return state
}
