package geom

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"
)

// Body is a compact convex set K with the origin inside it and K = −K. Its
// surface need not be smooth. Methods may be called from many goroutines.
type Body interface {
	// Norm returns ‖v‖_K, the least ρ with v in ρK. It gives the same bits
	// for v and −v.
	Norm(v r3.Vec) float64

	// Gradient returns the gradient of Norm at v, or any subgradient on a
	// crease: an outward normal g with g·v = Norm(v) and Support(g) = 1. It
	// is zero at the origin.
	Gradient(v r3.Vec) r3.Vec

	// Support returns the largest d·x over x in K, the dual norm of d.
	Support(d r3.Vec) float64

	// BoxDistance returns a lower bound on Norm over the box with corners lo
	// and hi. The bound holds for the rounded values that Norm returns, and
	// equals Norm(lo) when lo == hi. A tighter bound makes searches faster.
	// [SupportBound] is a valid implementation for any body.
	BoxDistance(lo, hi r3.Vec) float64

	// StrictlyConvex reports whether the surface contains no line segment.
	StrictlyConvex() bool
}

// ClosedForm reports whether the bisectors, levels and vertices of k have closed
// forms, as those of a ball or an ellipsoid do. For any other body they are found
// numerically, which takes longer.
func ClosedForm(k Body) bool {
	switch k.(type) {
	case Ball, *Ball, *Ellipsoid:
		return true
	}
	return false
}

// ErrNotStrictlyConvex is returned by what rests on Lemma 2.3 (bisectors,
// levels and cuttings) when the body has flat faces.
var ErrNotStrictlyConvex = errors.New("the body is not strictly convex: with flat faces a ray " +
	"can run inside a bisector instead of crossing it once (Lemma 2.3); " +
	"an Lp ball with 1 < p < ∞ comes as close as you like")

// Semi-axes are limited so that no norm of a valid homothet overflows, and so
// that rounding in a rotated ellipsoid stays far below its size.
const (
	minSemiAxis = 1e-50
	maxSemiAxis = 1e50
	maxAspect   = 1e6
)

func checkSemiAxes(s r3.Vec) error {
	for _, a := range [...]float64{s.X, s.Y, s.Z} {
		if !(a >= minSemiAxis && a <= maxSemiAxis) {
			return fmt.Errorf("semi-axis is %v; semi-axes must be positive, from %g to %g", a, minSemiAxis, maxSemiAxis)
		}
	}
	if a := aspect(s); a > maxAspect {
		return fmt.Errorf("the longest semi-axis is %.3g times the shortest; the limit is %g", a, maxAspect)
	}
	return nil
}

func aspect(s r3.Vec) float64 { return max(s.X, s.Y, s.Z) / min(s.X, s.Y, s.Z) }
