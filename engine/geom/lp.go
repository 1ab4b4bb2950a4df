package geom

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Lp is the body |x/a|^p + |y/b|^p + |z/c|^p ≤ 1. Make one with [NewLp].
type Lp struct {
	p, dual float64 // 1/p + 1/dual = 1
	semi    r3.Vec
}

// NewLp returns the Lp ball with the given semi-axes, for 1 ≤ p ≤ +Inf. The two
// ends, the octahedron and the box, are not strictly convex.
func NewLp(p float64, semiAxes r3.Vec) (*Lp, error) {
	if !(p >= 1) {
		return nil, fmt.Errorf("p is %v; p must be at least 1, or the body is not convex", p)
	}
	if err := checkSemiAxes(semiAxes); err != nil {
		return nil, err
	}
	dual := 1.0
	if !math.IsInf(p, 1) {
		dual = p / (p - 1)
	}
	return &Lp{p: p, dual: dual, semi: semiAxes}, nil
}

// P returns the exponent.
func (b *Lp) P() float64 { return b.p }

// SemiAxes returns the body's reach along x, y and z.
func (b *Lp) SemiAxes() r3.Vec { return b.semi }

// Norm implements [Body].
func (b *Lp) Norm(v r3.Vec) float64 { return pNorm(divEach(v, b.semi), b.p) }

// Support implements [Body].
func (b *Lp) Support(d r3.Vec) float64 { return pNorm(mulEach(d, b.semi), b.dual) }

// Gradient implements [Body].
func (b *Lp) Gradient(v r3.Vec) r3.Vec {
	w := divEach(v, b.semi)
	top := max(math.Abs(w.X), math.Abs(w.Y), math.Abs(w.Z))
	if top == 0 {
		return r3.Vec{}
	}
	// The gradient runs along sign(w)·|w|^(p−1), and g·w = ‖w‖ sets its length.
	w = r3.Vec{X: w.X / top, Y: w.Y / top, Z: w.Z / top}
	term := func(x float64) float64 { return math.Copysign(power(math.Abs(x), b.p-1), x) }
	g := r3.Vec{X: term(w.X), Y: term(w.Y), Z: term(w.Z)}
	sum := dot(g, w)
	return divEach(r3.Scale(root(sum, b.p)/sum, g), b.semi)
}

// BoxDistance implements [Body].
func (b *Lp) BoxDistance(lo, hi r3.Vec) float64 {
	n := b.Norm(nearestInBox(lo, hi))
	if lo == hi || math.IsInf(b.p, 1) {
		return n
	}
	return aboveUnderflow(n * (1 - slack))
}

// StrictlyConvex reports whether 1 < p < ∞.
func (b *Lp) StrictlyConvex() bool { return b.p > 1 && !math.IsInf(b.p, 1) }

// pNorm sorts the coordinates, so that permuting them leaves the bits alone and
// the ties of a lattice stay ties, and divides by the largest, so that no power
// overflows.
func pNorm(v r3.Vec, p float64) float64 {
	top, mid, low := math.Abs(v.X), math.Abs(v.Y), math.Abs(v.Z)
	if top < mid {
		top, mid = mid, top
	}
	if mid < low {
		mid, low = low, mid
	}
	if top < mid {
		top, mid = mid, top
	}
	switch {
	case mid == 0 || math.IsInf(p, 1):
		return top
	case p == 1:
		return low + mid + top
	case p == 2:
		return length(r3.Vec{X: low, Y: mid, Z: top})
	}
	return top * root(power(low/top, p)+power(mid/top, p)+1, p)
}

// power returns x^p for x ≥ 0.
func power(x, p float64) float64 {
	if x == 1 {
		return 1
	}
	switch p {
	case 0.5:
		return math.Sqrt(x)
	case 1.5:
		return float64(x * math.Sqrt(x))
	case 2:
		return float64(x * x)
	case 3:
		return float64(x * x * x)
	case 4:
		return float64((x * x) * (x * x))
	}
	if p <= 32 && p == math.Trunc(p) {
		y := 1.0
		for n := int(p); n > 0; n, x = n/2, float64(x*x) {
			if n%2 == 1 {
				y = float64(y * x)
			}
		}
		return y
	}
	if x < 1 && p > 0 { // quicker than Pow, and as near it as 1 is rounded
		return math.Exp(p * math.Log(x))
	}
	return math.Pow(x, p)
}

// root returns the p-th root of x in [1, 16].
func root(x, p float64) float64 {
	if p == 4 {
		return math.Sqrt(math.Sqrt(x))
	}
	return math.Exp(math.Log(x) / p)
}
