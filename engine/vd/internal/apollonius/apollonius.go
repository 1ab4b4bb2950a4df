// Package apollonius finds the vertices of the additively weighted Voronoi
// diagram of homothets, the 0-level of §2 of "Dynamic Nearest-Neighbor
// Searching Under General Metrics in R³".
//
// Balls and ellipsoids have a closed form, and their vertices are read from a
// regular triangulation (ballsearch.go). For any other body, space is cut into
// convex pieces until bounds from convexity settle each (piecesearch.go). Neither
// search follows edges, so a disconnected edge graph cannot mislead them.
package apollonius

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Vertex is an isolated point at which four or more homothets are nearest.
type Vertex struct {
	Sites  []int // ids, ascending
	Center r3.Vec
	Radius float64
}

// Vertices returns the vertices ordered by their sites, then by position, and a
// point of each place where the search gave up, so that some may be missing. The
// body must be strictly convex, the homothets valid and threads positive.
func Vertices(ctx context.Context, body geom.Body, homothets []geom.Homothet, threads int) (vertices []Vertex, unsettled []r3.Vec, err error) {
	if len(homothets) < 4 {
		return nil, nil, ctx.Err()
	}
	space := newSpace(body, homothets)
	t := newTree(space.body, space.sites(homothets))
	hidden := make([]bool, len(t.sites))
	inBatches(ctx, len(t.sites), threads, func() func(int) {
		return func(i int) { hidden[i] = t.covers(0, &t.sites[i]) }
	})
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	t = t.without(hidden)

	var found []sighting
	if geom.ClosedForm(t.body) {
		found = ballSightings(ctx, t.sites, threads)
	} else {
		found, unsettled = searchPieces(ctx, t, threads)
	}
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	vertices = merge(found)
	for i := range vertices {
		v := &vertices[i]
		v.Center, v.Radius = space.restore(v.Center), math.Ldexp(v.Radius, space.exponent)
	}
	sortVertices(vertices, len(homothets))
	for i, x := range unsettled {
		unsettled[i] = space.restore(x)
	}
	return vertices, unsettled, nil
}

// inBatches hands each of 0…n−1 to one of the functions that newWorker returns,
// one for each thread, and stops early when ctx is cancelled.
func inBatches(ctx context.Context, n, threads int, newWorker func() func(i int)) {
	batch := min(1+n/threads/64, 32)
	var taken atomic.Int64
	var wg sync.WaitGroup
	for range min(threads, n) {
		wg.Go(func() {
			work := newWorker()
			for ctx.Err() == nil {
				first := int(taken.Add(int64(batch))) - batch
				if first >= n {
					return
				}
				for i := first; i < min(first+batch, n); i++ {
					work(i)
				}
			}
		})
	}
	wg.Wait()
}
