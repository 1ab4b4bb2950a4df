package graphs

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/homothet/homothet/engine/geom"
)

// weightedPairs is the Dijkstra of §5 in progress. A visited point p is red,
// with the size A − ω(p), so the closest pair minimises ω(p) + ‖p − q‖.
type weightedPairs struct {
	*run
	pairs  *ClosestPair
	within float64
	// ceiling is A. One A for the whole run would round away the lengths of
	// paths much shorter than the longest, so it is raised as they grow.
	ceiling float64
	length  []float64 // ω
	depth   []int
	routes  []Route
}

// headroom is how far above the longest path so far A is set.
const headroom = 4

func (r *run) pairPaths(from int, within float64) ([]Route, error) {
	pairs, err := r.visitedAgainstRest()
	if err != nil {
		return nil, err
	}
	n := len(r.Homothets)
	w := weightedPairs{run: r, pairs: pairs, within: within, length: make([]float64, n), depth: make([]int, n)}
	err = w.visit(Route{ID: from, Parent: None})
	for err == nil && pairs.Len(Red) > 0 && pairs.Len(Blue) > 0 {
		err = w.step()
	}
	// Rounding in the sizes can swap two nearly equal routes.
	slices.SortStableFunc(w.routes, func(a, b Route) int { return cmp.Compare(a.Distance, b.Distance) })
	return w.routes, err
}

// step visits one point or retires one.
func (w *weightedPairs) step() error {
	pair, _, err := w.pairs.Closest(w.ctx)
	if err != nil {
		return err
	}
	p, q := pair.Red, pair.Blue
	edge := w.distance(p, q)
	if edge > w.within {
		// Subtracting p's size can round an edge and a non-edge to one value.
		hit, _ := w.pairs.sides[Blue].index.Nearest(w.Homothets[p])
		w.counts.Queries++
		q, edge = hit.ID, hit.Distance
	}
	w.emit(Event{Kind: Closest, ID: p, Other: q, Value: edge})
	if edge > w.within {
		w.pairs.Delete(Red, p)
		w.emit(Event{Kind: Retire, ID: p, Other: None})
		return nil
	}
	w.depth[q] = w.depth[p] + 1
	return w.visit(Route{ID: q, Parent: p, Distance: w.length[p] + edge})
}

func (w *weightedPairs) visit(route Route) error {
	w.routes = append(w.routes, route)
	w.length[route.ID] = route.Distance
	w.pairs.Delete(Blue, route.ID)
	resize := []int{route.ID}
	if route.Distance > w.ceiling {
		w.ceiling = headroom * route.Distance
		resize = append(resize, slices.Sorted(maps.Keys(w.pairs.sides[Red].members))...)
	}
	for _, id := range resize {
		w.pairs.Delete(Red, id)
		weighted := geom.Homothet{Center: w.Homothets[id].Center, Size: w.ceiling - w.length[id]}
		if err := w.pairs.Insert(Red, id, weighted); err != nil {
			return fmt.Errorf("a path of length %g is too long to be kept as a size: %w", route.Distance, err)
		}
	}
	w.emitRoute(route, w.depth[route.ID])
	return nil
}
