package graphs

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
)

// Edge joins two ids at the distance Weight.
type Edge struct {
	From, To int
	Weight   float64
}

// Forest is the result of [SpanningForest].
type Forest struct {
	// Edges have From < To, and are sorted by Weight, From and To.
	Edges []Edge
	// Component[id] is the lowest id in id's tree. An isolated point is a tree
	// of its own.
	Component []int
	Counts    Counts
}

// SpanningForest returns a minimum spanning forest of the centres, over the
// pairs no farther apart than within, which may be +Inf. Sizes are ignored.
// Where weights tie the methods may pick different edges, of the same weights.
//
// [Paper] is Prim's algorithm on a [ClosestPair] (§5); it emits [Root],
// [Closest], [Reach] and [Retire]. [Auto] is Borůvka's on a tree of its own,
// without in.Index; it emits [Round] and [Join].
func SpanningForest(ctx context.Context, in Input, within float64, method Method) (Forest, error) {
	r, err := startOnCentres(ctx, in, within, method)
	if err != nil {
		return Forest{}, err
	}
	span := r.boruvka
	if method == Paper {
		span = r.prim
	}
	forest, err := span(within)
	if err != nil {
		return Forest{}, err
	}
	for i, e := range forest.Edges {
		forest.Edges[i] = Edge{min(e.From, e.To), max(e.From, e.To), e.Weight}
	}
	forest.Edges = sortEdges(forest.Edges)
	forest.Counts = r.counts
	return forest, nil
}

func compareEdges(a, b Edge) int {
	switch {
	case a.Weight < b.Weight:
		return -1
	case a.Weight > b.Weight:
		return 1
	}
	return cmp.Or(a.From-b.From, a.To-b.To)
}

// sortEdges first deals the edges into buckets by the leading bits of their
// weights, which are not negative and so order as their bits do.
func sortEdges(edges []Edge) []Edge {
	lo, hi := uint64(math.MaxUint64), uint64(0)
	for _, e := range edges {
		if e.Weight > 0 {
			lo, hi = min(lo, math.Float64bits(e.Weight)), max(hi, math.Float64bits(e.Weight))
		}
	}
	lo = min(lo, hi)
	shift := max(0, bits.Len64(hi-lo)-bits.Len(uint(len(edges))))
	bucket := func(e Edge) uint64 { return (max(math.Float64bits(math.Abs(e.Weight)), lo) - lo) >> shift }
	ends := make([]int32, (hi-lo)>>shift+2)
	for _, e := range edges {
		ends[bucket(e)+1]++
	}
	for b := range ends[1:] {
		ends[b+1] += ends[b]
	}
	sorted := slices.Clone(edges)
	for _, e := range edges {
		sorted[ends[bucket(e)]] = e
		ends[bucket(e)]++
	}
	start := int32(0)
	for _, end := range ends {
		if end-start > 1 {
			slices.SortFunc(sorted[start:end], compareEdges)
		}
		start = end
	}
	return sorted
}
