package vd

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd/internal/spheremap"
)

// Region is one site's part of a level. It may be empty. Its methods may be
// called from many goroutines.
type Region struct {
	id    int
	site  geom.Homothet
	body  geom.Body
	frame *spheremap.Frame

	tiles    *spheremap.Map // nil if more than k homothets contain the site
	cones    []PseudoCone
	coneOf   []int32 // by trapezoid; None where rays miss the region
	frustums int
	around   []int // the homothets that are the front or back of a cone
}

// Site returns the id of the region's homothet.
func (r *Region) Site() int { return r.id }

// Cones returns the pseudo-cones. The slice is the region's own.
func (r *Region) Cones() []PseudoCone { return r.cones }

// Frustums returns the number of frustums.
func (r *Region) Frustums() int { return r.frustums }

// Direction returns the vector of norm 1 at longitude θ and colatitude φ. The
// angles are taken after a linear map that makes the body roughly round, about
// an axis that leans a little off z. They are the same for every site.
func (r *Region) Direction(theta, phi float64) r3.Vec { return r.frame.Direction(theta, phi) }

// Angles is the inverse of Direction, with θ in [0, 2π) and φ in [0, π].
func (r *Region) Angles(u r3.Vec) (theta, phi float64) { return r.frame.Bearing(u).Angles() }

// Along returns the cone that the ray from the site's centre in direction u
// runs through, or nil if it misses the region or is not settled.
func (r *Region) Along(u r3.Vec) *PseudoCone {
	if r.tiles == nil {
		return nil
	}
	return r.cone(r.tiles.Locate(r.frame.Bearing(u)))
}

// Locate returns the cone that contains x, or nil if x is outside the region or
// not settled.
// Among m cones it makes about √m comparisons and a few membership tests.
func (r *Region) Locate(x r3.Vec) *PseudoCone {
	c, _ := r.locate(x, nudge)
	return c
}

// Settles reports whether the region can tell if x lies in it. It cannot where x
// is not finite, or its ray runs through a face that no cone was made for. That
// takes a body other than an ellipsoid, or a site that dwarfs a neighbour.
func (r *Region) Settles(x r3.Vec) bool {
	_, p := r.locate(x, nudge)
	return p != unknown
}

// Unsettled returns a point of each place at which the cones were found not to
// follow the region, and could not be mended. Locate gives no wrong cone even there.
func (r *Region) Unsettled() (points []r3.Vec) {
	if r.tiles != nil {
		for _, offset := range r.tiles.Unsettled {
			points = append(points, r3.Add(r.site.Center, offset))
		}
	}
	return points
}

// Validate checks that the trapezoids, with the directions that miss the
// region, tile the sphere without gap or overlap.
func (r *Region) Validate() error {
	if r.tiles == nil {
		return nil
	}
	if err := r.tiles.Validate(); err != nil {
		return fmt.Errorf("site %d: %w", r.id, err)
	}
	return nil
}

func (r *Region) cone(trapezoid int) *PseudoCone {
	if trapezoid < 0 || r.coneOf[trapezoid] == None {
		return nil
	}
	return &r.cones[r.coneOf[trapezoid]]
}

// nudge is the share of its distance from the site by which a point is moved
// before it is tested. It is far above rounding, so a point that lies exactly
// on a boundary is on the same side of it for every cone.
const nudge = 0x1p-35

// leastGrain keeps the shortest nudge 32 times the rounding of an angle.
const leastGrain = 0x1p-11

// radial is a point as seen from the site's centre.
type radial struct {
	direction r3.Vec
	distance  float64
}

func (r *Region) offset(x r3.Vec, share float64) radial {
	v := r3.Sub(x, r.site.Center)
	if r.tiles != nil { // from a giant, a share of the distance is a long way
		share *= max(r.tiles.Grain, leastGrain)
	}
	moved := r.frame.Nudge(v, share)
	if v == (r3.Vec{}) {
		return radial{moved, 0}
	}
	return radial{moved, r.body.Norm(moved)}
}

// position says where on its ray a point lies, relative to the region.
type position int

const (
	before  position = iota // fewer than k homothets are nearer than the site
	within                  // exactly k
	beyond                  // more than k
	unknown                 // the point is in no trapezoid
)

func (r *Region) depth(t *spheremap.Trapezoid, v radial) position {
	u := geom.NewHeading(r.body, v.direction)
	crossed := func(s *spheremap.Surface) bool { return s != nil && s.Bisector.Reciprocal(u)*v.distance > 1 }
	switch {
	case crossed(t.Back):
		return beyond
	case t.Void || t.Front != nil && !crossed(t.Front):
		return before
	}
	return within
}

func (r *Region) locate(x r3.Vec, share float64) (*PseudoCone, position) {
	if r.tiles == nil {
		return nil, beyond
	}
	v := r.offset(x, share)
	i := r.tiles.Locate(r.frame.Bearing(v.direction))
	if i < 0 {
		return nil, unknown
	}
	if p := r.depth(&r.tiles.Trapezoids[i], v); p != within {
		return nil, p
	}
	return r.cone(i), within
}
