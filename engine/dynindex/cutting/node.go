package cutting

import (
	"context"
	"slices"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/cells"
)

// node is the tree Ψ(G) of §4.1.
type node struct {
	index    *index
	depth    int
	members  []member    // G, by id
	division *division   // nil in a leaf, and until it is needed
	tree     *cells.Tree // of the members; nil until it is needed
}

type member struct {
	*buckets.Item
	class int
	lists []*node // L_f
}

func (x *index) newNode(items []*buckets.Item, depth int) *node {
	n := &node{index: x, depth: depth, members: make([]member, len(items))}
	for i, item := range items {
		n.members[i].Item = item
	}
	x.stored += len(items)
	return n
}

func (n *node) Len() int { return len(n.members) }

func (n *node) Items() []*buckets.Item { return n.itemsWhere(func(*member) bool { return true }) }

func (n *node) itemsWhere(keep func(*member) bool) (items []*buckets.Item) {
	for i := range n.members {
		if m := &n.members[i]; keep(m) {
			items = append(items, m.Item)
		}
	}
	return items
}

func (n *node) isLeaf() bool { return n.division == nil && n.Len() <= n.index.leaf }

func (n *node) find(item *buckets.Item) (int, bool) {
	return slices.BinarySearchFunc(n.members, item, func(m member, item *buckets.Item) int { return buckets.ByID(m.Item, item) })
}

// Delete is the deletion procedure of §4.1.
func (n *node) Delete(item *buckets.Item) { n.remove(item, n.index.NoteRebuild) }

func (n *node) remove(item *buckets.Item, rebuilt func(depth, size int)) {
	i, _ := n.find(item)
	lists := n.members[i].lists
	if n.members = slices.Delete(n.members, i, i+1); n.Len() < cap(n.members)/4 {
		n.members = append([]member(nil), n.members...)
	}
	n.index.stored--
	if n.tree != nil {
		n.tree.Delete(item)
		if left, _ := n.tree.Counter(); left == 0 {
			n.tree = nil
		}
	}
	if n.division == nil {
		return
	}
	if n.division.counter--; n.division.counter == 0 {
		n.undivide()
		n.divideIfRoot(context.Background())
		rebuilt(n.depth, n.Len())
		return
	}
	for _, list := range lists {
		list.remove(item, rebuilt)
	}
}

// Release gives the node's entries back to the budget.
func (n *node) Release() { n.index.stored -= n.entries() }

// undivide drops everything below the node.
func (n *node) undivide() {
	n.index.stored -= n.entries() - n.Len()
	n.division = nil
	for i, m := range n.members {
		n.members[i] = member{Item: m.Item}
	}
}

// entries counts what the subtree stores.
func (n *node) entries() int {
	count := n.Len()
	for _, c := range n.classes() {
		count += len(c.sample) + c.cones()
		for list := range c.lists {
			count += list.entries()
		}
	}
	return count
}

func (n *node) classes() []*class {
	if n.division == nil {
		return nil
	}
	return n.division.classes
}
