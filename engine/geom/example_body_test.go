package geom_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

// cylinder has radius 1 and reaches from z = −1 to z = 1.
type cylinder struct{}

func (cylinder) Norm(v r3.Vec) float64    { return max(math.Hypot(v.X, v.Y), math.Abs(v.Z)) }
func (cylinder) Support(d r3.Vec) float64 { return math.Hypot(d.X, d.Y) + math.Abs(d.Z) }
func (cylinder) StrictlyConvex() bool     { return false }

func (c cylinder) BoxDistance(lo, hi r3.Vec) float64 { return geom.SupportBound(c, lo, hi) }

func (cylinder) Gradient(v r3.Vec) r3.Vec {
	switch r := math.Hypot(v.X, v.Y); {
	case r > math.Abs(v.Z):
		return r3.Vec{X: v.X / r, Y: v.Y / r}
	case v.Z != 0:
		return r3.Vec{Z: math.Copysign(1, v.Z)}
	}
	return r3.Vec{}
}

// A body of your own, checked and then used in an index.
func ExampleSupportBound() {
	if err := bodytest.Check(cylinder{}); err != nil {
		log.Fatal(err)
	}
	index, err := boxtree.New(context.Background(), cylinder{}, []geom.Homothet{
		{Center: r3.Vec{X: 6}},
		{Center: r3.Vec{X: 3, Y: 4, Z: 5}},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(index.Nearest(geom.Homothet{}))
	// Output: {1 5} true
}
