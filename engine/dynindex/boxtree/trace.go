package boxtree

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/geom"
)

// Trace implements [anatomy.Tracer].
func (t *tree) Trace(q geom.Homothet, k int, gap float64) ([]dynindex.Hit, []anatomy.Step) {
	if k = min(k, t.count); k <= 0 {
		return nil, nil
	}
	s := search{goal: findK, hits: make([]dynindex.Hit, 0, k), trail: &trail{path: []stop{{node: t.root}}}}
	s.run(t, q, gap)
	s.trail.backTo(&s, nil)
	slices.SortFunc(s.hits, dynindex.Hit.Compare)
	return s.hits, s.trail.steps
}

// trail makes steps of the children that a search enters. The search rejects the
// others a node at a time, so they are reported when it leaves their parent.
type trail struct {
	steps []anatomy.Step
	path  []stop // from the root
	leaf  *leaf  // that was entered last, until its scan is reported
}

type stop struct {
	node    *node
	entered set
}

func (t *trail) enter(s *search, n *node, i int) {
	t.backTo(s, n)
	t.path[len(t.path)-1].entered |= 1 << i
	t.addCell(s, anatomy.EnterCell, n, i)
	if t.leaf = n.children[i].leaf; t.leaf == nil {
		t.path = append(t.path, stop{node: n.children[i].node})
	}
}

// backTo finishes all that lies below n on the path.
func (t *trail) backTo(s *search, n *node) {
	if t.leaf != nil {
		t.add(s, anatomy.Step{Kind: anatomy.Scan}, child{leaf: t.leaf})
		t.leaf = nil
	}
	for len(t.path) > 0 && t.path[len(t.path)-1].node != n {
		last := t.path[len(t.path)-1]
		for rest := span(0, last.node.n) &^ last.entered; rest != 0; rest &= rest - 1 {
			t.addCell(s, anatomy.SkipCell, last.node, rest.first())
		}
		t.path = t.path[:len(t.path)-1]
	}
}

func (t *trail) addCell(s *search, kind anatomy.StepKind, n *node, i int) {
	box := &anatomy.Box{
		Lo: r3.Vec{X: n.lo[0][i], Y: n.lo[1][i], Z: n.lo[2][i]},
		Hi: r3.Vec{X: n.hi[0][i], Y: n.hi[1][i], Z: n.hi[2][i]}, MaxSize: n.hi[sizeAxis][i],
	}
	t.add(s, anatomy.Step{Kind: kind, Cell: box, Bound: s.boxDistance(n, i)}, n.children[i])
}

func (t *trail) add(s *search, step anatomy.Step, c child) {
	c.eachLeaf(func(l *leaf) {
		for _, id := range l.id[:l.n] {
			step.Candidates = append(step.Candidates, int(id))
		}
	})
	slices.Sort(step.Candidates)
	if step.Found = len(s.hits) > 0; step.Found {
		step.Best = slices.MinFunc(s.hits, dynindex.Hit.Compare)
	}
	step.Depth, step.Evaluations = len(t.path), s.evaluations
	t.steps = append(t.steps, step)
}
