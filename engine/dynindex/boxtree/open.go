package boxtree

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/direct"
)

var _ direct.Index = (*tree)(nil)

// scanner is the [direct.Scanner] of a tree.
type scanner struct {
	probe
	nodes  []*node
	leaves []*leaf
}

func (t *tree) Open() *direct.Tree {
	leaves := len(t.homes.leaves) - 1 - len(t.homes.vacant)
	s := &scanner{leaves: make([]*leaf, 0, leaves)}
	s.aim(t, geom.Homothet{})
	open := &direct.Tree{Scanner: s, Exact: s.exact, IDs: slices.Repeat([]int32{direct.None}, leaves*lanes)}
	s.number(open, child{node: t.root}, direct.None)
	return open
}

// number enters the subtree at a slot, and returns its name among the children.
func (s *scanner) number(open *direct.Tree, c child, slot int) int32 {
	if l := c.leaf; l != nil {
		copy(open.IDs[len(s.leaves)*lanes:], l.id[:l.n])
		s.leaves, open.Leaves = append(s.leaves, l), append(open.Leaves, direct.Part{Slot: int32(slot), Count: int32(l.n)})
		return ^int32(len(s.leaves) - 1)
	}
	n, number := c.node, len(s.nodes)
	s.nodes, open.Nodes = append(s.nodes, n), append(open.Nodes, direct.Part{Slot: int32(slot), Count: int32(n.n)})
	open.Children = append(open.Children, make([]int32, fanout)...)
	for i, below := range n.children[:n.n] {
		name := s.number(open, below, number*fanout+i)
		open.Children[number*fanout+i] = name
	}
	return int32(number)
}

func (s *scanner) Aim(from r3.Vec) { s.at[0], s.at[1], s.at[2] = from.X, from.Y, from.Z }

func (s *scanner) Center(position int) r3.Vec {
	l, i := s.leaves[uint(position)/lanes], uint(position)%lanes
	return r3.Vec{X: l.at[0][i], Y: l.at[1][i], Z: l.at[2][i]}
}

func (s *scanner) Boxes(node int, limit float64, bounds *[fanout]float64) uint32 {
	n := s.nodes[node]
	return uint32(s.boxBounds(n, limit, bounds) & span(0, n.n))
}

func (s *scanner) Points(leaf int, limit float64, bounds *[lanes]float64) uint32 {
	within, _ := s.leafBounds(s.leaves[leaf], false, limit, bounds)
	return within
}

func (s *scanner) BoxDistance(slot int) float64 {
	return s.boxDistance(s.nodes[slot/fanout], slot%fanout)
}

func (s *scanner) Distance(position int) float64 {
	return s.distance(s.leaves[position/lanes], position%lanes)
}

// Encloses rests on the cuts: among points, each other one is on or beyond a face
// of the subtree's box.
func (s *scanner) Encloses(slot int, limit float64) bool {
	n, i := s.nodes[uint(slot)/fanout], uint(slot)%fanout
	limit += slabUnderflow
	clears := func(a int) int {
		return bit(s.slab[a]*(s.at[a]-n.lo[a][i]) > limit) & bit(s.slab[a]*(n.hi[a][i]-s.at[a]) > limit)
	}
	return clears(0)&clears(1)&clears(2) != 0
}

func (s *scanner) Prefetch(leaf int) { child{leaf: s.leaves[leaf]}.prefetch(false) }
