package spheremap

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// line is a meridian, along which x is φ, or a parallel, along which x is θ.
type line struct {
	meridian
	parallel bool
	phi      float64
}

func (l line) point(x float64) r3.Vec {
	if l.parallel {
		return meridianAt(x).point(l.phi)
	}
	return l.meridian.point(x)
}

// sample is the values of a patch's functions at one place on a line.
type sample struct {
	x float64
	h []float64
}

// swap is two functions of a patch, by their places in its list, of which upper
// is the larger at first and lower later.
type swap struct{ upper, lower int }

func (s swap) at(v sample) point { return point{v.x, v.h[s.upper] - v.h[s.lower]} }

// walker reads the labels along a line, one patch after another. It keeps the
// functions in order, and lets one pass another only by more than rounding, so
// that functions which tie along a curve or over an area make no slivers.
type walker struct {
	*family
	line     line
	column   *column
	patch    *patch
	order    []int   // places in the patch's list, largest first
	before   []fn    // the order on leaving the previous patch
	disputes []point // the (θ, φ) that need a finer survey

	floats  []float64 // memory for samples and orders, reused in each patch
	ints    []int
	partial []partialSample
}

func (w *walker) start(l line) {
	w.line, w.before = l, w.before[:0]
	const room = 32
	w.column = &column{l.theta, make([]label, 0, room), make([]pair, 0, room), make([]float64, 0, room)}
}

func (w *walker) heading(x float64) geom.Heading {
	return geom.NewHeading(w.frame.body, w.frame.fromRound(w.line.point(x)))
}

// carve returns n elements from the end of a reusable slice.
func carve[T int | float64](pool *[]T, n int) []T {
	if len(*pool)+n > cap(*pool) {
		*pool = make([]T, 0, 2*cap(*pool)+n)
	}
	*pool = (*pool)[:len(*pool)+n]
	return (*pool)[len(*pool)-n:]
}

func (w *walker) blank(x float64) sample { return sample{x, carve(&w.floats, len(w.patch.fns))} }

func (w *walker) sample(x float64) sample {
	s, u := w.blank(x), w.heading(x)
	for i, j := range w.patch.fns {
		s.h[i] = w.height(j, u)
	}
	return s
}

func (w *walker) pair(s swap) pair { return pair{w.patch.fns[s.upper], w.patch.fns[s.lower]} }

// lead returns how far the upper function of e is above the lower.
func (f *family) lead(e pair, u geom.Heading) float64 {
	return f.height(e.upper, u) - f.height(e.lower, u)
}

func (w *walker) tolerance(s swap, v sample) float64 {
	return w.noise(w.patch.fns[s.upper], v.h[s.upper]) + w.noise(w.patch.fns[s.lower], v.h[s.lower])
}

// reorder returns order brought up to date with v.
func (w *walker) reorder(order []int, v sample) []int {
	next := carve(&w.ints, len(order))
	for i, moving := range order {
		for ; i > 0 && v.h[moving] > v.h[next[i-1]] && v.h[moving]-v.h[next[i-1]] > w.tolerance(swap{moving, next[i-1]}, v); i-- {
			next[i] = next[i-1]
		}
		next[i] = moving
	}
	return next
}

// ranks returns where in order the front and the back are; −1 for the centre.
func (w *walker) ranks(order []int) (front, back int) {
	front, weight := -1, 0
	for rank, i := range order {
		if weight < w.patch.k {
			front = rank
		}
		if weight += w.weights[w.patch.fns[i]]; weight > w.patch.k {
			return front, rank
		}
	}
	return front, len(order) - 1
}

func (w *walker) label(order []int) label {
	front, back := w.ranks(order)
	if front < 0 {
		return label{centre, w.patch.fns[order[back]]}
	}
	return label{w.patch.fns[order[front]], w.patch.fns[order[back]]}
}

// swaps finds the pairs with the front or back of order that next reverses. It
// returns their number and the one that seems to cross nearest to a.
func (w *walker) swaps(order, next []int, a, b sample) (first swap, count int) {
	if slices.Equal(order, next) {
		return first, 0
	}
	later := carve(&w.ints, len(next))
	for rank, i := range next {
		later[i] = rank
	}
	front, back := w.ranks(order)
	soonest := math.Inf(1)
	for own := max(0, front); own <= back; own++ {
		for other := range order {
			s := swap{order[min(own, other)], order[max(own, other)]}
			if later[s.upper] <= later[s.lower] || other == front && own == back {
				continue
			}
			count++
			if distance := math.Abs(roughCrossing(s, a, b) - a.x); distance < soonest {
				first, soonest = s, distance
			}
		}
	}
	return first, count
}

// roughCrossing interpolates where s crosses between a and b.
func roughCrossing(s swap, a, b sample) float64 {
	if p, q := s.at(a), s.at(b); p.y*q.y < 0 {
		return chordRoot(p, q)
	} else if math.Abs(q.y) < math.Abs(p.y) {
		return b.x
	}
	return a.x
}

func (w *walker) crossing(s swap, a, b sample) float64 {
	p, q := s.at(a), s.at(b)
	if p.y*q.y >= 0 {
		return roughCrossing(s, a, b)
	}
	e := w.pair(s)
	return findRoot(func(x float64) float64 { return w.lead(e, w.heading(x)) }, p, q, 0x1p-46)
}

// walk passes through the current patch. No two functions may cross twice
// between one sample and the next.
func (w *walker) walk(samples []sample) {
	w.order = carve(&w.ints, len(w.patch.fns))
	for i := range w.order {
		w.order[i] = i
	}
	if len(w.before) > 0 {
		rank := carve(&w.ints, len(w.order))
		for i, j := range w.patch.fns {
			rank[i] = slices.Index(w.before, j)
		}
		slices.SortStableFunc(w.order, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	}
	w.order = w.reorder(w.order, samples[0])
	if cells := w.column.cells; len(cells) > 0 && cells[len(cells)-1] != w.label(w.order) {
		w.dispute(point{w.line.theta, samples[0].x})
	}
	w.emit(samples[0].x, w.label(w.order), pair{}, samples[1].x)
	for i := range samples[1:] {
		w.advance(samples[i], samples[i+1])
	}
	w.before = w.before[:0]
	for _, i := range w.order {
		w.before = append(w.before, w.patch.fns[i])
	}
}

func (w *walker) dispute(at point) {
	const most = 64
	known := func(p point) bool { return math.Abs(p.x-at.x)+math.Abs(p.y-at.y) < stride/32 }
	if len(w.disputes) < most && !slices.ContainsFunc(w.disputes, known) {
		w.disputes = append(w.disputes, at)
	}
}

// advance moves from a to b, through each change of label in turn.
func (w *walker) advance(a, b sample) {
	for tries := 0; ; tries++ {
		next := w.reorder(w.order, b)
		s, count := w.swaps(w.order, next, a, b)
		if count == 1 {
			_, count = w.swaps(next, w.order, a, b)
		}
		if count <= 1 || tries > 64+8*len(next) {
			if s != (swap{}) {
				x := roughCrossing(s, a, b)
				if w.line.parallel || !w.patch.steady(s) {
					x = w.crossing(s, a, b)
				}
				w.emit(x, w.label(next), w.pair(s), b.x)
			}
			w.order = next
			return
		}
		s, edge := w.firstCrossing(s, a, b)
		w.order, a = w.beyond(edge, b)
		w.emit(edge.x, w.label(w.order), w.pair(s), a.x)
	}
}

// firstCrossing returns where the current label ends, starting from a guess.
func (w *walker) firstCrossing(s swap, a, b sample) (swap, sample) {
	for range len(w.order) {
		b = w.sample(w.crossing(s, a, b))
		earlier, count := w.swaps(w.order, w.reorder(w.order, b), a, b)
		if count == 0 {
			break
		}
		s = earlier
	}
	return s, b
}

// beyond returns the order that follows edge, and a sample where it holds: the
// farthest tried, up to b, whose label reaches back to the edge.
func (w *walker) beyond(edge, b sample) ([]int, sample) {
	for tries := 0; ; tries++ {
		next := w.reorder(w.order, b)
		s, count := w.swaps(next, w.reorder(next, edge), edge, b)
		if count == 0 || tries > 16+len(next) {
			return next, b
		}
		b = w.sample((edge.x + w.crossing(s, edge, b)) / 2)
	}
}

// emit records that label l starts at x and holds at ahead. crossed is the pair
// found to cross at x, or the zero pair if none was.
func (w *walker) emit(x float64, l label, crossed pair, ahead float64) {
	c := w.column
	if n := len(c.edges); n > 0 && l != c.cells[n] && x-c.phis[n-1] < hairline {
		c.cells, c.edges, c.phis = c.cells[:n], c.edges[:n-1], c.phis[:n-1]
	}
	if len(c.cells) > 0 {
		last := c.cells[len(c.cells)-1]
		if l == last {
			return
		}
		c.edges, c.phis = append(c.edges, w.name(impliedPair(last, l), crossed, ahead)), append(c.phis, x)
	}
	c.cells = append(c.cells, l)
}

// name prefers the implied pair, which is the same on every meridian, unless
// its functions are still tied at ahead.
func (w *walker) name(implied, crossed pair, ahead float64) pair {
	if implied == crossed || implied.reversed() == crossed {
		return crossed
	}
	u := w.heading(ahead)
	upper, lower := w.height(implied.upper, u), w.height(implied.lower, u)
	switch {
	case crossed != pair{} && math.Abs(upper-lower) < (w.noise(implied.upper, upper)+w.noise(implied.lower, lower))/16:
		return crossed
	case upper > lower:
		return implied.reversed()
	}
	return implied
}
