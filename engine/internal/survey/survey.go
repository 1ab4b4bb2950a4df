// Package survey judges a random sample before its level is decomposed. The
// ceiling over one point is an order statistic of the sample's distances, so
// drawing again costs no geometry.
package survey

import (
	"maps"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Draw returns size different numbers below n, in ascending order.
func Draw(rng *rand.Rand, n, size int) []int {
	drawn := make(map[int]struct{}, size)
	for top := n - size; top < n; top++ {
		i := rng.IntN(top + 1)
		if _, taken := drawn[i]; taken {
			i = top
		}
		drawn[i] = struct{}{}
	}
	return slices.Sorted(maps.Keys(drawn))
}

// Pick returns the elements at these positions.
func Pick[T any](all []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, p := range positions {
		picked[i] = all[p]
	}
	return picked
}

// Points returns places at which to look at a ceiling. Each lies on the line
// through two random centres, between them or a little beyond, so they follow
// the scene at any scale and reach into its hollows.
func Points(rng *rand.Rand, homothets []geom.Homothet, count int) []r3.Vec {
	points := make([]r3.Vec, count)
	for i := range points {
		a, b := homothets[rng.IntN(len(homothets))].Center, homothets[rng.IntN(len(homothets))].Center
		points[i] = r3.Add(a, r3.Scale(0.75*rng.Float64()-0.25, r3.Sub(b, a)))
	}
	return points
}

// Profile is the values of some distance functions over one point.
type Profile []float64

// At returns the profile of the homothets over x.
func At(body geom.Body, homothets []geom.Homothet, x r3.Vec) Profile {
	p := make(Profile, len(homothets))
	for i, h := range homothets {
		p[i] = geom.Distance(body, geom.Homothet{Center: x}, h)
	}
	return p
}

// Height returns the height of a level, which counts from 0. It reorders p.
func (p Profile) Height(level int) float64 {
	slices.Sort(p)
	return p[level]
}

// Levels returns the range of levels at a height that one of the functions has.
// The two differ where functions tie.
func (p Profile) Levels(height float64) (least, most int) {
	for _, v := range p {
		if v < height {
			least++
		}
		if v <= height {
			most++
		}
	}
	return least, most - 1
}
