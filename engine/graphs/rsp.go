package graphs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
)

// PathQuery asks for the least gap that joins From to To in at most Hops edges.
type PathQuery struct {
	From, To, Hops int
	Method         Method
	// Seed drives the sampling of [Paper]. It decides the cost, never the answer.
	Seed uint64
	// Critical is L, the most critical values that [Paper] may leave to the
	// bifurcation. Zero picks one that suits the input's size.
	Critical int
	// Block is t, the number of homothets in each block that [Paper] simulates
	// on, up to 20,000. Zero picks n^(1/3). Any other value needs a strictly
	// convex body. Like Critical it decides the cost, never the answer.
	Block int
}

// ReversePath is the result of [ReverseShortestPath].
type ReversePath struct {
	// Gap is the least gap, r*. It is negative if the path's homothets overlap.
	Gap float64
	// Path runs from the source to the target, with the fewest edges at Gap.
	Path []int
	// Tangent is the first edge of Path whose Weight is Gap, to the bit.
	Tangent Edge
	Counts  Counts
	// Block is the size of the blocks that [Paper] has simulated on. It is 0 for
	// [Auto], and for a body with flat faces, which is simulated on Input.Index.
	Block int
}

// Growth returns how much every size must grow for the path to appear: half the
// gap, and the r* of §5.
func (p ReversePath) Growth() float64 { return p.Gap / 2 }

// ReverseShortestPath solves the reverse shortest path problem of §5. Both
// methods close an interval on r* with a decision procedure, a [BFS] of at most
// Hops layers, and both return the same gap and path.
//
// [Paper] is shrink-and-bifurcate, simulated on blocks that are each an index of
// package cutting. [Auto] bisects, and lowers the interval's upper end to the
// longest edge of each path found. Decisions run on Input.Index, which for §5 is
// that of package cutting with the storage n^(3/2). The events are the kinds from
// [Bracket] on, and those of each decision's BFS.
func ReverseShortestPath(ctx context.Context, in Input, q PathQuery) (ReversePath, error) {
	if err := cmp.Or(in.check(0, q.From, q.To), q.check()); err != nil {
		return ReversePath{}, err
	}
	block, err := q.blockSize(in.Body, len(in.Homothets))
	if err != nil {
		return ReversePath{}, err
	}
	r, unreached, err := start(ctx, in, 0)
	if err != nil {
		return ReversePath{}, err
	}
	d := &decider{search: search{run: r, unreached: unreached}, PathQuery: q, lo: math.Inf(-1)}
	d.accept([]int{q.From, q.To})
	d.report(Event{Kind: Bracket, ID: q.From, Other: q.To, Value: d.hi})
	if q.Method == Paper {
		err = d.shrinkAndBifurcate(block)
	} else {
		err = d.bisect(unreached)
	}
	if err != nil {
		return ReversePath{}, err
	}
	return d.conclude(block)
}

func (q PathQuery) check() error {
	switch {
	case q.From == q.To:
		return fmt.Errorf("the source and the target are both %d: a path of no edges exists at every gap, so none is least", q.From)
	case q.Hops < 1:
		return fmt.Errorf("no gap joins two different homothets in %d hops; allow at least 1", q.Hops)
	case q.Critical < 0:
		return errors.New("the number of critical values to leave cannot be negative")
	case q.Block < 0:
		return errors.New("the size of a block cannot be negative")
	}
	return q.Method.check()
}

// conclude is called once hi is known to be r*. The path comes from a decision
// at r* itself, so that it does not depend on the way there.
func (d *decider) conclude(block int) (ReversePath, error) {
	d.lo = below(d.hi)
	if !d.decidedAtHi {
		if _, err := d.decide(d.hi); err != nil {
			return ReversePath{}, err
		}
	}
	for i := 1; i < len(d.path); i++ {
		from, to := d.path[i-1], d.path[i]
		d.report(Event{Kind: Hop, ID: to, Other: from, Depth: i, Value: d.distance(from, to)})
	}
	d.report(Event{Kind: Tangent, ID: d.longest.To, Other: d.longest.From, Value: d.hi})
	return ReversePath{Gap: d.hi, Path: d.path, Tangent: d.longest, Counts: d.counts, Block: block}, nil
}
