// Package kernel holds the inner loops of Dijkstra's and Borůvka's algorithms on
// an open box tree. For the ball each has a twin in assembly, with the same bits.
package kernel

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/internal/direct"
)

const (
	fanout   = direct.Fanout
	lanes    = direct.Lanes
	leafSize = lanes - 1
)

type (
	corners = [2]*[3][fanout]float64
	points  = [4][leafSize]float64
)

// Tree is an open tree with its loops.
type Tree struct {
	*direct.Tree
	at     r3.Vec
	bounds [lanes]float64 // scratch, which would escape through Probe
}

// Aim sets the point to measure from.
func (t *Tree) Aim(from r3.Vec) {
	t.at = from
	t.Probe.Aim(from)
}

// Center returns the point at a position.
func (t *Tree) Center(position int) r3.Vec {
	l, i := t.Points[uint(position)/lanes], uint(position)%lanes
	return r3.Vec{X: l[0][i], Y: l[1][i], Z: l[2][i]}
}

// Prefetch asks for a leaf and its marks to be brought into the cache.
func (t *Tree) Prefetch(leaf int, marks *[lanes]float64) { prefetch(t.Points[leaf], marks) }

// BoxesUnder returns a bit for each child of a node that may hold a point at
// a distance d ≤ limit, with length + d under the child's mark.
func (t *Tree) BoxesUnder(node int, limit, length float64, marks *[fanout]float64) (under uint32) {
	if t.Exact && vector() {
		return boxesUnderAVX2(&t.at, &t.Boxes[node], limit, length, marks) & (1<<t.Nodes[node].Count - 1)
	}
	bounds := (*[fanout]float64)(t.bounds[:])
	for open := t.BoxBounds(node, limit, bounds); open != 0; open &= open - 1 {
		i := bits.TrailingZeros32(open)
		d := max(bounds[i], 0)
		if !t.Exact && length+d < marks[i] {
			d = t.BoxDistance(node, i)
		}
		under |= (bit(d <= limit) & bit(length+d < marks[i])) << i
	}
	return under
}

// PointsUnder is the same for a leaf's points, and exact. It fills in their
// distances, and returns the highest mark too. Marks must not be negative.
func (t *Tree) PointsUnder(leaf int, limit, length float64, marks, distances *[lanes]float64) (under uint32, highest float64) {
	if t.Exact && vector() {
		under, highest = pointsUnderAVX2(&t.at, t.Points[leaf], limit, length, marks, distances)
		return under & (1<<t.Leaves[leaf].Count - 1), highest
	}
	for open := t.PointBounds(leaf, limit, distances); open != 0; open &= open - 1 {
		i := bits.TrailingZeros32(open)
		if !t.Exact && length+distances[i] < marks[i] {
			distances[i] = t.Distance(leaf, i)
		}
		under |= (bit(distances[i] <= limit) & bit(length+distances[i] < marks[i])) << i
	}
	var most uint64 // bits compare more quickly, and in the same order
	for _, mark := range marks {
		most = max(most, math.Float64bits(mark))
	}
	return under, math.Float64frombits(most)
}

// ForeignBoxes returns a bit for each child of a node whose label is not own,
// and which may hold a point nearer than limit. It fills in lower bounds on
// their distances, none negative.
func (t *Tree) ForeignBoxes(node int, limit float64, own int32, labels *[fanout]int32, bounds *[fanout]float64) (near uint32) {
	if t.Exact && vector() {
		return foreignBoxesAVX2(&t.at, &t.Boxes[node], limit, own, labels, bounds) & (1<<t.Nodes[node].Count - 1)
	}
	for open := t.BoxBounds(node, limit, bounds); open != 0; open &= open - 1 {
		if i := bits.TrailingZeros32(open); labels[i] != own {
			if !t.Exact {
				bounds[i] = t.BoxDistance(node, i)
			}
			near |= bit(bounds[i] < limit) << i
		}
	}
	return near
}

// NearestForeign returns the nearest of a leaf's points whose label is not
// own, if that is nearer than limit; and otherwise a distance of at least limit.
func (t *Tree) NearestForeign(leaf int, limit float64, own int32, labels *[lanes]int32) (nearest int, distance float64) {
	l, n := t.Points[leaf], int(t.Leaves[leaf].Count)
	if t.Exact && vector() {
		return nearestForeignAVX2(&t.at, l, limit*limit*(1+0x1p-50), own, labels, &tail[lanes-n])
	}
	if t.Exact {
		least := math.Inf(1)
		for i, label := range labels[:n] {
			x, y, z := t.at.X-l[0][i], t.at.Y-l[1][i], t.at.Z-l[2][i]
			if d := float64(x*x) + float64(y*y) + float64(z*z); d < least && label != own {
				nearest, least = i, d
			}
		}
		return nearest, math.Sqrt(least)
	}
	for open := t.PointBounds(leaf, limit, &t.bounds); open != 0; open &= open - 1 {
		if i := bits.TrailingZeros32(open); labels[i] != own && t.bounds[i] < limit {
			if d := t.Distance(leaf, i); d < limit {
				nearest, limit = i, d
			}
		}
	}
	return nearest, limit
}

// tail, ORed in, turns the lanes past a leaf's last point into NaN.
var tail = append(make([]int64, lanes), slices.Repeat([]int64{-1}, lanes)...)

func bit(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
