package apollonius

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"
)

// UnsettledError comes with the vertices that were found when others may be missing.
type UnsettledError struct {
	Near   r3.Vec // a point of the first place that the search gave up
	Places int
}

func (e *UnsettledError) Error() string {
	return fmt.Sprintf("vertices may be missing in %d places, the first near (%g, %g, %g)", e.Places, e.Near.X, e.Near.Y, e.Near.Z)
}
