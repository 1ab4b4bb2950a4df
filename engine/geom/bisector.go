package geom

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Nesting says whether one of two homothets contains the other (Lemma 2.1).
type Nesting int

// The ways in which a homothet a can lie relative to a homothet b.
const (
	NotNested Nesting = iota // each is the nearer somewhere, so they have a bisector
	Inside                   // b contains a, and is at least as near everywhere
	Around                   // a contains b, and is at least as near everywhere
	Identical                // the same centre and size; the lower id counts as nearer
)

// tangency is the share of the distance between their centres by which one
// homothet may stick out of another and still count as touching it from
// within. Rounding alone makes a tangent pair stick out.
const tangency = 0x1p-36

// Nest reports how a lies relative to b. Internally tangent pairs are nested.
func Nest(k Body, a, b Homothet) Nesting {
	return nest(k.Norm(r3.Sub(b.Center, a.Center)), b.Size-a.Size)
}

func nest(apart, growth float64) Nesting {
	switch {
	case apart == 0 && growth == 0:
		return Identical
	case apart*(1-tangency) > math.Abs(growth):
		return NotNested
	case growth > 0:
		return Inside
	}
	return Around
}

// ErrNested is returned for a pair that has no bisector. [Nest] says why.
var ErrNested = errors.New("one homothet contains the other, so it is nearer everywhere and they have no bisector")

// Bisector is the surface of the points equally far from two homothets, seen
// from the centre of the first, the site. A ray from there meets it at most
// once (Lemma 2.3), so it is the graph of a function of direction.
type Bisector struct {
	body   Body
	center r3.Vec
	apart  float64 // ‖d‖, for d = other.Center − site.Center
	toward r3.Vec  // d/‖d‖
	growth float64 // (other.Size − site.Size)/‖d‖, strictly between −1 and 1
}

// NewBisector returns the bisector of site and other. It fails with
// [ErrNotStrictlyConvex] or [ErrNested], or if a homothet is invalid.
func NewBisector(k Body, site, other Homothet) (Bisector, error) {
	if !k.StrictlyConvex() {
		return Bisector{}, ErrNotStrictlyConvex
	}
	if err := errors.Join(site.Validate(), other.Validate()); err != nil {
		return Bisector{}, err
	}
	d, growth := r3.Sub(other.Center, site.Center), other.Size-site.Size
	apart := k.Norm(d)
	if nest(apart, growth) != NotNested {
		return Bisector{}, ErrNested
	}
	toward := divEach(d, r3.Vec{X: apart, Y: apart, Z: apart})
	return Bisector{body: k, center: site.Center, apart: apart, toward: toward, growth: growth / apart}, nil
}

// Heading is a direction prepared for use with many bisectors of one body.
type Heading struct {
	unit, normal r3.Vec // a point on the body's surface, and the gradient there
}

// NewHeading returns the direction of u, which may have any length but zero.
func NewHeading(k Body, u r3.Vec) Heading {
	n := k.Norm(u)
	u = divEach(u, r3.Vec{X: n, Y: n, Z: n})
	return Heading{unit: u, normal: k.Gradient(u)}
}

// Reciprocal returns h = 1/r, where r is the [Bisector.Crossing] along u. Unlike
// r it is finite and continuous on the whole sphere of directions: it falls
// through zero to negative values where the ray misses the bisector. Of two
// bisectors of one site, the ray meets the one with the larger h first.
//
// Balls and ellipsoids have a closed form. For other bodies h is a root, found
// to about 1e-12/‖d‖ for centres ‖d‖ apart, less where the body is nearly flat.
func (b *Bisector) Reciprocal(u Heading) float64 {
	lean := dot(u.normal, b.toward) + b.growth
	if ClosedForm(b.body) {
		if b.growth < -0.5 { // the site dwarfs the other, and u·d + δ would cancel
			aside := b.body.Norm(r3.Sub(u.unit, b.toward))
			lean = 1 + b.growth - aside*aside/2
		}
		return 2 * lean / ((1 - b.growth) * (1 + b.growth)) / b.apart
	}
	if lean < 0 {
		// Negating d and the growth negates the root.
		return -secantSlope{b.body, u.unit, r3.Scale(-1, b.toward), -b.growth, -lean}.root() / b.apart
	}
	return secantSlope{b.body, u.unit, b.toward, b.growth, lean}.root() / b.apart
}

// Crossing returns how far, in the body's norm, the ray from the site's centre
// in direction u runs before the other homothet becomes the nearer of the two,
// or +Inf if it never does. u may have any length but zero.
func (b *Bisector) Crossing(u r3.Vec) float64 {
	if h := b.Reciprocal(NewHeading(b.body, u)); h > 0 {
		return 1 / h
	}
	return math.Inf(1)
}

// Point returns where the ray from the site's centre in direction u meets the
// bisector, or false if it does not.
func (b *Bisector) Point(u r3.Vec) (r3.Vec, bool) {
	r := b.Crossing(u)
	if math.IsInf(r, 1) {
		return r3.Vec{}, false
	}
	return r3.Add(b.center, r3.Scale(r/b.body.Norm(u), u)), true
}

// Closest returns the least Crossing, which lies toward the other centre.
func (b *Bisector) Closest() float64 { return b.apart * (1 - b.growth) / 2 }
