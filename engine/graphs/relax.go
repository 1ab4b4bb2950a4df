package graphs

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs/internal/kdtree"
)

// relaxer is Dijkstra's algorithm with a heap, in progress. It relaxes edges a
// box at a time, and skips a box that no path through the current point can
// improve. Points go by their positions in the k-d tree.
type relaxer struct {
	*run
	kd     *kdtree.Tree
	within float64
	source r3.Vec
	queue  queue
	// toBeat is the length that a new path to a point must be under, and
	// worst is at least the largest of these under each node.
	toBeat, worst []float64
	parent, depth []int32

	// The point whose edges are being relaxed.
	current  entry
	at       r3.Vec
	improved int
}

// straight is the factor within which a path is as short as the straight line
// from the source, and so final. Without it, rounding alone would keep improving
// paths through collinear points, once for every edge.
const straight = 1 + 0x1p-49

func (r *run) relaxPaths(from int, within float64) ([]Route, error) {
	kd, err := kdtree.New(r.ctx, r.Body, r.Homothets)
	if err != nil {
		return nil, err
	}
	n, unknown := len(kd.Items), []float64{math.Inf(1)}
	x := relaxer{
		run: r, kd: kd, within: within, source: r.Homothets[from].Center, queue: newQueue(n),
		toBeat: slices.Repeat(unknown, n), worst: slices.Repeat(unknown, len(kd.Boxes)),
		parent: make([]int32, n), depth: make([]int32, n),
	}
	first := slices.IndexFunc(kd.Items, func(it kdtree.Item) bool { return it.ID == from })
	x.toBeat[first], x.parent[first] = 0, None
	x.queue.lower(entry{point: int32(first)})
	var routes []Route
	for len(x.queue.heap) > 0 {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		routes = append(routes, x.settleNext())
	}
	return routes, nil
}

// settleNext takes the nearest point off the queue and relaxes its edges.
func (x *relaxer) settleNext() Route {
	x.current = x.queue.pop()
	i := int(x.current.point)
	route := Route{ID: x.kd.Items[i].ID, Parent: int(x.parent[i]), Distance: x.current.length}
	x.counts.Deletions++
	x.emitRoute(route, int(x.depth[i]))

	x.at, x.improved = x.kd.Items[i].Center, 0
	node := x.kd.LeafOf(i)
	x.relax(node)
	for ; node != kdtree.Root; node /= 2 {
		if x.kd.Across(node^1, &x.at) <= x.within {
			x.relax(node ^ 1)
			x.worst[node/2] = max(x.worst[node], x.worst[node^1])
		}
	}
	x.counts.Queries++
	x.emit(Event{Kind: Query, ID: route.ID, Other: None, Depth: int(x.depth[i]), Size: x.improved})
	return route
}

func (x *relaxer) relax(node int) {
	if x.current.length >= x.worst[node] {
		return
	}
	if d := x.kd.Distance(node, &x.at); d > x.within || x.current.length+d >= x.worst[node] {
		return
	}
	if node < x.kd.FirstLeaf {
		x.relax(2 * node)
		x.relax(2*node + 1)
		x.worst[node] = max(x.worst[2*node], x.worst[2*node+1])
		return
	}
	worst := 0.0
	for j, to := x.kd.Span(node); j < to; j++ {
		if x.current.length >= x.toBeat[j] {
			continue
		}
		d := x.kd.Norm(&x.kd.Items[j].Center, &x.at)
		if length := x.current.length + d; d <= x.within && length < x.toBeat[j] {
			x.improve(j, length)
		}
		if x.toBeat[j] > worst {
			worst = x.toBeat[j]
		}
	}
	x.worst[node] = worst
}

func (x *relaxer) improve(j int, length float64) {
	it, parent := &x.kd.Items[j], x.kd.Items[x.current.point].ID
	x.toBeat[j], x.parent[j], x.depth[j] = length, int32(parent), x.depth[x.current.point]+1
	if length <= straight*x.kd.Norm(&it.Center, &x.source) {
		x.toBeat[j] = 0
	}
	x.queue.lower(entry{length, int32(j)})
	x.improved++
	x.emit(Event{Kind: Relax, ID: it.ID, Other: parent, Depth: int(x.depth[j]), Value: length})
}
