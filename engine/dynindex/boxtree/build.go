package boxtree

import (
	"slices"
)

// leavesFor returns how many leaves a new subtree of so many entries has.
func leavesFor(count int) int { return (count + leafFill - 1) / leafFill }

// build returns a balanced subtree of entries, which it reorders.
func (t *tree) build(entries []entry) *node {
	leaves := make([]*leaf, leavesFor(len(entries)))
	for i := range leaves {
		leaves[i] = t.homes.newLeaf()
	}
	return t.buildOn(leaves, entries)
}

func (t *tree) buildOn(leaves []*leaf, entries []entry) *node {
	return t.buildNode(share{entries: entries, leaves: leaves, sides: make([]uint64, wordsFor(len(entries)))})
}

// buildNode uses as few children as the least height allows, so that the many
// nodes near the leaves are the full ones.
func (t *tree) buildNode(s share) *node {
	perChild := 1
	for perChild*fanout < len(s.leaves) {
		perChild *= fanout
	}
	s.first, s.slots = 0, (len(s.leaves)+perChild-1)/perChild
	n := &node{n: s.slots}
	t.fill(n, s)
	return n
}

// share is a run of a node's children, with what they are to hold.
type share struct {
	first, slots int
	entries      []entry
	leaves       []*leaf
	sides        []uint64 // room for a bit for each entry
	alike        bool     // the entries have no width, and are sorted
}

func (t *tree) fill(n *node, s share) {
	switch {
	case len(s.leaves) == 1:
		t.stock(s.leaves[0], s.entries)
		n.adopt(s.first, child{leaf: s.leaves[0]})
	case s.slots == 1:
		n.adopt(s.first, child{node: t.buildNode(s)})
	default:
		left, right := t.halve(n, s)
		t.fill(n, left)
		t.fill(n, right)
	}
}

// halve cuts a share in two. The cut may miss its mark by part of the room that
// the leaves have to spare, which saves most of the work of an exact median.
func (t *tree) halve(parent *node, s share) (left, right share) {
	left, right = s, s
	left.slots = s.slots / 2
	right.first, right.slots = s.first+left.slots, s.slots-left.slots
	a := len(s.leaves) * left.slots / s.slots
	b := len(s.leaves) - a

	n := len(s.entries)
	mark := int(int64(n) * int64(a) / int64(a+b))
	spare := min(a*leafSize-mark, b*leafSize-(n-mark), mark-a*leafMin)
	c, k, alike := t.cutNear(s, mark, max(0, spare+1)/3)
	left.alike, right.alike = alike, alike
	parent.setCut(s.first, right.first, s.first+s.slots, c.key, c.axis)
	left.entries, right.entries = s.entries[:k], s.entries[k:]
	left.leaves, right.leaves = s.leaves[:a], s.leaves[a:]
	return left, right
}

// cutNear reorders a share's entries about a cut with k of them on its left.
func (t *tree) cutNear(s share, mark, tolerance int) (c cut, k int, alike bool) {
	if s.alike {
		return cut{key: s.entries[mark].at[0]}, mark, true
	}
	axis, lo, hi := t.widestAxis(s.entries)
	if lo == hi {
		slices.SortFunc(s.entries, func(a, b entry) int { return compare(&a, &b) })
		return cut{key: s.entries[mark].at[0]}, mark, true
	}
	k, key, ok := divide(s.entries, s.sides, axis, lo, hi, mark, tolerance)
	if !ok {
		k = selectNear(s.entries, axis, mark, tolerance)
		key = s.entries[k].at[axis]
	}
	return cut{key: key, axis: axis}, k, false
}

// stock makes entries the contents of l.
func (t *tree) stock(l *leaf, entries []entry) {
	l.n = len(entries)
	number := l.number
	for i := range min(len(entries), leafSize) {
		l.set(i, &entries[i])
	}
	for i := range entries {
		if e := &entries[i]; e.home != number {
			t.homes.move(int(e.id), number)
		}
	}
}

func (t *tree) newLeaf(entries []entry) *leaf {
	l := t.homes.newLeaf()
	t.stock(l, entries)
	return l
}
