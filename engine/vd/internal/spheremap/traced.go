package spheremap

import (
	"context"
	"errors"
)

type guide struct{}

func (*guide) extend(_, _ float64)               {}
func (*guide) join(*guide)                       {}
func (*guide) extent(*Trapezoid) (_, _ float64)  { return }
func (*Map) trace(*Edge, meridian) (phi float64) { return }
func newTracedPrism(*Map, *Trapezoid) (p Prism)  { return }

func sweepTraced(context.Context, *family, *assembler) error {
	return errors.New("levels are not yet computed for bodies other than balls and ellipsoids")
}
