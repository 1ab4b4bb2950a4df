// Package kdtree is a fixed, balanced tree of boxes, for listing the pairs whose
// distance lies in an interval.
package kdtree

import (
	"context"
	"math"
	"math/bits"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

const (
	leafSize = 12
	sizeAxis = 3
	// margin is the relative error allowed to a body's Norm and Support, a
	// hundred times what geom.SupportBound asks of them.
	margin = 1e-8
)

// Root is the top node. The children of node k are 2k and 2k+1.
const Root = 1

// Item is a homothet with its id.
type Item struct {
	geom.Homothet
	ID int
}

// Box bounds the centres and sizes under a node.
type Box struct {
	Lo, Hi           r3.Vec
	MinSize, MaxSize float64
}

// Tree is the tree. Every node holds a run of Items, which is empty only if the
// whole tree is.
type Tree struct {
	Items []Item
	Boxes []Box // by node
	// FirstLeaf is the lowest leaf; all later nodes are leaves too.
	FirstLeaf int

	body   geom.Body
	extent r3.Vec // the body's reach along each axis
}

// New builds the tree in O(n log n) expected time.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet) (*Tree, error) {
	t := &Tree{Items: make([]Item, len(homothets)), FirstLeaf: Root, body: body}
	t.extent = r3.Vec{X: body.Support(r3.Vec{X: 1}), Y: body.Support(r3.Vec{Y: 1}), Z: body.Support(r3.Vec{Z: 1})}
	for id, h := range homothets {
		t.Items[id] = Item{h, id}
	}
	for t.FirstLeaf*leafSize < len(homothets) {
		t.FirstLeaf *= 2
	}
	t.Boxes = make([]Box, 2*t.FirstLeaf)
	if len(homothets) > 0 {
		t.split(ctx, Root)
	}
	return t, ctx.Err()
}

func (t *Tree) split(ctx context.Context, node int) {
	from, to := t.Span(node)
	t.Boxes[node] = Bound(t.Items[from:to])
	if node >= t.FirstLeaf || ctx.Err() != nil {
		return
	}
	_, middle := t.Span(2 * node)
	axis := t.longestAxis(t.Boxes[node])
	partition(t.Items[from:to], middle-from, axis)
	t.split(ctx, 2*node)
	t.split(ctx, 2*node+1)
}

// Span returns the positions in Items that node holds.
func (t *Tree) Span(node int) (from, to int) {
	level := bits.Len(uint(node)) - 1
	i, n := int64(node-1<<level), int64(len(t.Items))
	return int(i * n >> level), int((i + 1) * n >> level)
}

// Bound returns the box of some items.
func Bound(items []Item) Box {
	lo := [4]float64{math.Inf(1), math.Inf(1), math.Inf(1), math.Inf(1)}
	hi := [4]float64{math.Inf(-1), math.Inf(-1), math.Inf(-1), math.Inf(-1)}
	widen := func(axis int, x float64) {
		if x < lo[axis] {
			lo[axis] = x
		}
		if x > hi[axis] {
			hi[axis] = x
		}
	}
	for i := range items {
		it := &items[i]
		widen(0, it.Center.X)
		widen(1, it.Center.Y)
		widen(2, it.Center.Z)
		widen(sizeAxis, it.Size)
	}
	return Box{r3.Vec{X: lo[0], Y: lo[1], Z: lo[2]}, r3.Vec{X: hi[0], Y: hi[1], Z: hi[2]}, lo[sizeAxis], hi[sizeAxis]}
}

// longestAxis measures in the body's units, with size as the fourth axis.
func (t *Tree) longestAxis(b Box) int {
	side := r3.Sub(b.Hi, b.Lo)
	lengths := [...]float64{side.X / t.extent.X, side.Y / t.extent.Y, side.Z / t.extent.Z, b.MaxSize - b.MinSize}
	longest := 0
	for axis, length := range lengths {
		if length > lengths[longest] {
			longest = axis
		}
	}
	return longest
}

func (it *Item) coordinate(axis int) float64 {
	switch axis {
	case 0:
		return it.Center.X
	case 1:
		return it.Center.Y
	case 2:
		return it.Center.Z
	}
	return it.Size
}

// partition moves the k least items along axis to the front, by Hoare's
// selection, which splits runs of equal items evenly. Pivots come from a fixed
// scrambled sequence, so that sorted input is ordinary and the tree repeatable.
func partition(items []Item, k, axis int) {
	scramble := uint64(len(items))
	for lo, hi := 0, len(items)-1; lo < hi; {
		scramble = scramble*6364136223846793005 + 1442695040888963407
		pivot := items[lo+int(scramble>>33)%(hi-lo+1)].coordinate(axis)
		i, j := lo, hi
		for i <= j {
			for items[i].coordinate(axis) < pivot {
				i++
			}
			for items[j].coordinate(axis) > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			lo = i
		}
		if k < i {
			hi = j
		}
	}
}
