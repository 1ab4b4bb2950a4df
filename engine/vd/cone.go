package vd

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd/internal/spheremap"
)

// None stands where no homothet plays a role.
const None = -1

// PseudoCone is the points Site's centre + r·u, for u in a spherical trapezoid
// and r between two bisectors. The trapezoid has a meridian on its left (lower
// θ) and right, and an edge or a pole at its top (lower φ) and bottom.
//
// Its fields are for reading. Its methods may be called from many goroutines.
type PseudoCone struct {
	// Index is the cone's position in its region's Cones.
	Index int
	// Frustum numbers, from 0 within the region, the frustum it was cut from.
	Frustum int

	// Site is the (k+1)-th nearest homothet throughout the cone.
	Site int
	// Front and Back make the two faces with Site. Front is None if the cone
	// starts at the centre, and Back is None if it never ends.
	Front, Back int
	// Top and Bottom are the homothets whose bisectors meet the front or back
	// along those edges. They are None at a pole, where the front meets the
	// back, and where one of them goes to infinity.
	Top, Bottom int
	// Left and Right are the further homothets needed for the vertex or
	// tangency from which those walls were drawn, or None.
	Left, Right int
	// LeftCut and RightCut report that a wall is a meridian cut, with the same
	// frustum beyond it. Otherwise the trapezoid narrows to a point there, or
	// is a ring around the axis that closes on itself.
	LeftCut, RightCut bool

	region    *Region
	trapezoid *spheremap.Trapezoid
}

// Defining returns the at most seven homothets that fix the cone, in ascending
// order, the site among them.
func (c *PseudoCone) Defining() []int {
	ids := []int{c.Site, c.Front, c.Back, c.Top, c.Bottom, c.Left, c.Right}
	slices.Sort(ids)
	return slices.DeleteFunc(slices.Compact(ids), func(id int) bool { return id == None })
}

// Unbounded reports whether the cone has no back. A cone that has one can still
// reach infinity along an edge, where Range returns +Inf or close to it.
func (c *PseudoCone) Unbounded() bool { return c.Back == None }

// Contains reports whether x lies in the cone. In closed form it looks at the
// defining homothets alone, and otherwise agrees with [Region.Locate].
func (c *PseudoCone) Contains(x r3.Vec) bool {
	v := c.region.offset(x, nudge)
	b := c.region.frame.Bearing(v.direction)
	return c.trapezoid.MayContain(b) && c.region.depth(c.trapezoid, v) == within && c.region.tiles.Contains(c.trapezoid, b)
}

// Angles maps the unit square onto the trapezoid: s runs from left to right,
// evenly in θ, and t from top to bottom, evenly in φ. θ passes 2π in a trapezoid
// that straddles the meridian 0.
func (c *PseudoCone) Angles(s, t float64) (theta, phi float64) {
	theta, top, bottom := c.Meridian(s)
	return theta, top + t*(bottom-top)
}

// Longitudes returns the θ of the left and right walls, with 0 ≤ left < right.
func (c *PseudoCone) Longitudes() (left, right float64) { return c.trapezoid.Longitudes() }

// Meridian returns the θ of Angles(s, ·) and its φ at the top and bottom. With
// [Region.Direction] it is the quicker way to a grid over the trapezoid.
func (c *PseudoCone) Meridian(s float64) (theta, top, bottom float64) {
	return c.region.tiles.Colatitudes(c.trapezoid, s)
}

// Direction returns the vector of norm 1 at Angles(s, t).
func (c *PseudoCone) Direction(s, t float64) r3.Vec { return c.region.Direction(c.Angles(s, t)) }

// Range returns how far, in the body's norm, the ray from the site's centre in
// direction u runs to the front and to the back. Either may be +Inf.
func (c *PseudoCone) Range(u r3.Vec) (front, back float64) {
	front, back = 0, math.Inf(1)
	if s := c.trapezoid.Front; s != nil {
		front = s.Bisector.Crossing(u)
	}
	if s := c.trapezoid.Back; s != nil {
		back = s.Bisector.Crossing(u)
	}
	return front, back
}

// Prism is the part of R⁴ on or below the site's distance function over one
// cone (§3). It remembers the work of earlier tests, so a goroutine needs its own.
type Prism struct {
	site geom.Homothet
	test spheremap.Prism
}

// Prism returns the prism under c.
func (c *PseudoCone) Prism() Prism {
	return Prism{c.region.site, c.region.tiles.Prism(c.trapezoid)}
}

// MayEnter reports whether h can be as near as the site at some point of the
// closed cone. It may say yes to a homothet that only comes close, but does not
// say no to one that enters. Touching counts, so it says yes to the site.
func (p Prism) MayEnter(h geom.Homothet) bool {
	return p.test.MayEnter(r3.Sub(h.Center, p.site.Center), h.Size-p.site.Size)
}

// Crosses reports whether h is nearer than the site at some point of the cone,
// or contains the site, as the site itself does. It says no to a homothet that
// only touches, and may say no to one that enters by a hair. For balls and
// ellipsoids that is about 2⁻³⁴ of its distance from the site. For other bodies
// it says yes once it has found such a point, 2⁻²² deep, and no if bounds rule
// one out or a limited search finds none. Where none may be lost, use MayEnter.
func (p Prism) Crosses(h geom.Homothet) bool {
	return p.test.Crosses(r3.Sub(h.Center, p.site.Center), h.Size-p.site.Size)
}
