package cells

import (
	"context"
	"math/rand/v2"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/survey"
)

// leastRetested is the fewest points for which a cell below the root is cut into prisms.
const leastRetested = 1024

// New returns the tree of one or more items, which are in order of id. Only ctx
// can make it fail.
func New(ctx context.Context, body geom.Body, items []*buckets.Item, seed uint64) (*Tree, error) {
	t := &Tree{body: body, root: new(cell), leaves: make(map[*buckets.Item]*cell, len(items)), built: len(items)}
	if err := t.refine(ctx, t.root, items, rand.New(rand.NewPCG(seed, uint64(len(items))))); err != nil {
		return nil, err
	}
	t.enclose(t.root)
	return t, nil
}

// Rebuild is [New] for an update or a query, which cannot be cancelled.
func Rebuild(body geom.Body, items []*buckets.Item, seed uint64) *Tree {
	t, _ := New(context.Background(), body, items, seed)
	return t
}

func (t *Tree) enclose(c *cell) {
	for _, child := range c.children {
		t.enclose(child)
	}
	for _, item := range c.items {
		t.leaves[item] = c
	}
	c.summary = c.summarize(t.body)
}

// refine divides a cell against a test set of its items.
func (t *Tree) refine(ctx context.Context, c *cell, items []*buckets.Item, rng *rand.Rand) error {
	set := newTestSet(t.body, items, c.anchor, rng)
	if c.anchor = set.anchor; len(set.ranges) == 0 {
		split(t.body, c, items, set.holding)
		return ctx.Err()
	}
	p := newPartition(t.body, items, set, rng)
	for left := fanout; left > 0; left-- {
		taken, above, r := p.next(ctx, left)
		if err := ctx.Err(); err != nil {
			return err
		}
		child := &cell{parent: c, anchor: c.anchor, prism: above}
		if c.children = append(c.children, child); c == t.root {
			r.cell = child
			t.tested, t.rounds = set.ranges, append(t.rounds, r)
		}
		if len(taken) < leastRetested {
			split(t.body, child, survey.Pick(items, taken), survey.Pick(set.holding, taken))
		} else if err := t.refine(ctx, child, survey.Pick(items, taken), rng); err != nil {
			return err
		}
	}
	return nil
}
