package cells

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/tangent"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
)

// mostSampled is the size of the first sample of ranges that is tried for a cell.
// The prisms of a larger one seldom hold one point in fanout.
const mostSampled = 3

// prism is the points (c, ρ) over one cone of a sample's 0-level that lie outside all
// its ranges. A range is a homothet, so those are the points under the level.
type prism struct {
	cone *vd.PseudoCone
	site geom.Homothet
	lift float64 // added to the sample's gaps, to make sizes of them
	// reach is at least the distance from the site's centre to its points'.
	reach float64
}

// meets reports whether the range within a gap of q can hold one of the points.
func (p *prism) meets(body geom.Body, q r3.Vec, gap float64) bool {
	rounding := tangent.Margin * (p.reach + body.Norm(r3.Sub(q, p.site.Center)) + math.Abs(gap) + p.lift + p.site.Size)
	h := geom.Homothet{Center: q, Size: gap + p.lift + rounding}
	return math.IsInf(h.Size, 0) || math.IsNaN(h.Size) || p.cone.Prism().MayEnter(h)
}

// partition is the reweighting of §4.2. Each cell in turn is a prism under a sample
// of the ranges, drawn by weight. A range that holds one of its points doubles in
// weight, so it is more often sampled, and no sampled range enters the next cell.
type partition struct {
	testSet
	body    geom.Body
	items   []*buckets.Item
	left    []int // the items that are in no cell yet
	weights weights
	rng     *rand.Rand
}

// round is the choice of one cell.
type round struct {
	*cell
	sampled, crossing ranges
}

// Rounds describes how the root was cut.
func (t *Tree) Rounds() (tested []geom.Homothet, rounds []anatomy.Round) {
	for _, r := range t.rounds {
		described := anatomy.Round{IDs: buckets.IDs(r.Items())}
		r.sampled.each(func(i int) { described.Sampled = append(described.Sampled, i) })
		r.crossing.each(func(i int) { described.Crossing = append(described.Crossing, i) })
		rounds = append(rounds, described)
	}
	return slices.Clone(t.tested), rounds
}

func newPartition(body geom.Body, items []*buckets.Item, set testSet, rng *rand.Rand) *partition {
	p := &partition{testSet: set, body: body, items: items, weights: evenWeights(), rng: rng}
	for i := range items {
		p.left = append(p.left, i)
	}
	return p
}

// next returns the items of the first of so many cells, in ascending order. The prism
// is nil for the last cell, if none had enough points, and without a closed form:
// there a test costs more than the search that it could save.
func (p *partition) next(ctx context.Context, cells int) (taken []int, above *prism, r round) {
	want := len(p.left) / cells
	p.gather()
	for size := mostSampled; size > 0 && cells > 1 && taken == nil; size-- {
		for try := 0; try < 2 && taken == nil; try++ {
			r.sampled = p.sample(size)
			taken, above = p.under(ctx, r.sampled, want)
		}
	}
	if taken == nil {
		taken, r.sampled = slices.Clone(p.left[:want]), ranges{}
	}
	if slices.Sort(taken); !geom.ClosedForm(p.body) {
		above = nil
	}
	p.left = slices.DeleteFunc(p.left, func(i int) bool { _, found := slices.BinarySearch(taken, i); return found })
	// So few ranges make prisms that nearly all others enter, mostly where no point is.
	var held extent
	for _, i := range taken {
		held.add(&p.holding[i])
	}
	r.crossing = held.holding
	p.weights.double(r.crossing)
	return taken, above, r
}

// gather sorts the items that are left by their distance from an outermost one. Cells
// are taken from that end, so that they and the rest stay compact.
func (p *partition) gather() {
	keys := make([]float64, len(p.items))
	from := p.items[p.left[0]]
	for range 2 {
		for _, i := range p.left {
			keys[i] = p.body.Norm(r3.Sub(p.items[i].Center, from.Center)) + math.Abs(p.items[i].Size-from.Size)
		}
		from = p.items[slices.MaxFunc(p.left, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })]
	}
	slices.SortFunc(p.left, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
}

// sample draws ranges by weight. One that is drawn twice counts once.
func (p *partition) sample(size int) (drawn ranges) {
	total := 0.0
	for _, w := range p.weights[:len(p.ranges)] {
		total += w
	}
	for range size {
		r := 0
		for rest := total * p.rng.Float64(); r < len(p.ranges)-1 && rest >= p.weights[r]; r++ {
			rest -= p.weights[r]
		}
		drawn.insert(r)
	}
	return drawn
}

// under returns so many items of one prism under the drawn ranges, or nil. It tries the
// prism over the middle one of the first items, and looks half as far again for them.
func (p *partition) under(ctx context.Context, drawn ranges, want int) (taken []int, above *prism) {
	above = &prism{}
	var sample []geom.Homothet
	drawn.each(func(r int) { sample, above.lift = append(sample, p.ranges[r]), max(above.lift, -p.ranges[r].Size) })
	nearest := func(item *buckets.Item) (site int) {
		for i, h := range sample {
			if geom.Distance(p.body, h, item.Homothet) < geom.Distance(p.body, sample[site], item.Homothet) {
				site = i
			}
		}
		return site
	}
	seed := p.items[p.left[want/2]]
	site := nearest(seed)
	outside := slices.DeleteFunc(slices.Clone(p.left[:min(len(p.left), want+want/2)]), func(i int) bool {
		return p.holding[i].and(drawn) != ranges{} || nearest(p.items[i]) != site
	})
	if len(outside) < want {
		return nil, nil
	}
	for i := range sample {
		sample[i].Size += above.lift
	}
	region, err := vd.DecomposeSite(ctx, p.body, sample, site, 0, vd.Options{})
	if err != nil {
		return nil, nil // any cell is as correct
	}
	above.site, above.cone = sample[site], region.Locate(seed.Center)
	for _, i := range outside {
		if centre := p.items[i].Center; above.cone != nil && above.cone.Contains(centre) {
			above.reach = max(above.reach, p.body.Norm(r3.Sub(centre, above.site.Center)))
			if taken = append(taken, i); len(taken) == want {
				return taken, above
			}
		}
	}
	return nil, nil
}
