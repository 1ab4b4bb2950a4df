package cells

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/tangent"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/survey"
)

const (
	mostRanges = 128
	// Fewer points than this have no test set, and are split at medians.
	leastTested = 128
	// A range holds about one point in so many.
	shallowness = 2 * fanout
)

// ranges is a subset of a test set.
type ranges [mostRanges / 64]uint64

// extent says which ranges hold some of a set of points, and which miss some.
type extent struct{ holding, missing ranges }

func (e *extent) add(point *ranges) {
	for i, word := range point {
		e.holding[i] |= word
		e.missing[i] |= ^word
	}
}

func (e extent) join(o extent) extent {
	for i := range e.holding {
		e.holding[i] |= o.holding[i]
		e.missing[i] |= o.missing[i]
	}
	return e
}

// crossing returns the ranges that hold some of the points but not all.
func (e extent) crossing() ranges { return e.holding.and(e.missing) }

func (r *ranges) insert(i int) { r[i/64] |= 1 << (i % 64) }

func (r ranges) and(o ranges) ranges {
	for i := range r {
		r[i] &= o[i]
	}
	return r
}

func (r ranges) each(visit func(int)) {
	for i, word := range r {
		for ; word != 0; word &= word - 1 {
			visit(64*i + bits.TrailingZeros64(word))
		}
	}
}

// testSet is shallow ranges that stand for all queries.
type testSet struct {
	// A range is the points (c, ρ) within a gap of a centre. The gap, which may be
	// negative, is its Size.
	ranges  []geom.Homothet
	holding []ranges // for each item, those that hold it
	anchor  *anchor  // nil if the items have none
}

// newTestSet centres each range at a Voronoi vertex of four random items. Half of
// them are moved a little, since the items of an exact shell have one vertex. The
// anchor is the inherited one, which may be nil, unless a vertex does much better.
func newTestSet(body geom.Body, items []*buckets.Item, inherited *anchor, rng *rand.Rand) testSet {
	set := testSet{holding: make([]ranges, len(items))}
	if len(items) < leastTested {
		return set
	}
	sample := survey.Pick(items, survey.Draw(rng, len(items), leastTested))
	spread := distances(body, sample[0].Center, sample)
	width := spread[len(spread)/2] - spread[0]
	toBeat := width / 32
	if inherited != nil {
		if band := newAnchor(body, inherited.at, distances(body, inherited.at, sample)).band; band < 4*toBeat {
			set.anchor, toBeat = inherited, band/2-tangent.Margin*width
		}
	}
	for r := range min(mostRanges, len(items)/4) {
		at := vertex(body, survey.Pick(sample, survey.Draw(rng, len(sample), 4)), 16*width)
		if r%2 == 1 {
			step := r3.Sub(sample[rng.IntN(len(sample))].Center, sample[rng.IntN(len(sample))].Center)
			at = r3.Add(at, r3.Scale(math.Ldexp(1, -2-rng.IntN(12)), step))
		}
		near := distances(body, at, sample)
		if a := newAnchor(body, at, near); a.band < toBeat {
			set.anchor, toBeat = a, a.band
		}
		// A range stops short of a tie, which could be with all the items.
		gap := near[len(near)/shallowness]
		gap -= tangent.Margin * (math.Abs(gap) + width)
		if near[0] > gap || (geom.Homothet{Center: at, Size: math.Abs(gap)}).Validate() != nil {
			continue
		}
		r := len(set.ranges)
		set.ranges = append(set.ranges, geom.Homothet{Center: at, Size: gap})
		for i, item := range items {
			if geom.Distance(body, set.ranges[r], item.Homothet) <= 0 {
				set.holding[i].insert(r)
			}
		}
	}
	return set
}

// vertex runs Newton's method toward a point equally far from four homothets. Any
// point will do for a range, so it just stops before a step longer than most.
func vertex(body geom.Body, four []*buckets.Item, most float64) (at r3.Vec) {
	for _, item := range four {
		at = r3.Add(at, r3.Scale(0.25, item.Center))
	}
	for range 12 {
		var values [4]float64
		var slopes [4]r3.Vec
		for i, item := range four {
			v := r3.Sub(at, item.Center)
			g := body.Gradient(v)
			if values[i], slopes[i] = r3.Dot(g, v)-item.Size, g; i > 0 {
				values[i], slopes[i] = values[i]-values[0], r3.Sub(g, slopes[0])
			}
		}
		var step r3.Vec
		for i := range 3 {
			step = r3.Add(step, r3.Scale(values[1+i], r3.Cross(slopes[1+(i+1)%3], slopes[1+(i+2)%3])))
		}
		if step = r3.Scale(-1/r3.Dot(slopes[1], r3.Cross(slopes[2], slopes[3])), step); !(body.Norm(step) < most) {
			break
		}
		at = r3.Add(at, step)
	}
	return at
}

// weights are those of the ranges.
type weights [mostRanges]float64

func evenWeights() (w weights) {
	for i := range w {
		w[i] = 1
	}
	return w
}

// double is for the ranges that cross one more cell. No refinement has enough cells
// to make a weight overflow.
func (w *weights) double(crossing ranges) { crossing.each(func(i int) { w[i] *= 2 }) }
