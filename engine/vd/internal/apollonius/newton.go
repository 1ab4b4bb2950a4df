package apollonius

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// firmest returns the tangent with the least noise.
func firmest(tangents []tangent) tangent {
	return slices.MinFunc(tangents, func(a, b tangent) int { return cmp.Compare(a.noise, b.noise) })
}

// pivots returns the firmest tangent and three more, each with the slope that
// differs most from those before it, for its noise, and those three differences.
func pivots(tangents []tangent) (q [4]tangent, rows [3]r3.Vec) {
	q[0] = firmest(tangents)
	for i := range rows {
		top := -1.0
		for _, t := range tangents {
			d := r3.Scale(q[0].noise/t.noise, r3.Sub(t.slope, q[0].slope))
			size := [...]float64{r3.Norm2(d), r3.Norm2(r3.Cross(rows[0], d)), math.Abs(r3.Dot(r3.Cross(rows[0], rows[1]), d))}[i]
			if !(size <= top) && !slices.Contains(q[:i+1], t) {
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
// while the noise stayed about the same, and whether that ties.
func (f *frame) meet(sites []tangent, x, across r3.Vec) (best r3.Vec, ok bool) {
	best, least := x, math.Inf(1)
	for range 2 * margin {
		doubt := f.doubt(x)
		first, rows, gaps, miss := f.touch(sites[0].site, x, doubt), [3]r3.Vec{2: across}, [3]float64{}, 0.0
		for i, of := range sites[1:] {
			t := f.touch(of.site, x, doubt)
			rows[i], gaps[i] = r3.Sub(t.slope, first.slope), first.height-t.height
			miss = max(miss, math.Abs(gaps[i])/(t.noise+first.noise))
		}
		if ok = least <= 1; miss < least && first.noise < margin*sites[0].noise {
			best, least = x, miss
		}
		if ok || least <= 1.0/(margin*margin) {
			break
		}
		for i, column := range inverse(rows) {
			x = r3.Add(x, r3.Scale(gaps[i], column))
		}
	}
	return best, least <= 1
}
