// Package camera maps between the scene and the screen. It works in float64 and
// in window coordinates, never framebuffer pixels, so picks are the same at any
// display scale.
package camera

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// Slope is the tangent of half the field of view, across the shorter side.
const Slope = 0.27

// Near is the depth of the near plane, as a share of Distance.
const Near = 0.01

// Camera is a turntable about Target, with z up.
type Camera struct {
	Target       r3.Vec
	Yaw, Pitch   float64 // radians: the eye's longitude and latitude
	Distance     float64 // from the eye to Target
	Orthographic bool
}

// Default returns the opening direction of view.
func Default() Camera { return Camera{Yaw: -1.05, Pitch: 0.38, Distance: 1} }

// Basis returns the unit vectors to the right, up, and from Target to the eye.
func (c Camera) Basis() (right, up, back r3.Vec) {
	sy, cy := math.Sincos(c.Yaw)
	sp, cp := math.Sincos(c.Pitch)
	return r3.Vec{X: -sy, Y: cy}, r3.Vec{X: -sp * cy, Y: -sp * sy, Z: cp}, r3.Vec{X: cp * cy, Y: cp * sy, Z: sp}
}

// Fit frames a sphere.
func (c *Camera) Fit(center r3.Vec, radius float64) {
	c.Target, c.Distance = center, radius*math.Hypot(1, Slope)/Slope
}

// Orbit turns the scene with a drag of this many window units.
func (c *Camera) Orbit(drag r2.Vec) {
	const radiansPerUnit = 0.007
	c.Yaw = math.Remainder(c.Yaw-radiansPerUnit*drag.X, 2*math.Pi)
	c.Pitch = min(max(c.Pitch+radiansPerUnit*drag.Y, -math.Pi/2), math.Pi/2)
}

// Zoom multiplies Distance by factor, and keeps the point fixed where it is on
// the screen. It stops where float64 can no longer tell pixels apart.
func (c *Camera) Zoom(factor float64, fixed r3.Vec) {
	reach := max(math.Abs(c.Target.X), math.Abs(c.Target.Y), math.Abs(c.Target.Z))
	distance := min(max(c.Distance*factor, 1e-11*reach, 1e-250), 1e250)
	c.Target = r3.Add(fixed, r3.Scale(distance/c.Distance, r3.Sub(c.Target, fixed)))
	c.Distance = distance
}

// Pivot centres the view on p and turns about it from now on. Things near p
// keep their size on the screen.
func (c *Camera) Pivot(p r3.Vec) {
	if !c.Orthographic {
		c.Distance = max(c.Depth(p), Near*c.Distance)
	}
	c.Target = p
}

// Depth returns how far p lies in front of the eye.
func (c Camera) Depth(p r3.Vec) float64 {
	_, _, back := c.Basis()
	return c.Distance - r3.Dot(r3.Sub(p, c.Target), back)
}
