package graphs

import "context"

// Route is the end of a shortest path: the point ID, the point before it, and
// the path's length. The source's Parent is [None].
type Route struct {
	ID, Parent int
	Distance   float64
}

// PathTree is the result of [ShortestPaths].
type PathTree struct {
	// Routes lists the points reached, nearest first, each after its parent.
	Routes []Route
	Counts Counts
}

// ShortestPaths returns the shortest paths from one centre to the others, over
// the pairs no farther apart than within, which may be +Inf. Sizes are ignored.
// Each Distance is its parent's plus the edge, as rounded. Paths whose lengths
// differ by rounding alone count as equal, and the methods may choose
// differently among them.
//
// [Paper] is Dijkstra's algorithm on a [ClosestPair] in which a visited point p
// has the size A − ω(p) (§5); it emits [Root], [Closest], [Reach] and [Retire].
// [Auto] is Dijkstra's with a heap, on a tree of its own, without in.Index; it
// emits [Root], [Query], [Relax] and [Reach].
func ShortestPaths(ctx context.Context, in Input, from int, within float64, method Method) (PathTree, error) {
	r, err := startOnCentres(ctx, in, within, method, from)
	if err != nil {
		return PathTree{}, err
	}
	grow := r.relaxPaths
	if method == Paper {
		grow = r.pairPaths
	}
	routes, err := grow(from, within)
	if err != nil {
		return PathTree{}, err
	}
	return PathTree{routes, r.counts}, nil
}

// emitRoute reports that a route of depth edges is final.
func (r *run) emitRoute(route Route, depth int) {
	kind := Reach
	if route.Parent == None {
		kind = Root
	}
	r.emit(Event{Kind: kind, ID: route.ID, Other: route.Parent, Depth: depth, Value: route.Distance})
}
