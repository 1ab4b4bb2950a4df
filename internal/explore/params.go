package explore

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Params are the views' settings, each named like its flag. They last from view
// to view, until another document opens. A nil one leaves the choice to the view.
// Scene files hold them under the names in the tags, which every field needs.
type Params struct {
	// The query view.
	Query   *geom.Homothet `json:"query,omitzero"`
	Ask     string         `json:"ask,omitzero"` // "nearest", "any" or "all"
	Nearest *int           `json:"nearest,omitzero"`

	// The graph views.
	From       *int     `json:"from,omitzero"`
	To         *int     `json:"to,omitzero"`
	Hops       *int     `json:"hops,omitzero"`
	Gap        *float64 `json:"gap,omitzero"`
	Within     *float64 `json:"within,omitzero"`
	Method     string   `json:"method,omitzero"`
	Critical   *int     `json:"critical,omitzero"`
	Whole      bool     `json:"whole,omitzero"`      // searches draw the reached at full size
	Components bool     `json:"components,omitzero"` // DFS goes on through all of them
	Split      string   `json:"split,omitzero"`      // how the closest pair's colours are dealt
	Blue       []bool   `json:"blue,omitzero"`       // those colours, by id; replaced, never changed in place

	// The bisector, level and cutting views.
	Site     *int     `json:"site,omitzero"`
	K        *int     `json:"k,omitzero"`
	T        *int     `json:"t,omitzero"`
	Sample   *int     `json:"sample,omitzero"`
	Level    *int     `json:"level,omitzero"`
	Other    *int     `json:"other,omitzero"` // with Site, the homothets whose bisectors are shown
	Third    *int     `json:"third,omitzero"`
	Ray      *r3.Vec  `json:"ray,omitzero"`   // from the site's centre to the ray's tip
	Stage    string   `json:"stage,omitzero"` // "region", "frustums" or "cones"
	Cone     *int     `json:"cone,omitzero"`  // the chosen one
	Explode  *float64 `json:"explode,omitzero"`
	Clip     *float64 `json:"clip,omitzero"`
	Everyone bool     `json:"everyone,omitzero"` // show the homothets that play no part too

	// The cutting and index views.
	Probe   *r3.Vec `json:"probe,omitzero"`   // the prism over this point is the chosen one
	Bases   string  `json:"bases,omitzero"`   // "probe", "site" or "all": those drawn in 3D
	Index   string  `json:"index,omitzero"`   // the kind of index that is shown
	Storage *int    `json:"storage,omitzero"` // its budget
	Nearby  bool    `json:"nearby,omitzero"`  // the trade-off is measured close to Query

	// The slice plane, and the plot along a segment.
	Slice   *r3.Vec    `json:"slice,omitzero"`  // the plane's normal; nil for no plane
	Offset  float64    `json:"offset,omitzero"` // of the plane from the view's centre, along the normal
	Cut     bool       `json:"cut,omitzero"`
	Plot    bool       `json:"plot,omitzero"`
	Segment *[2]r3.Vec `json:"segment,omitzero"`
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
