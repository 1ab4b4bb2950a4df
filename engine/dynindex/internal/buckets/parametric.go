package buckets

import (
	"math"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

// unknown is the nearest hit, as far as decisions have told: it follows lo, and is
// hi or precedes it. The parameter is a whole hit and not a distance, which is as if
// each homothet were shrunk by an infinitesimal that grows with its id. So no two
// tie, and the last witness is the one with the lowest id.
type unknown struct {
	lo, hi dynindex.Hit
	// open has the values strictly between the two that the simulation has met.
	open []dynindex.Hit
}

// exceeds reports whether h, which precedes hi, is known to precede the nearest hit.
// If that is open it says no, which puts off whatever lies behind the comparison.
func (u *unknown) exceeds(h dynindex.Hit) bool {
	if precedes(u.lo, h) {
		u.open = append(u.open, h)
		return false
	}
	return true
}

// ParametricNearest implements [dynindex.Parametric].
//
// A round that leaves nothing open has answered each comparison as a real query with
// the limit hi would. No item is at or before lo, so it has found none, and so none
// precedes hi. Every other round moves lo or hi to one of finitely many values.
func (q *Queries) ParametricNearest(h geom.Homothet, observe func(dynindex.Round)) (dynindex.Hit, bool) {
	check.Query(h, 0)
	everything := within(math.Inf(1))
	u := &unknown{lo: nothing(), hi: everything}
	for settled := false; !settled; {
		u.open = u.open[:0]
		round := dynindex.Round{Evaluations: q.detect(h, u.hi, u).Evaluations}
		slices.SortFunc(u.open, dynindex.Hit.Compare)
		u.open = slices.Compact(u.open)
		settled, round.Decisions = len(u.open) == 0, q.resolve(h, u)
		if observe != nil {
			for _, v := range u.open {
				round.Critical = append(round.Critical, v.Distance)
			}
			observe(round)
		}
	}
	if u.hi == everything {
		return dynindex.Hit{}, false
	}
	return u.hi, true
}

// resolve decides at the median of the open values until none is between lo and hi.
func (q *Queries) resolve(h geom.Homothet, u *unknown) (decisions []dynindex.Decision) {
	for open := u.open; len(open) > 0; {
		middle := len(open) / 2
		at := open[middle]
		s := q.detect(h, dynindex.Hit{ID: min(at.ID, dynindex.MaxID) + 1, Distance: at.Distance}, nil)
		witness, found := s.first()
		if found {
			end, _ := slices.BinarySearchFunc(open, witness, dynindex.Hit.Compare)
			u.hi, open = witness, open[:end]
		} else {
			u.lo, open = at, open[middle+1:]
		}
		decisions = append(decisions, dynindex.Decision{Gap: at.Distance, Witness: witness, Found: found, Evaluations: s.Evaluations})
	}
	return decisions
}
