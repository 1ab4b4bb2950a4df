package graphs_test

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
)

func balls(n int, at func(i int, rng *rand.Rand) geom.Homothet) graphs.Input {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	in := graphs.Input{Body: geom.Ball{}, Homothets: make([]geom.Homothet, n), Index: boxtree.New}
	for i := range in.Homothets {
		in.Homothets[i] = at(i, rng)
	}
	return in
}

// uniform returns points in the unit cube, the first two at opposite corners.
func uniform(n int) graphs.Input {
	return balls(n, func(i int, rng *rand.Rand) geom.Homothet {
		if i < 2 {
			return geom.Homothet{Center: diagonal(float64(i))}
		}
		return geom.Homothet{Center: r3.Vec{X: rng.Float64(), Y: rng.Float64(), Z: rng.Float64()}}
	})
}

func diagonal(x float64) r3.Vec { return r3.Vec{X: x, Y: x, Z: x} }

// reachFor returns the distance within which a point well inside uniform(n) has
// this many others.
func reachFor(n int, degree float64) float64 { return math.Cbrt(degree / float64(n) * 3 / 4 / math.Pi) }

func chain(n int) graphs.Input {
	return balls(n, func(i int, _ *rand.Rand) geom.Homothet {
		return geom.Homothet{Center: r3.Vec{X: float64(i)}, Size: 0.5}
	})
}

// hub returns the unit ball, then points on its surface.
func hub(n int) graphs.Input {
	return balls(n, func(i int, rng *rand.Rand) geom.Homothet {
		if i == 0 {
			return geom.Homothet{Size: 1}
		}
		return geom.Homothet{Center: r3.Unit(r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})}
	})
}

// lattice returns side³ touching balls.
func lattice(side int, spacing float64) graphs.Input {
	return balls(side*side*side, func(i int, _ *rand.Rand) geom.Homothet {
		at := r3.Vec{X: float64(i % side), Y: float64(i / side % side), Z: float64(i / side / side)}
		return geom.Homothet{Center: r3.Scale(spacing, at), Size: spacing / 2}
	})
}

// traps returns the scenes on which a careless method takes quadratic time or
// loses its precision. Each is about one unit wide, outlier aside.
func traps(n int) map[string]graphs.Input {
	outlier := uniform(n)
	outlier.Homothets[n-1].Center.X = 1e15
	side := int(math.Cbrt(float64(n)) + 0.5)
	return map[string]graphs.Input{
		"equal": balls(n, func(int, *rand.Rand) geom.Homothet { return geom.Homothet{Center: r3.Vec{X: 0.3}} }),
		"two heaps": balls(n, func(i int, _ *rand.Rand) geom.Homothet {
			return geom.Homothet{Center: r3.Vec{X: float64(i % 2)}}
		}),
		"collinear": balls(n, func(_ int, rng *rand.Rand) geom.Homothet {
			return geom.Homothet{Center: r3.Scale(rng.Float64(), r3.Vec{X: 0.8, Y: 0.5, Z: 0.3})}
		}),
		"concentric": balls(n, func(_ int, rng *rand.Rand) geom.Homothet { return geom.Homothet{Size: rng.Float64()} }),
		"hub":        hub(n),
		"outlier":    outlier,
		"lattice":    lattice(side, 1/float64(side)),
		"uniform":    uniform(n),
	}
}
