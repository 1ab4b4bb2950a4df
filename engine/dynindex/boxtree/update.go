package boxtree

import (
	"math/bits"
	"slices"

	"github.com/homothet/homothet/engine/geom"
)

func (t *tree) Insert(id int, h geom.Homothet) error {
	if err := t.register(id, h); err != nil {
		return err
	}
	t.place(newEntry(id, h))
	t.lookout.toggle(newEntry(id, h))
	return nil
}

// place puts a registered entry into the leaf whose cell holds it.
func (t *tree) place(e entry) {
	n := t.root
	if n.n == 0 {
		n.n = 1
		n.adopt(0, child{leaf: t.newLeaf([]entry{e})})
		return
	}
	c := child{node: n}
	for c.node != nil {
		c = c.node.children[c.node.route(&e.at)]
		c.prefetch(true)
	}
	l := c.leaf
	for at := l.link; at.parent != nil && !at.covers(&e); at = at.parent.link {
		at.widen(&e)
	}
	if l.n == leafSize {
		if !t.spread(l, e) {
			t.splitLeaf(l, e)
		}
		return
	}
	l.set(l.n, &e)
	l.n++
	t.homes.move(int(e.id), l.number)
	if l.parent.sized(int(l.slot)) {
		l.parent.insets[l.slot] = l.summarize().insets
	}
}

// covers reports whether the subtree's summary already allows for e.
func (at link) covers(e *entry) bool {
	n, i := at.parent, at.slot
	return bit(n.lo[0][i] <= e.at[0])&bit(e.at[0] <= n.hi[0][i])&
		bit(n.lo[1][i] <= e.at[1])&bit(e.at[1] <= n.hi[1][i])&
		bit(n.lo[2][i] <= e.at[2])&bit(e.at[2] <= n.hi[2][i])&
		bit(e.at[3] <= n.hi[3][i])&bit(n.least[i] <= e.id) != 0
}

// widen makes the subtree's summary cover e.
func (at link) widen(e *entry) {
	n, i := at.parent, at.slot
	for a := range n.lo {
		n.lo[a][i] = min(n.lo[a][i], e.at[a])
	}
	for a := range n.hi {
		n.hi[a][i] = max(n.hi[a][i], e.at[a])
	}
	n.least[i] = min(n.least[i], e.id)
}

// splitLeaf divides a full leaf's entries and e between it and a new leaf.
func (t *tree) splitLeaf(l *leaf, e entry) {
	var buffer [leafSize + 1]entry
	entries := append(l.appendTo(buffer[:0]), e)
	axis, _, _ := t.widestAxis(entries)
	k := selectNear(entries, axis, splitMark(l.at[axis][:], e.at[axis]), 0)
	t.stock(l, entries[:k])
	right := t.newLeaf(entries[k:])
	if t.lifts < maxHeight(t.count) || !fullToRoot(l.parent) {
		t.makeRoom(&l.link)
	} else {
		// Splitting the root lengthens every path, and rebalance sees only this
		// one. So that is rationed, and past the ration only this path grows.
		at, n := l.link, &node{n: 1}
		n.adopt(0, child{leaf: l})
		at.parent.attach(int(at.slot), child{node: n}, at.parent.summary(int(at.slot)))
		at.parent.insets[at.slot] = insets{}
	}
	l.parent.replace(int(l.slot), child{leaf: l}, cut{key: entries[k].at[axis], axis: axis}, child{leaf: right})
	t.rebalance(right)
}

func fullToRoot(n *node) bool {
	for n != nil && n.n == fanout {
		n = n.parent
	}
	return n == nil
}

// splitMark returns how many entries stay left when key joins a full leaf's keys.
// A key at either end hints at sorted input, which will never fill the other side.
func splitMark(keys []float64, key float64) int {
	switch {
	case key >= slices.Max(keys):
		return leafSize + 1 - leafMin
	case key <= slices.Min(keys):
		return leafMin
	}
	return leafSize / 2
}

// makeRoom sees that the parent of the subtree at *at can take one more child.
// As in a B-tree, a full node is split and hands a cut to its own parent.
func (t *tree) makeRoom(at *link) {
	for at.parent.n == fanout {
		n := at.parent
		if n == t.root {
			t.root = &node{n: 1}
			t.lifts++
			t.root.adopt(0, child{node: n})
		}
		t.makeRoom(&n.link)
		c := n.middleCut()
		n.parent.replace(int(n.slot), n.part(0, c+1), n.cuts[c], n.part(c+1, n.n))
	}
}

// maxHeight is the longest path that an insertion may take in a subtree of so
// many entries. It grows like the logarithm to base 4, a new subtree's like that
// to base 8. Splits of the root can add as much again to other paths.
func maxHeight(count int) int { return 2 + bits.Len(uint(count))/2 }

// rebalance rebuilds the lowest ancestor of l that is too high for its count, if
// l lies too deep. This is the rule of a scapegoat tree.
func (t *tree) rebalance(l *leaf) {
	depth := 0
	for n := l.parent; n != nil; n = n.parent {
		depth++
	}
	if depth <= maxHeight(t.count) {
		return
	}
	count, height := l.n, 0
	for at := l.link; at.parent != nil; at = at.parent.link {
		n := at.parent
		for i, c := range n.children[:n.n] {
			if i != int(at.slot) {
				c.eachLeaf(func(l *leaf) { count += l.n })
			}
		}
		if height++; height > maxHeight(count) {
			t.rebuild(n, count)
			return
		}
	}
}

func (t *tree) rebuild(n *node, count int) {
	entries := make([]entry, 0, count)
	child{node: n}.eachLeaf(func(l *leaf) {
		entries = l.appendTo(entries)
		t.homes.dropLeaf(l)
	})
	fresh := t.build(entries)
	switch {
	case n == t.root:
		t.root, t.lifts = fresh, 0
	case fresh.n == 1:
		n.parent.adopt(int(n.slot), fresh.children[0])
	default:
		n.parent.adopt(int(n.slot), child{node: fresh})
	}
}

func (t *tree) Delete(id int) bool {
	l := t.homes.get(id)
	if l == nil {
		return false
	}
	child{leaf: l}.prefetch(true)
	t.homes.remove(id)
	t.count--
	i := l.find(id)
	if t.wild > 0 && !tame(l.entry(i).homothet().Center) {
		t.wild--
	}
	t.lookout.toggle(l.entry(i))
	l.drop(i)
	if l.n == 0 || l.n < leafMin && l.parent.n > 1 {
		t.dissolve(l)
	} else {
		refit(l.link, child{leaf: l})
		t.gather(l)
	}
	t.homes.tidy()
	return true
}

// refit brings the summaries from c, which is at the given place, up to date.
func refit(at link, c child) {
	for at.parent != nil {
		s := c.summarize()
		if s == at.parent.summary(int(at.slot)) {
			return
		}
		at.parent.setSummary(int(at.slot), s)
		at, c = at.parent.link, child{node: at.parent}
	}
}

// dissolve takes a leaf out of the tree and places its entries in others.
func (t *tree) dissolve(l *leaf) {
	n := l.parent
	n.remove(int(l.slot))
	t.settle(n)
	for i := range l.n {
		t.place(l.entry(i))
	}
	t.homes.dropLeaf(l)
}

// settle is for a node that has lost children. If one is left, it takes the
// node's place.
func (t *tree) settle(n *node) {
	switch {
	case n.n == 1 && n != t.root:
		n.parent.attach(int(n.slot), n.children[0], n.summary(0))
		n = n.parent
	case n.n == 1 && n.children[0].node != nil:
		n = n.children[0].node
		t.root, n.link, t.lifts = n, link{}, max(0, t.lifts-1)
	}
	refit(n.link, child{node: n})
}
