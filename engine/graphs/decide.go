package graphs

import (
	"math"
	"slices"
	"sort"

	"github.com/homothet/homothet/engine/dynindex"
)

// decider is the decision procedure, with what its answers have shown so far:
// lo < r* ≤ hi.
type decider struct {
	search
	PathQuery
	lo, hi float64
	// path is the witness for hi, which is the weight of its longest edge.
	path    []int
	longest Edge
	// decidedAtHi says that path was found at the gap hi, not a larger one.
	decidedAtHi bool
}

func (d *decider) report(e Event) {
	e.Lo, e.Hi = d.lo, d.hi
	d.emit(e)
}

// decide reports whether gap allows a path, and narrows the interval to suit.
func (d *decider) decide(gap float64) (bool, error) {
	d.counts.Decisions++
	d.report(Event{Kind: Decide, ID: None, Other: None, Value: gap})
	if err := d.refill(); err != nil {
		return false, err
	}
	d.root(d.From)
	d.emit(Event{Kind: Root, ID: d.From, Other: None})
	for d.open(&d.search) && d.ctx.Err() == nil {
		if d.expand(gap); d.pool == nil && d.spent() {
			d.consume()
		}
	}
	if err := d.ctx.Err(); err != nil {
		return false, err
	}
	if d.missed(d.To) {
		d.lo = gap
		d.report(Event{Kind: No, ID: None, Other: None, Value: gap})
		return false, nil
	}
	d.accept(d.trace())
	d.decidedAtHi = d.hi == gap
	d.report(Event{Kind: Yes, ID: d.longest.To, Other: d.longest.From, Depth: len(d.path) - 1, Value: gap})
	return true, nil
}

// open reports whether s has yet to reach the target, and still can.
func (d *decider) open(s *search) bool {
	return s.missed(d.To) && s.next < len(s.visits) && s.visits[s.next].Depth < d.Hops
}

// spent reports that so many are missing from the index that it is better built anew.
func (d *decider) spent() bool { return len(d.visits) > len(d.Homothets)/16 }

// refill makes every homothet unreached again, by insertions if few are missing.
func (d *decider) refill() (err error) {
	if !d.spent() {
		return d.forget(0)
	}
	d.pool = nil
	d.unreached, err = d.Index(d.ctx, d.Body, d.Homothets, nil)
	return err
}

// trace returns a path through the layers of a search that has just reached the
// target. Stepping back to the nearest of each layer gives shorter edges than the
// search's own tree has, and so a lower hi.
func (d *decider) trace() []int {
	last := len(d.visits) - 1
	path := make([]int, d.visits[last].Depth+1)
	path[len(path)-1] = d.To
	nearest := slices.Repeat([]dynindex.Hit{{Distance: math.Inf(1)}}, len(path))
	for _, v := range slices.Backward(d.visits) {
		if v.Depth+1 == len(path) {
			continue
		}
		if hit := (dynindex.Hit{ID: v.ID, Distance: d.distance(v.ID, path[v.Depth+1])}); hit.Compare(nearest[v.Depth]) < 0 {
			nearest[v.Depth], path[v.Depth] = hit, v.ID
		}
	}
	return path
}

// accept makes path the witness.
func (d *decider) accept(path []int) {
	d.path, d.longest = path, Edge{Weight: math.Inf(-1)}
	for i := 1; i < len(path); i++ {
		if w := d.distance(path[i-1], path[i]); w > d.longest.Weight {
			d.longest = Edge{path[i-1], path[i], w}
		}
	}
	d.hi = d.longest.Weight
}

// inside returns those of the sorted values that are strictly inside the interval.
func (d *decider) inside(values []float64) []float64 {
	from := sort.Search(len(values), func(i int) bool { return values[i] > d.lo })
	return values[from:sort.SearchFloat64s(values, d.hi)]
}

// locate sorts the values, and decides at the median of those inside the
// interval until at most keep of them are.
func (d *decider) locate(values []float64, keep int) error {
	slices.Sort(values)
	for values = d.inside(values); len(values) > keep; values = d.inside(values) {
		if _, err := d.decide(values[len(values)/2]); err != nil {
			return err
		}
	}
	return nil
}
