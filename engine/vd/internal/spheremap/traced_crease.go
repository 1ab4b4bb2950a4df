package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// A crease of the body shows on the sphere of directions as a curve across
// which the gradient jumps. Every function has a corner there, many vanish
// there together, and each has a second corner that may be arbitrarily close by.
// So near a crease no difference is taken to be monotone, and the samples crowd
// toward it.

// normal returns the body's gradient in direction u, both in the frame's coordinates.
func (f *Frame) normal(u r3.Vec) r3.Vec { return f.normalToRound(f.body.Gradient(f.fromRound(u))) }

// normalToRound takes a gradient into the frame's coordinates.
func (f *Frame) normalToRound(g r3.Vec) r3.Vec {
	return r3.Vec{X: r3.Dot(g, f.to[0]), Y: r3.Dot(g, f.to[1]), Z: r3.Dot(g, f.to[2])}
}

// creaseOn returns where between from and to the line crosses a crease. A bend so
// sharp that it looks like one down to a width of 2⁻¹³ counts, as in the coordinate
// planes of an Lp ball with p < 2.
func (f *Frame) creaseOn(l line, from, to float64) (float64, bool) {
	x, found, _ := f.bendOn(l, from, to)
	return x, found
}

// bendOn is creaseOn, and also reports whether it found such a smooth bend.
func (f *Frame) bendOn(l line, from, to float64) (x float64, found, smooth bool) {
	const leastJump, sharp, precision = 0x1p-8, 0x1p-13, 0x1p-34
	a, b := f.normal(l.point(from)), f.normal(l.point(to))
	jumps := func() bool { return r3.Norm2(r3.Sub(a, b)) > leastJump*leastJump }
	for found || jumps() {
		x = (from + to) / 2
		if found = to-from < sharp; to-from < precision {
			return x, true, !jumps()
		}
		if g := f.normal(l.point(x)); r3.Norm2(r3.Sub(g, a)) > r3.Norm2(r3.Sub(g, b)) {
			to, b = x, g
		} else {
			from, a = x, g
		}
	}
	return 0, false, false
}

// creased reports whether a crease crosses a side of b.
func (f *Frame) creased(b box) bool {
	for _, side := range [...]struct{ theta, phi float64 }{{b.west, b.north}, {b.east, b.south}} {
		if _, ok := f.creaseOn(line{meridian: meridianAt(side.theta)}, b.north, b.south); ok {
			return true
		}
		if _, ok := f.creaseOn(line{parallel: true, phi: side.phi}, b.west, b.east); ok {
			return true
		}
	}
	return false
}

// ladder returns samples from first to last that crowd toward a crease at x.
func (w *walker) ladder(first sample, x float64, last sample) []sample {
	rungs := append(make([]sample, 0, 10), first)
	for _, offset := range [...]float64{-0x1p-9, -0x1p-14, -0x1p-21, -0x1p-29, 0x1p-29, 0x1p-21, 0x1p-14, 0x1p-9} {
		if x+offset > first.x && x+offset < last.x {
			rungs = append(rungs, w.sample(x+offset))
		}
	}
	return append(rungs, last)
}

// mayFold reports whether an edge may have doubled back between two like columns.
// Edges do where they cross a sharp, smooth bend, and then seem to jump along the
// meridian. At a true crease they run along it instead.
func (f *Frame) mayFold(a, b *column) bool {
	const leastFold = 0x1p-10
	west := meridianAt(a.theta)
	for i, from := range a.phis {
		to := b.phis[i]
		if math.Abs(to-from) < leastFold {
			continue
		}
		if _, _, smooth := f.bendOn(line{meridian: west}, min(from, to), max(from, to)); smooth {
			return true
		}
		if _, _, smooth := f.bendOn(line{parallel: true, phi: to}, a.theta, b.theta); smooth {
			return true
		}
	}
	return false
}
