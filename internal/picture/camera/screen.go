package camera

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// Screen is a camera looking through a view of some size. Positions on it run
// from the top left corner.
type Screen struct {
	Camera
	Size r2.Vec
}

// Ray is the half-line of the points Origin + t·Direction with t ≥ Start.
// Direction has length 1.
type Ray struct {
	Origin, Direction r3.Vec
	Start             float64
}

// At returns the point at t.
func (r Ray) At(t float64) r3.Vec { return r3.Add(r.Origin, r3.Scale(t, r.Direction)) }

// UnitAt returns the length in the scene of one window unit at p.
func (s Screen) UnitAt(p r3.Vec) float64 {
	depth := s.Distance
	if !s.Orthographic {
		depth = s.Depth(p)
	}
	return 2 * Slope * depth / max(1, min(s.Size.X, s.Size.Y))
}

// Project returns where p appears, and false if it is behind the eye.
func (s Screen) Project(p r3.Vec) (r2.Vec, bool) {
	right, up, _ := s.Basis()
	v, unit := r3.Sub(p, s.Target), s.UnitAt(p)
	at := r2.Vec{X: s.Size.X/2 + r3.Dot(v, right)/unit, Y: s.Size.Y/2 - r3.Dot(v, up)/unit}
	return at, s.Orthographic || s.Depth(p) > Near*s.Distance
}

// Unproject returns the point that appears at a position and is as deep as like.
func (s Screen) Unproject(at r2.Vec, like r3.Vec) r3.Vec {
	right, up, back := s.Basis()
	unit := s.UnitAt(like)
	across := r3.Add(r3.Scale((at.X-s.Size.X/2)*unit, right), r3.Scale((s.Size.Y/2-at.Y)*unit, up))
	return r3.Add(s.Target, r3.Add(across, r3.Scale(r3.Dot(r3.Sub(like, s.Target), back), back)))
}

// Ray returns the line of sight through a position. It starts on the near
// plane; the orthographic one sees the whole line.
func (s Screen) Ray(at r2.Vec) Ray {
	right, up, back := s.Basis()
	origin := s.Unproject(at, s.Target)
	if s.Orthographic {
		return Ray{origin, r3.Scale(-1, back), math.Inf(-1)}
	}
	slope := s.UnitAt(s.Target) / s.Distance
	along := r3.Sub(r3.Add(r3.Scale((at.X-s.Size.X/2)*slope, right), r3.Scale((s.Size.Y/2-at.Y)*slope, up)), back)
	return Ray{origin, r3.Unit(along), (Near - 1) * s.Distance * r3.Norm(along)}
}

// Panned returns the Target after a drag of the scene by this many window units.
func (s Screen) Panned(drag r2.Vec) r3.Vec {
	return s.Unproject(r2.Sub(r2.Scale(0.5, s.Size), drag), s.Target)
}
