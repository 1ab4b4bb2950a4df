package cutting

import (
	"math"

	"github.com/homothet/homothet/engine/geom"
)

const (
	// level is q. The 0-level touches the lower envelope, so no deletion could be
	// borne; the 2-level has three times the cones for lists no shorter.
	level = 1
	// A class whose share of the sample would be smaller has no cutting.
	leastSample = 6

	surveyPoints = 32
	// About one sample in ten is high enough at all the points.
	mostDraws = 256
	// A function is bad if it is below the ceiling at more than this many times
	// the mean number of points. By Markov's inequality under a quarter are.
	badness = 4
)

// constants are those that §4.1 leaves open.
type constants struct {
	sample int // r
	t      int // a ceiling lies on or above the level ν/t
	leaf   int // n₀
	kappa  int // κ: about twice the lists that hold the average function
	pace   pace
}

// pace spreads dear building over queries, each of which earns one unit.
type pace struct {
	region, list int // prices
	advance      int // what may be spent before any query
}

func constantsFor(body geom.Body) constants {
	if !geom.ClosedForm(body) {
		return constants{sample: 16, t: 32, leaf: 96, kappa: 1200, pace: pace{region: 64, list: 4, advance: 24 * 64}}
	}
	return constants{sample: 32, t: 64, leaf: 96, kappa: 1700}
}

// counter returns ν/2t, the deletions between rebuildings (P1).
func (c constants) counter(size int) int { return max(1, size/(2*c.t)) }

// lifetime returns where a node's counter starts. An eager node costs all its storage
// to rebuild, so it lasts longer, and queries fall back where its ceiling has worn out.
func (x *index) lifetime(size int) int {
	if x.eager {
		return max(1, size/4)
	}
	return x.counter(size)
}

// longest returns cν/t, the longest list that is kept (P3), with c = t/2.
func (constants) longest(size int) int { return size / 2 }

// conesPerSite returns about how many cones a large region has.
func (c constants) conesPerSite() int { return int(40 * math.Sqrt(float64(c.sample))) }

// affords reports whether the pace allows building at this price. Half the
// advance is kept for the roots.
func (x *index) affords(depth, price int) bool {
	credit := x.pace.advance + int(x.queries.Load()) - x.paid
	if depth > 0 {
		credit -= x.pace.advance / 2
	}
	return price == 0 || price <= credit
}
