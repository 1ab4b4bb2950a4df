package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// slack is the relative amount by which bounds are lowered to stay below a
// norm that is itself rounded. The norms here err by under 2⁻⁴⁹.
const slack = 0x1p-46

// SupportBound implements [Body.BoxDistance] from the body's other methods.
// They must be accurate to 1e-10, relative to their results.
func SupportBound(b Body, lo, hi r3.Vec) float64 {
	if lo == hi {
		return b.Norm(lo)
	}
	near := nearestInBox(lo, hi)
	if near == (r3.Vec{}) {
		return 0
	}
	const margin = 1e-9
	u := unit(near)
	return aboveUnderflow(max(
		planeBound(b.Gradient(u), lo, hi, margin),
		planeBound(r3.Scale(1/b.Support(u), u), lo, hi, margin),
	))
}

// aboveUnderflow gives up a bound so small that underflow may have entered the
// norms near it, since their error is then no longer relative.
func aboveUnderflow(bound float64) float64 {
	if bound < 0x1p-850 {
		return 0
	}
	return bound
}

// planeBound returns the least n·v over the box, lowered by margin times the
// size of its terms. If Support(n) = 1 then n·v ≤ ‖v‖ for every v.
func planeBound(n, lo, hi r3.Vec, margin float64) float64 {
	x, y, z := min(n.X*lo.X, n.X*hi.X), min(n.Y*lo.Y, n.Y*hi.Y), min(n.Z*lo.Z, n.Z*hi.Z)
	return max(0, x+y+z-margin*(math.Abs(x)+math.Abs(y)+math.Abs(z)))
}

// nearestInBox returns the point of the box nearest the origin in each
// coordinate. It minimises every norm whose body is symmetric in the three
// coordinate planes.
func nearestInBox(lo, hi r3.Vec) r3.Vec {
	return r3.Vec{X: clamp(0, lo.X, hi.X), Y: clamp(0, lo.Y, hi.Y), Z: clamp(0, lo.Z, hi.Z)}
}

func clamp(x, lo, hi float64) float64 {
	if x < lo {
		return lo
	}
	if x > hi {
		return hi
	}
	return x
}
