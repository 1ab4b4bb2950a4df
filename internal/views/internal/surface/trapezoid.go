package surface

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd"
)

// Meridian is where a trapezoid meets one longitude, as in [vd.PseudoCone.Meridian].
type Meridian struct{ Theta, Top, Bottom float64 }

// How finely a trapezoid is sampled, in radians.
const (
	stride    = 0.07  // the longest side of a cell
	sag       = 0.001 // the most that an edge strays from its chord
	mapStride = 0.2   // the widest step in θ, which keeps edges smooth on a flat map
	maxDepth  = 12
)

// column is a meridian, with the directions at its ends.
type column struct {
	Meridian
	s    float64
	ends [2]r3.Vec
}

// Meridians samples the cone's trapezoid from left to right, more densely where
// its edges bend.
func Meridians(region *vd.Region, cone *vd.PseudoCone) []Meridian {
	at := func(s float64) column {
		theta, top, bottom := cone.Meridian(s)
		ends := [2]r3.Vec{unit(region.Direction(theta, top)), unit(region.Direction(theta, bottom))}
		return column{Meridian{theta, top, bottom}, s, ends}
	}
	first := at(0)
	list := []Meridian{first.Meridian}
	var refine func(a, b column, depth int)
	refine = func(a, b column, depth int) {
		if depth < maxDepth {
			if middle := at((a.s + b.s) / 2); coarse(a, middle, b) {
				refine(a, middle, depth+1)
				refine(middle, b, depth+1)
				return
			}
		}
		list = append(list, b.Meridian)
	}
	refine(first, at(1), 0)
	return list
}

// coarse reports whether one step from a to b is too few.
func coarse(a, middle, b column) bool {
	width := b.Theta - a.Theta
	if width > mapStride || width*math.Sin(min(max(math.Pi/2, middle.Top), middle.Bottom)) > stride {
		return true
	}
	for i, m := range middle.ends {
		chord, half := r3.Sub(b.ends[i], a.ends[i]), r3.Sub(m, a.ends[i])
		if span := r3.Norm(chord); span > stride || r3.Norm(r3.Cross(chord, half)) > sag*span {
			return true
		}
	}
	return false
}
