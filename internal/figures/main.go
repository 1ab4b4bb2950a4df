// Figures measures levels, shallow cuttings and the paper's indexes. It prints the
// tables of docs/levels.md and docs/cuttings.md, and writes their charts:
//
//	go run ./internal/figures docs [levels-cones|cuttings-prisms|cuttings-crossings|cuttings-tradeoff|cuttings-eager]...
//
// It counts and does not time, so every run gives the same output.
package main

import (
	"context"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene/generate"
)

// figures each print a table and return a chart.
var figures = map[string]func(context.Context) []byte{
	"levels-cones": cones, "cuttings-prisms": prisms, "cuttings-crossings": crossings, "cuttings-tradeoff": tradeoff,
	"cuttings-eager": eager,
}

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: figures FOLDER [CHART]...")
	}
	names := os.Args[2:]
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(figures))
	}
	for _, name := range names {
		if figures[name] == nil {
			log.Fatalf("there is no figure %q", name)
		}
		if err := os.WriteFile(filepath.Join(os.Args[1], name+".svg"), figures[name](context.Background()), 0o644); err != nil {
			log.Fatal(err)
		}
		fmt.Println()
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// scene is balls, and a source of query points.
type scene struct {
	name  string
	balls []geom.Homothet
	point func(*rand.Rand) r3.Vec
}

// generated is asked about points between two of its centres, near the first.
func generated(ctx context.Context, kind string, n int) scene {
	balls := must(generate.Generate(ctx, kind, n, geom.Ball{}, 1))
	return scene{kind, balls, func(rng *rand.Rand) r3.Vec {
		a, b := balls[rng.IntN(n)].Center, balls[rng.IntN(n)].Center
		return r3.Add(a, r3.Scale(rng.Float64()/4, r3.Sub(b, a)))
	}}
}

// sphere is points on the unit sphere, asked about points 0.01 from its middle.
func sphere(n int) scene {
	direction := func(rng *rand.Rand) r3.Vec {
		return r3.Unit(r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
	}
	rng, points := rand.New(rand.NewPCG(1, 0)), make([]geom.Homothet, n)
	for i := range points {
		points[i].Center = direction(rng)
	}
	return scene{"sphere", points, func(rng *rand.Rand) r3.Vec { return r3.Scale(0.01, direction(rng)) }}
}

func (s scene) queries(count int, stream uint64) []geom.Homothet {
	rng, queries := rand.New(rand.NewPCG(2, stream)), make([]geom.Homothet, count)
	for i := range queries {
		queries[i].Center = s.point(rng)
	}
	return queries
}
