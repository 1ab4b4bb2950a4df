package main

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/figures/chart"
	"github.com/homothet/homothet/internal/picture"
)

// coneCount returns the cones of the k-level of n random balls. Beyond 16 balls it
// scales up the count of 16 sites.
func coneCount(ctx context.Context, n, k int) float64 {
	balls, sites, cones := bodytest.Scenes(geom.Ball{}, n, 1)[0].Homothets, min(n, 16), 0
	for site := range sites {
		cones += len(must(vd.DecomposeSite(ctx, geom.Ball{}, balls, site, k, vd.Options{})).Cones())
	}
	perSite := float64(cones) / float64(sites)
	fmt.Printf("n = %d, k = %d: %.0f cones a site\n", n, k, perSite)
	return perSite * float64(n)
}

// cones charts the size of the k-level's decomposition beside the bound n³(k+1).
func cones(ctx context.Context) []byte {
	add := func(p *chart.Panel, name string, colour picture.Color, at func(tick int) (n, k int)) {
		measured := chart.Series{Name: name, Colour: colour}
		bound := chart.Series{Name: "its bound", Colour: colour, Dashed: true}
		for _, tick := range p.Ticks {
			n, k := at(int(tick))
			measured.Points = append(measured.Points, r2.Vec{X: tick, Y: coneCount(ctx, n, k)})
			bound.Points = append(bound.Points, r2.Vec{X: tick, Y: float64(n * n * n * (k + 1))})
		}
		p.Series = append(p.Series, measured, bound)
	}
	byN := chart.Panel{Title: "Cones against n", Across: "n", Up: "cones", Ticks: []float64{8, 16, 32, 64, 128, 256, 512}}
	byK := chart.Panel{Title: "Cones against k", Across: "k + 1", Up: "cones", Ticks: []float64{1, 2, 3, 5, 8}}
	for i, colour := range []picture.Color{picture.Blue, picture.Green, picture.Vermillion} {
		k, n := []int{0, 1, 4}[i], []int{32, 128, 512}[i]
		name := fmt.Sprintf("k = %d; n = %d", k, n) // one legend serves both panels
		add(&byN, name, colour, func(n int) (int, int) { return n, k })
		add(&byK, name, colour, func(depth int) (int, int) { return n, depth - 1 })
	}
	return chart.SVG("Pseudo-cones in the k-level of n random balls, beside the bound n³(k+1)", byN, byK)
}
