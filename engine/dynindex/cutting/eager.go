package cutting

import (
	"context"

	"github.com/homothet/homothet/engine/dynindex/internal/cells"
	"github.com/homothet/homothet/engine/internal/parallel"
)

// buildEagerly gives a root the structure of Theorem 4.4: a whole cutting, as fine as
// its share of the storage allows, and partition trees below it. A cancelled ctx
// leaves it unfit for use.
func (n *node) buildEagerly(ctx context.Context) {
	x := n.index
	defer x.meter.rewind(x.meter.reading())
	// A bucket's share is in proportion to its size. One entry for each homothet stays
	// free, so that the index can double before an insertion evicts a cutting.
	share := float64(x.storage-x.Len()) * float64(n.Len()) / float64(x.Len())
	nodes := append(n.cutWhole(ctx, min(int(min(share, 0x1p30)), x.storage-x.stored-x.Len())), n)
	parallel.Runs(ctx, len(nodes), 1, func(_, i, _ int) {
		if m := nodes[i]; m.tree == nil && !m.isLeaf() {
			m.tree, _ = cells.New(ctx, x.Body, m.Items(), x.seed) // it fails only with ctx
		}
	})
}
