package spheremap

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// narrow is the share of its distance from each centre below which a cell is no
// longer coarse. Nothing is proven by it: it says when splitting may stop.
const narrow = 1.0 / 8

// cell is a rectangle of directions, with what bounds have shown of it.
type cell struct {
	rect
	sides  [4]*side // north, east, south, west
	halves *[2]cell

	// Only these can be the front or the back, and k less their own weight are
	// nearer. The family's functions from next on have not been looked at.
	candidates []candidate
	k, depth   int
	next       fn
	open       bool   // those, or the ones beyond the horizon, may matter
	doubts     []pair // of candidates that may change places
	coarse     bool   // it looks large from the centre of the site or a candidate
	apart      bool   // no two of those pairs tie at one point, so it has no vertex
	far        bool   // some of them may be at infinity, where bounds are weak
	thin       bool   // each pair in doubt is so only in a band across it

	waived   bool // from settling its doubts, as were the cells above it
	boundary []passage
	strokes  []stroke
}

// candidate is a function with the τ from which to bound it in a smaller cell.
type candidate struct {
	fn  fn
	tau float64
}

// enclosure is a candidate between its bounds.
type enclosure struct {
	candidate
	lo, hi bound
}

// outranked reports whether more than k of the list are above hi. It asks only the
// first few, which are the highest.
func (f *family) outranked(list []enclosure, hi *bound, k int) bool {
	for i := range list[:min(len(list), 2*k+12)] {
		if list[i].lo.exceeds(hi) {
			if k -= f.weights[list[i].fn]; k < 0 {
				return true
			}
		}
	}
	return false
}

// enclose adds a candidate to the list, in order of height, unless it is outranked.
func (f *family) enclose(list []enclosure, p *patch, c candidate, k int) []enclosure {
	e := enclosure{candidate: c}
	if c.fn != infinity {
		r := &f.surfaces[c.fn].rival
		var t tangent
		if e.hi, t = p.above(r, c.tau); f.outranked(list, &e.hi, k) || p.misses(r) {
			return list
		}
		e.lo, e.tau = p.below(r, t), t.tau
	}
	i := len(list)
	for i > 0 && list[i-1].lo[0]+list[i-1].lo[3] < e.lo[0]+e.lo[3] {
		i--
	}
	return slices.Insert(list, i, e)
}

// bound leaves in c those of its parent's candidates that may matter, and takes in
// further functions while their peaks may. It uses the room of list, and returns it.
func (f *family) bound(c *cell, list []enclosure) []enclosure {
	p := f.frame.patch(c.rect)
	list = list[:0]
	for _, old := range c.candidates {
		list = f.enclose(list, &p, old, c.k)
	}
	// Large cells rule out little, so they take in few.
	for most := fn(4 * (f.k + 1) << min(c.depth, 20)); c.open; c.next++ {
		peak := f.horizon
		if int(c.next) < len(f.surfaces) {
			peak = f.peak(c.next)
		}
		top := p.constant(peak)
		if c.open = peak > 0 && !f.outranked(list, &top, c.k); !c.open || c.next > most || int(c.next) == len(f.surfaces) {
			break
		}
		list = f.enclose(list, &p, candidate{c.next, peak / f.surfaces[c.next].unit}, c.k)
	}
	kept, k := list[:0], c.k
	for i := range list {
		if !f.outranked(kept, &list[i].hi, k) {
			kept = append(kept, list[i])
		}
	}
	for !c.open && f.leads(kept, c.k) {
		c.k, kept = c.k-f.weights[kept[0].fn], kept[1:]
	}
	f.judge(c, &p, kept)
	return list
}

// leads reports whether the first of the list is nearer than the front throughout.
func (f *family) leads(list []enclosure, k int) bool {
	k -= f.weights[list[0].fn]
	for i := 1; i < len(list) && k > 0; i++ {
		if !list[0].lo.exceeds(&list[i].hi) {
			k -= f.weights[list[i].fn]
		}
	}
	return k > 0
}

// judge fills in the candidates of c, and what is left in doubt between them.
func (f *family) judge(c *cell, p *patch, list []enclosure) {
	c.candidates, c.doubts, c.thin, c.apart = make([]candidate, len(list)), nil, true, true
	leads := make([]bound, 0, 16) // below each doubt's difference, taken both ways
	distance, finite := min(p.norms[0], p.norms[3]), 0
	for i := range list {
		e := &list[i]
		if c.candidates[i] = e.candidate; e.fn != infinity {
			finite += f.weights[e.fn]
			for corner, r := 0, &f.surfaces[e.fn].rival; corner < 4; corner++ {
				distance = min(distance, p.norms[corner]+e.hi[corner]/r.unit*r.growth)
			}
		}
	}
	c.coarse = p.body.Norm(r3.Sub(p.corners[0], p.corners[3]))+p.body.Norm(r3.Sub(p.corners[1], p.corners[2])) > 4*narrow*distance
	if finite < c.k || c.open { // every ray misses the level, or nothing is known
		return
	}
	for i := range list {
		for j := range i {
			a, b := &list[j], &list[i]
			if a.lo.exceeds(&b.hi) || b.lo.exceeds(&a.hi) {
				continue
			}
			var gaps, widths bound
			for corner := range gaps {
				gaps[corner], widths[corner] = a.hi[corner]-b.hi[corner], a.hi[corner]-a.lo[corner]+b.hi[corner]-b.lo[corner]
			}
			c.thin = c.thin && slices.Max(widths[:]) < slices.Max(gaps[:])-slices.Min(gaps[:])
			if c.doubts = append(c.doubts, pair{a.fn, b.fn}); c.coarse && !c.thin {
				return // it will be split, whatever the rest
			}
			c.far = c.far || b.lo == unbounded || a.lo == unbounded
			if c.apart = c.apart && !c.far; c.apart {
				leads = append(leads, a.lo.minus(&b.hi), b.lo.minus(&a.hi))
				for n, old := len(leads), 0; old < n-2 && c.apart; old += 2 {
					c.apart = leads[old].helped(&leads[n-2]) || leads[old].helped(&leads[n-1]) ||
						leads[old+1].helped(&leads[n-2]) || leads[old+1].helped(&leads[n-1])
				}
			}
		}
	}
}

// kin is the same for cells of one size with the same candidates, waived alike. Far
// out on a crease bounds rule out few, so there all long lists count as the same.
func (c *cell) kin() uint64 {
	hash := 2 * uint64(c.depth)
	if c.waived {
		hash++
	}
	if len(c.candidates) > 4*(c.k+2) && slices.ContainsFunc(c.candidates, func(e candidate) bool { return e.fn == infinity }) {
		return hash
	}
	for _, e := range c.candidates {
		x := uint64(e.fn+1) * 0x9e3779b97f4a7c15
		hash += x ^ x>>29
	}
	return hash
}

// split halves c. Neighbours share their sides, and the halves of those.
func (c *cell) split() {
	first := 0 // the sides that are cut are first and first + 2
	if !c.wide() {
		first = 1
	}
	from, to := c.sides[first].split(), c.sides[first+2].split()
	cut := &side{from: from[0].to, to: to[0].to}
	if first == 1 {
		cut.from, cut.to = cut.to, cut.from
	}
	c.halves = new([2]cell)
	for i, r := range c.rect.halves() {
		half := &c.halves[i]
		*half = cell{rect: r, sides: c.sides, candidates: c.candidates, k: c.k, depth: c.depth + 1, next: c.next, open: c.open, waived: c.waived}
		half.sides[first], half.sides[first+2], half.sides[(first+1+2*i)%4] = &from[i], &to[i], cut
	}
	c.boundary, c.strokes = nil, nil
}
