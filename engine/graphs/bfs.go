package graphs

import (
	"context"

	"github.com/homothet/homothet/engine/dynindex"
)

// Visit is a homothet that a search reached. The root's Parent is [None].
type Visit struct {
	ID, Parent, Depth int
}

// Traversal is the result of [BFS] or DFS.
type Traversal struct {
	// Visits lists those reached, in visiting order.
	Visits []Visit
	Counts Counts
}

// BFS searches breadth first from the homothet from, over the pairs at distance
// ≤ gap. The children of one parent are visited by id.
//
// An index holds the unreached homothets, and each is deleted as it is reached
// (§5), so the search costs one query and one deletion for each visit. It emits
// [Root], then for each depth [Layer], and [Query] and [Reach] within it.
func BFS(ctx context.Context, in Input, from int, gap float64) (Traversal, error) {
	r, unreached, err := start(ctx, in, gap, from)
	if err != nil {
		return Traversal{}, err
	}
	visits, err := r.breadthFirst(nil, unreached, from, gap)
	return Traversal{visits, r.counts}, err
}

// breadthFirst overwrites visits with the search from one root.
func (r *run) breadthFirst(visits []Visit, unreached dynindex.Index, from int, gap float64) ([]Visit, error) {
	r.remove(unreached, from)
	r.emit(Event{Kind: Root, ID: from, Other: None})
	visits = append(visits[:0], Visit{ID: from, Parent: None})
	var hits []dynindex.Hit
	for next := 0; next < len(visits); next++ {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		v := visits[next]
		if next == 0 || visits[next-1].Depth < v.Depth {
			r.emit(Event{Kind: Layer, ID: None, Other: None, Depth: v.Depth, Size: len(visits) - next})
		}
		hits = unreached.All(hits[:0], r.Homothets[v.ID], gap)
		r.counts.Queries++
		r.emit(Event{Kind: Query, ID: v.ID, Other: None, Depth: v.Depth, Size: len(hits)})
		for _, hit := range hits {
			r.remove(unreached, hit.ID)
			visits = append(visits, Visit{ID: hit.ID, Parent: v.ID, Depth: v.Depth + 1})
			r.emit(Event{Kind: Reach, ID: hit.ID, Other: v.ID, Depth: v.Depth + 1, Value: hit.Distance})
		}
	}
	return visits, nil
}
