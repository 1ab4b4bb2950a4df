package spheremap

import (
	"math"
	"slices"
)

// side is a piece of a meridian from north to south, or of a parallel from west to east.
type side struct {
	from, to  *node
	halves    *[2]side
	crossings []crossing
	read      bool
}

// crossing is where an edge meets a side. Before it, the pair's upper is the higher.
type crossing struct {
	*node
	pair
	after label
}

func (s *side) split() *[2]side {
	if s.halves == nil {
		middle := newNode(s.from.toward(s.to.near(s.from.s), 0.5))
		s.halves = &[2]side{{from: s.from, to: middle}, {from: middle, to: s.to}}
	}
	return s.halves
}

// reader reads the sides of one cell.
type reader struct {
	*family
	*cell
	best  leaders
	steps int // of the walk along one side
}

// reading is the heights of a cell's candidates at one place.
type reading struct {
	spot
	heights []float64
	label
}

func (r *reader) rank(at spot, heights []float64) reading {
	r.best.k = r.cell.k
	r.best.reset()
	for i, h := range heights {
		r.best.offer(r.candidates[i].fn, h)
	}
	return reading{at, heights, r.best.label()}
}

func (r *reader) readAt(n *node) reading {
	heights := make([]float64, len(r.candidates))
	for i, c := range r.candidates {
		heights[i] = r.heightAt(n, c.fn)
	}
	return r.rank(n.near(r.west), heights)
}

// labelAt returns the label that the first cell to ask found at n.
func (r *reader) labelAt(n *node) label {
	if !n.labelled {
		n.label, n.labelled = r.readAt(n).label, true
	}
	return n.label
}

// crossings appends those of s. They are the ones that the labels at the ends of its
// smallest parts call for, so the cells on both sides see the same.
func (r *reader) crossings(dst []crossing, s *side) []crossing {
	if h := s.halves; h != nil {
		if s.read { // what was found stands if the middle agrees with it
			middle, expected := h[0].to, r.labelAt(s.from)
			i := 0
			for ; i < len(s.crossings) && s.crossings[i].near(s.from.s).s+s.crossings[i].t < middle.s+middle.t; i++ {
				expected = s.crossings[i].after
			}
			if s.read = false; expected == r.labelAt(middle) {
				h[0].crossings, h[0].read, h[1].crossings, h[1].read = s.crossings[:i], true, s.crossings[i:], true
			}
		}
		return r.crossings(r.crossings(dst, &h[0]), &h[1])
	}
	if first, last := r.labelAt(s.from), r.labelAt(s.to); !s.read && (first != last || len(r.doubts) > 1) {
		a, b := r.readAt(s.from), r.readAt(s.to)
		a.label, b.label = first, last
		r.steps = 0
		s.crossings = r.walk(nil, a, b)
	}
	s.read = true
	return append(dst, s.crossings...)
}

// walk appends the crossings from a to b. It solves for two functions that change
// places, and goes on from just before and just after that.
func (r *reader) walk(dst []crossing, a, b reading) []crossing {
	i, j := r.inversion(a, b)
	if r.steps++; i < 0 || r.steps > 4*crowd { // only rounding is left
		if a.label == b.label {
			return dst
		}
		return append(dst, crossing{newNode(a.toward(b.spot, 0.5)), impliedPair(a.label, b.label), b.label})
	}
	p := pair{r.candidates[i].fn, r.candidates[j].fn}
	from, to := a.heights[i]-a.heights[j], b.heights[i]-b.heights[j]
	var n *node
	lead := func(share float64) float64 {
		n = newNode(a.toward(b.spot, share))
		return r.lead(p, n)
	}
	noise := r.noise(p, min(math.Abs(a.heights[i]), math.Abs(b.heights[i])))
	if share := findRoot(lead, point{0, from}, point{1, to}, noise/1024, ulp/a.distance(b.spot)); n == nil {
		lead(share)
	}
	at, noise := n.near(r.west), merged*r.noise(p, r.heightAt(n, p.upper))
	beside := func(end reading, lead float64) reading {
		share := max(noise/math.Abs(lead), 2*merged*r.hairline/at.distance(end.spot))
		if !(share < 1) {
			return end
		}
		next := r.readAt(newNode(at.toward(end.spot, share)))
		if h := next.heights; (h[i]-h[j])*lead <= 0 { // the two all but tie for a long way
			h[i], h[j] = h[j]+math.Copysign(noise/4096, lead), h[i]
			return r.rank(next.spot, h)
		}
		return next
	}
	before, after := beside(a, from), beside(b, to)
	dst = r.walk(dst, a, before)
	if before.label != after.label {
		// Where several pairs cross at once, the labels name one for the whole edge.
		if i, j := r.inversion(before, after); i >= 0 {
			p = pair{r.candidates[i].fn, r.candidates[j].fn}
		}
		dst = append(dst, crossing{n, p, after.label})
	}
	return r.walk(dst, after, b)
}

// ulp is that of s.
const ulp = 0x1p-51

// inversion returns two candidates of which the first is the higher at a and not at
// b, or −1. It prefers the pair that the labels imply, and then one with a's back or front.
func (r *reader) inversion(a, b reading) (i, j int) {
	place := func(j fn) int { return slices.IndexFunc(r.candidates, func(c candidate) bool { return c.fn == j }) }
	inverted := func(x, y int) bool {
		if i, j = x, y; min(x, y) >= 0 && a.heights[x] < a.heights[y] {
			i, j = y, x
		}
		return min(x, y) >= 0 && a.heights[i] > a.heights[j] && b.heights[i] < b.heights[j]
	}
	if implied := impliedPair(a.label, b.label); a.label != b.label && inverted(place(implied.upper), place(implied.lower)) {
		return i, j
	}
	for _, x := range [...]int{place(a.back), place(a.front)} {
		for y := range r.candidates {
			if inverted(x, y) {
				return i, j
			}
		}
	}
	return -1, -1
}
