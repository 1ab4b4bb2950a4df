package regular

import "math"

// wide is the number hi + lo, with about 106 bits. Its magnitude is what it would
// be if no terms had cancelled.
type wide struct{ hi, lo, magnitude float64 }

// sum returns a + b exactly, as a rounded sum and its error.
func sum(a, b float64) (hi, lo float64) {
	hi = a + b
	part := hi - a
	return hi, (a - (hi - part)) + (b - part)
}

func difference(a, b float64) wide {
	hi, lo := sum(a, -b)
	return wide{hi, lo, math.Abs(hi)}
}

func (a wide) negated() wide { return wide{-a.hi, -a.lo, a.magnitude} }

// plus returns a + b·c. The conversion forbids fusing the product into the sum.
func (a wide) plus(b, c wide) wide {
	product := float64(b.hi * c.hi)
	hi, lo := sum(a.hi, product)
	hi, lo = sum(hi, lo+a.lo+(math.FMA(b.hi, c.hi, -product)+(b.hi*c.lo+b.lo*c.hi)))
	return wide{hi, lo, a.magnitude + b.magnitude*c.magnitude}
}

// minor returns a·d − b·c.
func minor(a, b, c, d wide) wide { return wide{}.plus(a, d).plus(b.negated(), c) }

// wideRow returns c less p, then its height.
func wideRow(c, p *Point) [5]wide {
	x, y, z, size := difference(c[0], p[0]), difference(c[1], p[1]), difference(c[2], p[2]), difference(c[3], p[3])
	return [5]wide{x, y, z, size, wide{}.plus(x, x).plus(y, y).plus(z, z).plus(size.negated(), size)}
}

// Height returns |d|² − δ² for (d, δ) = c − p. It keeps its digits where the two
// squares nearly cancel.
func Height(c, p Point) float64 { return wideRow(&c, &p)[4].hi }

// wideSign returns the sign of a test's determinant, if wide numbers can tell it.
func wideSign(corners *[5]Point, p *Point, onFloor bool, test int) (sign int, sure bool) {
	var rows [5][5]wide
	for i := range rows {
		r := &rows[i]
		if *r = wideRow(&corners[i], p); i == 0 && onFloor {
			*r = [5]wide{3: {-1, 0, 1}, 4: wide{}.plus(r[3], wide{2, 0, 2})}
		}
		if test == i {
			r[4] = wide{1, 0, 1}
		} else if test != lift {
			r[4] = wide{}
		}
	}
	var det wide
	for _, s := range splits {
		a, b, c, d, e := &rows[s[0]], &rows[s[1]], &rows[s[2]], &rows[s[3]], &rows[s[4]]
		if rest := minor(d[3], d[4], e[3], e[4]); rest.magnitude != 0 {
			det = det.plus(rest, wide{}.
				plus(a[2], minor(b[0], b[1], c[0], c[1])).
				plus(b[2], minor(c[0], c[1], a[0], a[1])).
				plus(c[2], minor(a[0], a[1], b[0], b[1])))
		}
	}
	if det.magnitude == 0 {
		return 0, true
	}
	return int(math.Copysign(1, det.hi)), math.Abs(det.hi) > wideError*det.magnitude
}
