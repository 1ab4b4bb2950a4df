package spheremap

import (
	"math"
	"slices"
)

// passage is a crossing as a cell meets it, clockwise around its boundary. On the
// way in from it, before and the pair's upper are on the right.
type passage struct {
	crossing
	before label
	side   int
}

// stroke is a straight piece of an edge, from west to east.
type stroke struct {
	from, to     *node
	ends         [2]spot
	cell         rect
	pair         // upper is the higher to the north
	north, south label
	guide        *guide
}

// passages appends those of the reader's cell.
func (r *reader) passages(dst []passage) []passage {
	var room [8]crossing
	for i, s := range r.sides {
		first, before := len(dst), r.labelAt(s.from)
		for _, c := range r.crossings(room[:0], s) {
			p := passage{c, before, i}
			if before = c.after; i >= 2 { // the side runs against the clock
				p.before, p.after, p.pair = p.after, p.before, p.reversed()
			}
			dst = append(dst, p)
		}
		if i >= 2 {
			slices.Reverse(dst[first:])
		}
	}
	return dst
}

// draw joins the passages by strokes: two that undo each other by an arc, and the
// rest at one vertex. That is a map whatever the passages. It reports whether the
// heights bear it out, and returns the vertex if there is one.
func (r *reader) draw(force bool) (vertex *node, sound bool) {
	var rest []passage
	var arcs [][2]passage
	for _, p := range r.boundary {
		if last := len(rest) - 1; last >= 0 && rest[last].before == p.after {
			arcs, rest = append(arcs, [2]passage{rest[last], p}), rest[:last]
		} else {
			rest = append(rest, p)
		}
	}
	for last := len(rest) - 1; last > 0 && rest[last].before == rest[0].after; last -= 2 {
		arcs, rest = append(arcs, [2]passage{rest[0], rest[last]}), rest[1:last]
	}
	r.strokes, sound = r.strokes[:0], len(arcs) == 0 || len(rest) == 0
	for i, arc := range arcs {
		// Two arcs between the same faces could be joined the other way.
		sound = sound && !slices.ContainsFunc(arcs[:i], func(o [2]passage) bool { return o[0].pair == arc[0].pair || o[0].pair == arc[1].pair })
		if !sound && !force {
			return nil, false
		}
		sound = r.arc(arc[0], arc[1], len(r.boundary) == 2) && sound
	}
	if len(rest) == 0 {
		return nil, sound
	}
	var middle spot
	for i, p := range rest {
		middle = middle.toward(p.near(r.west), 1/float64(i+1))
	}
	if vertex = r.meet(rest, middle); vertex == nil || !sound {
		vertex, sound = newNode(middle.toward(r.middle(), probe)), false
	}
	for _, p := range rest {
		chord := vertex.near(r.west).s - p.near(r.west).s
		sound = sound && r.eastward(p.pair, p.node, p.side, 1)*chord >= 0 && r.eastward(p.pair, vertex, 0, 1)*chord >= 0
		r.stroke(p, p.node, vertex)
	}
	return vertex, sound
}

func (r *reader) stroke(p passage, from, to *node) {
	s := stroke{from, to, [2]spot{from.near(r.west), to.near(r.west)}, r.rect, p.reversed(), p.after, p.before, nil}
	if s.ends[1].s < s.ends[0].s {
		s = stroke{to, from, [2]spot{s.ends[1], s.ends[0]}, r.rect, p.pair, p.before, p.after, nil}
	}
	r.strokes = append(r.strokes, s)
}

// strays reports whether the edge is not beside a stroke, within a narrow share of its
// length, or has other faces there. It looks at the middle, and toward a vertex. An
// edge so steep that it could fold back within that band must head east all along.
func (r *reader) strays(s stroke, vertex *node) bool {
	from, to, shares := s.ends[0], s.ends[1], []float64{0.5, narrow, narrow * narrow}
	if s.to == vertex {
		from, to = to, from
	}
	if s.to != vertex && s.from != vertex || len(r.doubts) <= 3 { // three make a plain vertex
		shares = shares[:1]
	}
	aspect, noise := (r.east-r.west)/(r.south-r.north), merged*r.noise(s.pair, r.heightAt(s.from, s.upper))
	steep := math.Abs(to.s-from.s) < 2*narrow*aspect*math.Abs(to.t-from.t)
	if steep {
		shares = append(shares, 0.125, 0.25, 0.375, 0.625, 0.75, 0.875)
	}
	for _, share := range shares {
		on := from.toward(to, share)
		aside := spot{2 * share * (to.t - from.t) * aspect * narrow, 2 * share * (from.s - to.s) / aspect * narrow}
		var n *node
		lead := func(way float64) float64 {
			n = newNode(spot{min(max(on.s+way*aside.s, r.west), r.east), min(max(on.t+way*aside.t, 0), 2)})
			return r.lead(s.pair, n)
		}
		here := point{0, lead(0)}
		if math.Abs(here.y) > noise {
			there := point{1, lead(1)}
			if here.y*there.y > 0 {
				there = point{-1, lead(-1)}
			}
			if here.y*there.y > 0 {
				return true
			}
			if !r.apart || steep {
				findRoot(lead, here, there, noise/merged, ulp)
			}
		}
		if !r.apart && !r.alike(s.north, r.readAt(n).label, n) || steep && r.eastward(s.pair, n, 0, 1) > 0 {
			return true
		}
	}
	return false
}

// alike reports whether two labels are the same at n, but for ties.
func (r *reader) alike(a, b label, n *node) bool {
	return r.tied(pair{a.front, b.front}, n, blur) && r.tied(pair{a.back, b.back}, n, blur)
}

// arc draws the edge from p to q, by way of its tangency if it turns back and may bend.
func (r *reader) arc(p, q passage, mayBend bool) (sound bool) {
	from, to := p.near(r.west), q.near(r.west)
	enters, leaves := r.eastward(p.pair, p.node, p.side, 1), r.eastward(p.pair, q.node, q.side, -1)
	var bend *node
	if enters*leaves < 0 && mayBend {
		bend = r.tangency(p, q)
	}
	if bend != nil {
		turn := bend.near(r.west).s
		if sound = enters*(turn-from.s) >= 0 && leaves*(to.s-turn) >= 0; !sound {
			bend = nil
		}
	} else {
		sound = math.Abs(to.s-from.s) < r.hairline || enters*(to.s-from.s) >= 0 && leaves*(to.s-from.s) >= 0 && enters*leaves >= 0
	}
	if bend == nil && p.side == q.side { // the longer of two such arcs passes outside the shorter
		share := math.Abs(to.s-from.s)/(r.east-r.west) + math.Abs(to.t-from.t)/(r.south-r.north)
		bend = newNode(from.toward(to, 0.5).toward(r.middle(), share*share/64))
	}
	if bend == nil {
		r.stroke(p, p.node, q.node)
	} else {
		r.stroke(p, p.node, bend)
		r.stroke(p, bend, q.node)
	}
	return sound
}
