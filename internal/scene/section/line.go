package section

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"
)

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
