package spheremap

import "slices"

// piece is a trapezoid under construction.
type piece struct {
	Trapezoid
	label
	frustum *piece // a union-find link
	merged  bool   // into the piece that reaches it across θ = 0
}

func (p *piece) root() *piece {
	for p.frustum != p {
		p.frustum, p = p.frustum.frustum, p.frustum
	}
	return p
}

// front is a column with the pieces and edges that cross it.
type front struct {
	*column
	pieces []*piece
	arcs   []*Edge // arcs[i] is north of pieces[i]; nil at both poles
}

// assembler joins columns, given in order of θ, into trapezoids.
type assembler struct {
	*family
	reserve     func(trapezoids int) error
	pieces      []*piece
	first, last front
	spare       front
	scratch     []window
}

// add says that c holds from θ = wall until the next column does.
func (a *assembler) add(wall float64, c *column) error {
	before := len(a.pieces)
	next := front{c, resize(a.spare.pieces, len(c.cells)), resize(a.spare.arcs, len(c.cells)+1)}
	if a.last.column == nil {
		a.open(next, span{0, len(c.edges)}, 0)
		a.first = front{c, slices.Clone(next.pieces), slices.Clone(next.arcs)}
	} else {
		a.advance(next, wall)
	}
	a.last, a.spare = next, a.last
	return a.reserve(len(a.pieces) - before)
}

// resize returns a zeroed slice of length n, in the memory of s if it fits.
func resize[T *piece | *Edge](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

func (a *assembler) advance(next front, wall float64) {
	a.scratch = a.last.windows(a.scratch[:0], next.column)
	for _, w := range a.scratch {
		next.arcs[w.next.first], next.arcs[w.next.last+1] = a.last.arcs[w.old.first], a.last.arcs[w.old.last+1]
		if w.lasts(a.last.column, next.column) {
			next.pieces[w.next.first] = a.last.pieces[w.old.first]
			continue
		}
		a.open(next, w.next, wall)
		a.divide(next, w, wall)
	}
}

// open starts the cells of s, and the edges between them.
func (a *assembler) open(f front, s span, wall float64) {
	for i := s.first; i <= s.last; i++ {
		if i < s.last {
			f.arcs[i+1] = &Edge{upper: a.surfaces[f.edges[i].upper], lower: a.surfaces[f.edges[i].lower]}
			if f.guides != nil {
				f.arcs[i+1].guide = f.guides[i]
			}
		}
		l := f.cells[i]
		p := &piece{label: l, Trapezoid: Trapezoid{
			Front: a.surface(l.front), Back: a.surface(l.back), Void: l.front == l.back,
			top: f.arcs[i], bottom: f.arcs[i+1], from: wall,
		}}
		p.frustum = p
		f.pieces[i] = p
		a.pieces = append(a.pieces, p)
	}
}

// divide ends the old pieces of w at a wall. Where a piece of the same label
// goes on beyond it, the wall is a meridian cut through one frustum.
func (a *assembler) divide(next front, w window, wall float64) {
	for i := w.old.first; i <= w.old.last; i++ {
		west := a.last.pieces[i]
		west.to = wall
		for j := w.next.first; j <= w.next.last; j++ {
			if east := next.pieces[j]; east.label == west.label {
				west.root().frustum = east.root()
				west.Right.cutBy(&west.Trapezoid, next.inner(j, w.next))
				east.Left.cutBy(&east.Trapezoid, a.last.inner(i, w.old))
			}
		}
	}
}

// inner returns those of the two edges of cell i that end at the wall of s.
func (f front) inner(i int, s span) (edges [2]*Edge) {
	if i > s.first {
		edges[0] = f.arcs[i]
	}
	if i < s.last {
		edges[1] = f.arcs[i+1]
	}
	return edges
}

// cutBy records that a wall of t is a cut from the end of these edges.
func (w *Wall) cutBy(t *Trapezoid, edges [2]*Edge) {
	w.Cut = true
	for _, e := range edges {
		if s := t.third(e); s != nil && w.By == nil && s != t.Top() && s != t.Bottom() {
			w.By = s
		}
	}
}

// finish joins the last column to the first and returns the trapezoids, with
// their frustums numbered in order of appearance.
func (a *assembler) finish() []Trapezoid {
	for _, w := range a.last.windows(nil, a.first.column) {
		if west, east := a.last.arcs[w.old.first], a.first.arcs[w.next.first]; west != nil {
			west.onward = east
		}
		if !w.lasts(a.last.column, a.first.column) {
			a.divide(a.first, w, 0)
			continue
		}
		west, east := a.last.pieces[w.old.first], a.first.pieces[w.next.first]
		west.root().frustum = east.root()
		switch {
		case west == east: // a ring
		case east.to > 0 && east.to <= west.from:
			west.to, west.Right, east.merged = east.to, east.Right, true
		default: // a spiral, cut so that no trapezoid is longer than a turn
			west.Right.Cut, east.Left.Cut = true, true
		}
	}
	trapezoids := make([]Trapezoid, 0, len(a.pieces))
	numbers := map[*piece]int{}
	for _, p := range a.pieces {
		if p.merged {
			continue
		}
		if !p.Void {
			n, known := numbers[p.root()]
			if !known {
				n = len(numbers)
				numbers[p.root()] = n
			}
			p.Frustum = n
		}
		trapezoids = append(trapezoids, p.Trapezoid)
	}
	return trapezoids
}
