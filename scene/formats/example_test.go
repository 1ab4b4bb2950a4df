package formats_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/homothet/homothet/scene/formats"
)

func ExampleRead() {
	data, err := formats.Read(context.Background(), strings.NewReader("2\n\nC 0 0 0\nO 1.1 0 0\n"), "co.xyz", formats.Options{})
	fmt.Println(data.Homothets, data.Elements[1], err)
	// Output: [{{0 0 0} 1.7} {{1.1 0 0} 1.52}] O <nil>
}
