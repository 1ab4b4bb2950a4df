package partition_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// shell returns n points around a middle off the origin, at the radius give or take the noise.
func shell(body geom.Body, n int, radius, noise float64, seed uint64) []geom.Homothet {
	rng, homothets := rand.New(rand.NewPCG(seed, 1)), make([]geom.Homothet, n)
	for i := range homothets {
		u := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
		homothets[i].Center = r3.Add(r3.Vec{X: 3, Y: -1, Z: 2}, r3.Scale((radius+noise*rng.NormFloat64())/body.Norm(u), u))
	}
	return homothets
}

func indexOf(tb testing.TB, build dynindex.Builder, body geom.Body, homothets []geom.Homothet) dynindex.Index {
	index, err := build(tb.Context(), body, homothets, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return index
}

// evaluations returns the mean cost of queries 10⁻³ from the middle of a unit shell.
func evaluations(t *testing.T, body geom.Body, n int, noise float64) float64 {
	homothets, queries := shell(body, n, 1, noise, 1), shell(body, 40, 1e-3, 0, 2)
	index, oracle := indexOf(t, partition.Builder(partition.Options{}), body, homothets), indexOf(t, scan.New, body, homothets)
	for _, q := range queries {
		got, _ := index.Nearest(q)
		if want, _ := oracle.Nearest(q); got != want {
			t.Fatalf("the nearest to %v is %v, want %v", q, got, want)
		}
	}
	return float64(index.Stats().Evaluations) / float64(len(queries))
}

func TestFewEvaluationsInsideAShell(t *testing.T) {
	for _, b := range awkward.Named("ball", "lp:4", "lens:0.5") {
		noises := []float64{0, 1e-4}
		if os.Getenv("HOMOTHET_LONG") != "" {
			noises = append(noises, 1e-5, 1e-3, 1e-2)
		}
		for _, noise := range noises {
			t.Run(fmt.Sprint(b.Name, "/", noise), func(t *testing.T) {
				t.Parallel()
				small, large := evaluations(t, b.Body, 2048, noise), evaluations(t, b.Body, 32768, noise)
				exponent := math.Log(large/small) / math.Log(16)
				if t.Logf("%.0f and %.0f evaluations: n^%.2f", small, large, exponent); exponent > 0.75 || large > 3000 {
					t.Fail()
				}
			})
		}
	}
}

// BenchmarkShell reports how many times as fast as a scan the queries are.
func BenchmarkShell(b *testing.B) {
	for _, body := range awkward.Named("ball", "lp:4", "lens:0.5") {
		homothets, queries, scanned := shell(body.Body, 32768, 1, 1e-4, 1), shell(body.Body, 100, 1e-3, 0, 2), 0.0
		b.Run(body.Name+"/build", func(b *testing.B) {
			for b.Loop() {
				indexOf(b, partition.Builder(partition.Options{}), body.Body, homothets)
			}
		})
		for i, build := range []dynindex.Builder{scan.New, partition.Builder(partition.Options{})} {
			b.Run(body.Name+[...]string{"/scan", "/partition"}[i], func(b *testing.B) {
				index := indexOf(b, build, body.Body, homothets)
				for j := 0; b.Loop(); j++ {
					index.Nearest(queries[j%len(queries)])
				}
				if each := b.Elapsed().Seconds() / float64(b.N); i == 0 {
					scanned = each
				} else {
					b.ReportMetric(scanned/each, "x-scan")
				}
			})
		}
	}
}
