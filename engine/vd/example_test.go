package vd_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
)

func ExampleDecompose() {
	balls := []geom.Homothet{
		{Center: r3.Vec{}, Size: 1},
		{Center: r3.Vec{X: 4}, Size: 0.5},
		{Center: r3.Vec{Y: 5}, Size: 2},
		{Center: r3.Vec{Z: 6}},
	}
	level, err := vd.Decompose(context.Background(), geom.Ball{}, balls, 1, vd.Options{})
	if err != nil {
		log.Fatal(err)
	}
	cone := level.Locate(r3.Vec{X: 1.5, Y: 0.5})
	fmt.Println("second nearest:", cone.Site)
	fmt.Println("entered through the bisector with:", cone.Front)
	// Output:
	// second nearest: 1
	// entered through the bisector with: 0
}
