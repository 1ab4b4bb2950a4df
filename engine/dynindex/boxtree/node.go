package boxtree

import (
	"math"
	"slices"
	"unsafe"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

const (
	fanout   = 8
	leafSize = 31 // a leaf then fills one of the allocator's sizes exactly
	lanes    = 32 // what a vector loop reads of each column
	leafFill = 26 // the mean in a new tree, which leaves room to insert
	leafMin  = 10 // a leaf that falls below this is dissolved
	sizeAxis = 3
)

// point is x, y, z and size.
type point [4]float64

type entry struct {
	at   point
	id   int32
	home int32 // the number of the leaf that the directory has for it, or 0
}

func newEntry(id int, h geom.Homothet) entry {
	return entry{point{h.Center.X, h.Center.Y, h.Center.Z, h.Size}, int32(id), 0}
}

func (e entry) homothet() geom.Homothet {
	return geom.Homothet{Center: r3.Vec{X: e.at[0], Y: e.at[1], Z: e.at[2]}, Size: e.at[sizeAxis]}
}

// summary is all that a search knows of a subtree before it enters. It is kept
// exact through every update.
type summary struct {
	lo     [3]float64
	hi     point
	least  int32 // id
	insets insets
}

// link is a subtree's place in its parent.
type link struct {
	parent *node
	slot   int32
}

// siblings returns the parent's other children.
func (at link) siblings() set { return span(0, at.parent.n) &^ set(uint(1)<<(at.slot&15)) }

// leaf holds its entries by columns, so that a scan reads each in one run.
type leaf struct {
	link
	n      int
	at     [4][leafSize]float64
	id     [leafSize]int32
	number int32 // in the directory
}

func (l *leaf) entry(i int) entry {
	return entry{point{l.at[0][i], l.at[1][i], l.at[2][i], l.at[3][i]}, l.id[i], l.number}
}

func (l *leaf) set(i int, e *entry) {
	l.at[0][i], l.at[1][i], l.at[2][i], l.at[3][i], l.id[i] = e.at[0], e.at[1], e.at[2], e.at[3], e.id
}

// drop moves the last entry into the place of the i-th.
func (l *leaf) drop(i int) {
	l.n--
	l.at[0][i], l.at[1][i], l.at[2][i], l.at[3][i], l.id[i] = l.at[0][l.n], l.at[1][l.n], l.at[2][l.n], l.at[3][l.n], l.id[l.n]
}

func (l *leaf) find(id int) int { return slices.Index(l.id[:l.n], int32(id)) }

func (l *leaf) appendTo(entries []entry) []entry {
	for i := range l.n {
		entries = append(entries, l.entry(i))
	}
	return entries
}

// child is a subtree: exactly one of the two is set.
type child struct {
	node *node
	leaf *leaf
}

// node holds its children's summaries by columns. The padding starts each on a
// cache line, allowing for the allocator's header of 8 bytes.
type node struct {
	link
	n        int
	least    [fanout]int32
	cuts     [fanout - 1]cut // cuts[i] lies between children i and i+1
	_        [16]byte
	children [fanout]child
	lo       [3][fanout]float64
	hi       [4][fanout]float64
	insets   [fanout]insets
}

func (c child) summarize() summary {
	if c.leaf != nil {
		return c.leaf.summarize()
	}
	n := c.node
	return enclose(n.least[:n.n], n.lo[0][:], n.lo[1][:], n.lo[2][:], n.hi[0][:], n.hi[1][:], n.hi[2][:], n.hi[3][:])
}

func (l *leaf) summarize() summary {
	s := l.enclose()
	if s.hi[sizeAxis] > 0 {
		s.insets = l.insets(&s)
	}
	return s
}

// enclose returns the leaf's summary without its insets.
func (l *leaf) enclose() (s summary) {
	if vector() {
		encloseAVX2(l, &s)
		return s
	}
	return enclose(l.id[:l.n], l.at[0][:], l.at[1][:], l.at[2][:], l.at[0][:], l.at[1][:], l.at[2][:], l.at[3][:])
}

// enclose returns the summary of the first len(ids) rows of these columns. It
// takes maxima as minima of negatives, which compile to fewer instructions.
func enclose(ids []int32, x0, y0, z0, x1, y1, z1, size []float64) summary {
	inf := math.Inf(1)
	a, b, c, d, e, f, g, least := inf, inf, inf, inf, inf, inf, inf, int32(math.MaxInt32)
	for i, id := range ids {
		a, b, c = min(a, x0[i]), min(b, y0[i]), min(c, z0[i])
		d, e, f, g = min(d, -x1[i]), min(e, -y1[i]), min(f, -z1[i]), min(g, -size[i])
		least = min(least, id)
	}
	return summary{[3]float64{a, b, c}, point{-d, -e, -f, -g}, least, insets{}}
}

func (n *node) summary(i int) summary {
	return summary{
		[3]float64{n.lo[0][i], n.lo[1][i], n.lo[2][i]},
		point{n.hi[0][i], n.hi[1][i], n.hi[2][i], n.hi[3][i]},
		n.least[i], n.insets[i],
	}
}

func (n *node) setSummary(i int, s summary) {
	n.lo[0][i], n.lo[1][i], n.lo[2][i] = s.lo[0], s.lo[1], s.lo[2]
	n.hi[0][i], n.hi[1][i], n.hi[2][i], n.hi[3][i] = s.hi[0], s.hi[1], s.hi[2], s.hi[3]
	n.least[i], n.insets[i] = s.least, s.insets
}

// concentric reports whether all in the i-th child have the same centre.
func (n *node) concentric(i int) bool {
	return n.lo[0][i] == n.hi[0][i] && n.lo[1][i] == n.hi[1][i] && n.lo[2][i] == n.hi[2][i]
}

// sized reports whether anything in the i-th child is more than a point.
func (n *node) sized(i int) bool { return n.hi[sizeAxis][i] != 0 }

// prefetch asks for what a query will read of the i-th child.
func (n *node) prefetch(i int) { n.children[i].prefetch(n.sized(i)) }

// attach makes c, whose summary is s, the i-th child.
func (n *node) attach(i int, c child, s summary) {
	n.children[i] = c
	n.setSummary(i, s)
	if c.leaf != nil {
		c.leaf.link = link{n, int32(i)}
	} else {
		c.node.link = link{n, int32(i)}
	}
}

// adopt makes c the i-th child.
func (n *node) adopt(i int, c child) { n.attach(i, c, c.summarize()) }

// eachLeaf visits the leaves of the subtree from left to right.
func (c child) eachLeaf(visit func(*leaf)) {
	if c.leaf != nil {
		visit(c.leaf)
		return
	}
	for _, below := range c.node.children[:c.node.n] {
		below.eachLeaf(visit)
	}
}

// asPoints views homothets as what they are in memory, to index them by axis.
func asPoints(homothets []geom.Homothet) []point {
	_ = [1]bool{}[unsafe.Sizeof(point{})-unsafe.Sizeof(geom.Homothet{})] // compiles only if the sizes agree
	return unsafe.Slice((*point)(unsafe.Pointer(unsafe.SliceData(homothets))), len(homothets))
}
