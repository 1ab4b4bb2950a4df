package apollonius

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// Clusters are left closed above siftDepth, where the bounds are too weak to
// drop them. Lists up to pairwiseUpTo long are pruned by each of their members.
const (
	siftDepth    = 3
	pairwiseUpTo = 10
)

// narrow fills a level from the one above it, and returns the number of later
// rivals in it.
func (s *ballSearch) narrow(level, parent *ballLevel) int {
	c := level.chart
	s.work += float64(len(parent.rivals) + 16)
	leader := c.fit(s.functions, parent.rivals, &s.infinity)
	list, later := c.keep(slices.Grow(level.rivals[:0], len(parent.rivals)), s.functions, parent.rivals, leader)
	level.rivals, level.closed = list, level.closed[:0]
	if len(parent.closed) > 0 {
		if s.sift(level, parent.closed, leader); len(level.rivals) > len(list) {
			list, later = c.keep(level.rivals, s.functions, level.rivals, s.highest(level.rivals))
		}
	}
	if later < 3 && len(level.closed) == 0 {
		return later
	}
	if c.least(leader) < 0 {
		list, later = c.keep(list, s.functions, list, &s.infinity)
	}
	if len(list) <= pairwiseUpTo && len(level.closed) == 0 {
		for i := 0; i < len(list) && later >= 3; i++ {
			list, later = c.keep(list, s.functions, list, &s.functions[list[i]])
		}
	}
	level.rivals = list
	return later
}

func (s *ballSearch) highest(list []int32) *affine {
	leader := &s.infinity
	for _, j := range list {
		if f := &s.functions[j]; f.middle > leader.middle {
			leader = f
		}
	}
	return leader
}

// sift drops or opens each of the clusters, or leaves it closed for smaller
// patches to decide.
func (s *ballSearch) sift(level *ballLevel, closed []int32, leader *affine) {
	c := level.chart
	low := c.floor(s.functions, level.rivals)
	if level.depth < siftDepth {
		for len(closed) > 0 && low*s.clusters[closed[0]].gap > 2 {
			closed = closed[1:]
		}
		level.closed = append(level.closed, closed...)
		return
	}
	u := r3.Scale(1/c.w, level.direction(0, 0))
	s.walk(closed, func(at int32, k *cluster) bool {
		if low*k.gap > 2 || !k.later || k.clearance(u, low) > c.chord*k.far {
			return false
		}
		if s.canWait(k, c.chord) && k.clearance(u, leader.middle/c.w) > 0 {
			level.closed = append(level.closed, at)
			return false
		}
		return true
	}, func(begin, end int32) bool {
		leader, low = s.admit(level, begin, end, u, leader, low)
		return true
	})
}

// admit adds to the level those of a range of rivals that may reach the envelope,
// and returns its new leader and lower bound.
func (s *ballSearch) admit(level *ballLevel, begin, end int32, u r3.Vec, leader *affine, low float64) (*affine, float64) {
	for len(s.functions) < int(end) {
		s.functions = append(s.functions, affine{})
	}
	c, before := level.chart, len(level.rivals)
	for j := begin; j < end; j++ {
		r := &s.rivals[j]
		if low*r.power-r3.Dot(u, r.d)-r.delta > c.chord*r.apart+4*r.noise {
			continue
		}
		if f := &s.functions[j]; f.on != level.face {
			f.set(r, level.face)
		}
		level.rivals = append(level.rivals, j)
	}
	added := level.rivals[before:]
	if len(added) == 0 {
		return leader, low
	}
	leader = c.fit(s.functions, added, leader)
	added, _ = c.keep(added, s.functions, added, leader)
	level.rivals = level.rivals[:before+len(added)]
	return leader, max(low, c.floor(s.functions, added))
}

// clearance returns a lower bound on power·h − u·d − δ over the cluster's balls.
// Where it is positive, all their functions are below h in the direction u.
func (k *cluster) clearance(u r3.Vec, h float64) float64 {
	if h*k.delta < -1 {
		return math.Inf(1)
	}
	reach := 1 / (h + 0x1p-900)
	d := r3.Vec{
		X: min(max(reach*u.X, k.lo.X), k.hi.X),
		Y: min(max(reach*u.Y, k.lo.Y), k.hi.Y),
		Z: min(max(reach*u.Z, k.lo.Z), k.hi.Z),
	}
	return h*(r3.Norm2(d)-k.delta*k.delta)/2 - r3.Dot(u, d) - k.delta
}
