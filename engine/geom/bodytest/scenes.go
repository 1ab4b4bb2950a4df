package bodytest

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Scene is a named set of homothets whose centres lie about the cube with the
// corner Origin and the side Width.
type Scene struct {
	Name      string
	Homothets []geom.Homothet
	Origin    r3.Vec
	Width     float64
}

// Point returns a random point in or near the scene.
func (s Scene) Point(rng *rand.Rand) r3.Vec {
	v := r3.Sub(r3.Scale(1.5, inCube(rng)), r3.Vec{X: 0.25, Y: 0.25, Z: 0.25})
	return r3.Add(s.Origin, r3.Scale(s.Width, v))
}

func inCube(rng *rand.Rand) r3.Vec {
	return r3.Vec{X: rng.Float64(), Y: rng.Float64(), Z: rng.Float64()}
}

// Scenes returns scenes of n homothets each that tend to break geometric code:
// duplicates, tangencies, lattices, extreme scales. The first is plain random.
// The body shapes the tangent and cospherical ones. Later releases may add more.
func Scenes(body geom.Body, n int, seed uint64) []Scene {
	rng := rand.New(rand.NewPCG(seed, 0))
	side := int(math.Ceil(math.Cbrt(float64(n))))
	width := float64(side) // so that neighbours are about 1 apart
	middle := r3.Vec{X: width / 2, Y: width / 2, Z: width / 2}
	random := func() geom.Homothet {
		return geom.Homothet{Center: r3.Scale(width, inCube(rng)), Size: 0.7 * rng.Float64()}
	}
	direction := func() r3.Vec {
		u := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
		return r3.Scale(1/body.Norm(u), u)
	}
	grid := func(i int) r3.Vec {
		return r3.Vec{X: float64(i % side), Y: float64(i / side % side), Z: float64(i / side / side)}
	}
	// inside returns a new homothet, or one within an earlier one that uses
	// this share of the room to move off centre.
	inside := func(earlier []geom.Homothet, share float64) geom.Homothet {
		if len(earlier) == 0 || rng.IntN(2) == 0 {
			return random()
		}
		outer := earlier[rng.IntN(len(earlier))]
		size := outer.Size * rng.Float64()
		return geom.Homothet{Center: r3.Add(outer.Center, r3.Scale(share*(outer.Size-size), direction())), Size: size}
	}
	scene := func(name string, next func(earlier []geom.Homothet) geom.Homothet) Scene {
		s := Scene{Name: name, Width: width}
		for range n {
			s.Homothets = append(s.Homothets, next(s.Homothets))
		}
		// Covers and twins then come both before and after, in id order.
		rng.Shuffle(n, func(i, j int) { s.Homothets[i], s.Homothets[j] = s.Homothets[j], s.Homothets[i] })
		return s
	}
	moved := func(name string, scale float64, origin r3.Vec) Scene {
		s := scene(name, func([]geom.Homothet) geom.Homothet {
			h := random()
			return geom.Homothet{Center: r3.Add(origin, r3.Scale(scale, h.Center)), Size: scale * h.Size}
		})
		s.Origin, s.Width = origin, scale*width
		return s
	}
	return []Scene{
		moved("random", 1, r3.Vec{}),
		moved("tiny", 1e-9, r3.Vec{}),
		moved("huge", 1e9, r3.Vec{}),
		moved("far", 1, r3.Scale(1e6*width, r3.Vec{X: 1, Y: -1, Z: 1})),
		scene("points", func([]geom.Homothet) geom.Homothet { return geom.Homothet{Center: random().Center} }),
		scene("duplicates", func(earlier []geom.Homothet) geom.Homothet {
			if len(earlier) > 0 && rng.IntN(2) == 0 {
				return earlier[rng.IntN(len(earlier))]
			}
			return random()
		}),
		scene("nested", func(earlier []geom.Homothet) geom.Homothet { return inside(earlier, float64(rng.IntN(3))/3) }),
		scene("tangent", func(earlier []geom.Homothet) geom.Homothet { return inside(earlier, 1) }),
		scene("lattice", func(earlier []geom.Homothet) geom.Homothet {
			return geom.Homothet{Center: grid(len(earlier)), Size: 0.5}
		}),
		scene("collinear", func([]geom.Homothet) geom.Homothet {
			h := random()
			return geom.Homothet{Center: r3.Vec{X: h.Center.X, Y: h.Center.X / 2, Z: width / 2}, Size: h.Size / width}
		}),
		scene("coplanar", func([]geom.Homothet) geom.Homothet {
			h := random()
			h.Center.Z, h.Size = width/2, h.Size/2
			return h
		}),
		scene("cospherical", func([]geom.Homothet) geom.Homothet {
			return geom.Homothet{Center: r3.Add(middle, r3.Scale(width/2, direction())), Size: 0.25}
		}),
	}
}
