package graphs

import (
	"context"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/direct"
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
	s := newSweep(r, unreached)
	if err := s.exhaust(from, gap); err != nil {
		return Traversal{}, err
	}
	return Traversal{fitted(s.visits), r.counts}, nil
}

// fitted frees the room in a list that was made for more than it got.
func fitted[T Visit | Route](list []T) []T {
	if len(list) < cap(list)/2 {
		return slices.Clone(list)
	}
	return list
}

// reporter is what a search needs of an index.
type reporter interface {
	Get(id int) (geom.Homothet, bool)
	Insert(id int, h geom.Homothet) error
	Delete(id int) bool
	All(dst []dynindex.Hit, q geom.Homothet, gap float64) []dynindex.Hit
}

// search is a BFS in progress.
type search struct {
	*run
	unreached reporter
	// visits[next:] is the queue.
	visits []Visit
	next   int
	hits   []dynindex.Hit

	// pool, if not nil, stands in for unreached. ahead then holds the homothets
	// of the next visits, fetched together so that their cache misses overlap.
	pool    direct.Pool
	ahead   []geom.Homothet
	fetched [64]geom.Homothet
}

// newSweep returns a search that will put nothing back.
func newSweep(r *run, unreached dynindex.Index) *search {
	s := &search{run: r, unreached: unreached, visits: make([]Visit, 0, len(r.Homothets))}
	s.consume()
	return s
}

// consume gives up putting anything back into the index, which lets the box tree
// delete a query's hits as it finds them.
func (s *search) consume() {
	if index, ok := s.unreached.(direct.Index); ok {
		s.pool, s.unreached, s.ahead = index.Pool(), nil, nil
	}
}

// missed reports whether id is still unreached.
func (s *search) missed(id int) bool {
	if s.pool != nil {
		return s.pool.Has(id)
	}
	_, present := s.unreached.Get(id)
	return present
}

// root starts a new tree, leaving earlier ones deleted.
func (s *search) root(id int) {
	if s.counts.Deletions++; s.pool != nil {
		s.pool.Delete(id)
	} else {
		s.unreached.Delete(id)
	}
	s.visits, s.next = append(s.visits[:0], Visit{ID: id, Parent: None}), 0
}

// look sets hits to the unreached neighbours of the head of the queue.
func (s *search) look(gap float64) {
	s.counts.Queries++
	if s.pool == nil {
		s.hits = s.unreached.All(s.hits[:0], s.Homothets[s.visits[s.next].ID], gap)
		return
	}
	if len(s.ahead) == 0 {
		s.ahead = s.fetched[:min(len(s.fetched), len(s.visits)-s.next)]
		for i := range s.ahead {
			s.ahead[i] = s.Homothets[s.visits[s.next+i].ID]
		}
	}
	s.hits, s.ahead = s.pool.Take(s.hits[:0], s.ahead[0], gap), s.ahead[1:]
}

// reach queues id as a child of the head of the queue.
func (s *search) reach(id int) {
	head := s.visits[s.next]
	if s.counts.Deletions++; s.pool == nil {
		s.unreached.Delete(id)
	}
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
