package boxtree

import (
	"math"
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
	open := &direct.Tree{Scanner: s, IDs: slices.Repeat([]int32{direct.None}, leaves*lanes)}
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

// The next four have twins in assembly for the ball.

func (s *scanner) BoxesUnder(node int, limit, length float64, marks *[fanout]float64) (under uint32) {
	n := s.nodes[node]
	if s.exact && vector() {
		return boxesUnderAVX2(&s.probe, n, limit, length, marks) & uint32(span(0, n.n))
	}
	var bounds [fanout]float64
	for open := s.boxBounds(n, limit, &bounds) & span(0, n.n); open != 0; open &= open - 1 {
		i := open.first()
		d := max(bounds[i], 0)
		if !s.exact && length+d < marks[i] {
			d = s.boxDistance(n, i)
		}
		under |= uint32(bit(d <= limit)&bit(length+d < marks[i])) << i
	}
	return under
}

func (s *scanner) PointsUnder(leaf int, limit, length float64, marks, distances *[lanes]float64) (under uint32, highest float64) {
	l := s.leaves[leaf]
	if s.exact && vector() {
		return pointsUnderAVX2(&s.probe, l, limit, length, marks, distances)
	}
	open, _ := s.leafBounds(l, false, limit, distances)
	for ; open != 0; open &= open - 1 {
		i := firstOf(open)
		if !s.exact && length+distances[i] < marks[i] {
			distances[i] = s.distance(l, i)
		}
		under |= uint32(bit(distances[i] <= limit)&bit(length+distances[i] < marks[i])) << i
	}
	var most uint64 // bits compare more quickly, and in the same order
	for _, mark := range marks {
		most = max(most, math.Float64bits(mark))
	}
	return under, math.Float64frombits(most)
}

func (s *scanner) ForeignBoxes(node int, limit float64, own int32, labels *[fanout]int32, bounds *[fanout]float64) (near uint32) {
	n := s.nodes[node]
	if s.exact && vector() {
		return foreignBoxesAVX2(&s.probe, n, limit, own, labels, bounds) & uint32(span(0, n.n))
	}
	for open := s.boxBounds(n, limit, bounds) & span(0, n.n); open != 0; open &= open - 1 {
		if i := open.first(); labels[i] != own {
			if !s.exact {
				bounds[i] = s.boxDistance(n, i)
			}
			near |= uint32(bit(bounds[i] < limit)) << i
		}
	}
	return near
}

func (s *scanner) NearestForeign(leaf int, limit float64, own int32, labels *[lanes]int32) (nearest int, distance float64) {
	l := s.leaves[leaf]
	if s.exact && vector() {
		return nearestForeignAVX2(&s.probe, l, limit*limit*(1+0x1p-50), own, labels)
	}
	if s.exact {
		least := math.Inf(1)
		for i, label := range labels[:l.n] {
			if d := squares(s.at[0]-l.at[0][i], s.at[1]-l.at[1][i], s.at[2]-l.at[2][i]); d < least && label != own {
				nearest, least = i, d
			}
		}
		return nearest, math.Sqrt(least)
	}
	var bounds [lanes]float64
	open, _ := s.leafBounds(l, false, limit, &bounds)
	for ; open != 0; open &= open - 1 {
		if i := firstOf(open); labels[i] != own && bounds[i] < limit {
			if d := s.distance(l, i); d < limit {
				nearest, limit = i, d
			}
		}
	}
	return nearest, limit
}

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

func (s *scanner) Prefetch(leaf int, marks *[lanes]float64) { prefetchPoints(s.leaves[leaf], marks) }
