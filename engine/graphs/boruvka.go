package graphs

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs/internal/kdtree"
)

// merger is Borůvka's algorithm in progress: in each round every tree takes its
// shortest edge to another. Points go by their positions in the k-d tree.
type merger struct {
	*run
	kd *kdtree.Tree
	// limit is the least weight that is too long.
	limit float64
	// leader is a union-find forest. While edges are sought it is flat, and so
	// names each point's tree.
	leader []int32
	// owner is, for each node, the tree that has all its points, or None.
	owner []int32
	// exits holds each point's way out of its tree, and shortest each tree's.
	exits    []exit
	shortest []shortestExit
}

// exit says that no other tree is nearer to a point than weight, and that the
// point to, unless it is None, was that near. Trees only grow, so the bound
// stays true in later rounds.
type exit struct {
	weight float64
	to     int32
}

type shortestExit struct {
	weight float64
	from   int32
}

func (r *run) boruvka(within float64) (Forest, error) {
	kd, err := kdtree.New(r.ctx, r.Body, r.Homothets)
	if err != nil {
		return Forest{}, err
	}
	n := len(kd.Items)
	m := merger{
		run: r, kd: kd, limit: math.Nextafter(within, math.Inf(1)),
		leader: make([]int32, n), owner: make([]int32, len(kd.Boxes)),
		exits: slices.Repeat([]exit{{to: None}}, n), shortest: make([]shortestExit, n),
	}
	for i := range m.leader {
		m.leader[i] = int32(i)
	}
	edges := make([]Edge, 0, n)
	for round, before := 0, -1; before < len(edges) && len(edges) < n-1; round++ {
		before = len(edges)
		r.emit(Event{Kind: Round, ID: None, Other: None, Depth: round, Size: n - len(edges)})
		if err := m.findExits(); err != nil {
			return Forest{}, err
		}
		edges = m.join(edges, round)
	}
	return Forest{Edges: edges, Component: m.components()}, nil
}

func (m *merger) find(i int32) int32 {
	for m.leader[i] != i {
		m.leader[i] = m.leader[m.leader[i]]
		i = m.leader[i]
	}
	return i
}

func (m *merger) markOwners() {
	for node := len(m.owner) - 1; node >= kdtree.Root; node-- {
		var parts []int32
		if node >= m.kd.FirstLeaf {
			from, to := m.kd.Span(node)
			parts = m.leader[from:to]
		} else {
			parts = m.owner[2*node : 2*node+2]
		}
		m.owner[node] = parts[0]
		if slices.ContainsFunc(parts, func(tree int32) bool { return tree != parts[0] }) {
			m.owner[node] = None
		}
	}
}

// findExits sets shortest. The exits that still lead out go first: they cost
// nothing, and spare most other points their search.
func (m *merger) findExits() error {
	m.markOwners()
	for i := range m.shortest {
		m.shortest[i] = shortestExit{m.limit, None}
	}
	for i, e := range m.exits {
		if e.to != None && m.leader[e.to] == m.leader[i] {
			m.exits[i].to = None
		}
		m.offer(i)
	}
	for i, e := range m.exits {
		bound := m.shortest[m.leader[i]].weight
		if e.weight >= bound {
			continue
		}
		if err := m.ctx.Err(); err != nil {
			return err
		}
		if i > 0 && m.leader[i-1] == m.leader[i] && m.kd.Items[i-1].Center == m.kd.Items[i].Center {
			m.exits[i] = m.exits[i-1]
			continue
		}
		m.exits[i] = m.nearestOutside(i, bound)
		m.offer(i)
	}
	return nil
}

func (m *merger) offer(i int) {
	if e, best := m.exits[i], &m.shortest[m.leader[i]]; e.to != None && e.weight < best.weight {
		*best = shortestExit{e.weight, int32(i)}
	}
}

// probe is one point's search for another tree.
type probe struct {
	exit
	at   r3.Vec
	tree int32
}

// nearestOutside searches outward from the point's own leaf, for an exit
// shorter than bound.
func (m *merger) nearestOutside(i int, bound float64) exit {
	m.counts.Queries++
	p := probe{exit{bound, None}, m.kd.Items[i].Center, m.leader[i]}
	node := m.kd.LeafOf(i)
	if m.owner[node] != p.tree {
		m.descend(&p, node)
	}
	for ; node != kdtree.Root; node /= 2 {
		if sibling := node ^ 1; m.kd.Across(sibling, &p.at) < p.weight && m.distanceOutside(&p, sibling) < p.weight {
			m.descend(&p, sibling)
		}
	}
	return p.exit
}

func (m *merger) distanceOutside(p *probe, node int) float64 {
	if m.owner[node] == p.tree {
		return math.Inf(1)
	}
	return m.kd.Distance(node, &p.at)
}

func (m *merger) descend(p *probe, node int) {
	if node >= m.kd.FirstLeaf {
		for j, to := m.kd.Span(node); j < to; j++ {
			if m.leader[j] == p.tree {
				continue
			}
			if d := m.kd.Norm(&m.kd.Items[j].Center, &p.at); d < p.weight {
				p.exit = exit{d, int32(j)}
			}
		}
		return
	}
	near, far := 2*node, 2*node+1
	toNear, toFar := m.distanceOutside(p, near), m.distanceOutside(p, far)
	if toFar < toNear {
		near, far, toNear, toFar = far, near, toFar, toNear
	}
	if toNear < p.weight {
		m.descend(p, near)
	}
	if toFar < p.weight {
		m.descend(p, far)
	}
}

// join appends each tree's shortest exit to edges. Exits can close a cycle only
// if all its weights are equal, and then any one of them may be left out.
func (m *merger) join(edges []Edge, round int) []Edge {
	for _, best := range m.shortest {
		if best.from == None {
			continue
		}
		to := m.exits[best.from].to
		if a, b := m.find(best.from), m.find(to); a != b {
			m.leader[max(a, b)] = min(a, b)
			e := Edge{m.kd.Items[best.from].ID, m.kd.Items[to].ID, best.weight}
			edges = append(edges, e)
			m.emit(Event{Kind: Join, ID: e.To, Other: e.From, Depth: round, Value: e.Weight})
		}
	}
	// A leader precedes its followers, so one pass flattens the forest.
	for i, leader := range m.leader {
		m.leader[i] = m.leader[leader]
	}
	return edges
}

func (m *merger) components() []int {
	n := len(m.leader)
	lowest, component := slices.Repeat([]int{n}, n), make([]int, n)
	for i, tree := range m.leader {
		lowest[tree] = min(lowest[tree], m.kd.Items[i].ID)
	}
	for i, tree := range m.leader {
		component[m.kd.Items[i].ID] = lowest[tree]
	}
	return component
}
