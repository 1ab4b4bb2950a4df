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
	Probe
	// Exact says that bounds are Euclidean distances, and that no square leaves the range.
	Exact bool
	// Nodes has the root first, and each node before its children.
	Nodes, Leaves []Part
	// Children has, by slot, a node's number or the complement of a leaf's.
	Children []int32
	IDs      []int32 // by position
	// Boxes has the corners of each node's children, and Points each leaf's, by axis.
	Boxes  [][2]*[3][Fanout]float64
	Points []*[4][Lanes - 1]float64
}

// Part is a node or a leaf.
type Part struct {
	Slot  int32
	Count int32 // of children or points
}

// Probe measures from the point that it was last aimed at.
type Probe interface {
	Aim(from r3.Vec)
	// BoxBounds and PointBounds fill in quick lower bounds on the distances to a
	// node's children or a leaf's points, and return a bit for each within limit.
	BoxBounds(node int, limit float64, bounds *[Fanout]float64) uint32
	PointBounds(leaf int, limit float64, bounds *[Lanes]float64) uint32
	// BoxDistance and Distance ask the body.
	BoxDistance(node, i int) float64
	Distance(leaf, i int) float64
	// Encloses reports that all points outside a slot's subtree, which holds the
	// point aimed at, are farther than limit.
	Encloses(slot int, limit float64) bool
}
