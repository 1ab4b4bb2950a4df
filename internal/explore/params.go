package explore

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Params are the views' settings, each named like its flag. They last from view
// to view, until another document opens. A nil one leaves the choice to the view.
type Params struct {
	// The query view.
	Query   *geom.Homothet
	Ask     string // "nearest", "any" or "all"
	Nearest *int

	// The graph views.
	From, To, Hops *int
	Gap, Within    *float64
	Method         string
	Critical       *int
	Whole          bool   // searches draw the reached at full size
	Components     bool   // DFS goes on through all of them
	Split          string // how the closest pair's colours are dealt
	Blue           []bool // those colours, by id; replaced, never changed in place

	// The bisector, level and cutting views.
	Site, K          *int
	T, Sample, Level *int
	Other, Third     *int    // with Site, the homothets whose bisectors are shown
	Ray              *r3.Vec // from the site's centre to the ray's tip
	Stage            string  // "region", "frustums" or "cones"
	Cone             *int    // the chosen one
	Explode, Clip    *float64
	Everyone         bool // show the homothets that play no part too

	// The slice plane, and the plot along a segment.
	Slice     *r3.Vec // the plane's normal; nil for no plane
	Offset    float64 // of the plane from the view's centre, along the normal
	Cut, Plot bool
	Segment   *[2]r3.Vec
}

// Or returns the setting, or fallback if it is nil.
func Or[T int | float64 | geom.Homothet](setting *T, fallback T) T {
	if setting == nil {
		return fallback
	}
	return *setting
}

// Round returns x to two significant digits, for a default that reads well.
func Round(x float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64)
	if err != nil || math.IsInf(rounded, 0) {
		return x
	}
	return rounded
}
