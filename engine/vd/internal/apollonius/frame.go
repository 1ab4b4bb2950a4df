package apollonius

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// frame is a scene in offsets from the site with the smallest coordinates, so that
// a giant or an outlier costs the others no digits.
type frame struct {
	*tree
	origin r3.Vec
	span   r3.Vec // the body's reach along each axis
	grain  r3.Vec // the error of a norm, for each unit of each coordinate
}

// rounding bounds the error of a distance, relative to the norms of the coordinates
// that it is made of, unless the body shows a greater one.
const rounding = 0x1p-48

func newFrame(t *tree) *frame {
	origin := slices.MinFunc(t.sites, func(a, b site) int { return cmp.Compare(a.noise, b.noise) }).center
	axes := r3.Vec{X: t.body.Norm(r3.Vec{X: 1}), Y: t.body.Norm(r3.Vec{Y: 1}), Z: t.body.Norm(r3.Vec{Z: 1})}
	span := r3.Vec{X: t.body.Support(r3.Vec{X: 1}), Y: t.body.Support(r3.Vec{Y: 1}), Z: t.body.Support(r3.Vec{Z: 1})}
	// A body may find its norm by iteration. Identities that must hold show how well.
	worst := rounding
	for i := range 64 {
		a := float64(i + 1)
		v := r3.Vec{X: math.Sin(a) / axes.X, Y: math.Sin(math.E*a) / axes.Y, Z: math.Sin(math.Phi*a) / axes.Z}
		norm := t.body.Norm(v)
		miss := max(math.Abs(r3.Dot(t.body.Gradient(v), v)-norm), math.Abs(t.body.Norm(r3.Scale(a, v))/a-norm))
		worst = max(worst, margin/2*miss/r3.Dot(axes, abs(v)))
	}
	return &frame{t, origin, span, r3.Scale(worst, axes)}
}

func abs(v r3.Vec) r3.Vec { return r3.Vec{X: math.Abs(v.X), Y: math.Abs(v.Y), Z: math.Abs(v.Z)} }

// doubt returns how much rounding can change a norm that v went into.
func (f *frame) doubt(v r3.Vec) float64 { return r3.Dot(f.grain, abs(v)) }

func (f *frame) offset(s *site, x r3.Vec) r3.Vec { return r3.Sub(x, r3.Sub(s.center, f.origin)) }

// tangent is the plane that touches the distance to a site at some point. By
// convexity the distance is nowhere below it.
type tangent struct {
	site          *site
	slope         r3.Vec
	height, noise float64 // the distance at that point, and its doubt
	row           int     // of the piece that holds it, from 1; or 0
}

// reach is the norm of the point's offset from the centre.
func (t *tangent) reach() float64 { return t.height + t.site.size }

// touch returns the tangent at x, for use at points with the given doubt.
func (f *frame) touch(s *site, x r3.Vec, doubt float64) tangent {
	v := f.offset(s, x)
	g := f.body.Gradient(v)
	return tangent{site: s, slope: g, height: r3.Dot(g, v) - s.size, noise: s.noise + f.doubt(v) + doubt}
}

// excess returns how much farther from x one site is than another, or 0 if that is
// at most the given multiple of their noise.
func (f *frame) excess(of, over *site, x r3.Vec, times float64) float64 {
	if a, b := f.touch(of, x, f.doubt(x)), f.touch(over, x, f.doubt(x)); !(math.Abs(a.height-b.height) <= times*(a.noise+b.noise)) {
		return a.height - b.height
	}
	return 0
}

// tie reports whether all the sites are as far from x as the given one is.
func (f *frame) tie(sites []tangent, with *site, x r3.Vec, times float64) bool {
	return !slices.ContainsFunc(sites, func(t tangent) bool { return t.site != with && f.excess(t.site, with, x, times) != 0 })
}
