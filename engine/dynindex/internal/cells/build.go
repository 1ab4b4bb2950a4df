package cells

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
)

const (
	// A test set serves for two levels of the tree, and for the rest of each
	// subtree that then has fewer points than this.
	leastRetested = 1024
	// An axis is a candidate for a cut if the points spread along it at least
	// this share of their widest spread. A test set is too small to object to
	// every sliver.
	leastSpread = 0.75
	// growth multiplies a range's weight whenever it crosses one more cell.
	growth = 2
)

// New returns the tree of one or more items, which are in order of id. Only ctx
// can make it fail.
func New(ctx context.Context, body geom.Body, items []*buckets.Item, seed uint64) (*Tree, error) {
	t := &Tree{body: body, root: new(cell), leaves: make(map[*buckets.Item]*cell, len(items)), built: len(items)}
	if err := t.refine(ctx, t.root, items, rand.New(rand.NewPCG(seed, uint64(len(items))))); err != nil {
		return nil, err
	}
	t.enclose(t.root)
	return t, nil
}

// Rebuild is [New] for an update or a query, which cannot be cancelled.
func Rebuild(body geom.Body, items []*buckets.Item, seed uint64) *Tree {
	t, _ := New(context.Background(), body, items, seed)
	return t
}

func (t *Tree) enclose(c *cell) {
	for _, child := range c.children {
		t.enclose(child)
	}
	for _, item := range c.items {
		t.leaves[item] = c
	}
	c.summary = c.summarize()
}

// refine divides root, a level at a time, against a test set of its items.
func (t *Tree) refine(ctx context.Context, root *cell, items []*buckets.Item, rng *rand.Rand) error {
	holding, err := testSet(ctx, t.body, items, rng)
	if err != nil {
		return err
	}
	r := newRefinement(t.body, items, holding)
	level := []piece{{cell: root, to: len(items)}}
	for depth := 0; len(level) > 0 && err == nil; depth++ {
		var open []piece
		for _, p := range level {
			switch size := p.to - p.from; {
			case size <= leafSize:
				p.cell.items = r.itemsOf(p)
			case depth == 2 && size >= leastRetested:
				err = cmp.Or(err, t.refine(ctx, p.cell, r.itemsOf(p), rng))
			default:
				p.shares = min(fanout, (size+leafSize-1)/leafSize)
				open = append(open, p)
			}
		}
		level, err = r.divide(open), cmp.Or(err, ctx.Err())
	}
	return err
}

// piece is a run of a refinement's points that will become this many children
// of cell, all of one size.
type piece struct {
	cell     *cell
	from, to int
	shares   int
}

// refinement is the reweighting of §4.2. Each piece in turn takes the cut that
// the least weight of ranges would cross, and a range that then crosses both
// sides doubles in weight, so later cuts go out of their way to spare it.
type refinement struct {
	items   []*buckets.Item
	holding []ranges
	weights [mostRanges]float64
	units   [4]float64 // the K-distance of a unit step along each axis
	sorted  [4][]int32 // within each piece, its points along each axis
	low     []bool     // by point, during a cut
	spare   []int32
}

func coordinate(item *buckets.Item, axis int) float64 {
	return [...]float64{item.Center.X, item.Center.Y, item.Center.Z, item.Size}[axis]
}

func newRefinement(body geom.Body, items []*buckets.Item, holding []ranges) *refinement {
	r := &refinement{items: items, holding: holding, low: make([]bool, len(items))}
	r.units = [4]float64{body.Norm(r3.Vec{X: 1}), body.Norm(r3.Vec{Y: 1}), body.Norm(r3.Vec{Z: 1}), 1}
	for i := range r.weights {
		r.weights[i] = 1
	}
	keys := make([]float64, len(items))
	for axis := range r.sorted {
		r.sorted[axis] = make([]int32, len(items))
		for i, item := range items {
			r.sorted[axis][i], keys[i] = int32(i), coordinate(item, axis)
		}
		slices.SortFunc(r.sorted[axis], func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), int(a-b)) })
	}
	return r
}

// itemsOf returns the items of p in order of id.
func (r *refinement) itemsOf(p piece) []*buckets.Item {
	items := make([]*buckets.Item, 0, p.to-p.from)
	for _, i := range slices.Sorted(slices.Values(r.sorted[0][p.from:p.to])) {
		items = append(items, r.items[i])
	}
	return items
}

// divide cuts the pieces in rounds until each is one child, and returns those.
func (r *refinement) divide(queue []piece) (children []piece) {
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if p.shares > 1 {
			low, high := r.apply(p, r.bestCut(p))
			queue = append(queue, low, high)
			continue
		}
		child := &cell{parent: p.cell}
		p.cell.children = append(p.cell.children, child)
		children = append(children, piece{cell: child, from: p.from, to: p.to})
	}
	return children
}

// cut puts the first shares of a piece, along an axis, on its low side.
type cut struct {
	axis, shares int
	cost         float64
	both         ranges // those that cross both sides
}

// end returns where the first shares of p end.
func (p piece) end(shares int) int { return p.from + (p.to-p.from)*shares/p.shares }

// bestCut prefers, among cuts of one cost, the median of the widest axis.
func (r *refinement) bestCut(p piece) cut {
	var spreads [4]float64
	for axis, order := range r.sorted {
		spreads[axis] = r.units[axis] * (coordinate(r.items[order[p.to-1]], axis) - coordinate(r.items[order[p.from]], axis))
	}
	axes := []int{0, 1, 2, 3}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(spreads[b], spreads[a]) })
	best := cut{cost: math.Inf(1)}
	for _, axis := range axes {
		if spreads[axis] < leastSpread*spreads[axes[0]] {
			break
		}
		extents := make([]extent, p.shares, fanout)
		for share := range extents {
			for _, i := range r.sorted[axis][p.end(share):p.end(share+1)] {
				extents[share].add(&r.holding[i])
			}
		}
		for _, shares := range [...]int{p.shares / 2, p.shares/2 + 1, p.shares/2 - 1} {
			if 3*min(shares, p.shares-shares) < p.shares {
				continue
			}
			low, lowCost := r.price(extents[:shares])
			high, highCost := r.price(extents[shares:])
			if lowCost+highCost < best.cost {
				best = cut{axis, shares, lowCost + highCost, low.and(high)}
			}
		}
	}
	return best
}

// price returns the ranges that cross one side of a cut, and their weight times
// the m^(2/3) of its m children that each may be expected to cross.
func (r *refinement) price(shares []extent) (crossing ranges, cost float64) {
	var side extent
	for _, e := range shares {
		side = side.join(e)
	}
	crossing = side.crossing()
	crossing.each(func(i int) { cost += r.weights[i] })
	return crossing, cost * math.Cbrt(float64(len(shares)*len(shares)))
}

func (r *refinement) apply(p piece, c cut) (low, high piece) {
	r.reweigh(c.both)
	middle := p.end(c.shares)
	for at := p.from; at < p.to; at++ {
		r.low[r.sorted[c.axis][at]] = at < middle
	}
	for _, order := range r.sorted {
		lows, highs := order[p.from:p.from], r.spare[:0]
		for _, i := range order[p.from:p.to] {
			if r.low[i] {
				lows = append(lows, i)
			} else {
				highs = append(highs, i)
			}
		}
		copy(order[p.from+len(lows):], highs)
		r.spare = highs
	}
	return piece{p.cell, p.from, middle, c.shares}, piece{p.cell, middle, p.to, p.shares - c.shares}
}

func (r *refinement) reweigh(crossed ranges) {
	const heavy = 0x1p500
	overflowing := false
	crossed.each(func(i int) {
		r.weights[i] *= growth
		overflowing = overflowing || r.weights[i] > heavy
	})
	if overflowing {
		for i := range r.weights {
			r.weights[i] = max(r.weights[i]/heavy, 1/heavy)
		}
	}
}
