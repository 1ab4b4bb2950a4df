package bodytest

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

func (t trial) origin() error {
	var o r3.Vec
	if n, s, g := t.Norm(o), t.Support(o), t.Gradient(o); n != 0 || s != 0 || g != o {
		return fmt.Errorf("the norm is %v, the support %v and the gradient %v; all must be zero", n, s, g)
	}
	return nil
}

func (t trial) symmetry() error {
	v := r3.Scale(t.scale(), t.vector())
	if a, b := t.Norm(v), t.Norm(r3.Scale(-1, v)); a != b {
		return fmt.Errorf("the norm of %v is %v, but that of its negative is %v", v, a, b)
	}
	if a, b := t.Support(v), t.Support(r3.Scale(-1, v)); !near(a, b) {
		return fmt.Errorf("the support of %v is %v, but that of its negative is %v", v, a, b)
	}
	return nil
}

func (t trial) homogeneity() error {
	v, s := t.vector(), t.scale()
	if got, want := t.Norm(r3.Scale(s, v)), s*t.Norm(v); !near(got, want) {
		return fmt.Errorf("the norm of %v·%v is %v, want %v, positive and finite", s, v, got, want)
	}
	if got, want := t.Support(r3.Scale(s, v)), s*t.Support(v); !near(got, want) {
		return fmt.Errorf("the support of %v·%v is %v, want %v, positive and finite", s, v, got, want)
	}
	return nil
}

func (t trial) triangle() error {
	u, v := t.vector(), t.vector()
	if whole, parts := t.Norm(r3.Add(u, v)), t.Norm(u)+t.Norm(v); !atMost(whole, parts) {
		return fmt.Errorf("the norm of %v + %v is %v, but their norms add up to %v", u, v, whole, parts)
	}
	return nil
}

// gradient checks the two identities that, with support, make a subgradient.
func (t trial) gradient() error {
	v := r3.Scale(t.scale(), t.vector())
	g := t.Gradient(v)
	if got, want := r3.Dot(g, v), t.Norm(v); !near(got, want) {
		return fmt.Errorf("g·v is %v for the gradient g = %v at v = %v, want the norm %v", got, g, v, want)
	}
	if got := t.Support(g); !near(got, 1) {
		return fmt.Errorf("the support of the gradient %v at %v is %v, want 1", g, v, got)
	}
	return nil
}

// support checks that no point of the body lies beyond a supporting plane, for
// any plane and for one that touches close by.
func (t trial) support() error {
	v := t.vector()
	for _, d := range []r3.Vec{t.vector(), t.Gradient(r3.Add(v, r3.Scale(0.01, t.vector())))} {
		if reach, support := r3.Dot(d, v)/t.Norm(v), t.Support(d); !atMost(reach, support) {
			return fmt.Errorf("the support of %v is %v, but toward %v the body reaches %v", d, support, v, reach)
		}
	}
	return nil
}

// boxDistance tries boxes from a few units in the last place wide, where only
// rounding matters, to wide enough to hold the origin.
func (t trial) boxDistance() error {
	scale := t.scale()
	if t.rng.IntN(10) == 0 {
		scale = math.Pow(10, -300-23*t.rng.Float64()) // down into the subnormals
	}
	a := r3.Scale(scale, t.vector())
	if got, want := t.BoxDistance(a, a), t.Norm(a); got != want {
		return fmt.Errorf("it is %v for the single point %v, want the norm %v", got, a, want)
	}
	b := r3.Add(a, r3.Scale(scale*[]float64{3e-16, 1e-15, 1e-8, 0.1, 1, 3}[t.rng.IntN(6)], t.vector()))
	lo := r3.Vec{X: min(a.X, b.X), Y: min(a.Y, b.Y), Z: min(a.Z, b.Z)}
	hi := r3.Vec{X: max(a.X, b.X), Y: max(a.Y, b.Y), Z: max(a.Z, b.Z)}
	bound := t.BoxDistance(lo, hi)
	for range 30 {
		v := r3.Vec{X: t.between(lo.X, hi.X), Y: t.between(lo.Y, hi.Y), Z: t.between(lo.Z, hi.Z)}
		if norm := t.Norm(v); !(bound <= norm) {
			return fmt.Errorf("it is %v from %v to %v, but the norm of %v is only %v", bound, lo, hi, v, norm)
		}
	}
	return nil
}

// between returns an end of the interval, its value nearest zero, or any.
func (t trial) between(lo, hi float64) float64 {
	return max(lo, min(hi, []float64{lo, hi, 0, lo + (hi-lo)*t.rng.Float64()}[t.rng.IntN(4)]))
}

// strictness looks for a segment in the surface. Support has a crease at the
// segment's normal: its slope jumps there by the segment's width, however short
// the step. Without a segment the jump shrinks with the step.
func (t trial) strictness() error {
	if !t.StrictlyConvex() {
		return nil
	}
	v, w := t.vector(), t.vector()
	g := t.Gradient(v)
	jump := func(step float64) float64 {
		d := r3.Scale(step/t.Support(w), w)
		return (t.Support(r3.Add(g, d)) + t.Support(r3.Sub(g, d)) - 2*t.Support(g)) / step
	}
	if width := jump(1e-7); width > 0.01 && math.Abs(jump(1e-5)/width-1) < 1e-4 {
		return fmt.Errorf("it is claimed, but the surface is flat toward %v", v)
	}
	return nil
}
