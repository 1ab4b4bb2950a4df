package spheremap

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

const (
	// stride is the side of a patch at fineDepth, and the most by which the
	// sweep turns between two columns.
	stride = math.Pi / (patchRows << fineDepth)
	// climb is the most by which an edge may move between two columns.
	climb = 0x1p-4
	// clearance is how far to each side of a vertex its columns are read.
	clearance = 0x1p-21
	// instant is the range of θ within which changes count as one.
	instant = 0x1p-26
)

// ErrUnresolved reports that rounding hides the edges.
var ErrUnresolved = errors.New("the body is so nearly flat that rounding hides where its bisectors meet; " +
	"use a rounder body, or move the homothets off their common lines and planes")

// tracer sweeps a family whose functions are known only by their values. It
// reads columns at even steps, and between two that differ it solves for the
// vertex or tangency that parts them, or failing that bisects.
type tracer struct {
	walker
	roots  *[2 * patchRows][patchRows]patch
	wanted []interval // ranges of θ that need a column, by their middles
	budget int        // how many more changes may be found by bisection alone

	out *assembler
	// held is a column that is not handed on until it has lasted an instant.
	held     *column
	heldWall float64
}

// sweepTraced sweeps once, and again if there were disputes, in which two patches
// gave different labels where they join. That betrays detail that their samples
// missed, so the second survey is finer there.
func sweepTraced(ctx context.Context, f *family, a *assembler) error {
	first := &tracer{walker: walker{family: f}, out: a}
	if err := first.sweep(ctx, nil); err != nil || len(first.disputes) == 0 {
		return err
	}
	if err := a.restart(); err != nil {
		return err
	}
	second := &tracer{walker: walker{family: f}, out: a}
	return second.sweep(ctx, first.disputes)
}

func (t *tracer) sweep(ctx context.Context, disputes []point) (err error) {
	f, a := t.family, t.out
	s := surveyor{family: f, best: leaders{weights: f.weights}, disputes: disputes}
	if t.roots, err = s.survey(ctx); err != nil {
		return err
	}
	t.budget = 400 + 100*(f.k+1)*(f.k+1) + 4*min(len(f.surfaces), 1000)
	for _, p := range s.knotty {
		if err := ctx.Err(); err != nil {
			return err
		}
		t.wanted = append(t.wanted, t.narrowFaces(p)...)
		if p.side() < stride*0.75 {
			t.wanted = append(t.wanted, interval{p.west - p.side()/4, p.west, p.west + p.side()/4})
		}
	}
	slices.SortFunc(t.wanted, func(a, b interval) int { return cmp.Compare(a.probe, b.probe) })
	first := t.read(0)
	if err := a.add(0, first); err != nil {
		return err
	}
	const steps = 2 * patchRows << fineDepth
	for last, i := first, 1; i <= steps; i++ {
		next := &column{turn, first.cells, first.edges, first.phis}
		if i < steps {
			next = t.read(float64(i) * stride)
		}
		if err := t.resolve(ctx, last, next); err != nil {
			return err
		}
		last = next
	}
	return t.release()
}

func (t *tracer) read(theta float64) *column {
	t.start(line{meridian: meridianAt(theta)})
	patches := &t.roots[min(len(t.roots)-1, int(theta/turn*float64(len(t.roots))))]
	for i := range patches {
		t.descend(&patches[i])
	}
	return t.column
}

// resolve hands on the columns after a, up to and including b.
func (t *tracer) resolve(ctx context.Context, a, b *column) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if t.budget < 0 {
		return ErrUnresolved
	}
	split := a.theta + offCentre*(b.theta-a.theta)
	switch same := a.same(b); {
	case b.theta-a.theta < instant:
		t.budget--
		return t.hand(split, b)
	case same:
		if theta, ok := t.wantedBetween(a.theta, b.theta); ok {
			split = theta
		} else if !climbs(a, b) && !t.frame.mayFold(a, b) {
			return t.hand(b.theta, b)
		}
	default:
		if theta, ok := t.predict(a, b); ok {
			return t.straddle(ctx, a, theta, b)
		}
	}
	return t.bisect(ctx, a, split, b)
}

// bisect resolves a to b by way of the column at theta.
func (t *tracer) bisect(ctx context.Context, a *column, theta float64, b *column) error {
	middle := t.read(theta)
	if err := t.resolve(ctx, a, middle); err != nil {
		return err
	}
	return t.resolve(ctx, middle, b)
}

// straddle resolves a to b around a change predicted at theta.
func (t *tracer) straddle(ctx context.Context, a *column, theta float64, b *column) error {
	before, after := a, b
	if theta-a.theta > 2*clearance {
		before = t.read(theta - clearance)
	}
	if b.theta-theta > 2*clearance {
		after = t.read(theta + clearance)
	}
	if before.same(after) {
		// Edges that run together mislead Newton's method, and would again.
		return t.bisect(ctx, a, a.theta+offCentre*(b.theta-a.theta), b)
	}
	if before != a {
		if err := t.resolve(ctx, a, before); err != nil {
			return err
		}
	}
	if err := t.hand(theta, after); err != nil || after == b {
		return err
	}
	return t.resolve(ctx, after, b)
}

// wantedBetween returns the middle of a wanted range that lies wholly between
// two columns. It must be asked in order of from.
func (t *tracer) wantedBetween(from, to float64) (float64, bool) {
	for len(t.wanted) > 0 && t.wanted[0].probe <= from {
		t.wanted = t.wanted[1:]
	}
	for _, v := range t.wanted {
		if v.probe >= to {
			break
		}
		if v.lo >= from && v.hi <= to && v.hi-v.lo > instant {
			return v.probe, true
		}
	}
	return 0, false
}

// climbs reports whether an edge moves too far from a to b to be followed.
func climbs(a, b *column) bool {
	for i, phi := range a.phis {
		if math.Abs(b.phis[i]-phi) > climb {
			return true
		}
	}
	return false
}

// hand passes on c, which holds from wall.
func (t *tracer) hand(wall float64, c *column) error {
	if t.held != nil && wall-t.heldWall < 4*instant {
		t.held = c
		return nil
	}
	err := t.release()
	t.held, t.heldWall = c, wall
	return err
}

func (t *tracer) release() error {
	if t.held == nil {
		return nil
	}
	return t.out.add(t.heldWall, t.held)
}
