package cells

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/survey"
	"github.com/homothet/homothet/engine/shallow"
)

const (
	mostRanges = 256
	// Fewer points than this have no test set, and are split at medians.
	leastTested = 128
	// The cutting behind a test set samples one point in 32, within these limits.
	leastSample, mostSample = 8, 32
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

// testSet returns, for each item, the ranges that hold it.
//
// The range of a prism is the union of the query ranges of its points (§4.2), so
// it holds exactly the prism's conflict list, and covers any query that lies in
// the prism. The ranges are random prisms of a shallow cutting, less any that
// hold half the items.
func testSet(ctx context.Context, body geom.Body, items []*buckets.Item, rng *rand.Rand) ([]ranges, error) {
	n := len(items)
	holding := make([]ranges, n)
	if n < leastTested {
		return holding, nil
	}
	sample := survey.Draw(rng, n, min(max(n/32, leastSample), mostSample))
	cutting, err := shallow.FromSample(ctx, closedForm(body), buckets.Homothets(items), sample, 0, shallow.Options{Threads: 1})
	if err != nil {
		return holding, ctx.Err() // medians are as correct, if no cutting can be had
	}
	for r, prism := range survey.Draw(rng, cutting.Len(), min(cutting.Len(), mostRanges, n/4)) {
		list, err := cutting.Conflicts(ctx, prism)
		if err != nil {
			return nil, err
		}
		if len(list.IDs) < n/2 {
			for _, i := range list.IDs {
				holding[i][r/64] |= 1 << (r % 64)
			}
		}
	}
	return holding, nil
}

// closedForm returns the body if its cuttings have a closed form, and otherwise
// the ellipsoid with the same reach along each axis. A traced cutting is up to a
// hundred times as dear, and a test set only steers the choice among a few cuts.
func closedForm(body geom.Body) geom.Body {
	if geom.ClosedForm(body) {
		return body
	}
	reach := r3.Vec{X: body.Support(r3.Vec{X: 1}), Y: body.Support(r3.Vec{Y: 1}), Z: body.Support(r3.Vec{Z: 1})}
	if ellipsoid, err := geom.NewEllipsoid(reach, r3.Rotation{}); err == nil {
		return ellipsoid
	}
	return geom.Ball{}
}
