package spheremap

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// atlas is what the survey has proven, in little room: for each cell, the functions
// that can be the front or the back there.
type atlas struct {
	*family
	pages []page // the faces first
	fns   []fn
}

// page is a cell. Its halves, if it has any, are the pages at halves and after it.
type page struct{ halves, from, to, k int32 }

func newAtlas(f *family, faces *[8]cell) *atlas {
	a := &atlas{family: f, pages: make([]page, len(faces))}
	for i := range faces {
		a.fill(i, &faces[i])
	}
	a.pages, a.fns = slices.Clone(a.pages), slices.Clone(a.fns)
	return a
}

func (a *atlas) fill(at int, c *cell) {
	// A few functions are quicker to ask than to keep more pages for.
	if c.halves != nil && (c.open || len(c.candidates) > 4) {
		first := len(a.pages)
		a.pages[at].halves = int32(first)
		a.pages = append(a.pages, page{}, page{})
		a.fill(first, &c.halves[0])
		a.fill(first+1, &c.halves[1])
		return
	}
	a.pages[at] = page{from: int32(len(a.fns)), to: int32(len(a.fns) + len(c.candidates)), k: int32(c.k)}
	for _, e := range c.candidates {
		a.fns = append(a.fns, e.fn)
	}
}

// label returns the front and back along a ray. They are right whatever was drawn.
func (a *atlas) label(p spot) label {
	column, row := min(int(p.s), 3), min(int(p.t), 1)
	r, here := rect{float64(column), float64(column + 1), float64(row), float64(row + 1)}, a.pages[2*column+row]
	for here.halves > 0 {
		if halves := r.halves(); halves[0].holds(p) {
			r, here = halves[0], a.pages[here.halves]
		} else {
			r, here = halves[1], a.pages[here.halves+1]
		}
	}
	best, u := leaders{weights: a.weights, k: int(here.k)}, a.frame.heading(a.frame.at(p))
	best.reset()
	for _, j := range a.fns[here.from:here.to] {
		best.offer(j, a.surfaces[j].height(u, a.scale))
	}
	return best.label()
}

// blur is the multiple of their noise by which two heights can differ across the
// smallest cell, on a body that is ten times as wide as it is thin.
const blur = 0x1p10

// agrees reports whether t has the front and back of l at p, but for rounding.
func (a *atlas) agrees(t *Trapezoid, l label, p spot) bool {
	u := a.frame.heading(a.frame.at(p))
	same := func(s, o *Surface) bool {
		h := s.height(u, a.scale)
		return s == o || math.Abs(h-o.height(u, a.scale)) <= blur*(s.noiseAt(h)+o.noiseAt(h))
	}
	return same(t.Front, a.surface(l.front)) && same(t.Back, a.surface(l.back))
}

// locateByLabel finds the front and back at p, and then the trapezoid that has them
// there. So a fold too fine to be drawn belongs to the trapezoid that it is part of,
// and a face that was not drawn belongs to none, unless only rounding made it.
func (m *Map) locateByLabel(p spot, theta float64) int {
	if math.IsNaN(p.s + p.t) {
		return -1
	}
	l := m.atlas.label(p)
	outside := func(i int) float64 {
		top, bottom := m.span(&m.Trapezoids[i], p.s)
		return max(top-p.t, p.t-bottom)
	}
	nearest := func(fits func(*Trapezoid) bool) int {
		best := -1
		for _, i := range m.strips[m.strip(theta)] {
			t := &m.Trapezoids[i]
			if t.spans(theta) && fits(t) && t.extent(p.s, p.s).holds(p) && (best < 0 || outside(int(i)) < outside(best)) {
				best = int(i)
			}
		}
		return best
	}
	if i := nearest(func(t *Trapezoid) bool {
		return t.Front == m.atlas.surface(l.front) && t.Back == m.atlas.surface(l.back)
	}); i >= 0 {
		return i
	}
	return nearest(func(t *Trapezoid) bool { return m.atlas.agrees(t, l, p) })
}

// audit returns the places at which the drawing is not what the atlas says, beside the
// doubtful ones and in the middles of the trapezoids. It passes over what is as thin
// as a tangency is uncertain.
func (m *Map) audit(doubtful []spot) (faults []spot) {
	for _, p := range doubtful {
		for _, aside := range [...]float64{probe * m.Grain, -probe * m.Grain} {
			if q := (spot{math.Mod(p.s+aside+4, 4), min(max(p.t+aside, 0), 2)}); m.locateByLabel(q, wrap(thetaAt(q.s))) < 0 {
				faults = append(faults, q)
			}
		}
	}
	for i := range m.Trapezoids {
		t := &m.Trapezoids[i]
		west, east := t.Longitudes()
		if p, height := m.middle(t); min(east-west, math.Abs(height)) > probe*m.Grain && !m.atlas.agrees(t, m.atlas.label(p), p) {
			faults = append(faults, p)
		}
	}
	return faults
}

// point returns the offset of a point on the ray along p: its back, or else its front.
func (a *atlas) point(p spot) r3.Vec {
	l, u := a.label(p), a.frame.at(p)
	height := 1.0
	for _, j := range [...]fn{l.front, l.back} {
		if j > infinity {
			height = a.surfaces[j].height(a.frame.heading(u), a.scale)
		}
	}
	return r3.Scale(a.scale/height/a.frame.body.Norm(u), u)
}
