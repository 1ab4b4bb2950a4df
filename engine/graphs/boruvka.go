package graphs

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs/internal/kernel"
	"github.com/homothet/homothet/engine/internal/direct"
)

// merger is Borůvka's algorithm in progress: in each round every tree but a giant
// takes its shortest edge to another. Points go by their positions in the box tree.
type merger struct {
	*run
	boxes *kernel.Tree
	// limit is the least weight that is too long.
	limit float64
	// treeOf numbers each point's tree, from 0 anew in each round.
	treeOf []int32
	// owner is, for each slot, the tree that has all its points, or None.
	owner []int32
	// No other tree is nearer to a point than its clearance, and its exit, unless
	// that is None, was that near. Trees only grow, so the bound stays true in
	// later rounds.
	clearance []float64
	exit      []int32
	// shortest holds each tree's way out, and leader is a union-find forest of
	// the trees.
	shortest []shortestExit
	leader   []int32

	probe
}

type shortestExit struct {
	weight   float64
	from, to int32
}

// probe is one point's search for another tree.
type probe struct {
	at     r3.Vec
	tree   int32
	weight float64
	to     int32

	bounds [direct.Fanout]float64
}

func (r *run) boruvka(within float64) (Forest, error) {
	boxes, err := r.openTree()
	if err != nil {
		return Forest{}, err
	}
	n, positions := len(r.Homothets), len(boxes.IDs)
	m := merger{
		run: r, boxes: boxes, limit: math.Nextafter(within, math.Inf(1)),
		treeOf: make([]int32, positions), owner: make([]int32, len(boxes.Children)),
		clearance: make([]float64, positions), exit: slices.Repeat([]int32{None}, positions),
		shortest: make([]shortestExit, n), leader: make([]int32, n),
	}
	trees := int32(0)
	for first, end := range m.leaves {
		for i := first; i < end; i++ {
			m.treeOf[i] = trees
			trees++
		}
	}
	edges := make([]Edge, 0, n)
	for round, before := 0, -1; before < len(edges) && len(edges) < n-1; round++ {
		before = len(edges)
		r.emit(Event{Kind: Round, ID: None, Other: None, Depth: round, Size: n - len(edges)})
		if err := m.findExits(); err != nil {
			return Forest{}, err
		}
		edges = m.join(edges, round)
		m.renumber()
	}
	return Forest{Edges: edges, Component: m.components()}, nil
}

// leaves yields the run of positions in each leaf.
func (m *merger) leaves(yield func(first, end int) bool) {
	for l, leaf := range m.boxes.Leaves {
		if !yield(l*direct.Lanes, l*direct.Lanes+int(leaf.Count)) {
			return
		}
	}
}

func (m *merger) markOwners() {
	for l, leaf := range m.boxes.Leaves {
		m.owner[leaf.Slot] = common(m.treeOf[l*direct.Lanes:][:leaf.Count])
	}
	for n := len(m.boxes.Nodes) - 1; n > 0; n-- {
		node := m.boxes.Nodes[n]
		m.owner[node.Slot] = common(m.owner[n*direct.Fanout:][:node.Count])
	}
}

// common returns the one tree in the list, or None.
func common(trees []int32) int32 {
	for _, tree := range trees {
		if tree != trees[0] {
			return None
		}
	}
	return trees[0]
}

// findExits sets shortest. The exits that still lead out go first: they cost
// nothing, and spare most other points their search.
func (m *merger) findExits() error {
	m.markOwners()
	for tree := range m.shortest {
		m.shortest[tree] = shortestExit{m.limit, None, None}
	}
	if giant := m.giant(); giant != None {
		m.shortest[giant].weight = 0
	}
	for i, to := range m.exit {
		switch {
		case to == None:
		case m.treeOf[to] == m.treeOf[i]:
			m.exit[i] = None
		default:
			m.offer(i)
		}
	}
	m.tree = None
	for first, end := range m.leaves {
		for i := first; i < end; i++ {
			if bound := m.shortest[m.treeOf[i]].weight; m.clearance[i] < bound {
				m.seek(i, bound)
			}
		}
		if err := m.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// giant returns the tree that most leaves start with, if there is one. It need not look
// for an exit, which would cost it dearly: the others will find their way to it.
func (m *merger) giant() int32 {
	leaves := len(m.boxes.Leaves)
	if leaves < 2 || len(m.leader) > leaves {
		return None
	}
	starts := make([]int, len(m.leader))
	for first := range m.leaves {
		tree := m.treeOf[first]
		if starts[tree]++; starts[tree] > leaves/2 {
			return tree
		}
	}
	return None
}

func (m *merger) offer(i int) {
	if best := &m.shortest[m.treeOf[i]]; m.clearance[i] < best.weight {
		*best = shortestExit{m.clearance[i], int32(i), m.exit[i]}
	}
}

// seek looks for an exit shorter than bound, and a little beyond, which spares the
// point most of its searches in later rounds. A copy of the last point that looked
// has its answer already.
func (m *merger) seek(i int, bound float64) {
	if at := m.boxes.Center(i); m.tree != m.treeOf[i] || m.at != at {
		m.counts.Queries++
		m.at, m.tree, m.weight, m.to = at, m.treeOf[i], min(1.25*bound, m.limit), None
		m.boxes.Aim(at)
		m.searchOutward(i / direct.Lanes)
	}
	if m.clearance[i], m.exit[i] = m.weight, m.to; m.to != None {
		m.offer(i)
	}
}

// searchOutward searches a leaf, and then the other children of each ancestor.
func (m *merger) searchOutward(leaf int) {
	slot := int(m.boxes.Leaves[leaf].Slot)
	if m.owner[slot] != m.tree {
		m.searchLeaf(leaf)
	}
	for m.weight > 0 {
		node, done := slot/direct.Fanout, uint32(1)<<(slot%direct.Fanout)
		if slot = int(m.boxes.Nodes[node].Slot); slot == direct.None {
			m.searchNode(node, done)
			return
		}
		if m.owner[slot] != m.tree {
			m.searchNode(node, done)
		}
		if m.boxes.Encloses(slot, m.weight) {
			return
		}
	}
}

// searchNode searches a node's children, the nearest first, but for those done.
func (m *merger) searchNode(node int, done uint32) {
	first := node * direct.Fanout
	open := m.boxes.ForeignBoxes(node, m.weight, m.tree, (*[direct.Fanout]int32)(m.owner[first:]), &m.bounds) &^ done
	if open == 0 {
		return
	}
	for bounds := m.bounds; open != 0; {
		i := least(open, &bounds)
		if bounds[i] >= m.weight {
			return
		}
		open &^= 1 << i
		if child := m.boxes.Children[first+i]; child >= 0 {
			m.searchNode(int(child), 0)
		} else {
			m.searchLeaf(int(^child))
		}
	}
}

func (m *merger) searchLeaf(leaf int) {
	first := leaf * direct.Lanes
	if i, d := m.boxes.NearestForeign(leaf, m.weight, m.tree, (*[direct.Lanes]int32)(m.treeOf[first:])); d < m.weight {
		m.weight, m.to = d, int32(first+i)
	}
}

// least returns the open bit with the least bound. It compares bits, which order
// as the bounds do and leave no branch to guess.
func least(open uint32, bounds *[direct.Fanout]float64) (best int) {
	lowest := int64(math.MaxInt64)
	for ; open != 0; open &= open - 1 {
		i := bits.TrailingZeros32(open) % direct.Fanout
		b := int64(math.Float64bits(bounds[i]))
		best += (i - best) & -bit(b < lowest)
		lowest = min(lowest, b)
	}
	return best
}

func (m *merger) find(tree int32) int32 {
	for m.leader[tree] != tree {
		m.leader[tree] = m.leader[m.leader[tree]]
		tree = m.leader[tree]
	}
	return tree
}

// join appends each tree's shortest exit to edges. Exits can close a cycle only
// if all its weights are equal, and then any one of them may be left out.
func (m *merger) join(edges []Edge, round int) []Edge {
	for tree := range m.leader {
		m.leader[tree] = int32(tree)
	}
	for tree, best := range m.shortest {
		if best.from == None {
			continue
		}
		if a, b := m.find(int32(tree)), m.find(m.treeOf[best.to]); a != b {
			m.leader[max(a, b)] = min(a, b)
			e := Edge{int(m.boxes.IDs[best.from]), int(m.boxes.IDs[best.to]), best.weight}
			edges = append(edges, e)
			m.emit(Event{Kind: Join, ID: e.To, Other: e.From, Depth: round, Value: e.Weight})
		}
	}
	return edges
}

// renumber makes one tree of those that were joined. A leader precedes its
// followers, so one pass turns each leader into the new number.
func (m *merger) renumber() {
	trees := int32(0)
	for tree, leader := range m.leader {
		if m.leader[tree] = m.leader[leader]; int(leader) == tree {
			m.leader[tree] = trees
			trees++
		}
	}
	for i, tree := range m.treeOf {
		m.treeOf[i] = m.leader[tree]
	}
	m.leader, m.shortest = m.leader[:trees], m.shortest[:trees]
}

func (m *merger) components() []int {
	n := len(m.Homothets)
	lowest, component := slices.Repeat([]int{n}, len(m.leader)), make([]int, n)
	for i, id := range m.boxes.IDs {
		if id != direct.None {
			lowest[m.treeOf[i]] = min(lowest[m.treeOf[i]], int(id))
		}
	}
	for i, id := range m.boxes.IDs {
		if id != direct.None {
			component[id] = lowest[m.treeOf[i]]
		}
	}
	return component
}
