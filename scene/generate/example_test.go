package generate_test

import (
	"context"
	"fmt"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene/generate"
)

func ExampleGenerate() {
	homothets, err := generate.Generate(context.Background(), "packing", 100, geom.Ball{}, 1)
	fmt.Println(len(homothets), err)
	// Output: 100 <nil>
}
