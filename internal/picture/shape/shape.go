// Package shape answers what the screen asks about a homothet: where a line of
// sight meets it, and what its outline is.
package shape

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture/camera"
)

// Hit returns the t at which the ray enters h, whose body lies within reach of
// the origin. A ray that starts inside does not enter.
//
// The norm is convex along the ray, so Newton's method from outside never steps
// past the surface, and a slope that has stopped falling proves a miss.
func Hit(body geom.Body, reach float64, h geom.Homothet, ray camera.Ray) (float64, bool) {
	offset := r3.Sub(ray.Origin, h.Center)
	closest := -r3.Dot(offset, ray.Direction)
	start := r3.Scale(1/h.Size, r3.Add(offset, r3.Scale(closest, ray.Direction)))
	if !(r3.Norm2(start) <= reach*reach) {
		return 0, false
	}
	t := -reach
	for range 64 {
		p := r3.Add(start, r3.Scale(t, ray.Direction))
		excess := body.Norm(p) - 1
		if excess < 1e-9 {
			t = closest + t*h.Size
			return t, t >= ray.Start
		}
		slope := r3.Dot(body.Gradient(p), ray.Direction)
		if slope >= 0 {
			break
		}
		t -= excess / slope
	}
	return 0, false
}

// Outline returns the silhouette of h as a closed polygon, or nil if h reaches
// the eye. Each corner is where two neighbouring tangent lines meet.
func Outline(body geom.Body, h geom.Homothet, screen camera.Screen) []r2.Vec {
	const sides = 72
	right, up, back := screen.Basis()
	center, _ := screen.Project(h.Center)
	unit, depth := screen.UnitAt(h.Center), screen.Depth(h.Center)
	if !screen.Orthographic && depth <= 1.05*h.Size*body.Support(back) {
		return nil
	}
	// tangent returns how far from the centre the tangent with normal n lies. It
	// starts from the last one's d, since Support may be dear.
	d := 0.0
	tangent := func(n r2.Vec) float64 {
		across := r3.Sub(r3.Scale(n.X, right), r3.Scale(n.Y, up))
		if screen.Orthographic {
			return h.Size * body.Support(across) / unit
		}
		// The plane through the eye and the line at offset d has the normal
		// across + back·(d + off)/depth; d is a fixed point.
		off := r3.Dot(r3.Sub(h.Center, screen.Target), across)
		for i, last := 0, math.Inf(1); i < 8 && math.Abs(d-last) > 0.01*unit; i++ {
			last, d = d, h.Size*body.Support(r3.Add(across, r3.Scale((d+off)/depth, back)))
		}
		return d / unit
	}
	normal := func(i int) r2.Vec {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		return r2.Vec{X: cos, Y: sin}
	}
	outline := make([]r2.Vec, sides)
	a := normal(-1)
	da := tangent(a)
	for i := range outline {
		b := normal(i)
		db := tangent(b)
		corner := r2.Scale(1/r2.Cross(a, b), r2.Vec{X: da*b.Y - db*a.Y, Y: db*a.X - da*b.X})
		outline[i], a, da = r2.Add(center, corner), b, db
	}
	return outline
}
