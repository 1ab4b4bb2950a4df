package apollonius

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// MergeWithin makes one vertex of each group that steps no longer than within
// connect. It has the sites of them all, and their mean centre and radius.
func MergeWithin(ctx context.Context, body geom.Body, vertices []Vertex, within float64) ([]Vertex, error) {
	if len(vertices) == 0 {
		return nil, ctx.Err()
	}
	centers := make([]site, len(vertices))
	for i, v := range vertices {
		centers[i] = site{center: v.Center, id: i}
	}
	p := pool{tree: newTree(body, centers), within: within, taken: make([]bool, len(vertices))}
	p.empty = make([]bool, len(p.nodes))
	var merged []Vertex
	for i, first := range vertices {
		if p.taken[i] {
			continue
		}
		p.group, p.taken[i] = append(p.group[:0], i), true
		var sum Vertex // of offsets from the first, which keeps the digits
		for k := 0; k < len(p.group); k++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			v := vertices[p.group[k]]
			sum = Vertex{append(sum.Sites, v.Sites...), r3.Add(sum.Center, r3.Sub(v.Center, first.Center)), sum.Radius + (v.Radius - first.Radius)}
			p.take(0, v.Center)
		}
		slices.Sort(sum.Sites)
		share := 1 / float64(len(p.group))
		merged = append(merged, Vertex{slices.Compact(sum.Sites), r3.Add(first.Center, r3.Scale(share, sum.Center)), first.Radius + share*sum.Radius})
	}
	slices.SortFunc(merged, compareVertices)
	return merged, nil
}

// pool holds the vertices that are in no group yet. Searches skip the nodes that
// have run empty, so a group of m does not take time in m².
type pool struct {
	*tree
	within float64
	taken  []bool // by vertex
	empty  []bool // by node
	group  []int
}

// take moves the vertices under a node that are near x to the group.
func (p *pool) take(at int32, x r3.Vec) {
	n := &p.nodes[at]
	if p.empty[at] || p.body.BoxDistance(r3.Sub(n.lo, x), r3.Sub(n.hi, x)) > p.within {
		return
	}
	if n.left != 0 {
		p.take(n.left, x)
		p.take(n.left+1, x)
		p.empty[at] = p.empty[n.left] && p.empty[n.left+1]
		return
	}
	p.empty[at] = true
	for _, s := range p.sites[n.begin:n.end] {
		if !p.taken[s.id] && p.body.Norm(r3.Sub(s.center, x)) <= p.within {
			p.taken[s.id], p.group = true, append(p.group, s.id)
		}
		p.empty[at] = p.empty[at] && p.taken[s.id]
	}
}
