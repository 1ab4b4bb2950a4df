package main

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/figures/chart"
	"github.com/homothet/homothet/internal/indexes"
	"github.com/homothet/homothet/internal/picture"
)

const tradeoffSize = 2000

func tradeoff(ctx context.Context) []byte {
	fmt.Println("| Scene | Index | Storage | Stored | Evaluations |")
	fmt.Println("|---|---|---|---|---|")
	var panels []chart.Panel
	for _, s := range []scene{generated(ctx, "uniform", tradeoffSize), sphere(tradeoffSize)} {
		var curve, bound []r2.Vec
		for _, storage := range []int{tradeoffSize, 10_000, 30_000, 100_000, 300_000, 1_000_000, 3_000_000} {
			curve = append(curve, cost(ctx, s, "cutting", storage))
			bound = append(bound, r2.Vec{X: float64(storage), Y: tradeoffSize / math.Cbrt(float64(storage))})
		}
		panels = append(panels, chart.Panel{
			Title: s.name, Across: "stored entries, s", Up: "evaluations for each query", Ticks: []float64{1e3, 1e4, 1e5, 1e6, 1e7},
			Series: []chart.Series{
				{Name: "cutting", Colour: picture.Blue, Points: curve},
				{Name: "partition", Colour: picture.Green, Points: []r2.Vec{cost(ctx, s, "partition", tradeoffSize)}},
				{Name: "boxtree", Colour: picture.Vermillion, Points: []r2.Vec{cost(ctx, s, "boxtree", tradeoffSize)}},
				{Name: "scan", Colour: picture.Purple, Points: []r2.Vec{cost(ctx, s, "scan", tradeoffSize)}},
				{Name: "n/s^(1/3)", Colour: picture.Light.Dim(), Dashed: true, Points: bound},
			}})
	}
	return chart.SVG("Evaluations for each nearest-neighbour query against stored entries, for 2,000 homothets", panels...)
}

// cost returns the entries stored and the mean evaluations of a nearest-neighbour
// query. Other queries go first and use up the storage, so that it is not
// spent on just the ones that are measured.
func cost(ctx context.Context, s scene, name string, storage int) r2.Vec {
	build := must(indexes.Builder(name, indexes.Options{Storage: storage, Seed: 1}))
	index := must(build(ctx, geom.Ball{}, s.balls, nil))
	ask := func(queries []geom.Homothet) float64 {
		before := index.Stats().Evaluations
		for _, q := range queries {
			index.Nearest(q)
		}
		return float64(index.Stats().Evaluations-before) / float64(len(queries))
	}
	ask(s.queries(4000, 1))
	measured := s.queries(500, 2)
	ask(measured) // a query that has to build begins twice
	evaluations := ask(measured)
	fmt.Printf("| %s | `%s` | %d | %d | %.0f |\n", s.name, name, storage, index.Stats().Stored, evaluations)
	return r2.Vec{X: float64(index.Stats().Stored), Y: evaluations}
}
