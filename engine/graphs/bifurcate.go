package graphs

import (
	"math"

	"github.com/homothet/homothet/engine/dynindex"
)

// bifurcation simulates the decision procedure at a gap just below the unknown
// r*. A pair at distance ≤ lo is then an edge, and one at ≥ hi is not; any other
// comparison is unresolved, and the simulation forks to follow both outcomes.
//
// When the simulation ends, every gap from lo up to but excluding hi runs the
// same search. That search fails at lo, so r* is hi.
type bifurcation struct {
	*decider
	// simulated has its own set. All branches share it, each undoing its
	// deletions when it is done, so memory stays O(n).
	simulated search
	// maxForks and maxSteps are X and Y of §5: the forks in a phase, and the
	// steps along each path down its tree.
	maxForks, maxSteps int
	// forks holds the critical values of this phase.
	forks []float64
}

// branch is a line of the simulation, which assumes lo < r* ≤ hi.
type branch struct {
	lo, hi       float64
	under, depth int // the number of the fork above it, and how many there are
	steps        int // taken since the phase began
}

// bifurcate finds r* in an interval of at most limit critical values. A phase
// either removes X of them or advances Y of the search's D steps, so with
// X = √L and XY = D there are O(√L) phases, each costing O(log X) decisions.
func (d *decider) bifurcate(simulated reporter, limit int) error {
	b := bifurcation{decider: d, simulated: search{run: d.run, unreached: simulated}}
	b.maxForks = int(math.Ceil(math.Sqrt(float64(limit))))
	b.maxSteps = 2*len(d.Homothets)/b.maxForks + 1
	b.simulated.root(d.From)
	for b.advance() {
		d.counts.Phases++
		d.report(Event{Kind: Phase, ID: None, Other: None, Size: b.maxForks})
		b.forks = b.forks[:0]
		if err := b.explore(branch{lo: d.lo, hi: d.hi}); err != nil {
			return err
		}
		if err := d.locate(b.forks, 0); err != nil {
			return err
		}
		d.report(Event{Kind: Resolve, ID: None, Other: None, Size: len(b.forks)})
	}
	return d.ctx.Err()
}

// advance runs the true branch for good, and reports whether it stopped at an
// unresolved comparison.
func (b *bifurcation) advance() bool {
	s := &b.simulated
	for b.open(s) && b.ctx.Err() == nil {
		head := s.visits[s.next]
		if _, unresolved := b.step(b.lo, b.hi); unresolved {
			return true
		}
		for _, hit := range s.hits {
			b.report(Event{Kind: Advance, ID: hit.ID, Other: head.ID, Depth: head.Depth + 1, Value: hit.Distance})
		}
	}
	return false
}

// step expands the head of the simulated queue. If that takes a comparison that
// lo and hi do not settle, it returns that neighbour instead and changes nothing.
func (b *bifurcation) step(lo, hi float64) (dynindex.Hit, bool) {
	s := &b.simulated
	s.look(below(hi))
	for _, hit := range s.hits {
		if hit.Distance > lo {
			return hit, true
		}
	}
	for _, hit := range s.hits {
		s.reach(hit.ID)
	}
	s.next++
	return dynindex.Hit{}, false
}

// explore runs a branch and all that fork from it, then undoes them.
func (b *bifurcation) explore(br branch) error {
	s := &b.simulated
	reached, next, began := len(s.visits), s.next, br.steps
	var hit dynindex.Hit
	unresolved := false
	for !unresolved && len(b.forks) < b.maxForks && br.steps < b.maxSteps && b.open(s) {
		if err := b.ctx.Err(); err != nil {
			return err
		}
		if hit, unresolved = b.step(br.lo, br.hi); !unresolved {
			br.steps += 1 + len(s.hits)
		}
	}
	if !unresolved {
		b.emit(Event{Kind: Leaf, ID: None, Other: None, Depth: br.depth, Size: br.under, Value: float64(br.steps - began), Lo: br.lo, Hi: br.hi})
	} else if err := b.fork(br, hit); err != nil {
		return err
	}
	s.next = next
	return s.forget(reached)
}

// fork explores both outcomes of comparing the head of the queue with hit.
func (b *bifurcation) fork(br branch, hit dynindex.Hit) error {
	b.counts.Forks++
	b.forks = append(b.forks, hit.Distance)
	head := b.simulated.visits[b.simulated.next]
	b.emit(Event{Kind: Fork, ID: hit.ID, Other: head.ID, Depth: br.depth, Size: br.under, Value: hit.Distance, Lo: br.lo, Hi: br.hi})
	br.under, br.depth = b.counts.Forks, br.depth+1
	apart, joined := br, br
	apart.hi, joined.lo = hit.Distance, hit.Distance
	if err := b.explore(apart); err != nil {
		return err
	}
	return b.explore(joined)
}
