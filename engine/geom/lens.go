package geom

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Lens is the intersection of two equal balls centred on the z axis. Its rim,
// the unit circle in the plane z = 0, is a crease: the body is strictly convex
// but not smooth. Make one with [NewLens].
type Lens struct {
	thickness float64
	// The balls are centred at z = ±offset, and radius² − offset² = 1.
	offset, radius float64
}

// NewLens returns the lens that reaches to z = ±thickness, which must lie from
// 0.001 to 1. Thickness 1 gives the ball.
func NewLens(thickness float64) (*Lens, error) {
	if !(thickness >= 0.001 && thickness <= 1) {
		return nil, fmt.Errorf("thickness is %v; a lens is from 0.001 to 1 thick", thickness)
	}
	return &Lens{thickness: thickness, offset: (1/thickness - thickness) / 2, radius: (1/thickness + thickness) / 2}, nil
}

// Thickness returns the body's reach along z.
func (l *Lens) Thickness() float64 { return l.thickness }

// Norm returns the positive root λ of λ² − 2λ·offset·|z| = |v|², which puts v/λ
// on the farther ball.
func (l *Lens) Norm(v r3.Vec) float64 {
	return float64(l.offset*math.Abs(v.Z)) + length(r3.Vec{X: v.X, Y: v.Y, Z: l.radius * v.Z})
}

// Gradient implements [Body]. On the rim it is horizontal.
func (l *Lens) Gradient(v r3.Vec) r3.Vec {
	g := unit(r3.Vec{X: v.X, Y: v.Y, Z: l.radius * v.Z})
	if v.Z != 0 {
		g.Z = l.radius*g.Z + math.Copysign(l.offset, v.Z)
	}
	return g
}

// Support implements [Body].
func (l *Lens) Support(d r3.Vec) float64 {
	across, up := math.Hypot(d.X, d.Y), math.Abs(d.Z)
	if up <= l.offset*across {
		return across // the rim
	}
	// radius·|d| − offset·up, rearranged so that nothing cancels.
	return l.thickness*up + l.radius*across*(across/(length(d)+up))
}

// BoxDistance returns the least norm in the box; Norm is monotone in each
// coordinate, rounding included.
func (l *Lens) BoxDistance(lo, hi r3.Vec) float64 { return l.Norm(nearestInBox(lo, hi)) }

// StrictlyConvex returns true.
func (*Lens) StrictlyConvex() bool { return true }
