package boxtree

import (
	"math/bits"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/direct"
)

// pool is a tree that is being emptied. Entries never change leaves, so the
// directory is left as it was, and summaries above a leaf's own are brought up to
// date only when the leaf goes.
type pool struct {
	probe
	tree    *tree
	gap     float64
	hits    []dynindex.Hit
	queue   []link
	emptied []*leaf
}

func (t *tree) Pool() direct.Pool { return &pool{tree: t} }

func (p *pool) Has(id int) bool {
	l := p.tree.homes.get(id)
	return l != nil && l.find(id) >= 0
}

func (p *pool) Delete(id int) {
	if p.Has(id) {
		l := p.tree.homes.get(id)
		p.drop(l, l.find(id))
		p.thinned(l)
		p.prune()
	}
}

func (p *pool) Take(dst []dynindex.Hit, q geom.Homothet, gap float64) []dynindex.Hit {
	if p.tree.lookout.serving(p.tree, q, gap) != nil {
		hits := p.tree.All(dst, q, gap)
		for _, hit := range hits[len(dst):] {
			p.Delete(hit.ID)
		}
		return hits
	}
	p.aim(p.tree, q)
	p.gap, p.hits = gap, dst
	p.walk()
	p.prune()
	if measured := leafFill * (len(p.queue) - len(p.hits) + len(dst)); measured > 2*costly {
		p.tree.lookout.charge(p.tree, q.Center, measured)
	}
	sortByID(p.hits[len(dst):])
	return p.hits
}

// walk goes level by level. No node's test then waits for the one before, and the
// leaves are all asked for before the first is read.
func (p *pool) walk() {
	var bounds [fanout]float64
	queue, fetched := p.enqueue(p.queue[:0], p.tree.root, &bounds), !p.tree.cold()
	for next := 0; next < len(queue); next++ {
		n, i := queue[next].parent, int(queue[next].slot)&(fanout-1)
		switch c := n.children[i]; {
		case !p.exact && p.boxDistance(n, i) > p.gap:
		case c.node != nil:
			queue = p.enqueue(queue, c.node, &bounds)
		default:
			if !fetched {
				for _, at := range queue[next+1:] {
					at.parent.prefetch(int(at.slot))
				}
				fetched = true
			}
			p.takeFrom(c.leaf, n.sized(i))
		}
	}
	p.queue = queue
}

// enqueue appends the children that are within reach. It writes the first two
// whether or not there are so many, which leaves no branch to guess.
func (p *pool) enqueue(queue []link, n *node, bounds *[fanout]float64) []link {
	open := span(0, n.n) & p.boxBounds(n, p.gap, bounds)
	second := open & (open - 1)
	queue = append(queue, link{n, int32(open.first())}, link{n, int32(second.first())})
	queue = queue[:len(queue)-bit(open == 0)-bit(second == 0)]
	for rest := second & (second - 1); rest != 0; rest &= rest - 1 {
		queue = append(queue, link{n, int32(rest.first())})
	}
	return queue
}

func (p *pool) takeFrom(l *leaf, sized bool) {
	var bounds [lanes]float64
	within, _ := p.leafBounds(l, sized, p.gap, &bounds)
	if within == 0 {
		return
	}
	for within != 0 { // from the last, since drop moves that one
		i := (bits.Len32(within) - 1) & (lanes - 1)
		within &^= 1 << i
		d := bounds[i]
		if !p.exact {
			d = p.distance(l, i)
		}
		if d <= p.gap {
			p.hits = append(p.hits, dynindex.Hit{ID: int(l.id[i]), Distance: d})
			p.drop(l, i)
		}
	}
	p.thinned(l)
}

func (p *pool) drop(l *leaf, i int) {
	if p.tree.count--; p.tree.lookout.current.Load() != nil {
		p.tree.lookout.toggle(l.entry(i))
	}
	l.drop(i)
}

func (p *pool) thinned(l *leaf) {
	if l.n == 0 {
		p.emptied = append(p.emptied, l)
	} else {
		l.parent.setSummary(int(l.slot), l.enclose())
	}
}

// prune removes the empty leaves, and the nodes that they leave empty.
func (p *pool) prune() {
	for _, l := range slices.Backward(p.emptied) {
		at := l.link
		for at.parent.n == 1 && at.parent.parent != nil {
			at = at.parent.link
		}
		at.parent.remove(int(at.slot))
		refit(at.parent.link, child{node: at.parent})
	}
	p.emptied = p.emptied[:0]
}
