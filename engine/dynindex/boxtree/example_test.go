package boxtree_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
)

func Example() {
	index, err := boxtree.New(context.Background(), geom.Ball{}, []geom.Homothet{
		{Center: r3.Vec{X: 3}, Size: 1},
		{Center: r3.Vec{Y: 5}, Size: 4},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	var q geom.Homothet           // the point at the origin
	fmt.Println(index.Nearest(q)) // the farther centre has the nearer surface

	index.Delete(1)
	if err := index.Insert(2, geom.Homothet{Center: r3.Vec{Z: 1}, Size: 1.5}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(index.KNearest(nil, q, 5))
	fmt.Println(index.All(nil, q, 0))
	// Output:
	// {1 1} true
	// [{2 -0.5} {0 2}]
	// [{2 -0.5}]
}
