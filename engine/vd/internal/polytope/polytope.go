// Package polytope clips convex polytopes by planes.
package polytope

import (
	"math/bits"

	"gonum.org/v1/gonum/spatial/r3"
)

// Polytope is the convex hull of its corners.
type Polytope []Corner

// Corner is a point on three faces. Two corners that share two span an edge.
type Corner struct {
	At    r3.Vec
	Tag   int    // the caller's; 0 in a corner that Clip has made
	faces uint64 // a bit for each
}

// Hexahedron returns the image of the cube with the corners (±1, ±1, ±1), under
// a map that keeps its faces flat.
func Hexahedron(place func(r3.Vec) r3.Vec) (p Polytope) {
	for i := range 8 {
		x, y, z := i&1, i>>1&1, i>>2
		at := r3.Vec{X: float64(2*x - 1), Y: float64(2*y - 1), Z: float64(2*z - 1)}
		p = append(p, Corner{At: place(at), faces: 1<<x | 4<<y | 16<<z})
	}
	return p
}

// Span returns the least and the greatest of 0 and normal·(x − origin) over p.
func (p Polytope) Span(normal, origin r3.Vec) (lo, hi float64) {
	for i := range p {
		t := r3.Dot(normal, r3.Sub(p[i].At, origin))
		lo, hi = min(lo, t), max(hi, t)
	}
	return lo, hi
}

// Middle returns the mean of the corners, and the largest size of each coordinate.
func (p Polytope) Middle() (middle, extent r3.Vec) {
	for i := range p {
		at := p[i].At
		middle, extent = r3.Add(middle, at), r3.Vec{X: max(extent.X, at.X, -at.X), Y: max(extent.Y, at.Y, -at.Y), Z: max(extent.Z, at.Z, -at.Z)}
	}
	return r3.Scale(1/float64(len(p)), middle), extent
}

// Clip returns the part of p where normal·(x − origin) ≤ limit, in the storage of
// dst, which must not be p's. It keeps all of p if that has 64 faces already, or
// if the rest is thinner than a plane through the middle can leave.
func (p Polytope) Clip(dst Polytope, normal, origin r3.Vec, limit float64) Polytope {
	beyond, out := make([]float64, 0, 32), make([]int, 0, 32)
	var lo, hi float64
	var used, crossed uint64
	for i := range p {
		t := r3.Dot(normal, r3.Sub(p[i].At, origin)) - limit
		if beyond, used, lo, hi = append(beyond, t), used|p[i].faces, min(lo, t), max(hi, t); t > 0 {
			out = append(out, i)
		}
	}
	face := ^used & (used + 1) // the lowest free bit
	if dst = dst[:0]; !(hi*float64(2*len(p)) > -lo) || face == 0 {
		return append(dst, p...)
	}
	for i := range p {
		if c := &p[i]; beyond[i] <= 0 {
			dst = append(dst, *c)
			for _, j := range out {
				if edge := c.faces & p[j].faces; edge&(edge-1) != 0 {
					step := r3.Scale(beyond[i]/(beyond[i]-beyond[j]), r3.Sub(p[j].At, c.At))
					dst, crossed = append(dst, Corner{At: r3.Add(c.At, step), faces: edge | face}), crossed|edge
				}
			}
		}
	}
	if len(dst)+len(out)-len(p) != bits.OnesCount64(crossed) { // rounding let the plane cross a face twice
		return p.Clip(dst, normal, origin, limit+hi/4)
	}
	return dst
}
