package boxtree

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/direct"
)

var _ direct.Index = (*tree)(nil)

// scanner is the [direct.Probe] of a tree.
type scanner struct {
	probe
	nodes  []*node
	leaves []*leaf
}

func (t *tree) Open() *direct.Tree {
	leaves := len(t.homes.leaves) - 1 - len(t.homes.vacant)
	s := &scanner{leaves: make([]*leaf, 0, leaves)}
	s.aim(t, geom.Homothet{})
	open := &direct.Tree{Probe: s, Exact: s.exact, IDs: slices.Repeat([]int32{direct.None}, leaves*lanes)}
	s.number(open, child{node: t.root}, direct.None)
	return open
}

// number enters the subtree at a slot, and returns its name among the children.
func (s *scanner) number(open *direct.Tree, c child, slot int) int32 {
	if l := c.leaf; l != nil {
		copy(open.IDs[len(s.leaves)*lanes:], l.id[:l.n])
		s.leaves, open.Leaves = append(s.leaves, l), append(open.Leaves, direct.Part{Slot: int32(slot), Count: int32(l.n)})
		open.Points = append(open.Points, &l.at)
		return ^int32(len(s.leaves) - 1)
	}
	n, number := c.node, len(s.nodes)
	s.nodes, open.Nodes = append(s.nodes, n), append(open.Nodes, direct.Part{Slot: int32(slot), Count: int32(n.n)})
	open.Boxes = append(open.Boxes, [2]*[3][fanout]float64{&n.lo, (*[3][fanout]float64)(n.hi[:3])})
	open.Children = append(open.Children, make([]int32, fanout)...)
	for i, below := range n.children[:n.n] {
		name := s.number(open, below, number*fanout+i)
		open.Children[number*fanout+i] = name
	}
	return int32(number)
}

func (s *scanner) Aim(from r3.Vec) { s.at[0], s.at[1], s.at[2] = from.X, from.Y, from.Z }

func (s *scanner) BoxBounds(node int, limit float64, bounds *[fanout]float64) uint32 {
	return uint32(s.boxBounds(s.nodes[node], limit, bounds) & span(0, s.nodes[node].n))
}

func (s *scanner) PointBounds(leaf int, limit float64, bounds *[lanes]float64) uint32 {
	within, _ := s.leafBounds(s.leaves[leaf], false, limit, bounds)
	return within
}

func (s *scanner) BoxDistance(node, i int) float64 { return s.boxDistance(s.nodes[node], i) }

func (s *scanner) Distance(leaf, i int) float64 { return s.distance(s.leaves[leaf], i) }

// Encloses rests on the cuts: among points, each other one is on or beyond a face
// of the subtree's box.
func (s *scanner) Encloses(slot int, limit float64) bool {
	n, i := s.nodes[uint(slot)/fanout], uint(slot)%fanout
	limit += slabUnderflow
	return s.clears(n, i, 0, limit)&s.clears(n, i, 1, limit)&s.clears(n, i, 2, limit) != 0
}

func (s *scanner) clears(n *node, i, axis uint, limit float64) int {
	w, x := s.slab[axis], s.at[axis]
	return bit(w*(x-n.lo[axis][i]) > limit) & bit(w*(n.hi[axis][i]-x) > limit)
}
