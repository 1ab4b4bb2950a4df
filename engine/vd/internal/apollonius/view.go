package apollonius

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// view is the scene as seen from one site, the viewer. It opens the tree only as
// far as the search asks, and collects the vertices that the search finds.
type view struct {
	ctx      context.Context
	tree     *tree
	faces    [6]face
	index    int32 // of the viewer, in the tree's order
	site     site
	rivals   []rival
	clusters []cluster

	// The first near rivals and the closed clusters hold every other site once.
	near   int32
	closed []int32 // farthest first

	found []sighting
	ids   []int // spare room for the Sites of sightings

	stack, later, touching []int32 // scratch
	gaps                   []float64
}

// cluster is a node of the tree, relative to the viewer.
type cluster struct {
	lo, hi r3.Vec
	delta  float64 // at least the delta of its sites, noise included
	gap    float64 // at most ‖d‖ − δ; no bisector is nearer than half this
	far    float64 // at least the Euclidean length of d
	node   int32
	first  int32 // its first part in clusters or, for a leaf, in rivals; −1 until opened
	later  bool  // some of its sites come after the viewer
}

// candidates is what may still reach the envelope over a patch. It has every
// later site that does; an earlier one only serves to hide others, and may be
// missing.
type candidates struct {
	patch
	rivals []int32
	closed []int32 // clusters
}

const (
	siftDepth  = 3 // above here bounds are too weak to drop clusters, so they stay closed
	crowdDepth = 6 // from here on, rivals that do not thin out may be a crowd
	fewRivals  = 5 // with no more later rivals than this, their triples are tried
)

// A search starts from about nearRivals later sites and the nearest guards of the
// earlier ones. These numbers decide its speed alone.
const (
	nearRivals = 36
	guards     = 14
)

// look moves the view to a site, and fills all with the candidates for the whole
// sphere of directions.
func (v *view) look(index int32, all *candidates) {
	v.index, v.site = index, v.tree.sites[index]
	v.rivals, v.clusters, v.found = v.rivals[:0], v.clusters[:0], v.found[:0]
	v.addCluster(0)
	v.openNearest()
	all.rivals, all.closed = all.rivals[:0], all.closed[:0]
	for _, at := range v.closed {
		if v.clusters[at].later {
			all.closed = append(all.closed, at)
		}
	}
	limit := v.guardGap()
	for j := range v.near {
		if r := &v.rivals[j]; r.later == 1 || r.apart-r.delta <= limit {
			all.rivals = append(all.rivals, j)
		}
	}
}

// openNearest opens the nearest clusters until there are nearRivals rivals, then
// only those with later sites until as many are later ones.
func (v *view) openNearest() {
	v.closed = append(v.closed[:0], 0)
	for i, later := 0, 0; i >= 0 && later < nearRivals; i-- {
		at := v.closed[i]
		if len(v.rivals) >= nearRivals && !v.clusters[at].later {
			continue
		}
		v.closed = slices.Delete(v.closed, i, i+1)
		begin, end, leaf := v.open(at)
		for part := begin; part < end; part++ {
			if leaf {
				later += v.rivals[part].later
			} else {
				v.insertClosed(part)
			}
		}
		i = len(v.closed)
	}
	v.near = int32(len(v.rivals))
}

func (v *view) insertClosed(at int32) {
	i := len(v.closed)
	v.closed = append(v.closed, at)
	for ; i > 0 && v.clusters[v.closed[i-1]].gap < v.clusters[at].gap; i-- {
		v.closed[i] = v.closed[i-1]
	}
	v.closed[i] = at
}

// guardGap returns the ‖d‖ − δ of the farthest guard.
func (v *view) guardGap() float64 {
	v.gaps = v.gaps[:0]
	for i := range v.rivals {
		if r := &v.rivals[i]; r.later == 0 {
			v.gaps = append(v.gaps, r.apart-r.delta)
		}
	}
	if len(v.gaps) <= guards {
		return math.Inf(1)
	}
	slices.Sort(v.gaps)
	return v.gaps[guards-1]
}

func (v *view) addCluster(at int32) {
	n := &v.tree.nodes[at]
	v.clusters = append(v.clusters, cluster{node: at, first: -1, later: n.end > v.index+1})
	k := &v.clusters[len(v.clusters)-1]
	k.lo, k.hi = r3.Sub(n.lo, v.site.center), r3.Sub(n.hi, v.site.center)
	k.far = math.Sqrt(r3.Norm2(r3.Vec{X: max(-k.lo.X, k.hi.X), Y: max(-k.lo.Y, k.hi.Y), Z: max(-k.lo.Z, k.hi.Z)}))
	near := v.tree.body.BoxDistance(k.lo, k.hi)
	k.delta = n.size - v.site.size + 2*(n.noise+v.site.noise+workNoise*(near+n.width))
	k.gap = near - k.delta
}

// canWait reports whether a cluster is better left to smaller patches than
// opened: it looks narrower than the given angle, and has sites enough to pay for
// the patches.
func (v *view) canWait(k *cluster, angle float64) bool {
	n := &v.tree.nodes[k.node]
	return n.diagonal < angle*k.far && angle*float64(n.end-n.begin) > 2
}

// open returns the range of a cluster's parts: in rivals if it is a leaf, and
// otherwise in clusters.
func (v *view) open(at int32) (begin, end int32, leaf bool) {
	n, first := &v.tree.nodes[v.clusters[at].node], v.clusters[at].first
	if n.left != 0 {
		if first < 0 {
			first = int32(len(v.clusters))
			v.clusters[at].first = first
			v.addCluster(n.left)
			v.addCluster(n.left + 1)
		}
		return first, first + 2, false
	}
	if first < 0 {
		first = int32(len(v.rivals))
		v.clusters[at].first = first
		v.addRivals(n)
	}
	end = first + n.end - n.begin
	if n.begin <= v.index && v.index < n.end {
		end--
	}
	return first, end, true
}

func (v *view) addRivals(n *node) {
	for i := n.begin; i < n.end; i++ {
		if i == v.index {
			continue
		}
		v.rivals = append(v.rivals, rival{index: i})
		s, r := &v.tree.sites[i], &v.rivals[len(v.rivals)-1]
		r.d, r.delta = r3.Sub(s.center, v.site.center), s.size-v.site.size
		r.apart = v.tree.body.Norm(r.d)
		r.noise = s.noise + v.site.noise + workNoise*r.apart
		if i > v.index {
			r.later = 1
		}
	}
}

// walk opens each of the clusters, and each of their parts, that enter accepts,
// nearer parts first. It hands the rivals of the leaves to meet, and stops when
// that returns false. It reports whether it got to the end.
func (v *view) walk(clusters []int32, enter func(at int32, k *cluster) bool, meet func(begin, end int32) bool) bool {
	stack := append(v.stack[:0], clusters...)
	for len(stack) > 0 {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !enter(at, &v.clusters[at]) {
			continue
		}
		switch begin, end, leaf := v.open(at); {
		case leaf:
			if !meet(begin, end) {
				return false
			}
		case v.clusters[begin].gap < v.clusters[begin+1].gap:
			stack = append(stack, begin+1, begin)
		default:
			stack = append(stack, begin, begin+1)
		}
	}
	v.stack = stack
	return true
}

// laterAmong returns the later ones of the rivals, in scratch space.
func (v *view) laterAmong(rivals []int32) []int32 {
	v.later = v.later[:0]
	for _, j := range rivals {
		if v.rivals[j].later == 1 {
			v.later = append(v.later, j)
		}
	}
	return v.later
}
