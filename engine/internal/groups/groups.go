// Package groups lets a prism accept or reject nearby homothets together, so that
// only those near its boundary are tested one by one.
package groups

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Tree is a binary hierarchy of homothets, which it names by their positions.
type Tree struct {
	body      geom.Body
	homothets []geom.Homothet
	tree      []group // in preorder
}

type group struct {
	ids []int
	// outer's function is nowhere above a member's, and inner's nowhere below.
	// inner's size may be negative.
	outer, inner geom.Homothet
	second       int // the place of the second half; 0 in a group without halves
}

const smallestGroup = 8

// New returns the tree of one or more homothets, which it keeps. If ctx is
// cancelled, it is only slower to use.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet) *Tree {
	ids := make([]int, len(homothets))
	for id := range ids {
		ids[id] = id
	}
	g := &Tree{body: body, homothets: homothets}
	g.add(ctx, ids)
	return g
}

func (g *Tree) add(ctx context.Context, ids []int) {
	middle, axis := g.middle(ids)
	at := len(g.tree)
	g.tree = append(g.tree, g.enclose(ids, r3.Vec{X: middle[0], Y: middle[1], Z: middle[2]}))
	if len(ids) <= smallestGroup || ctx.Err() != nil {
		return
	}
	low := 0
	for i, id := range ids {
		if coordinates(g.homothets[id])[axis] < middle[axis] {
			ids[i], ids[low] = ids[low], id
			low++
		}
	}
	if low == 0 { // they are all alike
		low = len(ids) / 2
	}
	g.add(ctx, ids[:low])
	g.tree[at].second = len(g.tree)
	g.add(ctx, ids[low:])
}

func coordinates(h geom.Homothet) [4]float64 {
	return [4]float64{h.Center.X, h.Center.Y, h.Center.Z, h.Size}
}

// middle returns the middle of the homothets' box, and its longest axis.
func (g *Tree) middle(ids []int) (middle [4]float64, axis int) {
	lo := coordinates(g.homothets[ids[0]])
	hi := lo
	for _, id := range ids {
		for a, x := range coordinates(g.homothets[id]) {
			lo[a], hi[a] = min(lo[a], x), max(hi[a], x)
		}
	}
	longest := 0.0
	for a, unit := range [...]float64{g.body.Norm(r3.Vec{X: 1}), g.body.Norm(r3.Vec{Y: 1}), g.body.Norm(r3.Vec{Z: 1}), 1} {
		middle[a] = (lo[a] + hi[a]) / 2
		if side := unit * (hi[a] - lo[a]); side > longest {
			longest, axis = side, a
		}
	}
	return middle, axis
}

func (g *Tree) enclose(ids []int, center r3.Vec) group {
	outer, inner := 0.0, math.Inf(1)
	for _, id := range ids {
		h := g.homothets[id]
		apart := g.body.Norm(r3.Sub(h.Center, center))
		outer, inner = max(outer, h.Size+apart), min(inner, h.Size-apart)
	}
	const rounding = 0x1p-30
	return group{ids: ids, outer: geom.Homothet{Center: center, Size: outer * (1 + rounding)}, inner: geom.Homothet{Center: center, Size: inner}}
}

// Passing returns the homothets that pass a test, neighbours together. A homothet
// that contains one that passes must pass too.
func (g *Tree) Passing(test func(geom.Homothet) bool) []int { return g.passing(nil, 0, test) }

func (g *Tree) passing(dst []int, at int, test func(geom.Homothet) bool) []int {
	switch this := &g.tree[at]; {
	case len(this.ids) > 2 && !test(this.outer):
	case len(this.ids) > smallestGroup/2 && test(this.inner):
		dst = append(dst, this.ids...)
	case this.second != 0:
		dst = g.passing(g.passing(dst, at+1, test), this.second, test)
	default:
		for _, id := range this.ids {
			if test(g.homothets[id]) {
				dst = append(dst, id)
			}
		}
	}
	return dst
}

// AtLeast reports whether count homothets are found to pass a test. One is if it
// passes lenient, or contains one that passes strict. The large groups go first,
// and it stops as soon as the answer is known.
func (g *Tree) AtLeast(count int, strict, lenient func(geom.Homothet) bool) bool {
	spare := len(g.homothets) - count // how many more may fail
	queue := append(make([]int, 0, 64), 0)
	for next := 0; count > 0 && spare >= 0; next++ {
		switch this := &g.tree[queue[next]]; {
		case len(this.ids) > 2 && !lenient(this.outer):
			spare -= len(this.ids)
		case len(this.ids) > 2 && strict(this.inner):
			count -= len(this.ids)
		case this.second != 0:
			queue = append(queue, queue[next]+1, this.second)
		default:
			for _, id := range this.ids {
				if lenient(g.homothets[id]) {
					count--
				} else {
					spare--
				}
			}
		}
	}
	return count <= 0
}
