package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// A homothet touches a vertex if a move too small to tell from rounding would
// make it touch exactly. The move is inputNoise times the largest number that
// describes it, plus workNoise times its distance from the site being searched.
const (
	inputNoise = 0x1p-49
	workNoise  = 0x1p-44
)

// site is a homothet in the coordinates of a space.
type site struct {
	center r3.Vec
	size   float64
	noise  float64 // how far rounding of the input may have moved its surface
	id     int
}

// space is the coordinates that the search works in. An ellipsoid is the ball
// there, and the largest length is near 2²⁵⁶, so that squares stay in range for
// lengths down to 1e-200 of it.
type space struct {
	body      geom.Body
	original  geom.Body
	ellipsoid *geom.Ellipsoid // or nil
	exponent  int             // lengths are divided by 2^exponent
}

func newSpace(body geom.Body, homothets []geom.Homothet) space {
	s := space{body: body, original: body}
	if e, ok := body.(*geom.Ellipsoid); ok {
		s.body, s.ellipsoid = geom.Ball{}, e
	}
	largest := 0.0
	for _, h := range homothets {
		largest = max(largest, s.magnitude(h))
	}
	_, s.exponent = math.Frexp(largest)
	s.exponent -= 256
	return s
}

// magnitude is the largest of h's four numbers, each measured by the body.
func (s space) magnitude(h geom.Homothet) float64 {
	k, c := s.original, h.Center
	return max(h.Size, k.Norm(r3.Vec{X: c.X}), k.Norm(r3.Vec{Y: c.Y}), k.Norm(r3.Vec{Z: c.Z}))
}

func (s space) sites(homothets []geom.Homothet) []site {
	sites := make([]site, len(homothets))
	for id, h := range homothets {
		c := h.Center
		if s.ellipsoid != nil {
			c = s.ellipsoid.ToBall(c)
		}
		sites[id] = site{
			center: ldexp(c, -s.exponent),
			size:   math.Ldexp(h.Size, -s.exponent),
			noise:  inputNoise * math.Ldexp(s.magnitude(h), -s.exponent),
			id:     id,
		}
	}
	return sites
}

// restore takes x back to the caller's coordinates.
func (s space) restore(x r3.Vec) r3.Vec {
	if x = ldexp(x, s.exponent); s.ellipsoid != nil {
		return s.ellipsoid.FromBall(x)
	}
	return x
}

func ldexp(v r3.Vec, exponent int) r3.Vec {
	return r3.Vec{X: math.Ldexp(v.X, exponent), Y: math.Ldexp(v.Y, exponent), Z: math.Ldexp(v.Z, exponent)}
}
