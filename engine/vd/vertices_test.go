package vd_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/vd"
)

func ExampleVertices() {
	// A small ball amid three large ones has a vertex on either side.
	balls := []geom.Homothet{
		{Center: r3.Vec{}, Size: 0.2},
		{Center: r3.Vec{X: 2}, Size: 1},
		{Center: r3.Vec{X: -1, Y: 1.7}, Size: 1},
		{Center: r3.Vec{X: -1, Y: -1.7}, Size: 1},
	}
	vertices, err := vd.Vertices(context.Background(), geom.Ball{}, balls, vd.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, v := range vertices {
		fmt.Printf("%v: z = %.2f, radius %.2f\n", v.Sites, v.Center.Z, v.Radius)
	}
	// Output:
	// [0 1 2 3]: z = -2.05, radius 1.85
	// [0 1 2 3]: z = 2.05, radius 1.85
}

func TestVerticesRefusesBadInput(t *testing.T) {
	box := awkward.Named("lp:inf")[0].Body
	if _, err := vd.Vertices(t.Context(), box, nil, vd.Options{}); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("for a box, got %v", err)
	}
	_, err := vd.Vertices(t.Context(), geom.Ball{}, []geom.Homothet{{}, {Size: math.NaN()}}, vd.Options{})
	if err == nil || !strings.Contains(err.Error(), "homothet 1: size is NaN") {
		t.Errorf("for NaN, got %v", err)
	}
}
