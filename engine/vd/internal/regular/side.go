package regular

import "math"

// Every test is the sign of a 5×5 determinant. It has a row for each corner of a
// simplex: the corner less the point p, then a height.
//
// With the heights |d|² − δ², it is the volume times how far the simplex's
// hyperplane is above p. With the height 1 at the corner i and 0 at the others, it
// is the volume times p's barycentric coordinate i. A test is named lift, or i.
//
// The floor is stored as a point with the largest size. Its row is (0, 0, 0, −1, 2δ).
const lift = 5

// Coordinates are multiples of quantum. The determinant has the degree 6, so all
// that is computed is a multiple of 2⁻¹⁰⁷⁴, and underflow loses nothing. Overflow
// makes the error bounds infinite or NaN, which decides no test.
const quantum = 0x1p-179

// A term of the determinant is rounded at most 27 times: 4 for its differences, 6
// for its height, 4 for its products and 13 in sums. One rounding is 2⁻⁵³ of the
// magnitudes for a float, and under 2⁻¹⁰² for a wide number.
const (
	floatError = 0x1p-48
	wideError  = 0x1p-97
)

// splits lists the terms of Laplace's expansion, as even permutations of the rows:
// three for the minor of the centres, then two for that of the sizes and heights.
var splits = [10][5]uint8{
	{0, 1, 2, 3, 4}, {0, 1, 3, 4, 2}, {0, 1, 4, 2, 3}, {0, 2, 3, 1, 4}, {0, 2, 4, 3, 1},
	{0, 3, 4, 1, 2}, {1, 2, 3, 4, 0}, {1, 2, 4, 0, 3}, {1, 3, 4, 2, 0}, {2, 3, 4, 0, 1},
}

// side returns the sign of a test: positive if s is above p, or if p is on the
// inner side of the facet. Each of three precisions answers if it is sure.
func (b *builder) side(s *Simplex, p int32, test int) int {
	if sign := b.estimate(s, p, test); sign != 0 {
		return sign
	}
	var corners [5]Point
	for i, c := range s.Corner {
		corners[i] = b.points[c]
	}
	sign, sure := wideSign(&corners, &b.points[p], s.Corner[0] == floor, test)
	if !sure {
		sign = b.exact.sign(&corners, &b.points[p], s.Corner[0] == floor, test)
	}
	return sign * int(s.sign)
}

type row struct{ x, y, z, size, height float64 }

// estimate is side in floating point, or 0 if rounding leaves doubt.
func (b *builder) estimate(s *Simplex, p int32, test int) int {
	var rows [5]row
	// These bound the products of the rows so far that take a centre's coordinate
	// from each row, but for one size, one height, or one of both.
	neither, sized, high, both := 1.0, 0.0, 0.0, 0.0
	from := &b.points[p]
	for i := range rows {
		c, r := &b.points[s.Corner[i]], &rows[i]
		x, y, z, size := c[0]-from[0], c[1]-from[1], c[2]-from[2], c[3]-from[3]
		square := x*x + y*y + z*z
		length, height, tall := math.Sqrt(3*square), square-size*size, square+size*size
		if s.Corner[i] == floor {
			x, y, z, size, length, height, tall = 0, 0, 0, -1, 0, 2*size, 2*size
		}
		if test != lift {
			if height, tall = 0, 0; test == i {
				height, tall = 1, 1
			}
		}
		r.x, r.y, r.z, r.size, r.height = x, y, z, size, height
		size = math.Abs(size)
		both = both*length + sized*tall + high*size
		neither, sized, high = neither*length, sized*length+neither*size, high*length+neither*tall
	}
	switch det := determinant(&rows[0], &rows[1], &rows[2], &rows[3], &rows[4]); {
	case det > floatError*both:
		return int(s.sign)
	case det < -floatError*both:
		return -int(s.sign)
	}
	return 0
}

// determinant is the sum over splits, written out.
func determinant(a, b, c, d, e *row) float64 {
	xy := func(p, q *row) float64 { return p.x*q.y - q.x*p.y }
	rest := func(p, q *row) float64 { return p.size*q.height - q.size*p.height }
	ab, ac, ad, ae, bc, bd, be, cd, ce, de := xy(a, b), xy(a, c), xy(a, d), xy(a, e), xy(b, c), xy(b, d), xy(b, e), xy(c, d), xy(c, e), xy(d, e)
	return (a.z*bc-b.z*ac+c.z*ab)*rest(d, e) + (a.z*bd-b.z*ad+d.z*ab)*rest(e, c) +
		(a.z*be-b.z*ae+e.z*ab)*rest(c, d) + (a.z*cd-c.z*ad+d.z*ac)*rest(b, e) +
		(a.z*ce-c.z*ae+e.z*ac)*rest(d, b) + (a.z*de-d.z*ae+e.z*ad)*rest(b, c) +
		(b.z*cd-c.z*bd+d.z*bc)*rest(e, a) + (b.z*ce-c.z*be+e.z*bc)*rest(a, d) +
		(b.z*de-d.z*be+e.z*bd)*rest(c, a) + (c.z*de-d.z*ce+e.z*cd)*rest(a, b)
}
