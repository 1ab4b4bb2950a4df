package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/figures/chart"
	"github.com/homothet/homothet/internal/picture"
)

// crossings compares the partition's cells with as many from median splits. The
// ranges are real queries that hold a 32nd of the points, not the test set.
func crossings(ctx context.Context) []byte {
	const n, seeds = 4096, 5
	counts := []float64{8, 64, 512}
	var panels []chart.Panel
	fmt.Println("| Scene | Cells | Reweighted, most | Medians, most | Reweighted, mean | Medians, mean |")
	fmt.Println("|---|---|---|---|---|---|")
	for _, s := range []scene{generated(ctx, "uniform", n), generated(ctx, "clusters", n), sphere(n)} {
		ranges := shallowRanges(ctx, s, n/32)
		var trees [seeds][]anatomy.Cell
		for seed := range trees {
			index := must(partition.New(ctx, geom.Ball{}, s.balls, nil, partition.Options{Seed: uint64(seed)}))
			trees[seed] = index.(anatomy.Index).State().Buckets[0].Cells
		}
		var ours, plain, bound []r2.Vec
		for i, count := range counts {
			var most, mean float64
			for _, tree := range trees {
				m, a := crossed(cellsAt(tree, i+1), ranges)
				most, mean = most+m/seeds, mean+a/seeds
			}
			plainMost, plainMean := crossed(medianCells(s.balls, slices.Clone(trees[0][0].IDs), int(count)), ranges)
			fmt.Printf("| %s | %v | %.1f | %.0f | %.1f | %.1f |\n", s.name, count, most, plainMost, mean, plainMean)
			ours, plain = append(ours, r2.Vec{X: count, Y: most}), append(plain, r2.Vec{X: count, Y: plainMost})
			bound = append(bound, r2.Vec{X: count, Y: math.Cbrt(count * count)})
		}
		panels = append(panels, chart.Panel{Title: s.name, Across: "cells, r", Up: "most cells that a range crosses", Ticks: counts, Series: []chart.Series{
			{Name: "reweighted", Colour: picture.Blue, Points: ours},
			{Name: "median splits", Colour: picture.Vermillion, Points: plain},
			{Name: "r^(2/3)", Colour: picture.Light.Dim(), Dashed: true, Points: bound},
		}})
	}
	return chart.SVG("Crossing numbers of the reweighted partition and of median splits", panels...)
}

func shallowRanges(ctx context.Context, s scene, size int) (ranges [][]dynindex.Hit) {
	index := must(boxtree.New(ctx, geom.Ball{}, s.balls, nil))
	for _, q := range s.queries(2000, 0) {
		ranges = append(ranges, index.KNearest(nil, q, size))
	}
	return ranges
}

func cellsAt(tree []anatomy.Cell, depth int) (cells [][]int) {
	for _, c := range tree {
		if c.Depth == depth {
			cells = append(cells, c.IDs)
		}
	}
	return cells
}

// medianCells halves the widest of x, y, z and size until there are count cells.
func medianCells(balls []geom.Homothet, ids []int, count int) [][]int {
	if count == 1 {
		return [][]int{ids}
	}
	along := func(axis, id int) float64 {
		h := balls[id]
		return [...]float64{h.Center.X, h.Center.Y, h.Center.Z, h.Size}[axis]
	}
	order := func(axis int) func(a, b int) int {
		return func(a, b int) int { return cmp.Compare(along(axis, a), along(axis, b)) }
	}
	spread := func(axis int) float64 {
		return along(axis, slices.MaxFunc(ids, order(axis))) - along(axis, slices.MinFunc(ids, order(axis)))
	}
	slices.SortFunc(ids, order(slices.MaxFunc([]int{0, 1, 2, 3}, func(a, b int) int { return cmp.Compare(spread(a), spread(b)) })))
	return append(medianCells(balls, ids[:len(ids)/2], count/2), medianCells(balls, ids[len(ids)/2:], count/2)...)
}

// crossed returns the most and the mean number of cells that have points both
// inside and outside a range.
func crossed(cells [][]int, ranges [][]dynindex.Hit) (most, mean float64) {
	cellOf := map[int]int{}
	for c, ids := range cells {
		for _, id := range ids {
			cellOf[id] = c
		}
	}
	for _, hits := range ranges {
		inside, count := map[int]int{}, 0.0
		for _, hit := range hits {
			inside[cellOf[hit.ID]]++
		}
		for c, held := range inside {
			if held < len(cells[c]) {
				count++
			}
		}
		most, mean = max(most, count), mean+count/float64(len(ranges))
	}
	return most, mean
}
