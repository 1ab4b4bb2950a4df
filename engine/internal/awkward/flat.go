package awkward

import (
	"math"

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
