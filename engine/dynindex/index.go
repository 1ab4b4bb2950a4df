// Package dynindex defines the dynamic index over homothets: insertion,
// deletion, nearest-neighbour and intersection queries (Theorem 1.1 of "Dynamic
// Nearest-Neighbor Searching Under General Metrics in R³"). Each subpackage is
// one structure behind the same interface, and all give the same answers.
package dynindex

import (
	"cmp"
	"context"
	"math"

	"github.com/homothet/homothet/engine/geom"
)

// MaxID is the largest id that an index accepts.
const MaxID = math.MaxInt32 - 1

// Hit is one answer to a query. Distance has the bits of [geom.Distance].
type Hit struct {
	ID       int
	Distance float64
}

// Compare orders hits by distance, then by id.
func (h Hit) Compare(o Hit) int {
	return cmp.Or(cmp.Compare(h.Distance, o.Distance), cmp.Compare(h.ID, o.ID))
}

// Stats describes an index's cost.
type Stats struct {
	// Stored counts the references to homothets that the index holds now.
	Stored int
	// Evaluations counts the distances to stored homothets that queries have
	// computed since the index was built.
	Evaluations int64
}

// Index is a changing set of homothets of one body, each under an id that the
// caller chooses.
//
// Any number of goroutines may query at once, but Insert and Delete need the
// index to themselves. A query homothet that fails Validate, or a NaN gap, is
// misuse and panics.
type Index interface {
	// Len returns the number of homothets.
	Len() int

	// Get returns the homothet stored under id.
	Get(id int) (geom.Homothet, bool)

	// Insert stores h under id. It fails, changing nothing, if h is invalid,
	// or id is in use or outside 0…MaxID.
	Insert(id int, h geom.Homothet) error

	// Delete removes id and reports whether it was present. Memory follows
	// Len, whatever the index once held.
	Delete(id int) bool

	// Nearest returns the homothet at the least distance from q, the lowest
	// id among equals. It reports false when the index is empty.
	Nearest(q geom.Homothet) (Hit, bool)

	// KNearest appends the k nearest homothets to dst, in the order of
	// [Hit.Compare]; all of them if there are fewer, and none if k ≤ 0.
	KNearest(dst []Hit, q geom.Homothet, k int) []Hit

	// Any returns some homothet at distance ≤ gap from q. With gap 0 that is
	// one that intersects q. Which one depends on the structure.
	Any(q geom.Homothet, gap float64) (Hit, bool)

	// All appends every homothet at distance ≤ gap from q to dst, by id.
	All(dst []Hit, q geom.Homothet, gap float64) []Hit

	// Stats returns the index's cost so far.
	Stats() Stats
}

// Builder makes an index that holds homothets[i] under ids[i], or under i if ids
// is nil. It neither keeps nor reorders the slices.
type Builder func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (Index, error)
