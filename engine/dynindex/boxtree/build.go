package boxtree

import (
	"math"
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
	return t.buildNode(share{entries: entries, leaves: leaves})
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
	alike        bool // the entries have no width, and are sorted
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
	axis, k := uint8(0), mark
	if !s.alike {
		var width float64
		if axis, width = t.widestAxis(s.entries); width > 0 {
			k = selectNear(s.entries, axis, mark, max(0, spare+1)/3)
		} else {
			slices.SortFunc(s.entries, func(a, b entry) int { return compare(&a, &b) })
			left.alike, right.alike = true, true
		}
	}
	parent.setCut(s.first, right.first, s.first+s.slots, s.entries[k].at[axis], axis)
	left.entries, right.entries = s.entries[:k], s.entries[k:]
	left.leaves, right.leaves = s.leaves[:a], s.leaves[a:]
	return left, right
}

// stock makes entries the contents of l.
func (t *tree) stock(l *leaf, entries []entry) {
	l.n = len(entries)
	for i := range entries {
		e := &entries[i]
		l.set(i, e)
		if e.home != l.number {
			t.homes.move(int(e.id), l.number)
		}
	}
}

func (t *tree) newLeaf(entries []entry) *leaf {
	l := t.homes.newLeaf()
	t.stock(l, entries)
	return l
}

// widestAxis returns the axis along which the entries spread most, as the body
// measures it. It asks a sample, which is quicker and overlooks rare outliers,
// unless the sample is all alike.
func (t *tree) widestAxis(entries []entry) (axis uint8, width float64) {
	axis, width = t.widestOf(entries, min(len(entries), 12+len(entries)/64, 64))
	if width == 0 {
		return t.widestOf(entries, len(entries))
	}
	return axis, width
}

func (t *tree) widestOf(entries []entry, samples int) (axis uint8, width float64) {
	inf := math.Inf(1)
	x0, y0, z0, s0, x1, y1, z1, s1 := inf, inf, inf, inf, inf, inf, inf, inf
	stride := len(entries) / samples
	for i := range samples {
		p := &entries[scatter(i, stride)].at
		x0, y0, z0, s0 = min(x0, p[0]), min(y0, p[1]), min(z0, p[2]), min(s0, p[3])
		x1, y1, z1, s1 = min(x1, -p[0]), min(y1, -p[1]), min(z1, -p[2]), min(s1, -p[3])
	}
	for a, w := range (point{-x1 - x0, -y1 - y0, -z1 - z0, -s1 - s0}) {
		if w *= t.weight[a]; w > width {
			axis, width = uint8(a), w
		}
	}
	return axis, width
}
