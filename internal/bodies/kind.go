// Package bodies declares the kinds of body that have a spelling, as in
// --body lp:4:2,1,1. A kind is one file here, and one entry in [Kinds].
package bodies

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Kinds lists the families, as the window offers them.
var Kinds = []*Kind{ball, ellipsoid, lp, lens, facets}

// Kind is a family of bodies.
type Kind struct {
	Name, Title, Tip string // the first word of the spelling; the button and its tooltip
	Form             string // the spelling, for help and error messages
	Params           []Param
	// Vectors says that any number of vectors follow the Params, one between colons.
	Vectors bool
	Presets []Preset
	// Examples are spellings. The button chooses the first, and tests draw them all.
	Examples []string
	// New is given the numbers of each parameter, and then of each vector.
	New func(values [][]float64) (Shape, error)
	// Norm is the GLSL of vec4 gauge(vec3 v), which returns the gradient of the norm
	// in xyz and the norm in w. Without it the renderer refuses the body.
	Norm string
}

// Param is one part of a spelling, between colons, and its sliders.
type Param struct {
	Label, Tip string
	Triple     bool      // three numbers, not one
	Default    []float64 // nil if it must be given
	Lo, Hi     float64
	Log        bool
	Stops      []Stop
}

// Stop is a value of a parameter that has a button.
type Stop struct {
	Value      float64
	Label, Tip string
}

// Preset is a set of vectors that a name can stand for.
type Preset struct {
	Name    string
	params  string // their spelling, for when the name comes alone
	vectors [][]float64
}

// Shape is a body with what drawing needs to know of it.
type Shape struct {
	Body  geom.Body
	Reach float64 // the radius of a ball about the origin that contains the body
	// ToNorm is a linear map to the coordinates of the kind's Norm, or nil for none.
	ToNorm func(r3.Vec) r3.Vec
	// Constants are what Norm reads as uShape[0], uShape[1] and so on.
	Constants []float64
}

func vec(v []float64) r3.Vec { return r3.Vec{X: v[0], Y: v[1], Z: v[2]} }
