package cutting_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/cutting"
	"github.com/homothet/homothet/engine/geom"
)

func ExampleNew() {
	var grid []geom.Homothet // point 100x + 10y + z is at (x, y, z)
	for i := range 1000 {
		grid = append(grid, geom.Homothet{Center: r3.Vec{X: float64(i / 100), Y: float64(i / 10 % 10), Z: float64(i % 10)}})
	}
	const storage = 50_000
	index, err := cutting.New(context.Background(), geom.Ball{}, grid, nil, cutting.Options{Storage: storage})
	if err != nil {
		log.Fatal(err)
	}
	query := geom.Homothet{Center: r3.Vec{X: 1.25, Y: 2, Z: 3}}
	fmt.Println(index.Nearest(query))
	index.Delete(123)
	fmt.Println(index.Nearest(query))
	fmt.Println(index.Stats().Stored <= storage, index.Validate())
	// Output:
	// {123 0.25} true
	// {223 0.75} true
	// true <nil>
}
