package graphs_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// coreAndShell has n points within 10⁻³ of the origin, and then n at the distance 1.
func coreAndShell(body geom.Body, n int) graphs.Input {
	rng, in := rand.New(rand.NewPCG(1, 1)), graphs.Input{Body: body, Index: boxtree.New}
	for i := range 2 * n {
		u, radius := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}, 1.0
		if i < n {
			radius = 1e-3 * max(rng.Float64(), rng.Float64(), rng.Float64())
		}
		in.Homothets = append(in.Homothets, geom.Homothet{Center: r3.Scale(radius/body.Norm(u), u)})
	}
	return in
}

func TestBFSFromACoreToItsShell(t *testing.T) {
	for _, b := range awkward.Named("ball", "lens:0.5") {
		in := coreAndShell(b.Body, 3000)
		got := must(graphs.BFS(t.Context(), in, 0, 0.99905))
		in.Index = scan.New
		if want := must(graphs.BFS(t.Context(), in, 0, 0.99905)); !slices.Equal(got.Visits, want.Visits) || len(want.Visits) != 6000 {
			t.Errorf("%s: %d visits differ from the %d of a scan", b.Name, len(got.Visits), len(want.Visits))
		}
	}
}

// BenchmarkShell reports the time for a core in a shell over that for random points.
func BenchmarkShell(b *testing.B) {
	for _, task := range []struct {
		name string
		n    int
		run  func(in graphs.Input, n int)
	}{
		{"closest-pair", 80_000, func(in graphs.Input, n int) {
			blue := in.Homothets[n:]
			in.Homothets = in.Homothets[:n]
			_, _, err := must(graphs.NewClosestPair(b.Context(), in, blue)).Closest(b.Context())
			must(0, err)
		}},
		{"rsp", 25_000, func(in graphs.Input, n int) {
			must(graphs.ReverseShortestPath(b.Context(), in, graphs.PathQuery{To: 2*n - 1, Hops: 8}))
		}},
	} {
		random, rng, usual := coreAndShell(geom.Ball{}, task.n), rand.New(rand.NewPCG(2, 2)), 0.0
		for i := range random.Homothets {
			random.Homothets[i].Center = r3.Vec{X: rng.Float64() - 0.5, Y: rng.Float64() - 0.5, Z: rng.Float64() - 0.5}
		}
		b.Run(task.name+"/random", func(b *testing.B) {
			for b.Loop() {
				task.run(random, task.n)
			}
			usual = b.Elapsed().Seconds() / float64(b.N)
		})
		b.Run(task.name+"/shell", func(b *testing.B) {
			in := coreAndShell(geom.Ball{}, task.n)
			for b.Loop() {
				task.run(in, task.n)
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/usual, "x-random")
		})
	}
}
