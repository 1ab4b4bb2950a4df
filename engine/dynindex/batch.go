package dynindex

import (
	"context"
	"fmt"
	"slices"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/parallel"
)

// NearestBatch appends each query's k nearest homothets to dst, as KNearest would
// one query after another: each gets min(k, index.Len()) hits. It uses all cores,
// and asks the queries that lie close together in turn, so that what one reads of
// a large index is still in the cache for the next. It fails, appending nothing,
// on an invalid query or a cancelled context.
func NearestBatch(ctx context.Context, dst []Hit, index Index, queries []geom.Homothet, k int) ([]Hit, error) {
	for i := range queries {
		if err := queries[i].Validate(); err != nil {
			return dst, fmt.Errorf("query %d: %w", i, err)
		}
	}
	k = max(0, min(k, index.Len()))
	all, total := dst, len(dst)+k*len(queries)
	if cap(all) < total { // slices.Grow would touch every new page, on one core
		all = append(make([]Hit, 0, total), dst...)
	}
	all = all[:total]
	const most = 1 << 24 // sorted at a time
	for first := 0; k > 0 && first < len(queries) && ctx.Err() == nil; first += most {
		b := batch{index, k, queries[first:min(first+most, len(queries))], all[len(dst)+k*first:]}
		order := mortonOrder(ctx, b.queries)
		size := min(1+len(order)/1024, max(1, runHits/k))
		spare := make([][runHits]Hit, parallel.Workers())
		parallel.RunsOn(ctx, len(spare), len(order), size, func(worker, from, to int) { b.ask(order[from:to], spare[worker][:0]) })
	}
	if err := ctx.Err(); err != nil {
		return dst, err
	}
	return all, nil
}

// runHits is the most hits in a run of several queries.
const runHits = 256

type batch struct {
	index   Index
	k       int
	queries []geom.Homothet
	hits    []Hit
}

// ask answers the queries at some positions. It fetches them together and stores
// their hits together, so that the cache misses of each overlap.
func (b *batch) ask(positions []int32, hits []Hit) {
	var run [runHits]geom.Homothet
	for j, i := range positions {
		run[j] = b.queries[i]
	}
	for _, q := range run[:len(positions)] {
		if b.k == 1 {
			hit, _ := b.index.Nearest(q)
			hits = append(hits, hit)
		} else {
			hits = b.index.KNearest(hits, q, b.k)
		}
	}
	for j, i := range positions {
		for n, hit := range hits[j*b.k:][:b.k] {
			b.hits[int(i)*b.k+n] = hit
		}
	}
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
