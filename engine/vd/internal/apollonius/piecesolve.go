package apollonius

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// pivots returns the tangent with the least noise and three more, each with the
// slope that differs most from those before it, and those three differences.
func pivots(tangents []tangent) (q [4]tangent, rows [3]r3.Vec) {
	q[0] = slices.MinFunc(tangents, func(a, b tangent) int { return cmp.Compare(a.noise, b.noise) })
	for i := range rows {
		top := -1.0
		for _, t := range tangents {
			d := r3.Sub(t.slope, q[0].slope)
			size := [...]float64{r3.Norm2(d), r3.Norm2(r3.Cross(rows[0], d)), math.Abs(r3.Dot(r3.Cross(rows[0], rows[1]), d))}[i]
			if size > top && !slices.Contains(q[:i+1], t) {
				top, q[i+1] = size, t
			}
		}
		rows[i] = r3.Sub(q[i+1].slope, q[0].slope)
	}
	return q, rows
}

// inverse returns the columns of the inverse of the matrix with these rows.
func inverse(rows [3]r3.Vec) [3]r3.Vec {
	a, b, c := r3.Cross(rows[1], rows[2]), r3.Cross(rows[2], rows[0]), r3.Cross(rows[0], rows[1])
	det := r3.Dot(rows[0], a)
	return [3]r3.Vec{r3.Scale(1/det, a), r3.Scale(1/det, b), r3.Scale(1/det, c)}
}

// meet is Newton's method for a point that is equally far from four sites, or from
// three in the plane with the normal across. It returns the best point that it saw
// while the noise had not doubled, and whether that ties.
func (f *frame) meet(sites []tangent, x, across r3.Vec) (best r3.Vec, ok bool) {
	best, least := x, math.Inf(1)
	for range 2 * margin {
		extent := f.body.Norm(x)
		first, rows, gaps, miss := f.touch(sites[0].site, x, extent), [3]r3.Vec{2: across}, [3]float64{}, 0.0
		for i, of := range sites[1:] {
			t := f.touch(of.site, x, extent)
			rows[i], gaps[i] = r3.Sub(t.slope, first.slope), first.height-t.height
			miss = max(miss, math.Abs(gaps[i])/(t.noise+first.noise))
		}
		if ok = least <= 1; miss < least && first.noise < margin*sites[0].noise {
			best, least = x, miss
		}
		if ok || least <= hopeless {
			break
		}
		for i, column := range inverse(rows) {
			x = r3.Add(x, r3.Scale(gaps[i], column))
		}
	}
	return best, least <= 1
}

// excess returns how much farther from x one site is than another, or 0 for a tie.
func (f *frame) excess(of, over *site, x r3.Vec) float64 {
	extent := f.body.Norm(x)
	if a, b := f.touch(of, x, extent), f.touch(over, x, extent); !(math.Abs(a.height-b.height) <= 2*(a.noise+b.noise)) {
		return a.height - b.height
	}
	return 0
}

// solve settles a piece whose gaps are affine up to rounding, if they all vanish
// at one point, or if none is steep, so that they tie all over it.
func (s *pieceSearch) solve(p *piece, steep bool) bool {
	q, _ := pivots(p.sites)
	x, ok := p.meet(q[:], p.middle, r3.Vec{})
	if !ok || slices.ContainsFunc(p.sites, func(t tangent) bool { return p.excess(t.site, q[0].site, x) != 0 }) {
		if x = p.middle; steep {
			return false
		}
	}
	s.report(&p.frame, q[0].site, x)
	return true
}

// report records x as a vertex of the site, if no site is nearer and those as near
// fix the point: their noise cannot move it by a good part of its reach.
func (s *pieceSearch) report(f *frame, of *site, x r3.Vec) {
	extent := f.body.Norm(x)
	base, center := f.touch(of, x, extent), r3.Add(f.origin, x)
	var touching []tangent
	var ids []int
	for stack := append(make([]int32, 0, 32), 0); len(stack) > 0; {
		n := &f.nodes[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		near := f.body.BoxDistance(r3.Sub(n.lo, center), r3.Sub(n.hi, center))
		if near-n.size-base.height > 2*margin*(base.noise+n.noise+rounding*(near+extent)) {
			continue
		} else if n.left != 0 {
			stack = append(stack, n.left, n.left+1)
			continue
		}
		for i := n.begin; i < n.end; i++ {
			t := f.touch(&f.sites[i], x, extent)
			if gap, noise := t.height-base.height, margin*(t.noise+base.noise); gap < -noise {
				return
			} else if gap <= noise {
				touching, ids = append(touching, t), append(ids, t.site.id)
			}
		}
	}
	if len(touching) < 4 {
		return
	}
	q, rows := pivots(touching)
	blur := 0.0
	for i, column := range inverse(rows) {
		blur += margin * (q[0].noise + q[i+1].noise) * r3.Norm(column)
	}
	if margin*blur < r3.Norm(f.offset(of, x)) {
		s.found = append(s.found, sighting{Vertex{ids, center, base.height}, blur})
	}
}
