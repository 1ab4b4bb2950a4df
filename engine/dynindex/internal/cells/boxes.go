package cells

import (
	"cmp"
	"math"
	"slices"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/tangent"
	"github.com/homothet/homothet/engine/geom"
)

// An axis is a candidate for a cut if the points spread along it at least this share
// of their widest spread. A test set is too small to object to every sliver.
const leastSpread = 0.75

// piece is a run of a refinement's points that will become this many children
// of cell, all of one size.
type piece struct {
	cell     *cell
	from, to int
	shares   int
}

// refinement cuts points into boxes by reweighting. Each piece in turn takes the cut that
// the least weight of ranges would cross, and a range that then crosses both
// sides doubles in weight, so later cuts go out of their way to spare it.
type refinement struct {
	items   []*buckets.Item
	holding []ranges
	weights weights
	// The axes are x, y, z, the size, and the distance from the anchor if there is one.
	keys   [][]float64 // by axis and point, in units of K-distance
	sorted [][]int32   // within each piece, its points along each axis
	low    []bool      // by point, during a cut
	spare  []int32
}

func newRefinement(body geom.Body, items []*buckets.Item, holding []ranges, from *anchor) *refinement {
	r := &refinement{items: items, holding: holding, weights: evenWeights(), low: make([]bool, len(items)), keys: make([][]float64, 4, 5)}
	unit := tangent.Steepest(body)
	if from != nil {
		r.keys = r.keys[:5]
	}
	for _, item := range items {
		for axis, key := range [...]float64{unit.X * item.Center.X, unit.Y * item.Center.Y, unit.Z * item.Center.Z, item.Size} {
			r.keys[axis] = append(r.keys[axis], key)
		}
		if from != nil {
			r.keys[4] = append(r.keys[4], geom.Distance(body, geom.Homothet{Center: from.at}, item.Homothet))
		}
	}
	for _, keys := range r.keys {
		order := make([]int32, len(items))
		for i := range order {
			order[i] = int32(i)
		}
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), int(a-b)) })
		r.sorted = append(r.sorted, order)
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
		child := &cell{parent: p.cell, anchor: p.cell.anchor}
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
	var spreads [5]float64
	for axis, order := range r.sorted {
		spreads[axis] = r.keys[axis][order[p.to-1]] - r.keys[axis][order[p.from]]
	}
	axes := []int{0, 1, 2, 3}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(spreads[b], spreads[a]) })
	best := cut{cost: math.Inf(1)}
	// How far a shell's thickness matters depends on the query, so the ranges decide.
	for _, axis := range append(axes, 4) {
		if axis < 4 && spreads[axis] < leastSpread*spreads[axes[0]] || axis == 4 && !(spreads[4] > tangent.Margin*spreads[axes[0]]) {
			continue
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
	r.weights.double(c.both)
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

// split cuts the items of a cell that is too small for prisms, down to the leaves.
func split(body geom.Body, c *cell, items []*buckets.Item, holding []ranges) {
	r := newRefinement(body, items, holding, c.anchor)
	for level := []piece{{cell: c, to: len(items)}}; len(level) > 0; {
		var open []piece
		for _, p := range level {
			if size := p.to - p.from; size <= leafSize {
				p.cell.items = r.itemsOf(p)
			} else {
				p.shares = min(fanout, (size+leafSize-1)/leafSize)
				open = append(open, p)
			}
		}
		level = r.divide(open)
	}
}
