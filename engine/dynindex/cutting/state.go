package cutting

import (
	"slices"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
)

func (x *index) State() anatomy.State {
	x.building.RLock()
	defer x.building.RUnlock()
	state := anatomy.State{Stored: x.stored, Storage: x.storage}
	for _, b := range x.Buckets {
		state.Buckets = append(state.Buckets, b.Part.describe(b.Slot))
	}
	return state
}

func (n *node) describe(slot int) anatomy.Bucket {
	b := anatomy.Bucket{Slot: slot, IDs: buckets.IDs(n.Items()), Stored: n.entries(), Lists: n.countLists(nil)}
	if n.tree != nil {
		b.Cells = n.tree.Cells()
	}
	if d := n.division; d != nil {
		b.Counter, b.CounterStart = d.counter, n.index.lifetime(d.size)
	}
	for i, c := range n.classes() {
		b.Classes = append(b.Classes, anatomy.Class{
			IDs:    buckets.IDs(n.itemsWhere(func(m *member) bool { return m.class == i })),
			Sample: slices.Clone(c.sample), Cones: c.cones(), Lists: len(slices.Collect(c.lists)),
		})
	}
	return b
}

// countLists adds the lists below n to counts, by depth from 1.
func (n *node) countLists(counts []int) []int {
	for _, c := range n.classes() {
		for list := range c.lists {
			if list.Len() == 0 {
				continue
			}
			if len(counts) == n.depth {
				counts = append(counts, 0)
			}
			counts[n.depth]++
			counts = list.countLists(counts)
		}
	}
	return counts
}
