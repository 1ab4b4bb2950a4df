package vd

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd/internal/spheremap"
)

// Ceiling is the site's distance function over some of the rays of one cone: a
// part of the top of its [Prism].
type Ceiling struct {
	cone  *PseudoCone
	piece spheremap.Piece // nil if the cone starts at the centre
}

// Ceilings returns parts that together cover the ceiling over c. They and their own
// parts are for one goroutine.
func (c *PseudoCone) Ceilings() []Ceiling {
	if c.trapezoid.Front == nil {
		return []Ceiling{{cone: c}}
	}
	return c.ceilingsOver(c.region.tiles.Pieces(c.trapezoid))
}

func (c *PseudoCone) ceilingsOver(pieces []spheremap.Piece) []Ceiling {
	parts := make([]Ceiling, len(pieces))
	for i, piece := range pieces {
		parts[i] = Ceiling{c, piece}
	}
	return parts
}

// Above reports that the function of h lies wholly on or under this part. When in
// doubt it says no, as it may to one that touches; smaller parts leave less doubt.
//
// Along a ray from the site's centre, the distance to h less that to the site never
// rises, so the cone's front decides.
func (c Ceiling) Above(h geom.Homothet) bool {
	site := c.cone.region.site
	if nest := geom.Nest(c.cone.region.body, site, h); nest == geom.Inside || nest == geom.Identical {
		return true
	}
	return c.piece != nil && c.piece.Precedes(r3.Sub(h.Center, site.Center), h.Size-site.Size)
}

// Split returns smaller parts that cover c. It reports false if they could tell no
// more: the front is one point, or rounding is all that is left of this part.
func (c Ceiling) Split() ([]Ceiling, bool) {
	if c.piece == nil {
		return nil, false
	}
	pieces, ok := c.piece.Parts()
	return c.cone.ceilingsOver(pieces), ok
}

// Point returns a point on the cone's front, in or beside this part. Where the front
// is at infinity or nearly, it is a far point of that ray.
func (c Ceiling) Point() r3.Vec {
	r := c.cone.region
	if c.piece == nil {
		return r.site.Center
	}
	const far = 0x1p20
	u, front := c.piece.Middle(), c.cone.trapezoid.Front
	u = r3.Scale(1/r.body.Norm(u), u)
	return r3.Add(r.site.Center, r3.Scale(min(front.Bisector.Crossing(u), far*r.body.Norm(front.Offset)), u))
}
