package cells

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/tangent"
	"github.com/homothet/homothet/engine/geom"
)

// anchor is a place from which many homothets are almost equally far, such as the
// middle of a shell. Near it boxes rule out nothing, and tangent planes there do.
type anchor struct {
	at, steepest r3.Vec
	// band is the narrowest range of distance that holds a quarter of the homothets.
	band float64
}

// newAnchor takes the distances from a place to some homothets, in ascending order.
func newAnchor(body geom.Body, at r3.Vec, distances []float64) *anchor {
	a, quarter := &anchor{at, tangent.Steepest(body), math.Inf(1)}, len(distances)/4
	for i, d := range distances[quarter:] {
		a.band = min(a.band, d-distances[i])
	}
	return a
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
