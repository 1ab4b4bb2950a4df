package spheremap

import (
	"math"
	"slices"
)

// probe is a share of a length that keeps half of a height's digits.
const probe = 0x1p-20

// step returns the length across which a slope is taken, in a cell of this size.
func (f *family) step(size float64) float64 { return math.Sqrt(f.hairline * size) }

// eastward is positive if the edge of a pair, with upper on its right, heads east
// at n, and 0 if rounding hides that. Way is 1 if it enters the cell there, and else −1.
func (r *reader) eastward(p pair, n *node, side int, way float64) float64 {
	if side%2 == 1 {
		return way * float64(side-2)
	}
	step := math.Copysign(r.step(r.south-r.north), r.middle().t-n.t)
	rise := r.lead(p, newNode(spot{n.s, n.t + step})) - r.lead(p, n)
	if math.Abs(rise) < r.noise(p, r.heightAt(n, p.upper))/256 {
		return 0
	}
	return rise * math.Copysign(1, step)
}

// tangency returns where an edge that crosses each parallel once turns back, or nil.
func (r *reader) tangency(p, q passage) (n *node) {
	lost := false
	slope := func(t float64) float64 {
		lead := func(s float64) float64 { return r.lead(p.pair, newNode(spot{s, t})) }
		west, east := point{r.west, lead(r.west)}, point{r.east, lead(r.east)}
		if lost = west.y*east.y > 0; lost {
			return 0
		}
		n = newNode(spot{findRoot(lead, west, east, r.noise(p.pair, 0)/4, ulp), t})
		return r.eastward(p.pair, n, 0, 1)
	}
	a, b := point{p.t, r.eastward(p.pair, p.node, 0, 1)}, point{q.t, r.eastward(p.pair, q.node, 0, 1)}
	if a.y*b.y >= 0 {
		return nil
	}
	near := r.step(r.south - r.north)
	t := findRoot(slope, a, b, probe*min(math.Abs(a.y), math.Abs(b.y)), near)
	if lost || min(math.Abs(t-p.t), math.Abs(t-q.t)) < 4*near { // it turns beyond that end
		return nil
	}
	return n
}

// meet returns the point of the cell at which the pairs of all the passages tie, or
// nil. It runs Newton's method on the two that cross most firmly.
func (r *reader) meet(arms []passage, at spot) *node {
	allTie := func(n *node, times float64) bool {
		return !slices.ContainsFunc(arms, func(p passage) bool { return !r.tied(p.pair, n, times) })
	}
	if slices.ContainsFunc(arms, func(p passage) bool { return allTie(p.node, 4*merged) }) {
		return nil // they tie along that arm, as on a crease, and only halving finds its end
	}
	ds, dt := r.step(r.east-r.west), r.step(r.south-r.north)
	for range 10 {
		n := newNode(at)
		if allTie(n, merged) {
			return n
		}
		middle := r.middle()
		ds, dt = math.Copysign(ds, middle.s-at.s), math.Copysign(dt, middle.t-at.t)
		beside, below := newNode(spot{at.s + ds, at.t}), newNode(spot{at.s, at.t + dt})
		linear := func(p pair) (value, s, t float64) {
			value = r.lead(p, n)
			return value, r.lead(p, beside) - value, r.lead(p, below) - value
		}
		f, fs, ft := linear(arms[0].pair)
		firmest, next := 0.0, spot{math.NaN(), 0}
		for _, p := range arms[1:] {
			g, gs, gt := linear(p.pair)
			if det := fs*gt - gs*ft; math.Abs(det) > firmest {
				firmest, next = math.Abs(det), spot{at.s - ds*(f*gt-g*ft)/det, at.t - dt*(fs*g-gs*f)/det}
			}
		}
		if at = next; !r.holds(at) {
			break
		}
	}
	return nil
}
