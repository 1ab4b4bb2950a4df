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

// Search is a query for the k nearest homothets within a gap, or for one witness.
// Every query of an index is one, so only the witness depends on the structure or
// the order of visits. An item may be offered more than once.
type Search struct {
	Query geom.Homothet
	// Limit is what a hit must precede to be wanted. A structure branches on Wants
	// and not on Limit, so that a parametric search sees each comparison.
	Limit       dynindex.Hit
	Evaluations int
	// Bucket is the slot that steps are recorded under.
	Bucket int

	body    geom.Body
	k       int
	start   dynindex.Hit // the limit at first
	detects bool         // the first hit ends the search
	unknown *unknown     // nil unless the search is simulated
	hits    []dynindex.Hit
	spare   int // hits beyond k that are gathered before they are sorted
	tracing bool
	steps   []anatomy.Step
}

// Restart forgets the hits, but not what they cost.
func (s *Search) Restart() {
	s.Limit, s.hits, s.spare = s.start, s.hits[:0], 0
}

// within returns the limit that every hit at distance ≤ gap precedes.
func within(gap float64) dynindex.Hit { return dynindex.Hit{ID: math.MaxInt, Distance: gap} }

// nothing is the limit that no hit and no bound precedes.
func nothing() dynindex.Hit { return dynindex.Hit{ID: math.MinInt, Distance: math.Inf(-1)} }

// Detects reports whether the search is for one witness.
func (s *Search) Detects() bool { return s.detects }

// Done reports whether it has that witness. It then wants and measures nothing more.
func (s *Search) Done() bool { return s.detects && len(s.hits) > 0 }

// Narrows reports whether hits can lower the limit.
func (s *Search) Narrows() bool { return s.k != math.MaxInt }

// Wants reports whether h precedes the limit.
func (s *Search) Wants(h dynindex.Hit) bool {
	return precedes(h, s.Limit) && (s.unknown == nil || s.unknown.exceeds(h))
}

func precedes(a, b dynindex.Hit) bool {
	return a.Distance <= b.Distance && (a.Distance < b.Distance || a.ID < b.ID)
}

// Measure returns the distance from the query to h, and counts it.
func (s *Search) Measure(h geom.Homothet) float64 {
	s.Evaluations++
	return geom.Distance(s.body, s.Query, h)
}

// Offer measures an item, and keeps it if it is wanted.
func (s *Search) Offer(item *Item) {
	if s.Done() {
		return
	}
	if h := (dynindex.Hit{ID: item.ID, Distance: s.Measure(item.Homothet)}); s.Wants(h) {
		s.Keep(h)
	}
}

// Keep takes a wanted hit on an item that the index holds.
func (s *Search) Keep(h dynindex.Hit) {
	if s.hits = append(s.hits, h); s.detects {
		s.Limit = nothing()
	} else if len(s.hits)-s.spare >= s.k {
		s.settle()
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
	s := &Search{Query: h, body: q.Body, k: k, start: within(gap), tracing: tracing}
	if s.Restart(); k > 0 {
		q.Run(s)
		s.settle()
		q.Evaluations.Add(int64(s.Evaluations))
	}
	return s
}

// detect is the intersection query: it looks for one hit that precedes limit.
func (q *Queries) detect(h geom.Homothet, limit dynindex.Hit, u *unknown) *Search {
	s := &Search{Query: h, body: q.Body, k: 1, start: limit, detects: true, unknown: u}
	s.Restart()
	q.Run(s)
	q.Evaluations.Add(int64(s.Evaluations))
	return s
}

func (s *Search) first() (dynindex.Hit, bool) {
	if len(s.hits) == 0 {
		return dynindex.Hit{}, false
	}
	return s.hits[0], true
}

// Nearest implements dynindex.Index.
func (q *Queries) Nearest(h geom.Homothet) (dynindex.Hit, bool) {
	return q.search(h, 1, math.Inf(1), false).first()
}

// Any returns the first homothet within the gap that the structure comes upon.
func (q *Queries) Any(h geom.Homothet, gap float64) (dynindex.Hit, bool) {
	check.Query(h, gap)
	return q.detect(h, within(gap), nil).first()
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
