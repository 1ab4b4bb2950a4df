// Package boxtree is the index for real work at any size. It is not a structure
// from the paper and has no worst-case query bound; on ordinary data a query
// visits O(log n) nodes besides those that hold its answers.
//
// It is a k-d tree over (x, y, z, size), packed into nodes of up to 8 children
// and leaves of up to 31 homothets. For each child a node keeps the box of the
// centres, the largest size and the least id, which bound the distance and
// settle ties without a visit.
//
// Building takes O(n log n) expected time, uses every core, and gives the same
// tree on any number of them. An update changes one path from the root. When
// insertions make a path too long, the smallest subtree that is to blame is
// built anew, and so is a node whose leaves have become uneven or thin. Queries
// allocate only to grow the slice they append to, with one exception.
//
// Boxes rule out nothing where very many homothets are almost equally far, as inside
// a shell. Once such queries have cost as much as it takes, one of them builds a second
// tree, of the tangent planes at its centre. That serves the queries near it.
//
// Where the processor has AVX2, boxes and leaves are scanned four at a time,
// with the same answers. GODEBUG=cpu.avx2=off turns that off.
package boxtree

import (
	"context"
	"math"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/parallel"
)

type tree struct {
	body geom.Body
	ball bool
	// weight turns a length along each axis into a K-distance.
	weight point
	root   *node // never nil; the only node that may have under two children
	homes  directory
	count  int
	wild   int // entries that are not tame
	lifts  int // levels that splitting the root has added

	evaluations tally
	lookout     lookout
}

// New is the [dynindex.Builder] of the tree.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
	t := &tree{body: body, root: new(node), weight: point{
		1 / body.Support(r3.Vec{X: 1}), 1 / body.Support(r3.Vec{Y: 1}), 1 / body.Support(r3.Vec{Z: 1}), 1,
	}}
	_, t.ball = body.(geom.Ball)
	if _, err := check.IDs(ids, len(homothets)); err != nil {
		return nil, err
	}
	t.homes = newDirectory(ids, len(homothets))
	in := source{homothets, ids}
	if err := t.admit(ctx, in); err != nil {
		return nil, err
	}
	t.load(ctx, in)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t, nil
}

// admit checks a builder's input and reserves its ids.
func (t *tree) admit(ctx context.Context, in source) error {
	if n := len(in.homothets); in.ids == nil && n <= dynindex.MaxID && allPlain(ctx, in.homothets) {
		t.count, t.homes.used = n, n
		return ctx.Err()
	}
	for i, h := range in.homothets {
		if i%parallelSize == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := t.register(in.idOf(i), h); err != nil {
			return err
		}
	}
	return nil
}

// allPlain reports whether all the homothets are valid and tame.
func allPlain(ctx context.Context, homothets []geom.Homothet) bool {
	var odd atomic.Bool
	parallel.Runs(ctx, len(homothets), parallelSize, func(_, from, to int) {
		run := asPoints(homothets[from:to])
		for i := range run {
			if p := &run[i]; !(moderate(p[0]) && moderate(p[1]) && moderate(p[2]) && p[sizeAxis] >= 0 && p[sizeAxis] <= 0x1p440) {
				odd.Store(true)
				return
			}
		}
	})
	return !odd.Load()
}

// register does the bookkeeping for a new homothet, or refuses it.
func (t *tree) register(id int, h geom.Homothet) error {
	if err := check.Entry(id, h, t.homes.number(id) != 0); err != nil {
		return err
	}
	t.homes.add(id, pending)
	t.count++
	if !tame(h.Center) {
		t.wild++
	}
	return nil
}

// tame reports whether each coordinate is zero or of moderate magnitude. Between
// tame points, no squared difference overflows or underflows.
func tame(v r3.Vec) bool { return moderate(v.X) && moderate(v.Y) && moderate(v.Z) }

// moderate compares bits, shifted to drop the sign, which order as magnitudes do.
func moderate(x float64) bool {
	const least, most = (1023 - 380) << 53, (1023 + 440) << 53
	magnitude := math.Float64bits(x) << 1
	return magnitude-least <= most-least || magnitude == 0
}

// cold reports that the tree is too large for a core's caches.
func (t *tree) cold() bool { return t.count > 100_000 }

func (t *tree) Len() int { return t.count }

func (t *tree) Stats() dynindex.Stats {
	return dynindex.Stats{Stored: t.count, Evaluations: t.evaluations.total()}
}

func (t *tree) Get(id int) (geom.Homothet, bool) {
	l := t.homes.get(id)
	if l == nil {
		return geom.Homothet{}, false
	}
	return l.entry(l.find(id)).homothet(), true
}
