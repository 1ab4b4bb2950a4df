package vd

import (
	"context"
	"fmt"
	"runtime"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd/internal/apollonius"
)

// Vertex is a vertex of the Voronoi diagram: an isolated point at which four or
// more homothets are the nearest.
type Vertex struct {
	// Sites holds the ids of all those homothets, ascending.
	Sites  []int
	Center r3.Vec
	// Radius is the distance from Center to each of them. It is negative where
	// they overlap.
	Radius float64
}

// UnsettledError says that a search gave up in some places, because distances there
// are too nearly equal for its bounds to part them. What it found is right, but
// vertices may be missing.
type UnsettledError struct {
	// Near holds a point of each such place.
	Near []r3.Vec
}

func (e *UnsettledError) Error() string {
	where := ""
	if len(e.Near) > 0 {
		where = fmt.Sprintf(" near (%.6g, %.6g, %.6g)", e.Near[0].X, e.Near[0].Y, e.Near[0].Z)
	}
	if len(e.Near) > 1 {
		where += fmt.Sprintf(", the first of %d places", len(e.Near))
	}
	return "four or more homothets are too nearly equally far to settle" + where + "; vertices may be missing there"
}

// Vertices returns the vertices of the Voronoi diagram, the 0-level, ordered by
// Sites and then by Center. Four homothets can have none, one or several. A
// vertex that more than four share, up to the rounding of their coordinates, is
// listed once. A homothet inside another, or identical to one with a lower id,
// is in no vertex.
//
// Balls and ellipsoids are solved in closed form. For other bodies the search
// rests on bounds that follow from convexity, and needs only the methods of
// [geom.Body]. It ends 65,536 times as far away as a vertex's sites are apart, and
// leaves out a vertex that rounding could slide along an edge. No such bound can
// settle a tie along a curve, so it also interpolates where sites lie about in one
// plane, or their distances all but agree.
// docs/vertices.md has the method and its limits.
//
// If the search gives up somewhere, Vertices returns the vertices that it found
// and an [*UnsettledError]. With any other error it returns none. A body with flat
// faces gets [geom.ErrNotStrictlyConvex].
//
// Of opts only Threads matters, and the result does not depend on it. Balls and
// ellipsoids do most of their work on one thread. For evenly spread homothets the
// time grows about linearly.
func Vertices(ctx context.Context, body geom.Body, homothets []geom.Homothet, opts Options) ([]Vertex, error) {
	if !body.StrictlyConvex() {
		return nil, geom.ErrNotStrictlyConvex
	}
	for id, h := range homothets {
		if err := h.Validate(); err != nil {
			return nil, fmt.Errorf("homothet %d: %w", id, err)
		}
	}
	if opts.Threads <= 0 {
		opts.Threads = runtime.GOMAXPROCS(0)
	}
	found, unsettled, err := apollonius.Vertices(ctx, body, homothets, opts.Threads)
	vertices, err := exported(found, err)
	if len(unsettled) > 0 {
		err = &UnsettledError{Near: unsettled}
	}
	return vertices, err
}

// MergeVertices makes one vertex of any two whose centres are at most within
// apart in the body's norm, and so of each chain of such steps. It has the sites
// of them all, and their mean centre and radius. That undoes the rounding of a
// crystal's coordinates, which splits each shared vertex into a cluster.
//
// The result is ordered like that of [Vertices], and vertices is left as it is.
func MergeVertices(ctx context.Context, body geom.Body, vertices []Vertex, within float64) ([]Vertex, error) {
	if !(within >= 0) {
		return nil, fmt.Errorf("the distance to merge within is %v; it must be 0 or more", within)
	}
	given := make([]apollonius.Vertex, len(vertices))
	for i, v := range vertices {
		given[i] = apollonius.Vertex(v)
	}
	return exported(apollonius.MergeWithin(ctx, body, given, within))
}

func exported(found []apollonius.Vertex, err error) ([]Vertex, error) {
	if err != nil {
		return nil, err
	}
	vertices := make([]Vertex, len(found))
	for i, v := range found {
		vertices[i] = Vertex(v)
	}
	return vertices, nil
}
