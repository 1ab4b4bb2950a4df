// Package boxtree is the index for real work at any size. It is not a structure
// from the paper and has no worst-case query bound; on ordinary data a query
// visits O(log n) nodes besides those that hold its answers.
//
// It is a k-d tree over (x, y, z, size), packed into nodes of up to 8 children
// and leaves of up to 16 homothets. For each child a node keeps the box of the
// centres, the largest size and the least id, which bound the distance and
// settle ties without a visit.
//
// Building takes O(n log n) expected time, uses every core, and gives the same
// tree on any number of them. An update changes one path from the root. When
// insertions make a path too long, the smallest subtree that is to blame is
// built anew. Queries allocate only to grow the slice they append to.
package boxtree

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

type tree struct {
	body geom.Body
	ball bool
	// weight turns a length along each axis into a K-distance.
	weight  point
	root    *node // never nil; the only node that may have under two children
	homes   directory
	count   int
	wild    int     // entries that are not tame
	lifts   int     // levels that splitting the root has added
	touched float64 // see child.touch

	_           [64]byte // keeps readers' writes off the cache lines above
	evaluations atomic.Int64
}

// New is the [dynindex.Builder] of the tree.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
	t := &tree{body: body, root: new(node), weight: point{
		1 / body.Support(r3.Vec{X: 1}), 1 / body.Support(r3.Vec{Y: 1}), 1 / body.Support(r3.Vec{Z: 1}), 1,
	}}
	_, t.ball = body.(geom.Ball)
	entries, err := t.admit(ctx, homothets, ids)
	if err != nil {
		return nil, err
	}
	if len(entries) > 0 {
		t.root = t.build(ctx, entries)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t, nil
}

// admit checks a builder's input and reserves its ids.
func (t *tree) admit(ctx context.Context, homothets []geom.Homothet, ids []int) ([]entry, error) {
	idOf, err := check.IDs(ids, len(homothets))
	if err != nil {
		return nil, err
	}
	// The copy, which is mostly page faults, runs beside the checks.
	entries := make([]entry, len(homothets))
	var wg sync.WaitGroup
	defer wg.Wait()
	copyAll := func() {
		for i, h := range homothets {
			entries[i] = newEntry(idOf(i), h)
		}
	}
	if len(homothets) >= parallelSize {
		wg.Go(copyAll)
	} else {
		copyAll()
	}
	t.homes = newDirectory(ids, len(homothets))
	pending := new(leaf)
	for i, h := range homothets {
		if i%parallelSize == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err := t.register(idOf(i), h, pending); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

// register does the bookkeeping for a new homothet, or refuses it.
func (t *tree) register(id int, h geom.Homothet, home *leaf) error {
	if err := check.Entry(id, h, t.homes.get(id) != nil); err != nil {
		return err
	}
	t.homes.add(id, home)
	t.count++
	if !tame(h.Center) {
		t.wild++
	}
	return nil
}

// tame reports whether each coordinate is zero or of moderate magnitude. Between
// tame points, no squared difference overflows or underflows.
func tame(v r3.Vec) bool {
	moderate := func(x float64) bool { return math.Abs(x) >= 0x1p-380 && math.Abs(x) <= 0x1p440 || x == 0 }
	return moderate(v.X) && moderate(v.Y) && moderate(v.Z)
}

func (t *tree) Len() int { return t.count }

func (t *tree) Stats() dynindex.Stats {
	return dynindex.Stats{Stored: t.count, Evaluations: t.evaluations.Load()}
}

func (t *tree) Get(id int) (geom.Homothet, bool) {
	l := t.homes.get(id)
	if l == nil {
		return geom.Homothet{}, false
	}
	return l.entry(l.find(id)).homothet(), true
}
