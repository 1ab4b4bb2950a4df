package apollonius

import (
	"context"
	"slices"

	"github.com/homothet/homothet/engine/geom"
)

// A patch is not quartered below finestDepth, where it is 6e-8 radians across;
// nor below horizonDepth if it reaches infinity; nor below fineDepth once its
// site has used up fineBudget patches there.
const (
	fineDepth    = 10
	horizonDepth = 16
	finestDepth  = 26
	fineBudget   = 1 << 13
)

// sampledSearch finds the vertices of one site after another, for any strictly
// convex body. It knows a function by nine samples on each patch, so its bounds
// are estimates.
type sampledSearch struct {
	view
	body      geom.Body
	bisectors []*geom.Bisector // for each rival, once needed
	levels    [finestDepth + 1]candidates
	fine      int // patches below fineDepth so far

	// Of the patch being worked on:
	grid   sheet   // its rays; the heights are scratch
	leader int32   // a rival that is highest on one of them; −1 for infinity
	roof   []sheet // the leader's bisector and infinity, which cover the patch
	height float64 // of the roof in the middle
	low    float64 // a lower bound on the envelope, in h
}

func newSampledSearch(ctx context.Context, t *tree) *sampledSearch {
	return &sampledSearch{view: view{ctx: ctx, tree: t, faces: boxFaces(t.body)}, body: t.body}
}

func (s *sampledSearch) run(index int32) []sighting {
	top := &s.levels[1]
	s.look(index, top)
	s.bisectors, s.fine = s.bisectors[:0], 0
	// Near rivals first, so that the leader seldom changes.
	slices.SortFunc(top.rivals, func(a, b int32) int {
		return sign(s.rivals[a].apart-s.rivals[a].delta-(s.rivals[b].apart-s.rivals[b].delta), 0)
	})
	for i := range s.faces {
		top.patch = wholeFace(&s.faces[i])
		s.quarter(top)
	}
	return s.found
}

// quarter finds the vertices in each quarter of the parent's patch.
func (s *sampledSearch) quarter(parent *candidates) {
	level := &s.levels[parent.depth+1]
	for q := 0; q < 4 && s.ctx.Err() == nil; q++ {
		level.patch = parent.quarter(q)
		if level.depth > fineDepth {
			s.fine++
		}
		s.narrow(level, parent)
		if len(level.closed) > 0 || !s.settle(level) {
			s.quarter(level)
		}
	}
}

func (s *sampledSearch) bisector(j int32) *geom.Bisector {
	for len(s.bisectors) <= int(j) {
		s.bisectors = append(s.bisectors, nil)
	}
	if s.bisectors[j] == nil {
		other := &s.tree.sites[s.rivals[j].index]
		b, err := geom.NewBisector(s.body,
			geom.Homothet{Center: s.site.center, Size: s.site.size}, geom.Homothet{Center: other.center, Size: other.size})
		if err != nil {
			panic(err) // hidden sites are gone, so no pair is nested
		}
		s.bisectors[j] = &b
	}
	return s.bisectors[j]
}

// narrow fills a level from the one above it.
func (s *sampledSearch) narrow(level, parent *candidates) {
	s.grid = sheet{}
	for k := range s.grid.rays {
		s.grid.rays[k] = newRay(s.body, level.direction(offset(k)))
	}
	s.leader, s.roof, s.height, s.low = -1, append(s.roof[:0], s.grid), 0, 0
	level.rivals, level.closed = append(level.rivals[:0], parent.rivals...), level.closed[:0]
	for _, k := range [...]int{middle, 0, 2, 6, 8} {
		if s.leader < 0 {
			s.elect(level, level.rivals, k, 0)
		}
	}
	level.rivals = slices.DeleteFunc(level.rivals, s.hidden)
	if level.depth < siftDepth {
		level.closed = append(level.closed, parent.closed...)
		return
	}
	first := s.leader
	if s.sift(level, parent.closed); s.leader != first {
		level.rivals = slices.DeleteFunc(level.rivals, s.hidden)
	}
}

// sift drops or opens each of the clusters, or leaves it closed for smaller
// patches to decide.
func (s *sampledSearch) sift(level *candidates, closed []int32) {
	s.walk(closed, func(at int32, k *cluster) bool {
		shows := func(part sheet) bool { return !part.hidesCluster(s.body, k) }
		if !k.later || s.low*k.gap > 2 || !slices.ContainsFunc(s.roof, shows) {
			return false
		}
		if s.canWait(k, level.half) && s.grid.rays[middle].clearance(s.body, s.height, k) > 0 {
			level.closed = append(level.closed, at)
			return false
		}
		return true
	}, func(begin, end int32) bool {
		before := len(level.rivals)
		for j := begin; j < end; j++ {
			if !s.hidden(j) {
				level.rivals = append(level.rivals, j)
			}
		}
		s.elect(level, level.rivals[before:], middle, s.height)
		return true
	})
}

// elect makes a leader of the rival that is highest on ray k, if it is above the
// given height there.
func (s *sampledSearch) elect(level *candidates, rivals []int32, k int, height float64) {
	r, leader := s.grid.rays[k], s.leader
	for _, j := range rivals {
		if of := &s.rivals[j]; height*(of.apart-of.delta) < 2*r.norm {
			if excess, noise := r.excess(s.body, height, of); excess < -noise {
				leader, height = j, max(0, r.height(s.body, s.bisector(j)))
			}
		}
	}
	if leader == s.leader {
		return
	}
	s.grid.lay(s.body, s.bisector(leader))
	var h samples
	for k, r := range s.grid.rays {
		h[k] = s.grid.heights[k] / r.norm
	}
	least := slices.Min(h[:])
	s.leader, s.height, s.low = leader, max(0, s.grid.heights[middle]), max(s.low, least-h.sag())
	s.roof = append(s.roof[:0], s.grid)
	if least < 0 {
		met, missed := splitAtHorizon(s.body, &level.patch, &s.rivals[leader], &s.grid.heights)
		met.lay(s.body, s.bisector(leader))
		s.roof = append(s.roof[:0], met, missed)
	}
	s.roof[0].clip()
}

// hidden reports whether a rival stays below the roof, or cannot be told from it.
func (s *sampledSearch) hidden(j int32) bool {
	of := &s.rivals[j]
	if j == s.leader {
		return false
	}
	if s.low*(of.apart-of.delta-of.noise) > 2 {
		return true
	}
	for i := range s.roof {
		if !s.roof[i].hides(s.body, of) {
			return s.leader < 0 && s.neverMet(j)
		}
	}
	return true
}

// neverMet reports whether a rival's function is negative all over the patch.
// Unlike its excess at infinity, the function does not jump at a crease.
func (s *sampledSearch) neverMet(j int32) bool {
	s.grid.lay(s.body, s.bisector(j))
	return slices.Max(s.grid.heights[:])+s.grid.heights.sag() < 0
}
