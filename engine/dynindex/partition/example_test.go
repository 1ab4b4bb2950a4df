package partition_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/geom"
)

func ExampleNew() {
	row := make([]geom.Homothet, 500)
	for i := range row {
		row[i] = geom.Homothet{Center: r3.Vec{X: float64(i)}, Size: 0.25}
	}
	index, err := partition.New(context.Background(), geom.Ball{}, row, nil, partition.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(index.All(nil, geom.Homothet{Center: r3.Vec{X: 70.5}, Size: 0.5}, 0))
	fmt.Println("stored:", index.Stats().Stored)
	// Output:
	// [{70 -0.25} {71 -0.25}]
	// stored: 500
}
