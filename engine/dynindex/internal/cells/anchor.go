package cells

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
)

// anchor is a place from which many homothets are almost equally far, such as the
// middle of a shell. Near it boxes rule out nothing, and tangent planes there do.
type anchor struct {
	at r3.Vec
	// band is the narrowest range of distance that holds a quarter of the homothets.
	band float64
}

// newAnchor takes the distances from a place to some homothets, in ascending order.
func newAnchor(at r3.Vec, distances []float64) *anchor {
	a, quarter := &anchor{at, math.Inf(1)}, len(distances)/4
	for i, d := range distances[quarter:] {
		a.band = min(a.band, d-distances[i])
	}
	return a
}

// planes bounds the tangent planes, at an anchor, of some homothets' distances.
type planes struct {
	least  float64 // value there
	lo, hi r3.Vec  // the box of their gradients
}

var noPlanes = planes{math.Inf(1), r3.Vec{X: math.Inf(1), Y: math.Inf(1), Z: math.Inf(1)}, r3.Vec{X: math.Inf(-1), Y: math.Inf(-1), Z: math.Inf(-1)}}

// margin is far above the relative rounding of a norm, a gradient or a location.
const margin = 0x1p-30

func abs(v r3.Vec) r3.Vec { return r3.Vec{X: math.Abs(v.X), Y: math.Abs(v.Y), Z: math.Abs(v.Z)} }

func (a *anchor) plane(body geom.Body, item *buckets.Item) planes {
	v := r3.Sub(a.at, item.Center)
	g := body.Gradient(v)
	return planes{r3.Dot(g, v) - item.Size - margin*(r3.Dot(abs(g), abs(v))+item.Size), g, g}
}

func (p planes) join(o planes) planes {
	return planes{min(p.least, o.least), lower(p.lo, o.lo), upper(p.hi, o.hi)}
}

// bound is below the distance from q to each of the homothets, or else NaN.
func (a *anchor) bound(p planes, q geom.Homothet) float64 {
	d := r3.Sub(q.Center, a.at)
	rise := min(p.lo.X*d.X, p.hi.X*d.X) + min(p.lo.Y*d.Y, p.hi.Y*d.Y) + min(p.lo.Z*d.Z, p.hi.Z*d.Z)
	// The last term covers underflow.
	return p.least + rise - q.Size - margin*(r3.Dot(upper(abs(p.lo), abs(p.hi)), abs(d))+q.Size) - 0x1p-1000
}

// distances returns those from a place to the items, in ascending order.
func distances(body geom.Body, at r3.Vec, items []*buckets.Item) []float64 {
	all := make([]float64, len(items))
	for i, item := range items {
		all[i] = geom.Distance(body, geom.Homothet{Center: at}, item.Homothet)
	}
	slices.Sort(all)
	return all
}
