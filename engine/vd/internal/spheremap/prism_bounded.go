package spheremap

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// mostTiles is how many tiles a test halves before it is left in doubt.
const mostTiles = 400

// boundedPrism covers a trapezoid with tiles, and halves those on which bounds do
// not show a homothet to stay under the back. It keeps them for the next homothet.
type boundedPrism struct {
	m *Map
	t *Trapezoid
	// orders has pairs of which the first is the higher all over the trapezoid.
	orders [][2]*Surface
	roots  []*tile
	queue  []*tile // that a test has yet to halve
	// Most homothets enter at a corner. The net is for those that the tiles leave in doubt.
	corners, net []witness
}

// tile is a rectangle that may hold a part of the trapezoid.
type tile struct {
	rect
	patch
	back bound // below the back
	// rooms are below differences of heights that are not positive in the trapezoid.
	rooms   []bound
	top     float64 // above the back
	shields []shield
	witness witness
	promise float64 // about the least gap of the homothet being tested
	halves  []*tile
}

// witness is the point u/height of the back, which is at infinity if height ≤ 0.
type witness struct {
	u, normal r3.Vec // u has norm 1, and normal is the gradient there
	height    float64
}

func newBoundedPrism(m *Map, t *Trapezoid) *boundedPrism {
	p := &boundedPrism{m: m, t: t, orders: [][2]*Surface{{t.Back, nil}}}
	if e := t.top; e != nil {
		p.orders = append(p.orders, [2]*Surface{e.lower, e.upper})
	}
	if e := t.bottom; e != nil {
		p.orders = append(p.orders, [2]*Surface{e.upper, e.lower})
	}
	from, to := meridianAt(t.from).s(), meridianAt(t.to).s()
	if t.to <= t.from {
		to += 4
	}
	for s := math.Floor(from); s < to; s++ {
		seam := 4 * math.Floor(s/4)
		for _, row := range [...]float64{0, 1} {
			p.roots = p.appendTile(p.roots, rect{max(from, s) - seam, min(to, s+1) - seam, row, row + 1})
		}
	}
	p.corners = p.grid(probe, 0.5)
	return p
}

// grid returns the points of the back at these shares of the way from each of its sides.
func (p *boundedPrism) grid(shares ...float64) (points []witness) {
	for _, share := range shares[:len(shares)-1] {
		shares = append(shares, 1-share)
	}
	west, east := p.t.Longitudes()
	for _, across := range shares {
		s := meridianAt(wrap(west + across*(east-west))).s()
		top, bottom := p.m.span(p.t, s)
		for _, down := range shares {
			points = append(points, p.witness(spot{s, top + down*(bottom-top)}))
		}
	}
	return points
}

// appendTile appends the part of r that the edges' guides and bounds leave, if any.
func (p *boundedPrism) appendTile(tiles []*tile, r rect) []*tile {
	within := p.t.extent(r.west, r.east)
	if r.north, r.south = max(r.north, within.north), min(r.south, within.south); r.north > r.south {
		return tiles
	}
	s := &tile{rect: r, patch: p.m.frame.patch(r)}
	known := map[*Surface]*enclosure{nil: {}}
	enclose := func(of *Surface) *enclosure {
		if known[of] == nil {
			hi, t := s.above(&of.rival, 2/(1-of.growth))
			if known[of] = (&enclosure{lo: s.below(&of.rival, t), hi: hi}); s.misses(&of.rival) {
				known[of].hi = bound{-of.unit, -of.unit, -of.unit, -of.unit} // it is no front or back here
			}
		}
		return known[of]
	}
	for _, order := range p.orders {
		higher, lower := enclose(order[0]), enclose(order[1])
		if lower.lo.exceeds(&higher.hi) {
			return tiles
		}
		if lower.lo != unbounded && order[0] != order[1] {
			s.rooms = append(s.rooms, lower.lo.minus(&higher.hi))
		}
	}
	back := enclose(p.t.Back)
	s.back, s.top = back.lo, max(0, slices.Max(back.hi[:]))
	return append(tiles, s)
}

// halve returns what is left of the halves of s, which is never nil.
func (p *boundedPrism) halve(s *tile) []*tile {
	halves := s.rect.halves()
	return p.appendTile(p.appendTile([]*tile{}, halves[0]), halves[1])
}

// clears reports that the rival is under the back on all of the trapezoid that lies
// in the tile. It is if its margin is positive with the help of a room.
func (s *tile) clears(r *rival) bool {
	if s.back == unbounded || s.back == (bound{}) {
		return false
	}
	hi, _ := s.above(r, (s.back[0]+s.back[3])/2/r.unit)
	margin := s.back.minus(&hi)
	return s.back.exceeds(&hi) || slices.ContainsFunc(s.rooms, func(room bound) bool { return margin.helped(&room) })
}

// shields reports whether the site, the back or one behind the back hides r on the tile.
func (p *boundedPrism) shields(s *tile, r *rival) bool {
	if s.shields == nil {
		s.shields = []shield{newShield(&s.patch, &rival{unit: 1}, 0)}
		if p.t.Back != nil {
			s.shields = append(s.shields, newShield(&s.patch, &p.t.Back.rival, s.top))
		}
		for _, order := range p.orders {
			if order[0] == p.t.Back && order[1] != nil {
				s.shields = append(s.shields, newShield(&s.patch, &order[1].rival, s.top))
			}
		}
	}
	return slices.ContainsFunc(s.shields, func(by shield) bool { return by.hides(s.body, r) })
}

func (p *boundedPrism) witness(at spot) witness {
	body, u := p.m.frame.body, p.m.frame.at(at)
	u = r3.Scale(1/body.Norm(u), u)
	return witness{u, body.Gradient(u), p.t.Back.height(p.m.frame.heading(u), p.m.scale)}
}

// gap bounds the rival's distance less the site's at x from above. It is a secant of a
// convex function: one to a nearer point keeps its digits, and so does the slope at its end.
func (p *boundedPrism) gap(x witness, r *rival) float64 {
	body, tau := p.m.frame.body, max(x.height/r.unit, probe)
	secant := (body.Norm(r3.Sub(x.u, r3.Scale(tau, r.toward))) - 1 - rounding) / tau
	if tau == probe {
		secant = min(secant, -r3.Dot(body.Gradient(r3.Sub(x.u, r3.Scale(max(x.height/r.unit, hairline), r.toward))), r.toward))
	}
	return max(-r3.Dot(x.normal, r.toward), secant) - r.growth
}

// search looks for a point at which the homothet is nearer than the site by depth,
// a share of the distance between their centres. It also reports whether it knows.
func (p *boundedPrism) search(offset r3.Vec, growth, depth float64) (found, known bool) {
	if apart := p.m.frame.body.Norm(offset); growth >= apart || growth < -apart*(1+grazing) {
		return growth >= 0, true
	}
	r := newRival(p.m.frame.body, offset, growth, p.m.scale)
	r.growth, depth = max(r.growth, rounding-1), depth*(1-math.Abs(r.growth))+rounding
	deep := func(x witness) bool { return p.gap(x, &r) < -depth }
	if slices.ContainsFunc(p.corners, deep) {
		return true, true
	}
	p.queue = p.queue[:0]
	for tiles, looked := p.roots, 0; ; looked++ {
		for _, s := range tiles {
			if s.clears(&r) || p.shields(s, &r) {
				continue
			}
			if at := s.rect.middle(); s.witness == (witness{}) { // the trapezoid's nearest on that meridian
				top, bottom := p.m.span(p.t, at.s)
				s.witness = p.witness(spot{at.s, min(max(at.t, top+probe*(bottom-top)), bottom-probe*(bottom-top))})
			}
			gap := p.gap(s.witness, &r)
			if gap < -depth {
				return true, true
			}
			s.promise, p.queue = gap-s.size(), append(p.queue, s)
		}
		if len(p.queue) == 0 {
			return false, true
		}
		// The tile that could be deepest takes turns with the oldest, or a point at
		// which the homothet touches would use up the search.
		i := 0
		if looked%2 == 0 {
			i = slices.Index(p.queue, slices.MinFunc(p.queue, func(a, b *tile) int { return cmp.Compare(a.promise, b.promise) }))
		}
		s := p.queue[i]
		if p.queue = slices.Delete(p.queue, i, i+1); looked == mostTiles {
			if p.net == nil {
				p.net = p.grid(probe, 1e-4, 1e-3, 1e-2, 0.0625, 0.125, 0.25, 0.375, 0.5)
			}
			return slices.ContainsFunc(p.net, deep), false
		}
		if s.halves == nil {
			s.halves = p.halve(s)
		}
		tiles = s.halves
	}
}

func (p *boundedPrism) MayEnter(offset r3.Vec, growth float64) bool {
	if p.t.bounds(offset, growth) {
		return true
	}
	found, known := p.search(offset, growth, -grazing)
	return found || !known
}

func (p *boundedPrism) Crosses(offset r3.Vec, growth float64) bool {
	if p.t.bounds(offset, growth) { // it is on one side throughout
		r := newRival(p.m.frame.body, offset, growth, p.m.scale)
		middle, _ := p.m.middle(p.t)
		return p.gap(p.witness(middle), &r) < -grazing*(1-math.Abs(r.growth))
	}
	found, _ := p.search(offset, growth, grazing)
	return found
}
