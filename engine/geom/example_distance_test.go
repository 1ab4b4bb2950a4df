package geom_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

func ExampleDistance() {
	octahedron, err := geom.NewLp(1, r3.Vec{X: 1, Y: 1, Z: 1})
	if err != nil {
		log.Fatal(err)
	}
	a := geom.Homothet{Size: 2}
	b := geom.Homothet{Center: r3.Vec{X: 3, Y: 4}, Size: 4}
	fmt.Println(geom.Distance(geom.Ball{}, a, b), geom.Distance(octahedron, a, b))
	// Output: -1 1
}

// Growing by the distance can fall short by a rounding error. Grow never does.
func ExampleGrow() {
	var q geom.Homothet
	h := geom.Homothet{Center: r3.Vec{X: 0.9}, Size: 0.2}
	byHand := geom.Homothet{Size: geom.Distance(geom.Ball{}, q, h)}
	fmt.Println(geom.Distance(geom.Ball{}, byHand, h) <= 0)
	fmt.Println(geom.Distance(geom.Ball{}, geom.Grow(geom.Ball{}, q, h), h) <= 0)
	// Output:
	// false
	// true
}
