package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// meeting is where three bisectors of the viewer meet.
type meeting struct {
	finite bool // it lies before the horizon, and the rest is set
	x      r3.Vec
	reach  float64 // ‖x‖
	doubt  float64 // the error in x, as a share of reach
}

// probe is a point of one rival's bisector, and the excess of two more there.
type probe struct {
	on            ray
	height        float64
	excess, noise [2]float64
}

func (s *sampledSearch) probe(level *candidates, triple [3]int32, ds, dt float64) probe {
	p := probe{on: newRay(s.body, level.direction(ds, dt))}
	p.height = p.on.height(s.body, s.bisector(triple[0]))
	for i, j := range triple[1:] {
		p.excess[i], p.noise[i] = p.on.excess(s.body, p.height, &s.rivals[j])
	}
	return p
}

// converge runs Newton's method on the first rival's bisector, from an offset in
// the patch. It fails if that leaves the neighbourhood of the patch or does not
// end at an isolated solution.
func (s *sampledSearch) converge(level *candidates, triple [3]int32, ds, dt float64) (m meeting, ok bool) {
	step := min(0x1p-22/level.half, 0x1p-3) // of the differences that stand for derivatives
	for i, near := 0, false; i < 24 && math.Abs(ds) < 4 && math.Abs(dt) < 4; i++ {
		p, ps, pt := s.probe(level, triple, ds, dt), s.probe(level, triple, ds+step, dt), s.probe(level, triple, ds, dt+step)
		edge := func(k int) plane {
			return plane{p.excess[k], (ps.excess[k] - p.excess[k]) / step, (pt.excess[k] - p.excess[k]) / step, p.noise[k]}
		}
		f, g := edge(0), edge(1)
		x := cross(f, g)
		wasNear := near
		if near = math.Abs(f.middle) <= f.slack && math.Abs(g.middle) <= g.slack; !near || !wasNear {
			ds, dt = ds+x.s/x.det, dt+x.t/x.det
			continue
		}
		nearness := p.height * max(s.rivals[triple[0]].apart, s.rivals[triple[1]].apart, s.rivals[triple[2]].apart) / p.on.norm
		if nearness <= horizon {
			return m, true
		}
		shift := (x.sSlack + x.tSlack) / x.det
		rise := (math.Abs(ps.height-p.height) + math.Abs(pt.height-p.height)) / step / p.height
		m = meeting{true, r3.Scale(1/p.height, p.on.p), p.on.norm / p.height, shift*(level.half+rise) + workNoise/(nearness*nearness)}
		// Three rivals of rank 2 may share a whole edge, which the errors in the
		// derivatives would pass off as a crossing at a very small angle.
		if _, rank := span(s.rivals, triple[:]); rank < 3 && (x.det < 0x1p-10*math.Hypot(f.ds, f.dt)*math.Hypot(g.ds, g.dt) || shift > step/4) {
			return m, false
		}
		return m, shift*level.half < 0x1p-16
	}
	return m, false
}

// onEdge moves on a's bisector from an offset in the patch, straight across its
// edge with b, until it is on that edge. The plane is b's excess.
func (s *sampledSearch) onEdge(level *candidates, a, b int32, edge plane, ds, dt float64) (r ray, height float64, ok bool) {
	slope := edge.ds*edge.ds + edge.dt*edge.dt
	var at, before, excessBefore float64 // at counts in units of the plane's value
	for i := 0; i < 16 && at*at < 16*slope; i++ {
		r = newRay(s.body, level.direction(ds+at*edge.ds/slope, dt+at*edge.dt/slope))
		height = r.height(s.body, s.bisector(a))
		excess, noise := r.excess(s.body, height, &s.rivals[b])
		if math.Abs(excess) <= noise {
			return r, height, true
		}
		step := excess
		if i > 0 {
			step *= (at - before) / (excess - excessBefore)
		}
		before, excessBefore, at = at, excess, at-step
	}
	return r, height, false
}
