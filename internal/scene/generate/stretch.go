package generate

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Scenes are laid out for the unit ball and then stretched for the body.

// equivalentAxes returns the semi-axes of the upright ellipsoid that has the
// proportions of the body's bounding box and, nearly, the body's volume.
func equivalentAxes(body geom.Body) r3.Vec {
	box := r3.Vec{X: body.Support(r3.Vec{X: 1}), Y: body.Support(r3.Vec{Y: 1}), Z: body.Support(r3.Vec{Z: 1})}
	const rays = 4096
	volume := 0.0 // relative to the ellipsoid inscribed in the box
	for i := range rays {
		volume += math.Pow(body.Norm(stretched(spiral(i, rays), box)), -3) / rays
	}
	return r3.Scale(math.Cbrt(volume), box)
}

func stretched(v, axes r3.Vec) r3.Vec {
	return r3.Vec{X: v.X * axes.X, Y: v.Y * axes.Y, Z: v.Z * axes.Z}
}

// place returns the homothet for a ball of the layout.
func (s *scene) place(center r3.Vec, size float64) geom.Homothet {
	return geom.Homothet{Center: stretched(center, s.axes), Size: size}
}

// norm returns the body's norm of a vector of the layout.
func (s *scene) norm(v r3.Vec) float64 { return s.body.Norm(stretched(v, s.axes)) }

// step returns the vector along a direction of the layout whose norm is length.
func (s *scene) step(direction r3.Vec, length float64) r3.Vec {
	return r3.Scale(length/s.norm(direction), stretched(direction, s.axes))
}

// spiral returns the i-th of n evenly spread unit vectors, by the golden angle.
func spiral(i, n int) r3.Vec {
	z := 1 - (2*float64(i)+1)/float64(n)
	sin, cos := math.Sincos(float64(i) * 2 * math.Pi / (math.Phi * math.Phi))
	r := math.Sqrt(1 - z*z)
	return r3.Vec{X: r * cos, Y: r * sin, Z: z}
}
