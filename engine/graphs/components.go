package graphs

import (
	"context"
	"slices"
)

// Partition is the result of [Components].
type Partition struct {
	// Component[id] is the lowest id in id's component.
	Component []int
	Counts    Counts
}

// Components finds the connected components of the pairs at distance ≤ gap. It
// runs [BFS], with its events, from each id not yet reached, all on one index.
func Components(ctx context.Context, in Input, gap float64) (Partition, error) {
	r, unreached, err := start(ctx, in, gap)
	if err != nil {
		return Partition{}, err
	}
	s := newSweep(r, unreached)
	component := slices.Repeat([]int{None}, len(in.Homothets))
	for root := range component {
		if component[root] != None {
			continue
		}
		if err := s.exhaust(root, gap); err != nil {
			return Partition{}, err
		}
		for _, v := range s.visits {
			component[v.ID] = root
		}
	}
	return Partition{component, r.counts}, nil
}
