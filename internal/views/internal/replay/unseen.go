package replay

import (
	"context"
	"errors"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
)

// maxHits is the most neighbours that counting edges may list: a second's work or so.
const maxHits = 20_000_000

// CountUnseen is [graphs.SkippedEdges] with a limit on its time. It returns nil
// where the graph has too many edges to count.
func CountUnseen(ctx context.Context, in graphs.Input, order []int, gap float64) ([]int, error) {
	limited, giveUp := context.WithCancel(ctx)
	defer giveUp()
	build := in.Index
	in.Index = func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
		index, err := build(ctx, body, homothets, ids)
		return &metered{Index: index, planned: len(order), giveUp: giveUp}, err
	}
	counts, err := graphs.SkippedEdges(limited, in, order, gap)
	if errors.Is(err, context.Canceled) {
		return nil, ctx.Err()
	}
	return counts, err
}

// metered gives up once its answers are on course to pass maxHits.
type metered struct {
	dynindex.Index
	planned, asked, hits int
	giveUp               func()
}

func (m *metered) All(dst []dynindex.Hit, q geom.Homothet, gap float64) []dynindex.Hit {
	found := m.Index.All(dst, q, gap)
	m.asked, m.hits = m.asked+1, m.hits+len(found)-len(dst)
	// The first twentieth of the allowance is free, so a dense start does not decide.
	if share := float64(m.asked) / float64(m.planned); float64(m.hits) > maxHits*(0.05+share) {
		m.giveUp()
	}
	return found
}
