package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Ball is the Euclidean unit ball.
type Ball struct{}

// Norm returns the Euclidean length of v.
func (Ball) Norm(v r3.Vec) float64 { return length(v) }

// Gradient returns the unit vector along v.
func (Ball) Gradient(v r3.Vec) r3.Vec { return unit(v) }

// Support returns the Euclidean length of d.
func (Ball) Support(d r3.Vec) float64 { return length(d) }

// BoxDistance returns the least norm in the box. Every operation in Norm is
// monotone under rounding, so the bound needs no slack.
func (Ball) BoxDistance(lo, hi r3.Vec) float64 { return length(nearestInBox(lo, hi)) }

// StrictlyConvex returns true.
func (Ball) StrictlyConvex() bool { return true }

// length is the Euclidean norm. Where squares would overflow or underflow it
// rescales by a power of two, which is exact.
func length(v r3.Vec) float64 {
	s := dot(v, v)
	switch {
	case s > 0x1p900:
		v = r3.Scale(0x1p-600, v)
		return math.Sqrt(dot(v, v)) * 0x1p600
	case s < 0x1p-900:
		v = r3.Scale(0x1p600, v)
		return math.Sqrt(dot(v, v)) * 0x1p-600
	}
	return math.Sqrt(s)
}

// dot is the scalar product. The conversions forbid fused multiply-add, so that
// every CPU returns the same bits.
func dot(a, b r3.Vec) float64 {
	return float64(a.X*b.X) + float64(a.Y*b.Y) + float64(a.Z*b.Z)
}

func unit(v r3.Vec) r3.Vec {
	l := length(v)
	if l == 0 {
		return r3.Vec{}
	}
	return r3.Vec{X: v.X / l, Y: v.Y / l, Z: v.Z / l}
}

func mulEach(a, b r3.Vec) r3.Vec { return r3.Vec{X: a.X * b.X, Y: a.Y * b.Y, Z: a.Z * b.Z} }
func divEach(a, b r3.Vec) r3.Vec { return r3.Vec{X: a.X / b.X, Y: a.Y / b.Y, Z: a.Z / b.Z} }
