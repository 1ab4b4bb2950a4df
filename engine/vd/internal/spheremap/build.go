// Package spheremap divides the sphere of directions around one site into
// pseudo-trapezoids, in each of which the k-th and (k+1)-th bisectors that a ray
// crosses stay the same.
//
// A sweep turns a meridian about the polar axis. It reads the sequence of
// (front, back) pairs along the meridian, a column, between the angles at which
// that sequence changes. A trapezoid is one entry of the column for as long as
// the edges above and below it last, so it is cut only at its own region's
// vertices and tangencies. Neighbours share their edge and wall values, which
// keeps the tiling whole however those were rounded.
//
// For a round body the columns have closed forms. For any other, and for a site
// that dwarfs its neighbours, they come from a survey by bounds; see surveyor.
package spheremap

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Surface is the bisector of the site and a group of identical homothets.
type Surface struct {
	Bisector    geom.Bisector
	Offset      r3.Vec  // the group's centre less the site's
	Growth      float64 // the group's size less the site's
	First, Last int     // the group's lowest and highest id
	Weight      int     // how many homothets it has

	rival
	plane    plane   // h in closed form, for round bodies
	poles    [2]spot // the directions of Offset and its opposite, for a survey
	handicap float64 // see Surface.height
}

// Problem is one site's part of a level.
type Problem struct {
	Frame *Frame
	// Surfaces are in order of Bisector.Closest.
	Surfaces []*Surface
	// Horizon is no more than the Closest of any bisector left out.
	Horizon float64
	// K is the number of bisectors that a ray has crossed inside the level.
	K int
	// Reserve is told of new trapezoids, and stops the sweep with an error.
	Reserve func(trapezoids int) error
}

// ErrHorizon asks for the same problem with more surfaces.
var ErrHorizon = errors.New("the region may reach the bisectors that were left out")

// roundGrain is the least at which closed forms are used. A circle of that radius
// keeps only 52 − 2·12 bits in them.
const roundGrain = 0x1p-12

// Build returns the map of p.
func Build(ctx context.Context, p Problem) (*Map, error) {
	f := newFamily(p)
	if !p.Frame.round || f.grain < roundGrain {
		return sweepBounded(ctx, f, p.Reserve)
	}
	a := &assembler{family: f, reserve: p.Reserve}
	if err := sweepRound(ctx, f, a); err != nil {
		return nil, err
	}
	return newMap(f, a.finish(), nil), nil
}

// fn numbers the functions h of a family.
type fn int32

const (
	centre   fn = -1 // the front of the 0-level
	infinity fn = 0  // the constant 0, which a ray never gets past
)

// family is the functions h of one site. Their values are multiplied by scale,
// so that the largest is near 1 in any unit of length.
type family struct {
	frame    *Frame
	surfaces []*Surface // by fn; nil for infinity
	weights  []int
	k        int
	scale    float64
	horizon  float64 // no function left out is larger
	// grain is the least of the surfaces', and hairline the constant scaled to it.
	grain, hairline float64
}

func newFamily(p Problem) *family {
	f := &family{frame: p.Frame, k: p.K, scale: 1, grain: 1, surfaces: []*Surface{nil}, weights: []int{p.K + 1}}
	if len(p.Surfaces) > 0 {
		f.scale = p.Frame.body.Norm(p.Surfaces[0].Offset)
	}
	f.horizon = f.scale / p.Horizon
	for _, s := range p.Surfaces {
		if p.Frame.round {
			s.plane = bisectorPlane(p.Frame.toRound(s.Offset), s.Growth, f.scale)
		}
		f.surfaces, f.weights = append(f.surfaces, s), append(f.weights, s.Weight)
		s.rival = newRival(p.Frame.body, s.Offset, s.Growth, f.scale)
		s.handicap, f.grain = math.Mod(float64(s.First+1)*math.Phi, 1)/2, min(f.grain, s.grain())
	}
	f.hairline = max(hairline*f.grain, 4*ulp)
	return f
}

func (f *family) surface(j fn) *Surface {
	if j == centre {
		return nil
	}
	return f.surfaces[j]
}

// peak returns the largest value of function j.
func (f *family) peak(j fn) float64 {
	if j == infinity {
		return 0
	}
	return f.scale / f.surfaces[j].Bisector.Closest()
}

const turn = 2 * math.Pi
