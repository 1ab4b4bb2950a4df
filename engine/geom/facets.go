package geom

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

const (
	maxFacets = 16
	// maxFacetsAspect keeps the cancellation in aᵢ·v, and so Support, within 1e-12.
	maxFacetsAspect = 1e3
)

// Facets is the body Σ|aᵢ·v|^p ≤ 1: the polytope with the faces aᵢ·v = ±1, rounded
// the more the lower p is. Make one with [NewFacets].
type Facets struct {
	p       float64
	normals []r3.Vec
	round   [3]r3.Vec // a basis in which Σ(aᵢ·v)² is the squared length
	extent  r3.Vec    // Support along the coordinate axes
}

// NewFacets returns the body of 3 to 16 vectors that span space, for 1 < p < ∞.
func NewFacets(p float64, vectors []r3.Vec) (*Facets, error) {
	if !(p > 1) || math.IsInf(p, 1) {
		return nil, fmt.Errorf("p is %v; p must be above 1 and finite, or the body is not strictly convex", p)
	}
	if n := len(vectors); n < 3 || n > maxFacets {
		return nil, fmt.Errorf("there are %d vectors; it takes 3 to %d", n, maxFacets)
	}
	rows := mat.NewDense(len(vectors), 3, nil)
	for i, a := range vectors {
		if rows.SetRow(i, []float64{a.X, a.Y, a.Z}); !(length(a) <= maxSemiAxis) {
			return nil, fmt.Errorf("vector %d has the length %v; the limit is %g", i+1, length(a), maxSemiAxis)
		}
	}
	var svd mat.SVD
	var axes mat.Dense
	if !svd.Factorize(rows, mat.SVDThinV) || !(svd.Cond() <= maxFacetsAspect && svd.Values(nil)[2] >= minSemiAxis) {
		return nil, fmt.Errorf("the vectors do not span space, or so barely that the body is over %g times as long as it is thin", maxFacetsAspect)
	}
	f := &Facets{p: p, normals: slices.Clone(vectors)}
	svd.VTo(&axes)
	for i, stretch := range svd.Values(nil) {
		f.round[i] = r3.Scale(1/stretch, r3.Vec{X: axes.At(0, i), Y: axes.At(1, i), Z: axes.At(2, i)})
	}
	f.extent = r3.Vec{X: f.Support(r3.Vec{X: 1}), Y: f.Support(r3.Vec{Y: 1}), Z: f.Support(r3.Vec{Z: 1})}
	return f, nil
}

// terms fills in each aᵢ·v, and returns the largest in size. Dividing by it keeps
// the powers in range.
func (f *Facets) terms(v r3.Vec, w *[maxFacets]float64) (top float64) {
	for i, a := range f.normals {
		if w[i] = dot(a, v); math.Abs(w[i]) > top {
			top = math.Abs(w[i])
		}
	}
	return top
}

// Norm implements [Body].
func (f *Facets) Norm(v r3.Vec) float64 {
	var w [maxFacets]float64
	top, sum := f.terms(v, &w), 0.0
	if top == 0 {
		return 0
	}
	for _, x := range w[:len(f.normals)] {
		sum += power(math.Abs(x)/top, f.p)
	}
	return top * root(sum, f.p)
}

// Gradient implements [Body].
func (f *Facets) Gradient(v r3.Vec) (g r3.Vec) {
	var w [maxFacets]float64
	top, sum := f.terms(v, &w), 0.0
	if top == 0 {
		return g
	}
	for i, a := range f.normals {
		x := w[i] / top
		term := math.Copysign(power(math.Abs(x), f.p-1), x)
		g, sum = r3.Add(g, r3.Scale(term, a)), sum+float64(term*x)
	}
	return r3.Scale(root(sum, f.p)/sum, g)
}

// Support implements [Body]. It is 1 over the least norm on the plane d·x = 1.
// A polygon there holds the least, and is cut through its middle by the gradient
// until the tangent plane shows that nothing in it is lower by 1e-13.
func (f *Facets) Support(d r3.Vec) float64 {
	local := r3.Vec{X: dot(d, f.round[0]), Y: dot(d, f.round[1]), Z: dot(d, f.round[2])}
	if local == (r3.Vec{}) {
		return 0
	}
	world := func(v r3.Vec) r3.Vec {
		return r3.Add(r3.Add(r3.Scale(v.X, f.round[0]), r3.Scale(v.Y, f.round[1])), r3.Scale(v.Z, f.round[2]))
	}
	n := unit(local)
	across := r3.Vec{X: -n.Y, Y: n.X}
	if math.Abs(n.Z) > 0.5 {
		across = r3.Vec{Y: -n.Z, Z: n.Y}
	}
	// In the round basis the norm is within a factor √16 of the length, one way only.
	across = r3.Scale(4, unit(across))
	foot, s, t := world(n), world(across), world(r3.Cross(n, across))
	polygon, least := []r2.Vec{{X: -1, Y: -1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}}, math.Inf(1)
	for range 200 { // a cut takes 4/9 of the area or more, so rounding comes sooner
		middle := centroid(polygon)
		x := r3.Add(foot, r3.Add(r3.Scale(middle.X, s), r3.Scale(middle.Y, t)))
		g := f.Gradient(x)
		slope, here, fall := r2.Vec{X: dot(g, s), Y: dot(g, t)}, dot(g, x), 0.0
		for _, corner := range polygon {
			fall = max(fall, r2.Dot(slope, r2.Sub(middle, corner)))
		}
		if least = min(least, here); here-fall >= least*(1-1e-13) {
			break
		}
		if polygon = below(polygon, middle, slope); len(polygon) < 3 {
			break
		}
	}
	return length(local) / least
}

func centroid(polygon []r2.Vec) r2.Vec {
	var moment r2.Vec
	area := 0.0
	for i := 2; i < len(polygon); i++ {
		a, b := r2.Sub(polygon[i-1], polygon[0]), r2.Sub(polygon[i], polygon[0])
		part := math.Abs(r2.Cross(a, b)) + math.SmallestNonzeroFloat64
		moment, area = r2.Add(moment, r2.Scale(part, r2.Add(a, b))), area+part
	}
	return r2.Add(polygon[0], r2.Vec{X: moment.X / area / 3, Y: moment.Y / area / 3})
}

// below returns the part of a convex polygon that is not uphill from a point.
func below(polygon []r2.Vec, point, slope r2.Vec) []r2.Vec {
	part, a := make([]r2.Vec, 0, len(polygon)+1), polygon[len(polygon)-1]
	for _, b := range polygon {
		from, to := r2.Dot(slope, r2.Sub(a, point)), r2.Dot(slope, r2.Sub(b, point))
		if (from > 0) != (to > 0) {
			part = append(part, r2.Add(a, r2.Scale(from/(from-to), r2.Sub(b, a))))
		}
		if a = b; to <= 0 {
			part = append(part, b)
		}
	}
	return part
}

// BoxDistance implements [Body], by the slabs around the body and one tangent plane.
func (f *Facets) BoxDistance(lo, hi r3.Vec) float64 {
	v := nearestInBox(lo, hi)
	if lo == hi || v == (r3.Vec{}) {
		return f.Norm(v)
	}
	const margin = 16 * slack * maxFacetsAspect
	slab := divEach(v, f.extent)
	bound := max(math.Abs(slab.X), math.Abs(slab.Y), math.Abs(slab.Z), planeBound(f.Gradient(v), lo, hi, margin))
	return aboveUnderflow(bound * (1 - margin))
}

// StrictlyConvex returns true.
func (*Facets) StrictlyConvex() bool { return true }
