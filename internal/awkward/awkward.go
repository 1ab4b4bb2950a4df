// Package awkward supplies tests with every kind of body and with the
// degenerate scenes that the engine treats as ordinary input.
package awkward

import (
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/scene/bodyspec"
)

// NamedBody is a body with its --body spelling.
type NamedBody struct {
	Name string
	Body geom.Body
}

// StrictBodies returns one strictly convex body of each kind.
func StrictBodies() []NamedBody {
	return Named("ball", "ellipsoid:2,1,0.5:20,30,40", "lp:4", "lp:1.5:1,2,0.75", "lens:0.5")
}

// Bodies returns StrictBodies, then the extreme and flat-faced ones.
func Bodies() []NamedBody {
	return append(StrictBodies(), Named("ellipsoid:3,1,1", "lp:1000", "lp:1", "lp:inf")...)
}

// Named returns the bodies with these spellings, and panics on a wrong one.
func Named(specs ...string) []NamedBody {
	bodies := make([]NamedBody, len(specs))
	for i, text := range specs {
		spec, err := bodyspec.Parse(text)
		if err != nil {
			panic(err)
		}
		body, _ := spec.Body() // Parse has checked it
		bodies[i] = NamedBody{text, body}
	}
	return bodies
}
