// Package apollonius finds the vertices of the additively weighted Voronoi
// diagram of homothets, the 0-level of §2 of "Dynamic Nearest-Neighbor
// Searching Under General Metrics in R³".
//
// Seen from the centre of a site, the bisector with another site j is a function
// h_j on the sphere of directions: the reciprocal of the distance at which a ray
// meets it (Lemma 2.3). The site's cell is the upper envelope of these functions
// and of 0, and a vertex is a direction in which three of them lead together.
// The search quarters the sphere into patches, drops from each patch the
// functions that stay below another, and solves for the triples of those left.
// It follows no edges and keeps no topology, so neither a disconnected edge graph
// nor a degenerate vertex can mislead it, and sites are independent of each other.
package apollonius

import (
	"context"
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

// Vertices returns the vertices ordered by their sites, then by position. The
// body must be strictly convex, the homothets valid and threads positive.
func Vertices(ctx context.Context, body geom.Body, homothets []geom.Homothet, threads int) ([]Vertex, error) {
	if len(homothets) < 4 {
		return nil, ctx.Err()
	}
	space := newSpace(body, homothets)
	t := newTree(space.body, space.sites(homothets))
	hidden := make([]bool, len(t.sites))
	inBatches(ctx, len(t.sites), threads, func() func(int) {
		return func(i int) { hidden[i] = t.covers(0, &t.sites[i]) }
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	t = t.without(hidden)

	var found, unsettled []sighting
	if geom.ClosedForm(t.body) {
		found = ballSightings(ctx, t.sites, threads)
	} else {
		found, unsettled = searchPieces(ctx, t, threads)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	vertices := merge(found)
	for i := range vertices {
		space.restore(&vertices[i])
	}
	sortVertices(vertices, len(homothets))
	if len(unsettled) > 0 {
		space.restore(&unsettled[0].Vertex)
		return vertices, &UnsettledError{Near: unsettled[0].Center, Places: len(unsettled)}
	}
	return vertices, nil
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
