package cutting

import (
	"context"
	"math"
	"slices"

	"github.com/homothet/homothet/engine/dynindex/internal/cells"
	"github.com/homothet/homothet/engine/internal/parallel"
)

// leastOverlap is about the fewest entries for each function at which a cutting's
// lists are much shorter than its node, in the kindest scene.
const leastOverlap = 6

// buildEagerly gives a root the structure of Theorem 4.4: whole cuttings as far down as
// its share of the storage reaches, and partition trees below them. A cancelled ctx
// leaves it unfit for use.
func (n *node) buildEagerly(ctx context.Context) {
	x := n.index
	defer x.meter.rewind(x.meter.reading())
	// A bucket's share is in proportion to its size. One entry for each homothet stays
	// free, so that the index can double before an insertion evicts a cutting.
	share := float64(x.storage-x.Len()) * float64(n.Len()) / float64(x.Len())
	n.spend(ctx, min(int(min(share, 0x1p30)), x.storage-x.stored-x.Len()))
	nodes := n.subtree(nil)
	parallel.Runs(ctx, len(nodes), 1, func(_, i, _ int) {
		if m := nodes[i]; m.tree == nil && !m.isLeaf() {
			m.tree, _ = cells.New(ctx, x.Body, m.Items(), x.seed) // it fails only with ctx
		}
	})
}

// spend stores at most room more entries below n. If they are enough for two levels
// that multiply the storage alike, it builds those, and otherwise one.
func (n *node) spend(ctx context.Context, room int) {
	limit := n.index.stored + room
	if overlap := math.Sqrt(float64(room)/float64(n.Len())) - 1; overlap >= leastOverlap {
		if lists := n.cutWhole(ctx, int(overlap*float64(n.Len()))); n.spendBelow(ctx, lists, limit) {
			return
		}
		n.undivide()
	}
	n.cutWhole(ctx, room)
}

// spendBelow shares what is left within limit among the lists of n that are no leaves,
// the longest first. It declines if n's cutting is too coarse to be worth repeating, or
// the lists could not each have one nearly as fine.
func (n *node) spendBelow(ctx context.Context, lists []*node, limit int) bool {
	x := n.index
	lists = slices.DeleteFunc(lists, (*node).isLeaf)
	if len(lists) == 0 {
		return false
	}
	slices.SortStableFunc(lists, func(a, b *node) int { return b.Len() - a.Len() })
	c := n.classes()[goodClass]
	cones, overlap := c.cones()*x.sample/len(c.sample), float64(n.entries()-n.Len()-c.cones())/float64(n.Len())
	need := func(list *node) float64 { return float64(cones) + 0.75*overlap*float64(list.Len()) }
	needed := 0.0
	for _, list := range lists {
		needed += need(list)
	}
	if 4*lists[len(lists)/2].Len() > n.Len() || needed > float64(limit-x.stored) {
		return false
	}
	for _, list := range lists {
		list.spend(ctx, int(float64(limit-x.stored)*need(list)/max(needed, need(list))))
		needed -= need(list)
	}
	return true
}

// subtree appends n and all the lists below it, in no order.
func (n *node) subtree(nodes []*node) []*node {
	nodes = append(nodes, n)
	for _, c := range n.classes() {
		for list := range c.lists {
			nodes = list.subtree(nodes)
		}
	}
	return nodes
}
