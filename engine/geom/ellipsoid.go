package geom

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"
)

// Ellipsoid is the unit ball after a linear map. Make one with [NewEllipsoid].
type Ellipsoid struct {
	semi    r3.Vec
	axes    [3]r3.Vec // the principal directions, orthonormal
	aligned bool      // axes are the coordinate axes
	// pull[i]·v, with pull[i] zero in coordinate i, is the value of
	// coordinate i that minimises the norm when the other two are held.
	pull   [3]r3.Vec
	extent r3.Vec // Support along the coordinate axes
	margin float64
}

// NewEllipsoid returns the ellipsoid with the given semi-axes along x, y and z,
// then turned by rotation. The zero Rotation leaves it unturned.
func NewEllipsoid(semiAxes r3.Vec, rotation r3.Rotation) (*Ellipsoid, error) {
	if err := checkSemiAxes(semiAxes); err != nil {
		return nil, err
	}
	q := quat.Number(rotation)
	if quat.IsNaN(q) || quat.IsInf(q) {
		return nil, errors.New("the rotation is not finite")
	}
	basis := [3]r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}
	e := &Ellipsoid{semi: semiAxes, axes: basis, margin: 4 * slack * aspect(semiAxes)}
	if l := quat.Abs(q); l != 0 {
		for i, axis := range basis {
			e.axes[i] = r3.Rotation(quat.Scale(1/l, q)).Rotate(axis)
		}
	}
	e.aligned = e.axes == basis
	x, y, z := e.ToBall(basis[0]), e.ToBall(basis[1]), e.ToBall(basis[2])
	e.pull = [3]r3.Vec{
		r3.Scale(-1/dot(x, x), r3.Vec{Y: dot(x, y), Z: dot(x, z)}),
		r3.Scale(-1/dot(y, y), r3.Vec{X: dot(y, x), Z: dot(y, z)}),
		r3.Scale(-1/dot(z, z), r3.Vec{X: dot(z, x), Y: dot(z, y)}),
	}
	e.extent = r3.Vec{X: e.Support(basis[0]), Y: e.Support(basis[1]), Z: e.Support(basis[2])}
	return e, nil
}

// ToBall applies the linear map that takes the ellipsoid to the unit ball.
func (e *Ellipsoid) ToBall(v r3.Vec) r3.Vec { return divEach(e.toLocal(v), e.semi) }

// FromBall is the inverse of ToBall.
func (e *Ellipsoid) FromBall(v r3.Vec) r3.Vec { return e.toWorld(mulEach(v, e.semi)) }

func (e *Ellipsoid) toLocal(v r3.Vec) r3.Vec {
	if e.aligned {
		return v
	}
	return r3.Vec{X: dot(e.axes[0], v), Y: dot(e.axes[1], v), Z: dot(e.axes[2], v)}
}

func (e *Ellipsoid) toWorld(v r3.Vec) r3.Vec {
	return r3.Add(r3.Add(r3.Scale(v.X, e.axes[0]), r3.Scale(v.Y, e.axes[1])), r3.Scale(v.Z, e.axes[2]))
}

// Norm implements [Body].
func (e *Ellipsoid) Norm(v r3.Vec) float64 { return length(e.ToBall(v)) }

// Gradient implements [Body].
func (e *Ellipsoid) Gradient(v r3.Vec) r3.Vec {
	return e.toWorld(divEach(unit(e.ToBall(v)), e.semi))
}

// Support implements [Body].
func (e *Ellipsoid) Support(d r3.Vec) float64 { return length(mulEach(e.toLocal(d), e.semi)) }

// BoxDistance implements [Body]. For a turned ellipsoid, coordinate descent
// finds a point of the box close to the nearest, and the tangent plane there
// gives a bound that holds however good that point is.
func (e *Ellipsoid) BoxDistance(lo, hi r3.Vec) float64 {
	v := nearestInBox(lo, hi)
	if e.aligned || lo == hi || v == (r3.Vec{}) {
		return e.Norm(v)
	}
	slab := divEach(v, e.extent)
	for range 2 {
		v.X = clamp(dot(e.pull[0], v), lo.X, hi.X)
		v.Y = clamp(dot(e.pull[1], v), lo.Y, hi.Y)
		v.Z = clamp(dot(e.pull[2], v), lo.Z, hi.Z)
	}
	bound := max(math.Abs(slab.X), math.Abs(slab.Y), math.Abs(slab.Z), planeBound(e.Gradient(v), lo, hi, e.margin))
	return aboveUnderflow(bound * (1 - e.margin))
}

// StrictlyConvex returns true.
func (*Ellipsoid) StrictlyConvex() bool { return true }
