package graphs

import (
	"context"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
)

// DFS searches depth first from the homothet from, over the pairs at distance
// ≤ gap. It always steps to the nearest unreached neighbour, the lowest id among
// equals, and keeps its own stack, so any depth works.
//
// As in [BFS], each homothet is deleted from an index as it is reached (§5):
// there are at most two queries for each visit. It emits [Root], then [Query],
// [Reach] and [Backtrack].
func DFS(ctx context.Context, in Input, from int, gap float64) (Traversal, error) {
	r, unreached, err := start(ctx, in, gap, from)
	if err != nil {
		return Traversal{}, err
	}
	d := descent{run: r, unreached: unreached, gap: gap, stack: []frame{{id: from}}}
	r.remove(unreached, from)
	r.emit(Event{Kind: Root, ID: from, Other: None})
	visits := []Visit{{ID: from, Parent: None}}
	for len(d.stack) > 0 {
		if err := ctx.Err(); err != nil {
			return Traversal{}, err
		}
		depth := len(d.stack) - 1
		top := d.stack[depth].id
		hit, ok := d.nextChild()
		if !ok {
			d.backtrack()
			continue
		}
		r.remove(unreached, hit.ID)
		d.stack[depth].children++
		d.stack = append(d.stack, frame{id: hit.ID, base: len(d.waiting)})
		visits = append(visits, Visit{ID: hit.ID, Parent: top, Depth: depth + 1})
		r.emit(Event{Kind: Reach, ID: hit.ID, Other: top, Depth: depth + 1, Value: hit.Distance})
	}
	return Traversal{visits, r.counts}, nil
}

// descent is a DFS in progress.
type descent struct {
	*run
	unreached dynindex.Index
	gap       float64
	stack     []frame
	// waiting[base:] are the neighbours fetched for the top frame and not yet
	// tried, the nearest last.
	waiting []dynindex.Hit
}

type frame struct{ id, children, base int }

// hubChildren is the number of children from which a homothet fetches as many
// neighbours at once as it has had children. Around a hub they may all be about
// equally near, and then each query looks at all of them.
const hubChildren = 8

// nextChild returns the top frame's nearest unreached neighbour.
func (d *descent) nextChild() (dynindex.Hit, bool) {
	top := d.stack[len(d.stack)-1]
	for len(d.waiting) > top.base || d.fetch(top) {
		hit := d.waiting[len(d.waiting)-1]
		d.waiting = d.waiting[:len(d.waiting)-1]
		if _, ok := d.unreached.Get(hit.ID); ok {
			return hit, true
		}
	}
	return dynindex.Hit{}, false
}

// fetch adds the top frame's next neighbours to waiting, if it has any.
func (d *descent) fetch(top frame) bool {
	q := d.Homothets[top.id]
	// Any says no without finding how far off the nearest is.
	_, found := d.unreached.Any(q, d.gap)
	if found && top.children < hubChildren {
		hit, _ := d.unreached.Nearest(q)
		d.waiting = append(d.waiting, hit)
	} else if found {
		d.waiting = d.unreached.KNearest(d.waiting, q, top.children)
		for d.waiting[len(d.waiting)-1].Distance > d.gap {
			d.waiting = d.waiting[:len(d.waiting)-1]
		}
		slices.Reverse(d.waiting[top.base:])
	}
	d.counts.Queries++
	d.emit(Event{Kind: Query, ID: top.id, Other: None, Depth: len(d.stack) - 1, Size: len(d.waiting) - top.base})
	return found
}

func (d *descent) backtrack() {
	depth := len(d.stack) - 1
	e := Event{Kind: Backtrack, ID: d.stack[depth].id, Other: None, Depth: depth}
	if depth > 0 {
		e.Other = d.stack[depth-1].id
	}
	d.stack = d.stack[:depth]
	d.emit(e)
}
