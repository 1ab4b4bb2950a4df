package boxtree

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

const million = 1_000_000

func liveHeap() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc)
}

// input is a kind of data that a tree could find hard. All of it but the
// outliers lies about the unit cube; next makes the i-th of n homothets.
type input struct {
	name string
	next func(rng *rand.Rand, i, n int) geom.Homothet
}

func inCube(rng *rand.Rand) r3.Vec {
	return r3.Vec{X: rng.Float64(), Y: rng.Float64(), Z: rng.Float64()}
}

func spacing(n int) float64 { return 1 / math.Cbrt(float64(n)) }

func uniform(rng *rand.Rand, _, _ int) geom.Homothet { return geom.Homothet{Center: inCube(rng)} }

// among returns uniform points with one odd homothet in the middle of the list.
func among(odd geom.Homothet) func(*rand.Rand, int, int) geom.Homothet {
	return func(rng *rand.Rand, i, n int) geom.Homothet {
		if i == n/2 {
			return odd
		}
		return uniform(rng, i, n)
	}
}

func inputs() []input {
	return []input{
		{"uniform", uniform},
		{"duplicates", func(*rand.Rand, int, int) geom.Homothet {
			return geom.Homothet{Center: r3.Vec{X: 0.3, Y: 0.4, Z: 0.5}, Size: 0.01}
		}},
		{"repeats", func(rng *rand.Rand, _, _ int) geom.Homothet { // of 1000 points, in no order
			return uniform(rand.New(rand.NewPCG(rng.Uint64N(1000), 7)), 0, 0)
		}},
		{"sorted", func(rng *rand.Rand, i, n int) geom.Homothet {
			return geom.Homothet{Center: r3.Vec{X: float64(i) / float64(n), Y: rng.Float64(), Z: rng.Float64()}}
		}},
		{"grid", func(_ *rand.Rand, i, n int) geom.Homothet {
			side := int(math.Ceil(math.Cbrt(float64(n))))
			v := r3.Vec{X: float64(i % side), Y: float64(i / side % side), Z: float64(i / side / side)}
			return geom.Homothet{Center: r3.Scale(1/float64(side), v)}
		}},
		{"line", func(_ *rand.Rand, i, n int) geom.Homothet {
			return geom.Homothet{Center: r3.Vec{X: float64(i) / float64(n)}}
		}},
		{"sizes", func(rng *rand.Rand, _, n int) geom.Homothet { // log-uniform over 100:1
			return geom.Homothet{Center: inCube(rng), Size: spacing(n) * math.Pow(100, -rng.Float64())}
		}},
		{"boulders", func(rng *rand.Rand, i, n int) geom.Homothet { // one in 10⁴ is 100 times the rest
			return geom.Homothet{Center: inCube(rng), Size: spacing(n) * (0.1 + 9.9*float64(bit(i%10000 == 0)))}
		}},
		{"giant", among(geom.Homothet{Center: r3.Vec{X: 0.9, Y: 0.9, Z: 0.9}, Size: 0.4})},
		{"outlier", among(geom.Homothet{Center: r3.Vec{X: 1e12, Y: -1e9, Z: 1e10}})},
		{"remote", among(geom.Homothet{Center: r3.Vec{X: 1e190}})}, // too far to square
	}
}

func inputNamed(name string) input {
	all := inputs()
	return all[slices.IndexFunc(all, func(in input) bool { return in.name == name })]
}

func (in input) make(n int) []geom.Homothet {
	rng := rand.New(rand.NewPCG(1, uint64(n)))
	homothets := make([]geom.Homothet, n)
	for i := range homothets {
		homothets[i] = in.next(rng, i, n)
	}
	return homothets
}

func mustBuild(tb testing.TB, body geom.Body, homothets []geom.Homothet) *tree {
	tb.Helper()
	index, err := New(tb.Context(), body, homothets, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return index.(*tree)
}

func mustInsert(tb testing.TB, t *tree, id int, h geom.Homothet) {
	if err := t.Insert(id, h); err != nil {
		tb.Fatal(err)
	}
}

// grown returns a tree that got the homothets one at a time.
func grown(tb testing.TB, homothets []geom.Homothet) *tree {
	t := mustBuild(tb, geom.Ball{}, nil)
	for id, h := range homothets {
		mustInsert(tb, t, id, h)
	}
	return t
}
