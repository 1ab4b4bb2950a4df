package buckets

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

// Search is a query for the k nearest homothets within a gap. Every query of an
// index is one, so no answer depends on the structure or the order of visits.
// An item may be offered more than once.
type Search struct {
	Query geom.Homothet
	// Limit is what a hit must precede to be wanted.
	Limit       dynindex.Hit
	Evaluations int
	// Bucket is the slot that steps are recorded under.
	Bucket int

	body    geom.Body
	k       int
	gap     float64
	hits    []dynindex.Hit
	spare   int // hits beyond k that are gathered before they are sorted
	tracing bool
	steps   []anatomy.Step
}

// Restart forgets the hits, but not what they cost.
func (s *Search) Restart() {
	s.Limit, s.hits, s.spare = dynindex.Hit{ID: math.MaxInt, Distance: s.gap}, s.hits[:0], 0
}

// Narrows reports whether hits can lower the limit.
func (s *Search) Narrows() bool { return s.k != math.MaxInt }

// Wants reports whether h precedes the limit.
func (s *Search) Wants(h dynindex.Hit) bool {
	return h.Distance <= s.Limit.Distance && (h.Distance < s.Limit.Distance || h.ID < s.Limit.ID)
}

// Measure returns the distance from the query to h, and counts it.
func (s *Search) Measure(h geom.Homothet) float64 {
	s.Evaluations++
	return geom.Distance(s.body, s.Query, h)
}

// Offer measures an item, and keeps it if it is wanted.
func (s *Search) Offer(item *Item) {
	if h := (dynindex.Hit{ID: item.ID, Distance: s.Measure(item.Homothet)}); s.Wants(h) {
		if s.hits = append(s.hits, h); len(s.hits)-s.spare >= s.k {
			s.settle()
		}
	}
}

// settle keeps the k nearest hits, in order.
func (s *Search) settle() {
	slices.SortFunc(s.hits, dynindex.Hit.Compare)
	if s.hits = slices.Compact(s.hits); len(s.hits) >= s.k {
		s.hits, s.Limit, s.spare = s.hits[:s.k], s.hits[s.k-1], 1+s.k/16
	}
}

// Tracing reports whether the steps are wanted.
func (s *Search) Tracing() bool { return s.tracing }

// Record adds a step, with the present state of the search, if steps are wanted.
func (s *Search) Record(step anatomy.Step, candidates Holder) {
	if !s.tracing {
		return
	}
	step.Bucket, step.Candidates, step.Evaluations = s.Bucket, IDs(candidates.Items()), s.Evaluations
	if step.Found = len(s.hits) > 0; step.Found {
		step.Best = slices.MinFunc(s.hits, dynindex.Hit.Compare)
	}
	s.steps = append(s.steps, step)
}

// Holder is a node or cell.
type Holder interface{ Items() []*Item }

// Queries has the query methods of a dynindex.Index.
type Queries struct {
	Body geom.Body
	// Run offers a search every item that it may want.
	Run         func(*Search)
	Evaluations atomic.Int64
}

func (q *Queries) search(h geom.Homothet, k int, gap float64, tracing bool) *Search {
	check.Query(h, gap)
	s := &Search{Query: h, body: q.Body, k: k, gap: gap, tracing: tracing}
	if s.Restart(); k > 0 {
		q.Run(s)
		s.settle()
		q.Evaluations.Add(int64(s.Evaluations))
	}
	return s
}

// Nearest implements dynindex.Index.
func (q *Queries) Nearest(h geom.Homothet) (dynindex.Hit, bool) { return q.Any(h, math.Inf(1)) }

// Any returns the nearest homothet, if it is within the gap.
func (q *Queries) Any(h geom.Homothet, gap float64) (dynindex.Hit, bool) {
	if hits := q.search(h, 1, gap, false).hits; len(hits) > 0 {
		return hits[0], true
	}
	return dynindex.Hit{}, false
}

// KNearest implements dynindex.Index.
func (q *Queries) KNearest(dst []dynindex.Hit, h geom.Homothet, k int) []dynindex.Hit {
	return append(dst, q.search(h, k, math.Inf(1), false).hits...)
}

// All implements dynindex.Index.
func (q *Queries) All(dst []dynindex.Hit, h geom.Homothet, gap float64) []dynindex.Hit {
	hits := q.search(h, math.MaxInt, gap, false).hits
	slices.SortFunc(hits, func(a, b dynindex.Hit) int { return a.ID - b.ID })
	return append(dst, hits...)
}

// Trace implements [anatomy.Index].
func (q *Queries) Trace(h geom.Homothet, k int, gap float64) ([]dynindex.Hit, []anatomy.Step) {
	s := q.search(h, k, gap, true)
	return s.hits, s.steps
}
