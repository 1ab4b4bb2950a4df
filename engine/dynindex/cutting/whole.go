package cutting

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/bitset"
	"github.com/homothet/homothet/engine/internal/groups"
	"github.com/homothet/homothet/engine/internal/parallel"
	"github.com/homothet/homothet/engine/internal/survey"
	"github.com/homothet/homothet/engine/vd"
)

// The two classes of a whole cutting.
const (
	goodClass = iota
	badClass
)

// cutWhole gives n a cutting with all its cones and lists in room more entries, and
// returns the lists. If none fits, it leaves n undivided.
func (n *node) cutWhole(ctx context.Context, room int) (lists []*node) {
	x := n.index
	limit, c := x.stored+room, x.scaled(n.Len(), room)
	if room <= c.sample+n.Len() || ctx.Err() != nil || !n.divideEvenly(c) {
		return nil
	}
	if n.buildRegions(ctx, limit) {
		lists = n.buildLists(ctx, limit)
	}
	if lists == nil {
		n.undivide()
	}
	return lists
}

// scaled returns the constants for a node of ν with room for s entries. A cutting has
// about t³ lists of ν/t, so t grows as √(s/ν). It stops at about 2.5√ν, from where
// measuring the sample costs a query more than the shorter list saves.
func (c constants) scaled(size, room int) constants {
	growth := max(1, min(math.Sqrt(float64(max(0, room))/float64(size))/2, math.Sqrt(float64(size))/26))
	c.sample, c.t = int(growth*float64(c.sample)), int(growth*float64(c.t))
	return c
}

// divideEvenly makes one class with a sample that has the property P2 at the division's
// points, if it finds one. The last class is empty until the lists show who is bad.
func (n *node) divideEvenly(c constants) bool {
	x, items := n.index, n.Items()
	rng, homothets := rand.New(rand.NewPCG(x.seed, fingerprint(items))), buckets.Homothets(items)
	d := &division{size: n.Len(), counter: x.lifetime(n.Len()), t: c.t, points: survey.Points(rng, homothets, surveyPoints)}
	profiles, strata := d.profiles(x.Body, homothets), survey.Stratify(x.Body, homothets, c.sample)
	for range mostDraws {
		drawn := strata.Draw(rng)
		if _, high := ceilings(profiles, drawn, d.depth()); high {
			d.classes = []*class{newClass(survey.Pick(items, drawn)), newClass(nil)}
			n.division, x.stored = d, x.stored+len(drawn)
			return true
		}
	}
	return false
}

// buildRegions decomposes the ceiling, and reports whether the index then stores at
// most limit entries.
func (n *node) buildRegions(ctx context.Context, limit int) bool {
	x, c := n.index, n.classes()[goodClass]
	for from := 0; from < len(c.sample); from += parallel.Workers() {
		batch := make([]*vd.Region, min(len(c.sample)-from, parallel.Workers()))
		parallel.Runs(ctx, len(batch), 1, func(_, i, _ int) {
			batch[i], _ = vd.DecomposeSite(ctx, x.regionBody(), c.sampled(), from+i, level, vd.Options{})
		})
		for _, r := range batch {
			if r == nil || x.stored+len(r.Cones()) > limit {
				return false
			}
			x.keepRegion(c, r)
		}
	}
	return true
}

// buildLists gives every prism a list, which others may share, and returns the lists.
// There are none if lists short enough for P3 do not fit within limit entries.
func (n *node) buildLists(ctx context.Context, limit int) (lists []*node) {
	x := n.index
	// With κ/2 lists for the average function, at most half can be bad.
	bundles := splitEvenly(ctx, n.conflicts(ctx), min(limit-x.stored, x.kappa*n.Len()/2), x.longest(n.Len()))
	if len(bundles) == 0 {
		return nil
	}
	holding, left := make([]int, n.Len()), bitset.New(n.Len())
	for _, b := range bundles {
		for j := range b.union.All {
			if holding[j]++; holding[j] > x.kappa { // P4
				n.members[j].class = badClass
				left.Add(j)
			}
		}
	}
	for _, b := range bundles {
		list := n.newList(goodClass, b.union)
		lists = append(lists, list)
		for k, c := range b.conflicts {
			n.classes()[goodClass].prisms[c.cone] = prism{list: list, size: list.Len(), borrowed: k > 0}
		}
	}
	n.classes()[badClass].prisms[nil] = prism{list: n.newList(badClass, left), size: left.Count()}
	return append(lists, n.classes()[badClass].prisms[nil].list)
}

// conflicts returns the cones with their own lists. One whose list is too long for P3
// is left out, and noted as such.
func (n *node) conflicts(ctx context.Context) (kept []conflict) {
	c := n.classes()[goodClass]
	var all []conflict
	for _, r := range c.regions {
		for k := range r.Cones() {
			all = append(all, conflict{cone: &r.Cones()[k]})
		}
	}
	tree := groups.New(ctx, n.index.Body, buckets.Homothets(n.Items()))
	parallel.Runs(ctx, len(all), 1, func(_, k, _ int) {
		one, test := &all[k], c.conflicts(all[k].cone)
		entering := tree.Passing(func(h geom.Homothet) bool { return ctx.Err() == nil && test(h) })
		one.list, one.size = bitset.New(n.Len()), len(entering)
		var mean r3.Vec
		for _, j := range entering {
			one.list.Add(j)
			mean = r3.Add(mean, r3.Scale(1/float64(one.size), n.members[j].Center))
		}
		one.middle = [3]float64{mean.X, mean.Y, mean.Z}
	})
	if ctx.Err() != nil {
		return nil
	}
	for _, one := range all {
		if one.size > n.index.longest(n.Len()) {
			c.prisms[one.cone] = prism{size: one.size}
		} else {
			kept = append(kept, one)
		}
	}
	return kept
}

// newList returns a child with those of these members that are still in the class.
func (n *node) newList(class int, members bitset.Set) *node {
	var items []*buckets.Item
	for j := range members.All {
		if n.members[j].class == class {
			items = append(items, n.members[j].Item)
		}
	}
	list := n.index.newNode(items, n.depth+1)
	for j := range members.All {
		if m := &n.members[j]; m.class == class {
			m.lists = append(m.lists, list)
		}
	}
	return list
}
