package main

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/internal/figures/chart"
	"github.com/homothet/homothet/internal/picture"
)

func prisms(ctx context.Context) []byte {
	const n = 2000
	balls, ts := generated(ctx, "uniform", n).balls, []float64{2, 4, 8, 16, 32, 64}
	var counts, cubes, means, longest, depths []r2.Vec
	fmt.Println("| t | Sample | Level | Draws | Prisms | Prisms / t³ | n/t | Levels seen | Mean list | Longest list |")
	fmt.Println("|---|---|---|---|---|---|---|---|---|---|")
	for _, t := range ts {
		c := must(shallow.New(ctx, geom.Ball{}, balls, int(t), shallow.Options{Seed: 1}))
		q := must(c.Quality(ctx))
		fmt.Printf("| %v | %d | %d | %d | %d | %.1f | %.0f | %d–%d | %.0f | %d |\n", t, len(c.Sample()), c.Level(), c.Draws(),
			c.Len(), float64(c.Len())/(t*t*t), n/t, q.LowestLevel, q.HighestLevel, q.MeanList, q.LongestList)
		counts, cubes = append(counts, r2.Vec{X: t, Y: float64(c.Len())}), append(cubes, r2.Vec{X: t, Y: t * t * t})
		means, longest = append(means, r2.Vec{X: t, Y: q.MeanList}), append(longest, r2.Vec{X: t, Y: float64(q.LongestList)})
		depths = append(depths, r2.Vec{X: t, Y: n / t})
	}
	return chart.SVG("Prisms and conflict lists of the cutting of 2,000 balls, against t",
		chart.Panel{Title: "Size of the cutting", Across: "t", Up: "prisms", Ticks: ts, Series: []chart.Series{
			{Name: "prisms", Colour: picture.Blue, Points: counts},
			{Name: "mean list", Colour: picture.Green},
			{Name: "longest list", Colour: picture.Vermillion},
			{Name: "t³ on the left, n/t on the right", Colour: picture.Light.Dim(), Dashed: true, Points: cubes},
		}},
		chart.Panel{Title: "Conflict lists", Across: "t", Up: "functions", Ticks: ts, Series: []chart.Series{
			{Colour: picture.Green, Points: means},
			{Colour: picture.Vermillion, Points: longest},
			{Colour: picture.Light.Dim(), Dashed: true, Points: depths},
		}})
}
