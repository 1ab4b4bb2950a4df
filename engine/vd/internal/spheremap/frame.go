package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Frame is the spherical coordinates of a body: longitude θ in [0, 2π) and
// colatitude φ in [0, π], taken after a linear map that makes the body roughly
// round. It depends on the body alone, so a subset of a scene has the same
// meridians as the whole.
type Frame struct {
	body     geom.Body
	round    bool      // the map makes the body exactly the unit ball
	into, to [3]r3.Vec // the rows of the map, and the columns of its inverse
}

// NewFrame returns the frame of body.
func NewFrame(body geom.Body) *Frame {
	f := &Frame{body: body, round: geom.ClosedForm(body)}
	x, y, z := r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}
	reach := r3.Vec{X: body.Support(x), Y: body.Support(y), Z: body.Support(z)}
	shrink := func(v r3.Vec) r3.Vec { return r3.Vec{X: v.X / reach.X, Y: v.Y / reach.Y, Z: v.Z / reach.Z} }
	stretch := func(v r3.Vec) r3.Vec { return r3.Vec{X: v.X * reach.X, Y: v.Y * reach.Y, Z: v.Z * reach.Z} }
	if e, ok := body.(*geom.Ellipsoid); ok {
		shrink, stretch = e.ToBall, e.FromBall
	}
	// The pole leans off the z axis in a direction that no lattice has.
	pole := r3.Unit(r3.Vec{X: 0.2183719450263177, Y: 0.1391557028846103, Z: 1})
	prime := r3.Unit(r3.Cross(r3.Vec{X: -0.0871366240915331, Y: 1}, pole))
	for i, axis := range [...]r3.Vec{prime, r3.Cross(pole, prime), pole} {
		f.into[i] = r3.Vec{X: r3.Dot(axis, shrink(x)), Y: r3.Dot(axis, shrink(y)), Z: r3.Dot(axis, shrink(z))}
		f.to[i] = stretch(axis)
	}
	return f
}

func (f *Frame) toRound(v r3.Vec) r3.Vec {
	return r3.Vec{X: r3.Dot(f.into[0], v), Y: r3.Dot(f.into[1], v), Z: r3.Dot(f.into[2], v)}
}

func (f *Frame) fromRound(u r3.Vec) r3.Vec {
	return r3.Add(r3.Add(r3.Scale(u.X, f.to[0]), r3.Scale(u.Y, f.to[1])), r3.Scale(u.Z, f.to[2]))
}

// Direction returns the vector of norm 1 at these angles.
func (f *Frame) Direction(theta, phi float64) r3.Vec {
	u := f.fromRound(meridianAt(theta).point(phi))
	return r3.Scale(1/f.body.Norm(u), u)
}

// Bearing is a direction in a frame's coordinates.
type Bearing struct {
	meridian
	phi float64
}

// Angles returns θ and φ.
func (b Bearing) Angles() (theta, phi float64) { return b.theta, b.phi }

// Bearing returns the direction of v.
func (f *Frame) Bearing(v r3.Vec) Bearing { return bearingOf(f.toRound(v)) }

func bearingOf(u r3.Vec) Bearing {
	across := math.Hypot(u.X, u.Y)
	if across == 0 {
		return Bearing{meridian{cos: 1}, math.Atan2(0, u.Z)}
	}
	return Bearing{meridian{longitude(u), u.Y / across, u.X / across}, math.Atan2(across, u.Z)}
}

// Nudge returns v moved by this share of its norm in a fixed direction that no
// lattice has. For the zero vector it returns that direction.
func (f *Frame) Nudge(v r3.Vec, share float64) r3.Vec {
	drift := f.fromRound(r3.Vec{X: 0.6180339887498949, Y: 0.5436890126920764, Z: 0.5671432904097838})
	if v == (r3.Vec{}) {
		return drift
	}
	return r3.Add(v, r3.Scale(share*f.body.Norm(v), drift))
}

// longitude returns the θ of u.
func longitude(u r3.Vec) float64 { return wrap(math.Atan2(u.Y, u.X)) }

// wrap brings an angle from within one turn of [0, 2π) into it.
func wrap(theta float64) float64 {
	if theta < 0 {
		theta += turn
	}
	if theta >= turn {
		theta -= turn
	}
	return theta
}

// meridian is the half circle from pole to pole at one longitude.
type meridian struct{ theta, sin, cos float64 }

func meridianAt(theta float64) meridian {
	sin, cos := math.Sincos(theta)
	return meridian{theta, sin, cos}
}

func (m meridian) point(phi float64) r3.Vec {
	sin, cos := math.Sincos(phi)
	return r3.Vec{X: sin * m.cos, Y: sin * m.sin, Z: cos}
}

// BytesPerCone returns the memory that a cone keeps, with its share of the
// edges, surfaces and strips.
func (f *Frame) BytesPerCone() int64 {
	if f.round {
		return 320
	}
	return 640
}

func (f *Frame) heading(u r3.Vec) geom.Heading { return geom.NewHeading(f.body, u) }
