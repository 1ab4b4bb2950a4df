package graphs

import (
	"context"

	"github.com/homothet/homothet/engine/dynindex"
)

// SkippedEdges counts the edges that a search never had to look at. Given the
// ids in the order they were reached, element i of the result is the number of
// edges among order[:i+1] beyond those of a spanning forest that hangs each on
// an earlier one.
//
// It is for display: unlike the searches it takes time for every edge, though
// still no memory. It emits no events.
func SkippedEdges(ctx context.Context, in Input, order []int, gap float64) ([]int, error) {
	_, index, err := start(ctx, in, gap, order...)
	if err != nil {
		return nil, err
	}
	reached := make([]bool, len(in.Homothets))
	skipped := make([]int, len(order))
	var hits []dynindex.Hit
	total := 0
	for i, id := range order {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		earlier := 0
		hits = index.All(hits[:0], in.Homothets[id], gap)
		for _, hit := range hits {
			if reached[hit.ID] {
				earlier++
			}
		}
		reached[id] = true
		total += max(0, earlier-1)
		skipped[i] = total
	}
	return skipped, nil
}
