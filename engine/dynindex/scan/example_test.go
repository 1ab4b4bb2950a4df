package scan_test

import (
	"context"
	"fmt"
	"log"

	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
)

// A query on the list computes one distance for each homothet.
func Example() {
	list, err := scan.New(context.Background(), geom.Ball{}, []geom.Homothet{{Size: 1}, {Size: 3}, {Size: 2}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	hit, _ := list.Nearest(geom.Homothet{})
	fmt.Printf("%+v after %d evaluations\n", hit, list.Stats().Evaluations)
	// Output: {ID:1 Distance:-3} after 3 evaluations
}
