package graphs

import (
	"context"

	"github.com/homothet/homothet/engine/dynindex"
)

// Visit is a homothet that a search reached. The root's Parent is [None].
type Visit struct {
	ID, Parent, Depth int
}

// Traversal is the result of [BFS] or [DFS].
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
	s := search{run: r, unreached: unreached}
	if err := s.exhaust(from, gap); err != nil {
		return Traversal{}, err
	}
	return Traversal{s.visits, r.counts}, nil
}

// search is a BFS in progress.
type search struct {
	*run
	unreached dynindex.Index
	// visits[next:] is the queue.
	visits []Visit
	next   int
	hits   []dynindex.Hit
}

// root starts a new tree, leaving earlier ones deleted.
func (s *search) root(id int) {
	s.remove(s.unreached, id)
	s.visits, s.next = append(s.visits[:0], Visit{ID: id, Parent: None}), 0
}

// look sets hits to the unreached neighbours of the head of the queue.
func (s *search) look(gap float64) {
	s.hits = s.unreached.All(s.hits[:0], s.Homothets[s.visits[s.next].ID], gap)
	s.counts.Queries++
}

// reach queues id as a child of the head of the queue.
func (s *search) reach(id int) {
	head := s.visits[s.next]
	s.remove(s.unreached, id)
	s.visits = append(s.visits, Visit{ID: id, Parent: head.ID, Depth: head.Depth + 1})
}

// expand takes the head off the queue and reaches its neighbours.
func (s *search) expand(gap float64) {
	v := s.visits[s.next]
	if s.next == 0 || s.visits[s.next-1].Depth < v.Depth {
		s.emit(Event{Kind: Layer, ID: None, Other: None, Depth: v.Depth, Size: len(s.visits) - s.next})
	}
	s.look(gap)
	s.emit(Event{Kind: Query, ID: v.ID, Other: None, Depth: v.Depth, Size: len(s.hits)})
	for _, hit := range s.hits {
		s.reach(hit.ID)
		s.emit(Event{Kind: Reach, ID: hit.ID, Other: v.ID, Depth: v.Depth + 1, Value: hit.Distance})
	}
	s.next++
}

// exhaust visits the whole component of from.
func (s *search) exhaust(from int, gap float64) error {
	s.root(from)
	s.emit(Event{Kind: Root, ID: from, Other: None})
	for s.next < len(s.visits) && s.ctx.Err() == nil {
		s.expand(gap)
	}
	return s.ctx.Err()
}

// forget puts visits[keep:] back among the unreached.
func (s *search) forget(keep int) error {
	for _, v := range s.visits[keep:] {
		if err := s.insert(s.unreached, v.ID, s.Homothets[v.ID]); err != nil {
			return err
		}
	}
	s.visits = s.visits[:keep]
	return nil
}
