package graphs

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
)

// bisect narrows the interval until no number lies strictly inside it.
//
// Halving alone would take a decision for every bit of r*. But hi is always some
// path's longest edge, and is r* long before that; so whenever halving keeps
// failing to lower hi, one decision just below it asks whether it is.
func (d *decider) bisect(all dynindex.Index) error {
	if d.Hops == 1 {
		return nil
	}
	d.boundByEnds(all)
	floor := d.lo
	unit := d.Body.Norm(r3.Sub(d.Homothets[d.From].Center, d.Homothets[d.To].Center)) / float64(min(d.Hops, len(d.Homothets)))
	// stride is by how much hi fell when it was last challenged.
	refusals, stride := 0, 0.0
	for d.lo < below(d.hi) {
		gap, before := d.middle(floor, unit), d.hi
		challenge := refusals >= patience
		if challenge {
			gap = d.hi
		} else if stride > 0 {
			// Values that differ by noise, as in a lattice, crowd just below hi.
			gap = max(gap, d.hi-math.Sqrt(stride)*math.Sqrt(d.hi-d.lo))
		}
		yes, err := d.decide(min(max(gap, math.Nextafter(d.lo, d.hi)), below(d.hi)))
		switch {
		case err != nil:
			return err
		case challenge:
			refusals, stride = 0, before-d.hi
		case yes:
			refusals, stride = 0, 0
		default:
			refusals++
		}
	}
	return nil
}

// patience is how many refusals in a row make it likely that hi is r*.
const patience = 3

// middle halves the interval on a scale that is logarithmic from unit above floor
// on, since r* may be anything from the length of one short edge to that of all.
func (d *decider) middle(floor, unit float64) float64 {
	if near, far := d.lo-floor+unit, d.hi-floor+unit; near > 0 && far > 2*near {
		return floor - unit + math.Sqrt(near)*math.Sqrt(far)
	}
	return d.lo + (d.hi-d.lo)/2
}

// boundByEnds raises lo: each end of the path needs an edge to something.
func (d *decider) boundByEnds(all dynindex.Index) {
	for _, end := range [...]int{d.From, d.To} {
		d.hits = all.KNearest(d.hits[:0], d.Homothets[end], 2)
		d.counts.Queries++
		nearest := d.hits[0]
		if nearest.ID == end {
			nearest = d.hits[1]
		}
		d.lo = max(d.lo, below(nearest.Distance))
		d.report(Event{Kind: Bracket, ID: end, Other: nearest.ID, Value: nearest.Distance})
	}
}
