package boxtree

import (
	"math/bits"
	"slices"
)

// set has a bit for each of some children of a node.
type set uint8

// span returns the children from a up to, but without, b.
func span(a, b int) set { return set(1<<uint(b) - 1<<uint(a)) }

func (s set) first() int { return bits.TrailingZeros32(uint32(s)) & (fanout - 1) }

// only returns s if keep is true, and otherwise nothing, without a branch.
func (s set) only(keep bool) set { return s & set(-bit(keep)) }

// cut is a plane of the k-d tree. Along its axis, everything in the children on
// its left is at most key, and everything in those on its right at least key. A
// node's cuts form a binary tree over its children. Unused cuts are zero.
type cut struct {
	key         float64
	axis        uint8
	left, right set
}

// setCut divides the children from a up to c, just before b.
func (n *node) setCut(a, b, c int, key float64, axis uint8) {
	n.cuts[b-1] = cut{key, axis, span(a, b), span(b, c)}
}

// route returns the child whose cell holds p.
func (n *node) route(p *point) int {
	if vector() {
		return (^set(routeAVX2(n, p))).first()
	}
	c := &n.cuts
	return (^(c[0].behind(p) | c[1].behind(p) | c[2].behind(p) | c[3].behind(p) |
		c[4].behind(p) | c[5].behind(p) | c[6].behind(p))).first()
}

// behind returns the children on the other side from p.
func (c *cut) behind(p *point) set { return c.left ^ (c.left ^ c.right).only(p[c.axis&3] < c.key) }

// replace puts left and right, divided by c, in place of the i-th child. The
// node must have room.
func (n *node) replace(i int, left child, c cut, right child) {
	double := func(s set) set { return s&span(0, i+1) | (s&^span(0, i))<<1 }
	for j := range n.cuts {
		n.cuts[j].left, n.cuts[j].right = double(n.cuts[j].left), double(n.cuts[j].right)
	}
	copy(n.cuts[i+1:], n.cuts[i:])
	n.cuts[i] = cut{c.key, c.axis, 1 << i, 2 << i}
	for j := n.n; j > i+1; j-- {
		n.attach(j, n.children[j-1], n.summary(j-1))
	}
	n.n++
	n.adopt(i, left)
	n.adopt(i+1, right)
}

// remove drops the i-th child and the cut that made its cell, which passes to
// the other side of that cut.
func (n *node) remove(i int) {
	drop := func(s set) set { return s&span(0, i) | (s&^span(0, i+1))>>1 }
	old, kept := n.cuts, 0
	clear(n.cuts[:])
	for _, c := range old {
		if c.left, c.right = drop(c.left), drop(c.right); c.left != 0 && c.right != 0 {
			n.cuts[kept] = c
			kept++
		}
	}
	n.n--
	for j := i; j < n.n; j++ {
		n.attach(j, n.children[j+1], n.summary(j+1))
	}
	n.children[n.n] = child{}
}

// middleCut returns the cut nearest the middle of a full node that has all the
// children to one side or the other. The first cut always does. After sorted
// insertions that one is lopsided, but then the others do too.
func (n *node) middleCut() int {
	for _, i := range [...]int{3, 2, 4, 1, 5, 0} {
		if n.separates(i) {
			return i
		}
	}
	return fanout - 2
}

func (n *node) separates(i int) bool {
	c := n.cuts[i]
	if all := c.left|c.right == span(0, n.n); all || c.axis == sizeAxis {
		return all
	}
	return slices.Max(n.hi[c.axis][:i+1]) <= c.key && c.key <= slices.Min(n.lo[c.axis][i+1:n.n])
}

// part moves the children from a up to b into a subtree of their own.
func (n *node) part(a, b int) child {
	if b-a == 1 {
		return n.children[a]
	}
	p := &node{n: b - a}
	for i, c := range n.cuts[a : b-1] {
		p.cuts[i] = cut{c.key, c.axis, c.left & span(a, b) >> a, c.right & span(a, b) >> a}
	}
	for i := range p.n {
		p.attach(i, n.children[a+i], n.summary(a+i))
	}
	return child{node: p}
}
