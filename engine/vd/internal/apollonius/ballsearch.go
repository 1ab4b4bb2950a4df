package apollonius

import (
	"context"
	"math"
)

const (
	fewRivals   = 5  // with no more later rivals than this, their triples are tried
	chartsDepth = 5  // charts are tabulated down to here
	crowdDepth  = 6  // from here on, rivals that do not thin out may be a crowd
	maxDepth    = 48 // a patch is by then narrower than workNoise
)

// ballSearch finds the vertices of one site after another, for the ball. Its
// bounds are exact, so it misses nothing that is larger than noise.
type ballSearch struct {
	view
	charts    []chart  // by ballLevel.number
	functions []affine // one for each rival
	infinity  affine
	levels    [maxDepth + 1]ballLevel // by depth, for the patches on the way down
	work      float64                 // functions examined so far
}

type ballLevel struct {
	candidates
	number  int // 0 for a face; the quarters of n are 4n+1…4n+4
	chart   *chart
	own     chart // what chart points to below chartsDepth
	later   int   // the number of later rivals
	stalled int   // levels since that number last fell much
}

func newBallSearch(ctx context.Context, t *tree) *ballSearch {
	s := &ballSearch{view: view{ctx: ctx, tree: t, faces: boxFaces(t.body)}}
	patches := []patch{wholeFace(nil)}
	for i := 0; i < len(patches); i++ {
		for q := 0; q < 4 && patches[i].depth < chartsDepth; q++ {
			patches = append(patches, patches[i].quarter(q))
		}
		s.charts = append(s.charts, chart{})
		s.charts[i].set(&patches[i])
	}
	return s
}

func (s *ballSearch) run(index int32) []sighting {
	top := &s.levels[1]
	s.look(index, &top.candidates)
	s.functions, s.work = append(s.functions[:0], make([]affine, s.near)...), 0
	for i := range s.faces {
		top.patch = wholeFace(&s.faces[i])
		for _, j := range top.rivals {
			s.functions[j].set(&s.rivals[j], top.face)
		}
		for q := range 4 {
			s.visit(top, q, math.Inf(1))
		}
	}
	return s.found
}

// descend returns the level for a quarter of the parent's patch.
func (s *ballSearch) descend(parent *ballLevel, quarter int) *ballLevel {
	level := &s.levels[parent.depth+1]
	level.patch = parent.quarter(quarter)
	if level.depth <= chartsDepth {
		level.number = 4*parent.number + 1 + quarter
		level.chart = &s.charts[level.number]
	} else {
		level.chart = &level.own
		level.own.set(&level.patch)
	}
	level.later, level.stalled = s.narrow(level, parent), parent.stalled+1
	if 8*level.later < 7*parent.later || len(level.closed) > 0 {
		level.stalled = 0
	}
	return level
}

// visit finds the vertices in a quarter of the parent's patch. It gives up once
// s.work passes the deadline.
//
// Edges that run side by side, as those of a nearly flat ring of balls do, part
// only in tiny patches. So a patch is quartered only until that has cost as much
// as trying all its triples would.
func (s *ballSearch) visit(parent *ballLevel, quarter int, deadline float64) {
	level := s.descend(parent, quarter)
	limit := deadline
	if len(level.closed) == 0 {
		if s.settle(level) {
			return
		}
		n := float64(level.later)
		limit = min(deadline, s.work+8*n*n*n)
	}
	if level.depth > crowdDepth && s.ctx.Err() != nil {
		return
	}
	found := len(s.found)
	for q := 0; q < 4 && s.work <= limit; q++ {
		s.visit(level, q, limit)
	}
	if limit < s.work && s.work <= deadline {
		s.found = s.found[:found]
		level.chart.fit(s.functions, level.rivals, &s.infinity)
		s.solveAll(level)
	}
}

// settle finds the vertices of a patch without quartering it, if that is cheap.
func (s *ballSearch) settle(level *ballLevel) bool {
	switch {
	case level.later < 3:
		return true
	case level.later <= fewRivals:
		s.solveAll(level)
		return true
	}
	return (level.depth >= crowdDepth && level.stalled >= 2 || level.depth == maxDepth) && s.solveCrowd(level)
}
