// Package tangent bounds the distances of many homothets by their tangent planes at
// one point, the anchor. A distance is convex, so it lies above its plane. Inside a
// shell every box is nearer than its contents, but planes at the middle are tight.
package tangent

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Margin is far above the relative rounding of a norm or a gradient.
const Margin = 0x1p-30

// Planes bounds some planes.
type Planes struct {
	Least  float64 // value at the anchor
	Lo, Hi r3.Vec  // the box of their gradients
}

// None returns the bounds of no plane.
func None() Planes {
	far := r3.Vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}
	return Planes{math.Inf(1), far, r3.Scale(-1, far)}
}

// Of returns the plane of h.
func Of(body geom.Body, h geom.Homothet, anchor r3.Vec) Planes {
	v := r3.Sub(anchor, h.Center)
	g := body.Gradient(v)
	return Planes{r3.Dot(g, v) - h.Size - Margin*(math.Abs(g.X*v.X)+math.Abs(g.Y*v.Y)+math.Abs(g.Z*v.Z)+h.Size), g, g}
}

// Join returns the bounds of both.
func (p Planes) Join(o Planes) Planes {
	return Planes{
		min(p.Least, o.Least),
		r3.Vec{X: min(p.Lo.X, o.Lo.X), Y: min(p.Lo.Y, o.Lo.Y), Z: min(p.Lo.Z, o.Lo.Z)},
		r3.Vec{X: max(p.Hi.X, o.Hi.X), Y: max(p.Hi.Y, o.Hi.Y), Z: max(p.Hi.Z, o.Hi.Z)},
	}
}

// Query is a homothet as seen from an anchor.
type Query struct {
	ahead, behind r3.Vec  // the positive and negative parts of its offset
	drop          float64 // its size, and all that rounding and underflow can do
}

// NewQuery prepares q.
// Along an axis, no gradient exceeds what [Steepest] returns.
func NewQuery(q geom.Homothet, anchor, steepest r3.Vec) Query {
	d := r3.Sub(q.Center, anchor)
	ahead := r3.Vec{X: max(d.X, 0), Y: max(d.Y, 0), Z: max(d.Z, 0)}
	behind := r3.Sub(d, ahead)
	return Query{ahead, behind, q.Size + Margin*(r3.Dot(steepest, r3.Sub(ahead, behind))+q.Size) + 0x1p-1000}
}

// Steepest returns the norms of the three axes.
func Steepest(body geom.Body) r3.Vec {
	return r3.Vec{X: body.Norm(r3.Vec{X: 1}), Y: body.Norm(r3.Vec{Y: 1}), Z: body.Norm(r3.Vec{Z: 1})}
}

// Bound is below the [geom.Distance] from q to each of the homothets.
func (q *Query) Bound(p *Planes) float64 {
	return p.Least + r3.Dot(p.Lo, q.ahead) + r3.Dot(p.Hi, q.behind) - q.drop
}
