package spheremap

import "gonum.org/v1/gonum/spatial/r3"

// Prism tests homothets, given by their offset and growth from the site,
// against the back of one trapezoid.
type Prism interface {
	// MayEnter reports whether the homothet can be as near as the site somewhere
	// on the back. When in doubt it says yes.
	MayEnter(offset r3.Vec, growth float64) bool
	// Crosses reports whether it is nearer than the site there by more than a
	// hair, or contains the site.
	Crosses(offset r3.Vec, growth float64) bool
}

// Prism returns the test for t.
func (m *Map) Prism(t *Trapezoid) Prism {
	if m.atlas == nil {
		return newRoundPrism(m, t)
	}
	return newBoundedPrism(m, t)
}

// grazing is how far a homothet may stay clear of a prism, as a share of its
// centre's distance from the site's, and still be said to enter. It covers
// corners at tangencies, which have only half their digits.
const grazing = 0x1p-22
