package shallow_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
)

func ExampleNew() {
	var balls []geom.Homothet // ball 100z + 10y + x is at (x, y, z)
	for i := range 1000 {
		balls = append(balls, geom.Homothet{Center: r3.Vec{X: float64(i % 10), Y: float64(i / 10 % 10), Z: float64(i / 100)}, Size: 0.4})
	}
	cutting, err := shallow.New(context.Background(), geom.Ball{}, balls, 10, shallow.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("level", cutting.Level(), "of a sample of", len(cutting.Sample()))

	x := r3.Vec{X: 3.1, Y: 2.2, Z: 0.9}
	prism, _ := cutting.Locate(x)
	list, err := cutting.Conflicts(context.Background(), prism)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the nearest ball is listed:", slices.Contains(list.At(x), 123))
	// Output:
	// level 2 of a sample of 15
	// the nearest ball is listed: true
}
