// Package section finds the (k+1)-th nearest homothet all over a square or along
// a segment. It works from the distance functions alone, for any body.
//
// Both divide their domain, and pass to each part only the homothets that can
// matter there: over a distance d, no function changes by more than d.
package section

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Scene is homothets of one body. They are named by their positions, and of two
// at the same distance the earlier is the nearer.
type Scene struct {
	Body      geom.Body
	Homothets []geom.Homothet
}

// value is a homothet and its distance from some point.
type value struct {
	id int
	f  float64
}

func (s Scene) distance(id int, x r3.Vec) float64 {
	return geom.Distance(s.Body, s.Homothets[id], geom.Homothet{Center: x})
}

func (s Scene) everyone() []value {
	all := make([]value, len(s.Homothets))
	for id := range all {
		all[id].id = id
	}
	return all
}

// lowest evaluates the candidates at x, and returns the count nearest in order.
// It uses the space of least.
func (s Scene) lowest(least, candidates []value, x r3.Vec, count int) []value {
	least = least[:0]
	for i := range candidates {
		v := &candidates[i]
		v.f = s.distance(v.id, x)
		at := len(least)
		for at > 0 && least[at-1].f > v.f {
			at--
		}
		if at < count {
			least = slices.Insert(least[:min(len(least), count-1)], at, *v)
		}
	}
	return least
}

// thinned drops the copies of a homothet after the first count, which no point
// has among its count nearest. Distance alone would never rule them out.
func (s Scene) thinned(candidates []value, count int) []value {
	if len(candidates) < 64+count {
		return candidates
	}
	copies := map[geom.Homothet]int{}
	return slices.DeleteFunc(candidates, func(v value) bool {
		copies[s.Homothets[v.id]]++
		return copies[s.Homothets[v.id]] > count
	})
}

// around returns the homothets that can be among the count nearest of a point
// within radius of x.
func (s Scene) around(candidates []value, x r3.Vec, radius float64, count int) (kept []value) {
	least := s.lowest(nil, candidates, x, count)
	for _, v := range candidates {
		if v.f <= least[len(least)-1].f+2*radius {
			kept = append(kept, v)
		}
	}
	return s.thinned(kept, count)
}

// Line is the lowest levels at evenly spaced points of a segment.
type Line struct {
	Scene
	From, To r3.Vec
	// Nearest[i] is the homothets nearest to the i-th point, in order.
	Nearest [][]int
}

// Along finds the depth nearest homothets, or all if there are fewer, at each of
// points ≥ 2 points from one end to the other.
func (s Scene) Along(ctx context.Context, from, to r3.Vec, points, depth int) (*Line, error) {
	l := &Line{Scene: s, From: from, To: to, Nearest: make([][]int, points)}
	step := s.Body.Norm(r3.Sub(to, from)) / float64(points-1)
	var fill func(lo, hi int, candidates []value)
	fill = func(lo, hi int, candidates []value) {
		switch middle := (lo + hi) / 2; {
		case ctx.Err() != nil:
		case hi-lo == 1:
			for _, v := range s.lowest(nil, candidates, l.Point(lo), depth) {
				l.Nearest[lo] = append(l.Nearest[lo], v.id)
			}
		default:
			candidates = s.around(candidates, l.Point(middle), step*float64(hi-middle), depth)
			fill(lo, middle, candidates)
			fill(middle, hi, candidates)
		}
	}
	fill(0, points, s.everyone())
	return l, ctx.Err()
}

// Point returns the i-th point.
func (l *Line) Point(i int) r3.Vec {
	return r3.Add(l.From, r3.Scale(float64(i)/float64(len(l.Nearest)-1), r3.Sub(l.To, l.From)))
}

// Distance returns the distance from the i-th point to a homothet.
func (l *Line) Distance(id, i int) float64 { return l.distance(id, l.Point(i)) }
