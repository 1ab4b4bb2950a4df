// Package cells is the partition tree of §4.2 on the points (centre, size), with
// deletions. The partition index keeps one in each bucket, and the cutting index
// one for each set that it cannot search through a cutting.
package cells

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/tangent"
	"github.com/homothet/homothet/engine/geom"
)

const (
	fanout   = 8
	leafSize = 8
)

// Tree is a partition tree.
type Tree struct {
	body   geom.Body
	root   *cell
	leaves map[*buckets.Item]*cell
	built  int // its size when it was new
	// How the root was cut, to be shown.
	tested []geom.Homothet
	rounds []round
}

// cell has children or items, and is never empty unless it is the root.
type cell struct {
	summary
	anchor   *anchor // or nil
	prism    *prism  // that holds its points, or nil
	parent   *cell
	children []*cell
	items    []*buckets.Item
}

// summary is what a search knows of a cell before it enters.
type summary struct {
	anatomy.Box
	least  int            // id
	planes tangent.Planes // at the cell's anchor
}

func lower(a, b r3.Vec) r3.Vec { return r3.Vec{X: min(a.X, b.X), Y: min(a.Y, b.Y), Z: min(a.Z, b.Z)} }
func upper(a, b r3.Vec) r3.Vec { return r3.Vec{X: max(a.X, b.X), Y: max(a.Y, b.Y), Z: max(a.Z, b.Z)} }

func (s summary) join(o summary) summary {
	box := anatomy.Box{Lo: lower(s.Lo, o.Lo), Hi: upper(s.Hi, o.Hi), MinSize: min(s.MinSize, o.MinSize), MaxSize: max(s.MaxSize, o.MaxSize)}
	return summary{box, min(s.least, o.least), s.planes.Join(o.planes)}
}

func (c *cell) summarize(body geom.Body) summary {
	far := r3.Vec{X: math.MaxFloat64, Y: math.MaxFloat64, Z: math.MaxFloat64}
	s := summary{anatomy.Box{Lo: far, Hi: r3.Scale(-1, far), MinSize: math.MaxFloat64}, math.MaxInt, tangent.None()}
	for _, child := range c.children {
		if s = s.join(child.summary); child.anchor != c.anchor {
			s.planes.Least = math.Inf(-1) // they say nothing here
		}
	}
	for _, item := range c.items {
		own := summary{anatomy.Box{Lo: item.Center, Hi: item.Center, MinSize: item.Size, MaxSize: item.Size}, item.ID, tangent.None()}
		if c.anchor != nil {
			own.planes = tangent.Of(body, item.Homothet, c.anchor.at)
		}
		s = s.join(own)
	}
	return s
}

// bound is at most the distance from q to any item of the cell, under rounding too.
// The first part is the formula of [geom.Distance] with the least norm in the box and
// its largest size.
func (c *cell) bound(body geom.Body, q geom.Homothet) float64 {
	bound := body.BoxDistance(r3.Sub(c.Lo, q.Center), r3.Sub(c.Hi, q.Center)) - (q.Size + c.MaxSize)
	if c.anchor != nil {
		seen := tangent.NewQuery(q, c.anchor.at, c.anchor.steepest)
		if above := seen.Bound(&c.planes); above > bound && !math.IsInf(above, 1) {
			return above
		}
	}
	return bound
}

// walk visits the cells in preorder.
func (c *cell) walk(depth int, visit func(c *cell, depth int)) {
	visit(c, depth)
	for _, child := range c.children {
		child.walk(depth+1, visit)
	}
}

// Items returns the items in the cell.
func (c *cell) Items() (items []*buckets.Item) {
	c.walk(0, func(c *cell, _ int) { items = append(items, c.items...) })
	return items
}

// Len returns the number of items.
func (t *Tree) Len() int { return len(t.leaves) }

// Items returns the items, in no order.
func (t *Tree) Items() []*buckets.Item { return t.root.Items() }

// Counter returns how many more deletions the tree is good for, and how many
// that was at first: half its items. At 0 its owner should build another.
func (t *Tree) Counter() (left, start int) {
	return t.Len() - t.built/2, t.built - t.built/2
}

// Delete removes one of the tree's items, and shrinks the cells that held it.
func (t *Tree) Delete(item *buckets.Item) {
	c := t.leaves[item]
	delete(t.leaves, item)
	c.items = slices.DeleteFunc(c.items, func(other *buckets.Item) bool { return other == item })
	for ; c != nil; c = c.parent {
		c.children = slices.DeleteFunc(c.children, (*cell).empty)
		c.summary = c.summarize(t.body)
	}
}

func (c *cell) empty() bool { return len(c.children)+len(c.items) == 0 }

// Search offers s every item that it may want. The root is at this depth of the
// whole structure.
func (t *Tree) Search(s *buckets.Search, depth int) { t.search(s, t.root, depth) }

// search enters the children in order of their bounds, if the range meets their prisms.
func (t *Tree) search(s *buckets.Search, c *cell, depth int) {
	if c.children == nil {
		for _, item := range c.items {
			s.Offer(item)
		}
		s.Record(anatomy.Step{Kind: anatomy.Scan, Depth: depth}, c)
		return
	}
	type bounded struct {
		*cell
		bound dynindex.Hit
	}
	order := make([]bounded, 0, fanout)
	for _, child := range c.children {
		order = append(order, bounded{child, dynindex.Hit{ID: child.least, Distance: child.bound(t.body, s.Query)}})
	}
	s.Evaluations += len(order)
	slices.SortFunc(order, func(a, b bounded) int { return a.bound.Compare(b.bound) })
	for _, child := range order {
		step := anatomy.Step{Kind: anatomy.SkipCell, Depth: depth + 1, Bound: child.bound.Distance}
		switch {
		case !s.Wants(child.bound):
		case child.prism != nil && !child.prism.meets(t.body, s.Query.Center, s.Query.Size+s.Limit.Distance):
			step.Reason = anatomy.MissesPrism
		default:
			step.Kind = anatomy.EnterCell
		}
		if s.Tracing() {
			step.Cell = new(child.Box)
			s.Record(step, child.cell)
		}
		if step.Kind == anatomy.EnterCell {
			t.search(s, child.cell, depth+1)
		}
	}
}

// Cells describes the cells in preorder.
func (t *Tree) Cells() (cells []anatomy.Cell) {
	t.root.walk(0, func(c *cell, depth int) {
		cells = append(cells, anatomy.Cell{Box: c.Box, Depth: depth, IDs: buckets.IDs(c.Items())})
	})
	return cells
}

// Validate checks that each cell is the exact box of its points, that each item
// is in one leaf, and that the tree is not overdue for rebuilding.
func (t *Tree) Validate() (err error) {
	count := 0
	t.root.walk(0, func(c *cell, depth int) {
		if c.summary != c.summarize(t.body) || c.empty() || len(c.items) > leafSize || len(c.children) > fanout {
			err = fmt.Errorf("a cell at depth %d is empty, overfull or not the box of its points", depth)
		}
		for _, item := range c.items {
			if count++; t.leaves[item] != c {
				err = fmt.Errorf("homothet %d is in the wrong leaf", item.ID)
			}
		}
	})
	if left, _ := t.Counter(); count != t.Len() || left <= 0 {
		err = errors.Join(err, fmt.Errorf("the leaves hold %d of %d homothets, with %d deletions left", count, t.Len(), left))
	}
	return err
}
