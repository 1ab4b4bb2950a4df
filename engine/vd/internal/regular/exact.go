package regular

import (
	"math"
	"math/big"
)

// exact evaluates tests in integers, which it keeps from one test to the next.
type exact struct {
	rows                             [5][5]big.Int
	from                             [4]big.Int
	det, rest, volume, area, product big.Int
}

// sign returns the sign of a test's determinant.
func (x *exact) sign(corners *[5]Point, p *Point, onFloor bool, test int) int {
	least := math.Inf(1)
	for _, c := range [...]*Point{&corners[0], &corners[1], &corners[2], &corners[3], &corners[4], p} {
		for _, v := range c {
			if v = math.Abs(v); v != 0 && v < least {
				least = v
			}
		}
	}
	_, unit := math.Frexp(least)
	for k, v := range p {
		setScaled(&x.from[k], v, unit)
	}
	for i := range x.rows {
		r := &x.rows[i]
		for k, v := range corners[i] {
			r[k].Sub(setScaled(&r[k], v, unit), &x.from[k])
		}
		if i == 0 && onFloor {
			r[4].Lsh(&r[3], 1)
			for k, v := range [4]int64{3: -1} {
				r[k].SetInt64(v)
			}
		} else {
			x.add(x.add(x.minor(&r[4], &r[0], &r[3], &r[3], &r[0]), &r[1], &r[1]), &r[2], &r[2])
		}
		if test == i {
			r[4].SetInt64(1)
		} else if test != lift {
			r[4].SetInt64(0)
		}
	}
	x.det.SetInt64(0)
	for _, s := range splits {
		a, b, c, d, e := &x.rows[s[0]], &x.rows[s[1]], &x.rows[s[2]], &x.rows[s[3]], &x.rows[s[4]]
		if x.minor(&x.rest, &d[3], &d[4], &e[3], &e[4]).Sign() != 0 {
			x.volume.Mul(&a[2], x.minor(&x.area, &b[0], &b[1], &c[0], &c[1]))
			x.add(&x.volume, &b[2], x.minor(&x.area, &c[0], &c[1], &a[0], &a[1]))
			x.add(&x.volume, &c[2], x.minor(&x.area, &a[0], &a[1], &b[0], &b[1]))
			x.add(&x.det, &x.rest, &x.volume)
		}
	}
	return x.det.Sign()
}

// setScaled sets z to v·2^(53 − unit). That is whole, as v is 0 or has an exponent
// of at least unit.
func setScaled(z *big.Int, v float64, unit int) *big.Int {
	fraction, exponent := math.Frexp(v)
	return z.Lsh(z.SetInt64(int64(fraction*0x1p53)), uint(max(0, exponent-unit)))
}

// add adds a·b to z.
func (x *exact) add(z, a, b *big.Int) *big.Int { return z.Add(z, x.product.Mul(a, b)) }

// minor sets z to a·d − b·c.
func (x *exact) minor(z, a, b, c, d *big.Int) *big.Int {
	return z.Sub(z.Mul(a, d), x.product.Mul(b, c))
}
