package main

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/dynindex/cutting"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/figures/chart"
	"github.com/homothet/homothet/internal/picture"
)

// eager asks each query once, of an index that was finished before it saw any.
func eager(ctx context.Context) []byte {
	const n = 16_000
	fmt.Println("| Scene | s/n | Stored | Worst | Mean | n/s^(1/3) |")
	fmt.Println("|---|---|---|---|---|---|")
	var panels []chart.Panel
	for _, s := range []scene{sphere(n), generated(ctx, "uniform", n)} {
		var worsts, means, bound []r2.Vec
		queries := s.queries(2000, 2)
		for _, each := range []int{1, 8, 16, 32, 64, 128} {
			index := must(cutting.New(ctx, geom.Ball{}, s.balls, nil, cutting.Options{Storage: each * n, Seed: 1, Eager: true}))
			var worst, total int64
			for _, q := range queries {
				index.Nearest(q)
				sum := index.Stats().Evaluations
				worst, total = max(worst, sum-total), sum
			}
			storage, mean := float64(each*n), float64(total)/float64(len(queries))
			fmt.Printf("| %s | %d | %d | %d | %.0f | %.0f |\n", s.name, each, index.Stats().Stored, worst, mean, n/math.Cbrt(storage))
			worsts, means = append(worsts, r2.Vec{X: storage, Y: float64(worst)}), append(means, r2.Vec{X: storage, Y: mean})
			bound = append(bound, r2.Vec{X: storage, Y: n / math.Cbrt(storage)})
		}
		panels = append(panels, chart.Panel{
			Title: s.name, Across: "storage, s", Up: "evaluations for one query", Ticks: []float64{1e4, 1e5, 1e6, 1e7},
			Series: []chart.Series{
				{Name: "worst", Colour: picture.Blue, Points: worsts},
				{Name: "mean", Colour: picture.Green, Points: means},
				{Name: "n/s^(1/3)", Colour: picture.Light.Dim(), Dashed: true, Points: bound},
			}})
	}
	return chart.SVG("Evaluations of unseen nearest-neighbour queries against storage spent in advance, for 16,000 homothets", panels...)
}
