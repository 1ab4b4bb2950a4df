package geom

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// maxMagnitude keeps every difference and norm finite.
const maxMagnitude = 1e200

// Homothet is the copy Size·K + Center of a body K.
type Homothet struct {
	Center r3.Vec
	Size   float64
}

// Validate reports a negative size, or a value that is NaN, infinite or beyond
// ±1e200.
func (h Homothet) Validate() error {
	// One comparison passes nearly all input; a NaN fails it.
	if math.Abs(h.Center.X)+math.Abs(h.Center.Y)+math.Abs(h.Center.Z)+h.Size <= maxMagnitude && h.Size >= 0 {
		return nil
	}
	names := [...]string{"x", "y", "z", "size"}
	for i, v := range [...]float64{h.Center.X, h.Center.Y, h.Center.Z, h.Size} {
		if !(math.Abs(v) <= maxMagnitude) {
			return fmt.Errorf("%s is %v; values must be finite and within ±%g", names[i], v, maxMagnitude)
		}
	}
	if h.Size < 0 {
		return fmt.Errorf("size is %v; sizes cannot be negative", h.Size)
	}
	return nil
}

// Distance returns the K-distance ‖a.Center − b.Center‖ − (a.Size + b.Size). It
// is negative when the two overlap, and they intersect when it is ≤ 0. Swapping
// a and b gives the same bits, and every index returns exactly these.
func Distance(k Body, a, b Homothet) float64 {
	return k.Norm(r3.Sub(a.Center, b.Center)) - (a.Size + b.Size)
}

// Grow returns the copy of q, about the same centre, that just touches h: its
// Distance to h is ≤ 0 as computed. Adding a distance to q.Size does not promise
// that, since the sum is rounded. If h covers q's centre the size is 0.
func Grow(k Body, q, h Homothet) Homothet {
	q.Size = max(0, k.Norm(r3.Sub(q.Center, h.Center))-h.Size)
	for Distance(k, q, h) > 0 {
		q.Size = math.Nextafter(q.Size, math.Inf(1))
	}
	return q
}
