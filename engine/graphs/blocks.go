package graphs

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/cutting"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs/internal/kdtree"
)

const (
	// largestBlock is the most that package cutting takes.
	largestBlock = 20_000
	// blockStorage is shared among the blocks, and is what one such index has by default.
	blockStorage = 2_000_000
)

// blockSize returns t of §5 for n homothets, or 0 if the body has no cuttings.
func (q PathQuery) blockSize(body geom.Body, n int) (int, error) {
	switch size := min(q.Block, n); {
	case q.Method != Paper || q.Block == 0 && !body.StrictlyConvex():
		return 0, nil
	case !body.StrictlyConvex():
		return 0, fmt.Errorf("blocks are trees of cuttings; leave out their size for this body: %w", geom.ErrNotStrictlyConvex)
	case size > largestBlock:
		return 0, fmt.Errorf("a block holds up to %d homothets, not %d", largestBlock, size)
	case size > 0:
		return size, nil
	}
	return int(math.Round(math.Cbrt(float64(n)))), nil
}

// blocks is the set that §5 simulates on: the homothets in blocks of t, each with a
// fast-query structure of its own. A query goes to every block, and an update to one.
//
// §5 allows any division. Here a block's homothets lie close together, so that a
// query can leave most blocks at their box. That test is at a known gap, and so
// has no critical value.
type blocks struct {
	body geom.Body
	list []block
	home []int32 // the block of each id
}

type block struct {
	box kdtree.Box
	cutting.Index
}

// newBlocks takes runs of size homothets in the order of the tree.
func (r *run) newBlocks(kd *kdtree.Tree, size int, seed uint64) (*blocks, error) {
	n := len(kd.Items)
	b := &blocks{body: r.Body, home: make([]int32, n)}
	opts := cutting.Options{Storage: max(size, int(int64(blockStorage)*int64(size)/int64(n))), Seed: seed}
	for items := range slices.Chunk(kd.Items, size) {
		homothets, ids := make([]geom.Homothet, len(items)), make([]int, len(items))
		for i, item := range items {
			homothets[i], ids[i], b.home[item.ID] = item.Homothet, item.ID, int32(len(b.list))
		}
		index, err := cutting.New(r.ctx, r.Body, homothets, ids, opts)
		if err != nil {
			return nil, err
		}
		b.list = append(b.list, block{kdtree.Bound(items), index})
	}
	return b, nil
}

func (b *blocks) Get(id int) (geom.Homothet, bool) { return b.list[b.home[id]].Get(id) }

// Insert puts back what was deleted, which is within its block's box.
func (b *blocks) Insert(id int, h geom.Homothet) error { return b.list[b.home[id]].Insert(id, h) }

func (b *blocks) Delete(id int) bool { return b.list[b.home[id]].Delete(id) }

// All bounds a block by the formula of [geom.Distance], with the least norm in its
// box and its largest size, so under rounding too no hit is lost.
func (b *blocks) All(dst []dynindex.Hit, q geom.Homothet, gap float64) []dynindex.Hit {
	first := len(dst)
	for i := range b.list {
		box := &b.list[i].box
		if b.body.BoxDistance(r3.Sub(box.Lo, q.Center), r3.Sub(box.Hi, q.Center))-(q.Size+box.MaxSize) <= gap {
			dst = b.list[i].All(dst, q, gap)
		}
	}
	slices.SortFunc(dst[first:], func(a, b dynindex.Hit) int { return a.ID - b.ID })
	return dst
}
