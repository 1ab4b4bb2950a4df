package graphs

import (
	"cmp"
	"context"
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
	slices.SortFunc(forest.Edges, func(a, b Edge) int {
		if a.Weight != b.Weight {
			return cmp.Compare(a.Weight, b.Weight)
		}
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	forest.Counts = r.counts
	return forest, nil
}
