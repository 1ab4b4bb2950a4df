// Package direct is what the graph algorithms may ask of the box tree beyond the
// Index interface, where that would cost them most of their time.
package direct

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

// Index is an index that can be given up for something faster. After either call
// it must not be used as an index again.
type Index interface {
	Pool() Pool
	// Open is for an index of points.
	Open() *Tree
}

// Pool is a set that only shrinks, and so is not worth keeping in balance.
type Pool interface {
	// Take is an index's All, with the deletion of each hit.
	Take(dst []dynindex.Hit, q geom.Homothet, gap float64) []dynindex.Hit
	Has(id int) bool
	Delete(id int)
}

// A node has up to Fanout children, and a leaf up to Lanes points.
const (
	Fanout = 8
	Lanes  = 32
)

// None is the slot above the root, and the id at an unused position.
const None = -1

// Tree is a fixed tree of points, laid open for algorithms that keep values of
// their own at its parts. Child i of node n is at the slot n·Fanout + i, and point
// i of leaf l at the position l·Lanes + i.
type Tree struct {
	Scanner
	// Nodes has the root first, and each node before its children.
	Nodes, Leaves []Part
	// Children has, by slot, a node's number or the complement of a leaf's.
	Children []int32
	IDs      []int32 // by position
}

// Part is a node or a leaf.
type Part struct {
	Slot  int32
	Count int32 // of children or points
}

// Scanner measures from the point that it was last aimed at.
type Scanner interface {
	Aim(from r3.Vec)
	Center(position int) r3.Vec

	// BoxesUnder returns a bit for each child of a node that may hold a point at
	// a distance d ≤ limit, with length + d under the child's mark.
	BoxesUnder(node int, limit, length float64, marks *[Fanout]float64) uint32
	// PointsUnder is the same for a leaf's points, and exact. It fills in their
	// distances, and returns the highest mark too. Marks must not be negative.
	PointsUnder(leaf int, limit, length float64, marks, distances *[Lanes]float64) (under uint32, highest float64)

	// ForeignBoxes returns a bit for each child of a node whose label is not own,
	// and which may hold a point nearer than limit. It fills in lower bounds on
	// their distances, none negative.
	ForeignBoxes(node int, limit float64, own int32, labels *[Fanout]int32, bounds *[Fanout]float64) uint32
	// NearestForeign returns the nearest of a leaf's points whose label is not
	// own, if that is nearer than limit; and otherwise a distance of at least limit.
	NearestForeign(leaf int, limit float64, own int32, labels *[Lanes]int32) (i int, distance float64)

	// Encloses reports that all points outside a slot's subtree, which holds the
	// point aimed at, are farther than limit.
	Encloses(slot int, limit float64) bool

	// Prefetch asks for a leaf and its marks to be brought into the cache.
	Prefetch(leaf int, marks *[Lanes]float64)
}
