package dynindex_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
)

// Every structure gives the same answer, and a tie goes to the lower id.
func ExampleBuilder() {
	points := []geom.Homothet{{Center: r3.Vec{X: -2}}, {Center: r3.Vec{X: 2}}}
	for _, build := range []dynindex.Builder{scan.New, boxtree.New} {
		index, err := build(context.Background(), geom.Ball{}, points, []int{70, 30})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(index.Nearest(geom.Homothet{}))
	}
	// Output:
	// {30 2} true
	// {30 2} true
}
