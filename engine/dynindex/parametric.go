package dynindex

import "github.com/homothet/homothet/engine/geom"

// Parametric is an index that can find the nearest homothet as Theorem 1.1 does, by
// parametric search over its intersection query. Those of packages cutting and
// partition are.
type Parametric interface {
	Index

	// ParametricNearest returns what Nearest does, at several times the cost.
	//
	// It runs Any at the unknown gap at which q first meets a homothet. A round
	// goes as far as the comparisons that are settled allow, and gathers the
	// critical gaps of the others. A binary search among those, with real
	// intersection queries, settles them. The first round that leaves none open
	// ends the search, and the last witness is the nearest.
	//
	// observe, if not nil, is told each round, and may keep it.
	ParametricNearest(q geom.Homothet, observe func(Round)) (Hit, bool)
}

// Round is one run of the simulated query in a parametric search.
type Round struct {
	// Critical has the gaps at which an open comparison changes its outcome, in
	// ascending order: distances, bounds on cells and heights of ceilings.
	Critical []float64
	// Evaluations is the cost of the run, without that of the decisions.
	Evaluations int
	Decisions   []Decision
}

// Decision is a real intersection query at a critical gap. Equal distances are
// ordered by id, so one at exactly Gap counts only up to the id that set the gap.
type Decision struct {
	Gap float64
	// Witness is set if Found, and the nearest is then no farther than it.
	// Otherwise the nearest is at Gap or farther.
	Witness     Hit
	Found       bool
	Evaluations int
}
