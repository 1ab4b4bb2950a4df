package boxtree

import (
	"context"
	"math"
	"slices"
	"sync"
)

// parallelSize is the least number of entries worth a goroutine, or a look at
// the context.
const parallelSize = 1 << 13

// build returns a balanced subtree of entries, which it reorders. If ctx is
// cancelled the subtree is unfinished.
func (t *tree) build(ctx context.Context, entries []entry) *node {
	leaves := (len(entries) + leafFill - 1) / leafFill
	return t.buildNode(ctx, share{entries: entries, leaves: leaves})
}

// buildNode uses as few children as the least height allows, so that the many
// nodes near the leaves are the full ones.
func (t *tree) buildNode(ctx context.Context, s share) *node {
	perChild := 1
	for perChild*fanout < s.leaves {
		perChild *= fanout
	}
	s.first, s.slots = 0, (s.leaves+perChild-1)/perChild
	s.n = &node{n: s.slots}
	t.fill(ctx, s)
	return s.n
}

// share is a run of a node's children, with what they are to hold.
type share struct {
	n            *node
	first, slots int
	entries      []entry
	leaves       int
	alike        bool // the entries have no width, and are sorted
}

func (t *tree) fill(ctx context.Context, s share) {
	large := len(s.entries) >= parallelSize
	switch {
	case large && ctx.Err() != nil:
	case s.leaves == 1:
		s.n.adopt(s.first, child{leaf: t.newLeaf(s.entries)})
	case s.slots == 1:
		s.n.adopt(s.first, child{node: t.buildNode(ctx, s)})
	case large:
		left, right := t.halve(s)
		var wg sync.WaitGroup
		wg.Go(func() { t.fill(ctx, left) })
		t.fill(ctx, right)
		wg.Wait()
	default:
		left, right := t.halve(s)
		t.fill(ctx, left)
		t.fill(ctx, right)
	}
}

// halve cuts a share in two. The cut may miss its mark by part of the room that
// the leaves have to spare, which saves most of the work of an exact median.
func (t *tree) halve(s share) (left, right share) {
	left, right = s, s
	left.slots = s.slots / 2
	right.first, right.slots = s.first+left.slots, s.slots-left.slots
	left.leaves = s.leaves * left.slots / s.slots
	right.leaves = s.leaves - left.leaves

	n := len(s.entries)
	mark := int(int64(n) * int64(left.leaves) / int64(s.leaves))
	spare := min(left.leaves*leafSize-mark, right.leaves*leafSize-(n-mark), mark-left.leaves*leafMin)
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
	s.n.cuts[right.first-1] = cut{s.entries[k].at[axis], axis, span(s.first, right.first), span(right.first, s.first+s.slots)}
	left.entries, right.entries = s.entries[:k], s.entries[k:]
	return left, right
}

func (t *tree) newLeaf(entries []entry) *leaf {
	l := &leaf{n: len(entries)}
	for i := range entries {
		l.set(i, &entries[i])
		t.homes.move(int(entries[i].id), l)
	}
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
