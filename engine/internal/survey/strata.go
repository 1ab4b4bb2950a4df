package survey

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Strata are disjoint sets of positions, each from the middle of an equal part of a
// scene. A sample with one of each has neither the gaps nor the close pairs of a
// uniform sample, so its ceiling's level varies less.
type Strata [][]int

// Stratify returns count strata, for 1 ≤ count ≤ len(homothets).
func Stratify(body geom.Body, homothets []geom.Homothet, count int) (strata Strata) {
	units := [3]float64{body.Norm(r3.Vec{X: 1}), body.Norm(r3.Vec{Y: 1}), body.Norm(r3.Vec{Z: 1})}
	points, all := make([][4]float64, len(homothets)), make([]int, len(homothets))
	for i, h := range homothets {
		points[i], all[i] = [4]float64{units[0] * h.Center.X, units[1] * h.Center.Y, units[2] * h.Center.Z, h.Size}, i
	}
	var divide func(part []int, count int)
	divide = func(part []int, count int) {
		if count > 1 {
			sortAlongWidest(points, part)
			cut := len(part) * (count / 2) / count
			divide(part[:cut], count/2)
			divide(part[cut:], count-count/2)
			return
		}
		for range 3 {
			sortAlongWidest(points, part)
			part = part[len(part)/4 : len(part)-len(part)/4]
		}
		strata = append(strata, part)
	}
	divide(all, count)
	return strata
}

func sortAlongWidest(points [][4]float64, part []int) {
	axis, widest := 0, 0.0
	for a := range points[0] {
		lo, hi := points[part[0]][a], points[part[0]][a]
		for _, i := range part {
			lo, hi = min(lo, points[i][a]), max(hi, points[i][a])
		}
		if hi-lo > widest {
			axis, widest = a, hi-lo
		}
	}
	slices.SortFunc(part, func(i, j int) int { return cmp.Or(cmp.Compare(points[i][axis], points[j][axis]), i-j) })
}

// Draw returns one position of each stratum, in ascending order.
func (s Strata) Draw(rng *rand.Rand) []int {
	drawn := make([]int, len(s))
	for i, stratum := range s {
		drawn[i] = stratum[rng.IntN(len(stratum))]
	}
	slices.Sort(drawn)
	return drawn
}
