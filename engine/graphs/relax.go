package graphs

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/internal/direct"
)

// relaxer is Dijkstra's algorithm with a heap, in progress. It relaxes edges a
// box at a time, and skips a box that no path through the current point can
// improve. Points go by their positions in the tree.
type relaxer struct {
	*run
	tree   *direct.Tree
	within float64
	source r3.Vec
	queue  queue
	// toBeat is the length that a new path to a point must be under, and
	// worst is at least the largest of these under each slot.
	toBeat, worst []float64
	steps         []lastStep

	// The point whose edges are being relaxed.
	current  entry
	onward   lastStep
	improved int

	boxes  [direct.Fanout]float64
	points [direct.Lanes]float64
}

// lastStep ends the best known path to a point. The parent is an id.
type lastStep struct{ parent, depth int32 }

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
		run: r, tree: tree, within: within, source: r.Homothets[from].Center, queue: newQueue(n),
		toBeat: slices.Repeat(unknown, n), worst: slices.Repeat(unknown, len(tree.Children)), steps: make([]lastStep, n),
	}
	first := slices.Index(tree.IDs, int32(from))
	x.toBeat[first], x.steps[first].parent = 0, None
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
	id, step, center := x.tree.IDs[i], x.steps[i], x.tree.Center(i)
	if x.current = x.queue.pop(); len(x.queue.heap) > 0 {
		x.tree.Prefetch(int(x.queue.heap[0].point) / direct.Lanes)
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
	first, part := node*direct.Fanout, x.tree.Nodes[node]
	worst := x.worst[first:][:direct.Fanout]
	open := x.tree.Boxes(node, x.within, &x.boxes) &^ done
	if open == 0 {
		return
	}
	for open = promising(open, x.current.length, x.boxes[:], worst); open != 0; open &= open - 1 {
		slot := first + bits.TrailingZeros32(open)
		if !x.tree.Exact {
			if d := x.tree.BoxDistance(slot); d > x.within || x.current.length+d >= x.worst[slot] {
				continue
			}
		}
		if child := x.tree.Children[slot]; child >= 0 {
			x.relaxNode(int(child), 0)
		} else {
			x.relaxLeaf(int(^child))
		}
	}
	if part.Slot != direct.None {
		x.worst[part.Slot] = longest(worst[:part.Count])
	}
}

// promising keeps those of the open bits whose bounds, after length, beat their
// marks. It has no branch to guess.
func promising(open uint32, length float64, bounds, marks []float64) (kept uint32) {
	for ; open != 0; open &= open - 1 {
		i := bits.TrailingZeros32(open)
		kept |= open & -open & uint32(-bit(length+max0(bounds[i]) < marks[i]))
	}
	return kept
}

// max0 raises a negative number to zero. A bound can be just below it.
func max0(x float64) float64 {
	return math.Float64frombits(uint64(max(int64(math.Float64bits(x)), 0)))
}

// longest compares bits, which is quicker, and the same for lengths.
func longest(lengths []float64) float64 {
	var most uint64
	for _, x := range lengths {
		most = max(most, math.Float64bits(x))
	}
	return math.Float64frombits(most)
}

func (x *relaxer) relaxLeaf(leaf int) {
	first, part := leaf*direct.Lanes, x.tree.Leaves[leaf]
	toBeat, before := x.toBeat[first:][:part.Count], x.improved
	open := x.tree.Points(leaf, x.within, &x.points)
	for open = promising(open, x.current.length, x.points[:], toBeat); open != 0; open &= open - 1 {
		i := bits.TrailingZeros32(open)
		d := x.points[i]
		if !x.tree.Exact {
			d = x.tree.Distance(first + i)
		}
		if length := x.current.length + d; d <= x.within && length < toBeat[i] {
			x.improve(first+i, length)
		}
	}
	if x.improved > before {
		x.worst[part.Slot] = longest(toBeat)
	}
}

func (x *relaxer) improve(j int, length float64) {
	x.toBeat[j], x.steps[j] = length, x.onward
	if length <= straight*x.Body.Norm(r3.Sub(x.tree.Center(j), x.source)) {
		x.toBeat[j] = 0
	}
	x.queue.lower(entry{length, int32(j)})
	x.improved++
	if x.Observer != nil {
		x.emit(Event{Kind: Relax, ID: int(x.tree.IDs[j]), Other: int(x.onward.parent), Depth: int(x.onward.depth), Value: length})
	}
}
