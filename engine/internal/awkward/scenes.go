package awkward

import (
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

// FlatScenes returns n points in a plane, a tilted plane, a line and a circle.
// Unlike the flat ones of [bodytest.Scenes] they have no sizes, so all their bisectors
// meet: at infinity, or on the circle's axis through the middle of the cube.
func FlatScenes(n int, seed uint64) []bodytest.Scene {
	random := bodytest.Scenes(geom.Ball{}, n, seed)[0]
	half := random.Width / 2
	scene := func(name string, place func(x, y float64) r3.Vec) bodytest.Scene {
		s := bodytest.Scene{Name: name, Width: random.Width}
		for _, h := range random.Homothets {
			s.Homothets = append(s.Homothets, geom.Homothet{Center: place(h.Center.X, h.Center.Y)})
		}
		return s
	}
	return []bodytest.Scene{
		scene("plane", func(x, y float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: half} }),
		scene("slope", func(x, y float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: 0.3*x + 0.1*y} }),
		scene("line", func(x, _ float64) r3.Vec { return r3.Vec{X: x, Y: x / 2, Z: x / 3} }),
		scene("circle", func(x, _ float64) r3.Vec {
			sin, cos := math.Sincos(math.Pi * x / half)
			return r3.Vec{X: half + half*cos, Y: half + half*sin, Z: half}
		}),
	}
}

// Crystals returns n points of the bcc, fcc and hcp lattices, about 1 apart: each
// exact, jittered by 1e-3, and rounded to six digits.
func Crystals(n int, seed uint64) (scenes []bodytest.Scene) {
	rng, a, b := rand.New(rand.NewPCG(seed, 2)), 2/math.Sqrt(3), math.Sqrt2
	for _, lattice := range []struct {
		name  string
		cell  r3.Vec
		basis []r3.Vec
	}{
		{"bcc", r3.Vec{X: a, Y: a, Z: a}, []r3.Vec{{}, {X: 0.5, Y: 0.5, Z: 0.5}}},
		{"fcc", r3.Vec{X: b, Y: b, Z: b}, []r3.Vec{{}, {X: 0.5, Y: 0.5}, {X: 0.5, Z: 0.5}, {Y: 0.5, Z: 0.5}}},
		{"hcp", r3.Vec{X: 1, Y: math.Sqrt(3), Z: math.Sqrt(8.0 / 3)}, []r3.Vec{{}, {X: 0.5, Y: 0.5}, {X: 0.5, Y: 1.0 / 6, Z: 0.5}, {Y: 2.0 / 3, Z: 0.5}}},
	} {
		side := int(math.Ceil(math.Cbrt(float64(n) / float64(len(lattice.basis)))))
		for _, flaw := range []string{"", " jittered", " rounded"} {
			place := func(cell int, offset, size float64) float64 {
				x := (float64(cell%side) + offset) * size
				return map[string]float64{"": x, " jittered": x + 1e-3*rng.NormFloat64(), " rounded": math.Round(x*1e5) / 1e5}[flaw]
			}
			s := bodytest.Scene{Name: lattice.name + flaw, Width: float64(side) * lattice.cell.Y}
			for i := range n {
				cell, at, size := i/len(lattice.basis), lattice.basis[i%len(lattice.basis)], lattice.cell
				s.Homothets = append(s.Homothets, geom.Homothet{
					Center: r3.Vec{X: place(cell, at.X, size.X), Y: place(cell/side, at.Y, size.Y), Z: place(cell/side/side, at.Z, size.Z)},
				})
			}
			scenes = append(scenes, s)
		}
	}
	return scenes
}

// Giants returns n homothets of which the first one or two have the size 1e2, 1e4
// or 1e6, and stand like walls beside the rest: in a random direction, or as a floor.
func Giants(body geom.Body, n int, seed uint64) (scenes []bodytest.Scene) {
	rng := rand.New(rand.NewPCG(seed, 3))
	for _, size := range []float64{1e2, 1e4, 1e6} {
		for kind, name := range []string{"floor", "giant", "two giants"} {
			s := bodytest.Scenes(body, n, rng.Uint64())[0]
			s.Name = fmt.Sprintf("%s %g", name, size)
			for i := range max(1, kind) {
				u := r3.Vec{Z: -1}
				if kind > 0 {
					u = r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
				}
				// The surface passes just outside the corner of the cube that is nearest to it.
				g, middle := body.Gradient(u), r3.Scale(s.Width/2, r3.Vec{X: 1, Y: 1, Z: 1})
				clearance := s.Width / 2 * (math.Abs(g.X) + math.Abs(g.Y) + math.Abs(g.Z))
				s.Homothets[i] = geom.Homothet{Center: r3.Add(middle, r3.Scale((size+clearance)/body.Norm(u), u)), Size: size}
			}
			scenes = append(scenes, s)
		}
	}
	return scenes
}
