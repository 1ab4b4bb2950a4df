package apollonius

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

const leafSize = 12

// tree is a hierarchy of boxes around the centres.
type tree struct {
	body  geom.Body
	sites []site
	nodes []node // the root first
}

type node struct {
	lo, hi      r3.Vec
	size, noise float64 // the largest among its sites
	begin, end  int32   // its sites
	left        int32   // the right child follows the left; 0 in a leaf
}

// newTree takes over sites, which must not be empty.
func newTree(body geom.Body, sites []site) *tree {
	t := &tree{body: body, sites: sites, nodes: make([]node, 1, len(sites)/2+1)}
	t.build(0, 0, int32(len(sites)))
	return t
}

func (t *tree) build(at, begin, end int32) {
	sites := t.sites[begin:end]
	n := node{lo: sites[0].center, hi: sites[0].center, begin: begin, end: end}
	for _, s := range sites {
		c := s.center
		n.lo = r3.Vec{X: min(n.lo.X, c.X), Y: min(n.lo.Y, c.Y), Z: min(n.lo.Z, c.Z)}
		n.hi = r3.Vec{X: max(n.hi.X, c.X), Y: max(n.hi.Y, c.Y), Z: max(n.hi.Z, c.Z)}
		n.size, n.noise = max(n.size, s.size), max(n.noise, s.noise)
	}
	if first := divide(sites, &n); first > 0 {
		n.left = int32(len(t.nodes))
		t.nodes = append(t.nodes, node{}, node{})
		t.build(n.left, begin, begin+int32(first))
		t.build(n.left+1, begin+int32(first), end)
	}
	t.nodes[at] = n
}

// giant is the ratio of sizes from which the larger sites are set apart.
const giant = 256

// divide moves the sites of n's first child to the front and returns their
// number, or 0 for a leaf. Giants come last, since from their centres small
// sites are hard to tell apart. Otherwise it cuts across the longest side.
func divide(sites []site, n *node) int {
	small := func(s *site) bool { return s.size < n.size/giant }
	if count := moveToFront(sites, small); 4*count > len(sites) {
		return count
	}
	if len(sites) <= leafSize {
		return 0
	}
	side, axis := r3.Sub(n.hi, n.lo), r3.Vec{Z: 1}
	if side.X >= side.Y && side.X >= side.Z {
		axis = r3.Vec{X: 1}
	} else if side.Y >= side.Z {
		axis = r3.Vec{Y: 1}
	}
	cut := r3.Dot(axis, r3.Add(n.lo, n.hi)) / 2
	lower := moveToFront(sites, func(s *site) bool { return r3.Dot(axis, s.center) < cut })
	return cmp.Or(lower, len(sites)/2)
}

// moveToFront returns the number of sites that pass the test.
func moveToFront(sites []site, test func(*site) bool) (count int) {
	for i := range sites {
		if test(&sites[i]) {
			sites[i], sites[count] = sites[count], sites[i]
			count++
		}
	}
	return count
}

// covers reports whether a site under the node hides s: it contains s, up to
// noise, and is larger or has the lower id.
func (t *tree) covers(at int32, s *site) bool {
	n := &t.nodes[at]
	room := (n.size-s.size)*(1+0x1p-20) + n.noise + s.noise // more than geom.Nest allows
	if n.size < s.size || t.body.BoxDistance(r3.Sub(n.lo, s.center), r3.Sub(n.hi, s.center)) > room {
		return false
	}
	if n.left != 0 {
		return t.covers(n.left, s) || t.covers(n.left+1, s)
	}
	for _, o := range t.sites[n.begin:n.end] {
		if o.size < s.size || o.size == s.size && o.id >= s.id {
			continue
		}
		outer := geom.Homothet{Center: o.center, Size: o.size + o.noise + s.noise}
		if geom.Nest(t.body, geom.Homothet{Center: s.center, Size: s.size}, outer) != geom.NotNested {
			return true
		}
	}
	return false
}

// without returns the tree of the sites that are not marked.
func (t *tree) without(marked []bool) *tree {
	kept := make([]site, 0, len(t.sites))
	for i, s := range t.sites {
		if !marked[i] {
			kept = append(kept, s)
		}
	}
	if len(kept) == len(t.sites) {
		return t
	}
	return newTree(t.body, kept)
}
