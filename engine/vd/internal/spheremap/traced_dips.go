package spheremap

import (
	"cmp"
	"math"
	"slices"

	"github.com/homothet/homothet/engine/geom"
)

// complete adds to the exact samples at the ends and middle of a patch until no
// two functions that matter cross twice between neighbours.
func (w *walker) complete(three [3]sample) []sample {
	samples := append(make([]sample, 0, 8), three[:]...)
	crease, found := 0.0, false
	if w.patch.creased {
		crease, found = w.frame.creaseOn(w.line, three[0].x, three[2].x)
	}
	if !found {
		samples = w.appendDips(samples, three)
	} else {
		rungs := w.ladder(three[0], crease, three[2])
		samples = append(samples[:0], rungs...)
		for i, to := range rungs[1:] {
			if from := rungs[i]; to.x-from.x > 0x1p-20 {
				middle := w.sample((from.x + to.x) / 2)
				samples = w.appendDips(append(samples, middle), [3]sample{from, middle, to})
			}
		}
	}
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.x, b.x) })
	return slices.CompactFunc(samples, func(a, b sample) bool { return a.x == b.x })
}

// appendDips appends a sample wherever two functions cross and cross back
// between three.
func (w *walker) appendDips(samples []sample, three [3]sample) []sample {
	for _, d := range w.suspects(three) {
		s := swap{d.a, d.b}
		if s.at(three[0]).y+s.at(three[1]).y+s.at(three[2]).y < 0 {
			s = swap{d.b, d.a}
		}
		v, floor := valley{s.at(three[0]), s.at(three[1]), s.at(three[2])}, -w.tolerance(s, three[1])
		stray := d.down
		if w.line.parallel {
			stray = d.across
		}
		if v.lowest().y < floor || d.steady && !w.line.parallel {
			continue
		}
		lead := func(x float64) float64 { return w.value(s.upper, x) - w.value(s.lower, x) }
		if low := v.descend(lead, 2*floor, stray*(three[2].x-three[0].x)/w.patch.side()); low.y < floor {
			samples = append(samples, w.sample(low.x))
		}
	}
	return samples
}

// suspects returns the pairs to search for dips. In a crowd those are the pairs
// with a function that is the front or back at a sample.
func (w *walker) suspects(three [3]sample) []doubt {
	n := len(w.patch.fns)
	if n <= crowd {
		return w.patch.doubts
	}
	order := carve(&w.ints, n)
	for i := range order {
		order[i] = i
	}
	var faces []int
	for _, v := range three {
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(v.h[b], v.h[a]) })
		front, back := w.ranks(order)
		faces = append(faces, order[max(0, front):back+1]...)
	}
	slices.Sort(faces)
	var doubts []doubt
	for _, a := range slices.Compact(faces) {
		for b := range n {
			if a != b {
				doubts = append(doubts, doubt{a: a, b: b})
			}
		}
	}
	return doubts
}

// partialSample has NaN for the values that nobody has asked for.
type partialSample struct {
	sample
	heading geom.Heading
}

// value returns the patch's i-th function at x. The searches for different
// pairs halve the same interval, so it remembers the first places they ask for.
func (w *walker) value(i int, x float64) float64 {
	const remembered = 64
	at := slices.IndexFunc(w.partial, func(p partialSample) bool { return p.x == x })
	if at < 0 {
		p := partialSample{w.blank(x), w.heading(x)}
		for i := range p.h {
			p.h[i] = math.NaN()
		}
		at = min(len(w.partial), remembered)
		w.partial = append(w.partial[:at], p)
	}
	p := &w.partial[at]
	if math.IsNaN(p.h[i]) {
		p.h[i] = w.height(w.patch.fns[i], p.heading)
	}
	return p.h[i]
}
