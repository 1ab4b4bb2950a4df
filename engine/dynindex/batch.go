package dynindex

import (
	"context"
	"slices"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/parallel"
)

// Batch calls ask once for each query, with its position, on all cores at once.
// Queries that lie close together follow one another, so that what one reads of a
// large index is still in the cache for the next. If ctx is cancelled, Batch
// leaves the rest unasked and returns the context's error.
func Batch(ctx context.Context, queries []geom.Homothet, ask func(i int, q geom.Homothet)) error {
	const most, longestRun = 1 << 24, 128
	for first := 0; first < len(queries) && ctx.Err() == nil; first += most {
		part := queries[first:min(first+most, len(queries))]
		order := mortonOrder(ctx, part)
		parallel.Runs(ctx, len(part), min(1+len(part)/1024, longestRun), func(_, from, to int) {
			// Fetched together, the queries' cache misses overlap.
			var run [longestRun]geom.Homothet
			for j, i := range order[from:to] {
				run[j] = part[i]
			}
			for j, i := range order[from:to] {
				ask(first+int(i), run[j])
			}
		})
	}
	return ctx.Err()
}

// mortonOrder sorts positions along a Z-shaped curve through a grid of 64³ cells.
func mortonOrder(ctx context.Context, queries []geom.Homothet) []int32 {
	x := rulerFor(queries, func(q *geom.Homothet) float64 { return q.Center.X })
	y := rulerFor(queries, func(q *geom.Homothet) float64 { return q.Center.Y })
	z := rulerFor(queries, func(q *geom.Homothet) float64 { return q.Center.Z })
	shift := 0 // few queries need few cells
	for cells*cells*cells>>shift > len(queries) {
		shift++
	}
	keys := make([]uint32, len(queries))
	parallel.Runs(ctx, len(queries), 1<<14, func(_, from, to int) {
		for i := from; i < to; i++ {
			c := &queries[i].Center
			keys[i] = (x.cell(c.X)<<2 | y.cell(c.Y)<<1 | z.cell(c.Z)) >> shift
		}
	})
	next := make([]int32, cells*cells*cells>>shift+1)
	for _, key := range keys {
		next[key+1]++
	}
	for key := range next[1:] {
		next[key+1] += next[key]
	}
	order := make([]int32, len(queries))
	for i, key := range keys {
		order[next[key]] = int32(i)
		next[key]++
	}
	return order
}

const cells = 64 // along each axis

// ruler divides one axis into cells.
type ruler struct{ origin, scale float64 }

// rulerFor spans all but the ends of a sample, so that outliers do not crowd the
// rest into one cell.
func rulerFor(queries []geom.Homothet, along func(*geom.Homothet) float64) ruler {
	sample := make([]float64, min(len(queries), 251))
	for i := range sample {
		sample[i] = along(&queries[int64(i)*int64(len(queries))/int64(len(sample))])
	}
	slices.Sort(sample)
	lo, hi := sample[len(sample)/100], sample[len(sample)-1-len(sample)/100]
	return ruler{lo, cells / (hi - lo)}
}

// cell returns the number of x's cell, with two zeros between its bits. Any value
// has one, even a NaN.
func (r ruler) cell(x float64) uint32 {
	c := uint32(min(max(int64((x-r.origin)*r.scale), 0), cells-1))
	c = (c | c<<8) & 0x300f
	c = (c | c<<4) & 0x30c3
	return (c | c<<2) & 0x9249
}
