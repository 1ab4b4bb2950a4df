package shallow

import (
	"context"
	"math"
	"math/bits"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
)

// Conflicts appends a prism's conflict list to dst, by id: every homothet that
// is as near as the site at some point of the closed base, the site included.
// Lists are not stored, since all of them together are thousands of times the
// size of the input; each call works one out.
func (c *Cutting) Conflicts(dst []int, prism int) []int {
	marks := make([]uint64, (len(c.homothets)+63)/64)
	c.groups.entering(c.cones[prism].Prism(), 0, func(ids []int) {
		for _, id := range ids {
			marks[id/64] |= 1 << (id % 64)
		}
	})
	for i, word := range marks {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, 64*i+bits.TrailingZeros64(word))
		}
	}
	return dst
}

// length returns the length of a prism's conflict list.
func (c *Cutting) length(prism int) (n int) {
	c.groups.entering(c.cones[prism].Prism(), 0, func(ids []int) { n += len(ids) })
	return n
}

// groups is a binary hierarchy of nearby homothets. It lets a prism accept or
// reject a whole group with one test, so only those near its boundary are
// tested one by one.
type groups struct {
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

func newGroups(ctx context.Context, body geom.Body, homothets []geom.Homothet) *groups {
	ids := make([]int, len(homothets))
	for id := range ids {
		ids[id] = id
	}
	g := &groups{body: body, homothets: homothets}
	g.add(ctx, ids)
	return g
}

func (g *groups) add(ctx context.Context, ids []int) {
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
func (g *groups) middle(ids []int) (middle [4]float64, axis int) {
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

func (g *groups) enclose(ids []int, center r3.Vec) group {
	outer, inner := 0.0, math.Inf(1)
	for _, id := range ids {
		h := g.homothets[id]
		apart := g.body.Norm(r3.Sub(h.Center, center))
		outer, inner = max(outer, h.Size+apart), min(inner, h.Size-apart)
	}
	const rounding = 0x1p-30
	return group{ids: ids, outer: geom.Homothet{Center: center, Size: outer * (1 + rounding)}, inner: geom.Homothet{Center: center, Size: inner}}
}

// entering reports those of one group that may enter p, in runs.
func (g *groups) entering(p vd.Prism, at int, report func(ids []int)) {
	switch this := &g.tree[at]; {
	case len(this.ids) > 2 && !p.MayEnter(this.outer):
	case len(this.ids) > smallestGroup/2 && p.MayEnter(this.inner):
		report(this.ids)
	case this.second != 0:
		g.entering(p, at+1, report)
		g.entering(p, this.second, report)
	default:
		for i, id := range this.ids {
			if p.MayEnter(g.homothets[id]) {
				report(this.ids[i : i+1])
			}
		}
	}
}
