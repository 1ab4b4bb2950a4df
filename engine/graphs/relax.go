package graphs

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs/internal/kernel"
	"github.com/homothet/homothet/engine/internal/direct"
)

// relaxer is Dijkstra's algorithm with a heap, in progress. It relaxes edges a
// box at a time, and skips a box that no path through the current point can
// improve. Points go by their positions in the tree.
type relaxer struct {
	*run
	tree   *kernel.Tree
	within float64
	source r3.Vec
	queue  queue
	// toBeat is the length that a new path to a point must be under, and
	// worst is at least the largest of these under each slot.
	toBeat, worst []float64

	// The point whose edges are being relaxed.
	current  entry
	onward   lastStep
	improved int

	distances [direct.Lanes]float64
}

// straight is the factor within which a path is as short as the straight line
// from the source, and so final. Without it, rounding alone would keep improving
// paths through collinear points, once for every edge.
const straight = 1 + 0x1p-49

func (r *run) relaxPaths(from int, within float64) ([]Route, error) {
	tree, err := r.openTree()
	if err != nil {
		return nil, err
	}
	n, unknown := len(tree.IDs), []float64{math.Inf(1)}
	x := relaxer{
		run: r, tree: tree, within: within, source: r.Homothets[from].Center, queue: newQueue(tree.IDs),
		toBeat: make([]float64, n), worst: slices.Repeat(unknown, len(tree.Children)),
	}
	for i, id := range tree.IDs {
		if id != direct.None {
			x.toBeat[i] = math.Inf(1)
		}
	}
	first := slices.Index(tree.IDs, int32(from))
	x.toBeat[first] = 0
	x.queue.lower(entry{point: int32(first)})
	routes := make([]Route, 0, len(r.Homothets))
	for len(x.queue.heap) > 0 {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		routes = append(routes, x.settleNext())
	}
	return fitted(routes), nil
}

// settleNext takes the nearest point off the queue and relaxes its edges.
func (x *relaxer) settleNext() Route {
	i := int(x.queue.heap[0].point)
	id, step, center := x.queue.points[i].id, x.queue.points[i].lastStep, x.tree.Center(i)
	if x.current = x.queue.pop(); len(x.queue.heap) > 0 {
		x.prefetch(int(x.queue.heap[0].point) / direct.Lanes)
	}
	route := Route{ID: int(id), Parent: int(step.parent), Distance: x.current.length}
	x.counts.Deletions++
	x.emitRoute(route, int(step.depth))

	x.onward, x.improved = lastStep{id, step.depth + 1}, 0
	x.tree.Aim(center)
	x.relaxOutward(int(x.tree.Leaves[i/direct.Lanes].Slot) / direct.Fanout)
	x.counts.Queries++
	x.emit(Event{Kind: Query, ID: route.ID, Other: None, Depth: int(step.depth), Size: x.improved})
	return route
}

// relaxOutward relaxes the edges under a node, and then under each ancestor.
func (x *relaxer) relaxOutward(node int) {
	for done := uint32(0); ; {
		x.relaxNode(node, done)
		slot := int(x.tree.Nodes[node].Slot)
		if slot == direct.None || x.tree.Encloses(slot, x.within) {
			return
		}
		node, done = slot/direct.Fanout, 1<<(slot%direct.Fanout)
	}
}

// relaxNode relaxes the edges into a node's children, but for those done.
func (x *relaxer) relaxNode(node int, done uint32) {
	worst := (*[direct.Fanout]float64)(x.worst[node*direct.Fanout:])
	open := x.tree.BoxesUnder(node, x.within, x.current.length, worst) &^ done
	if open == 0 {
		return
	}
	for rest := open & (open - 1); rest != 0; rest &= rest - 1 {
		if child := x.tree.Children[node*direct.Fanout+bits.TrailingZeros32(rest)]; child < 0 {
			x.prefetch(int(^child))
		}
	}
	for ; open != 0; open &= open - 1 {
		i := bits.TrailingZeros32(open)
		if child := x.tree.Children[node*direct.Fanout+i]; child >= 0 {
			x.relaxNode(int(child), 0)
		} else {
			worst[i] = x.relaxLeaf(int(^child))
		}
	}
	if part := x.tree.Nodes[node]; part.Slot != direct.None {
		var most uint64 // bits compare more quickly, and in the same order
		for _, length := range worst[:part.Count] {
			most = max(most, math.Float64bits(length))
		}
		x.worst[part.Slot] = math.Float64frombits(most)
	}
}

func (x *relaxer) marks(leaf int) *[direct.Lanes]float64 {
	return (*[direct.Lanes]float64)(x.toBeat[leaf*direct.Lanes:])
}

func (x *relaxer) prefetch(leaf int) { x.tree.Prefetch(leaf, x.marks(leaf)) }

// relaxLeaf returns the leaf's worst as it was before.
func (x *relaxer) relaxLeaf(leaf int) float64 {
	first := leaf * direct.Lanes
	under, worst := x.tree.PointsUnder(leaf, x.within, x.current.length, x.marks(leaf), &x.distances)
	for ; under != 0; under &= under - 1 {
		i := bits.TrailingZeros32(under)
		x.improve(first+i, x.current.length+x.distances[i])
	}
	return worst
}

func (x *relaxer) improve(j int, length float64) {
	x.toBeat[j], x.queue.points[j].lastStep = length, x.onward
	if length <= straight*x.Body.Norm(r3.Sub(x.tree.Center(j), x.source)) {
		x.toBeat[j] = 0
	}
	x.queue.lower(entry{length, int32(j)})
	x.improved++
	if x.Observer != nil {
		x.emit(Event{Kind: Relax, ID: int(x.tree.IDs[j]), Other: int(x.onward.parent), Depth: int(x.onward.depth), Value: length})
	}
}
