package apollonius

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// confirm returns x as a vertex of the site, if no site is nearer, and if three or
// more are as near and fix the point. The blur is how well they fix it.
func (f *frame) confirm(of *site, x r3.Vec) (v sighting, ok bool) {
	base := f.touch(of, x, f.doubt(x))
	touching := f.touching(base, x)
	if len(touching) < 4 {
		return v, false
	}
	v.Center, v.Radius = r3.Add(f.origin, x), base.height
	for _, t := range touching {
		v.Sites = append(v.Sites, t.site.id)
	}
	slices.Sort(v.Sites)
	v.blur, ok = f.isolated(touching, x)
	return v, ok
}

// touching returns the tangents at x that tie with base, or nil if one is lower.
func (f *frame) touching(base tangent, x r3.Vec) (ties []tangent) {
	center, doubt := r3.Add(f.origin, x), f.doubt(x)
	for stack := append(make([]int32, 0, 32), 0); len(stack) > 0; {
		n := &f.nodes[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		lo, hi := r3.Sub(n.lo, center), r3.Sub(n.hi, center)
		if f.body.BoxDistance(lo, hi)-n.size-base.height > 2*margin*(base.noise+n.noise+doubt+f.doubt(lo)+f.doubt(hi)) {
			continue
		} else if n.left != 0 {
			stack = append(stack, n.left, n.left+1)
			continue
		}
		for i := n.begin; i < n.end; i++ {
			t := f.touch(&f.sites[i], x, doubt)
			if gap, noise := t.height-base.height, margin*(t.noise+base.noise); gap < -noise {
				return nil
			} else if gap <= noise {
				ties = append(ties, t)
			}
		}
	}
	return ties
}

// isolated reports whether sites that tie at x part within a short step, both ways
// along the edge of three of them, and returns how far off their vertex may be.
// Their slopes alone cannot tell: a crease can end a tie along a curve, and an edge
// can graze a fourth site.
func (f *frame) isolated(sites []tangent, x r3.Vec) (blur float64, ok bool) {
	q, rows := pivots(sites)
	root, ok := f.meet(q[:], x, r3.Vec{})
	along, reach := r3.Unit(r3.Cross(rows[0], rows[1])), r3.Norm(f.offset(q[0].site, x))
	play := func(columns []r3.Vec) (sum float64) {
		for i, column := range columns {
			sum += margin * (q[0].noise + q[i+1].noise) * r3.Norm(column)
		}
		return sum
	}
	point, edge := inverse(rows), inverse([3]r3.Vec{rows[0], rows[1], along})
	step := play(point[:])
	if !(margin*margin*step < reach) {
		// The slopes do not fix the point, so the curvature must, on an edge that they do fix.
		step = reach / horizon
		ok = ok && play(edge[:2]) < step
	}
	if !ok {
		return 0, false
	}
	sites = slices.DeleteFunc(sites, func(t tangent) bool { return f.excess(t.site, q[0].site, root, margin) != 0 })
	tie := func(y r3.Vec) bool { return f.tie(q[1:], q[0].site, y, 2) && f.tie(sites, q[0].site, y, 2*margin) }
	for _, side := range [...]float64{step, -step} {
		straight := r3.Add(root, r3.Scale(side, along))
		if bent, _ := f.meet(q[:3], straight, along); tie(straight) || tie(bent) {
			return 0, false
		}
	}
	return 2*step + r3.Norm(r3.Sub(x, root)), true
}

// distinct drops each sighting that has another within its blur, with all its sites.
// Those that are left differ, so they have no blur.
func distinct(sightings []sighting) (kept []sighting) {
	slices.SortStableFunc(sightings, func(a, b sighting) int {
		return cmp.Or(cmp.Compare(len(b.Sites), len(a.Sites)), cmp.Compare(a.blur, b.blur))
	})
	bySite := map[int][]int{}
	for _, v := range sightings {
		rarest := slices.MinFunc(v.Sites, func(a, b int) int { return len(bySite[a]) - len(bySite[b]) })
		if slices.ContainsFunc(bySite[rarest], func(i int) bool {
			absent := func(id int) bool { _, found := slices.BinarySearch(kept[i].Sites, id); return !found }
			return r3.Norm(r3.Sub(kept[i].Center, v.Center)) <= v.blur && !slices.ContainsFunc(v.Sites, absent)
		}) {
			continue
		}
		for _, id := range v.Sites {
			bySite[id] = append(bySite[id], len(kept))
		}
		kept = append(kept, sighting{Vertex: v.Vertex})
	}
	return kept
}
