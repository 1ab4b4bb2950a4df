package graphs_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
)

// row returns unit balls on the x axis.
func row(xs ...float64) graphs.Input {
	in := graphs.Input{Body: geom.Ball{}, Index: scan.New}
	for _, x := range xs {
		in.Homothets = append(in.Homothets, geom.Homothet{Center: r3.Vec{X: x}, Size: 1})
	}
	return in
}

func ExampleBFS() {
	search, err := graphs.BFS(context.Background(), row(0, 2, 3, 9), 0, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", search.Visits)
	// Output: [{ID:0 Parent:-1 Depth:0} {ID:1 Parent:0 Depth:1} {ID:2 Parent:1 Depth:2}]
}
