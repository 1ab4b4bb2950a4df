// Package closedform tells which bodies have levels in closed form.
package closedform

import "github.com/homothet/homothet/engine/geom"

// Has reports whether the body is a ball or an ellipsoid. The levels of any other
// are traced numerically, which is up to a hundred times as dear.
func Has(body geom.Body) bool {
	switch body.(type) {
	case geom.Ball, *geom.Ball, *geom.Ellipsoid:
		return true
	}
	return false
}
