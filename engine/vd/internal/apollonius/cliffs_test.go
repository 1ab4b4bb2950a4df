package apollonius

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

// cliffs returns scenes of about n points in which very many spheres are nearly
// empty, so that no box around some of the points can be passed over.
func cliffs(n int) (scenes []bodytest.Scene) {
	rng, turn := rand.New(rand.NewPCG(3, 3)), r3.NewRotation(1, r3.Vec{X: 1, Y: 2, Z: 3})
	add := func(name string, n int, place func(i int) r3.Vec) {
		s := bodytest.Scene{Name: name}
		for i := range n {
			s.Homothets = append(s.Homothets, geom.Homothet{Center: place(i)})
		}
		scenes = append(scenes, s)
	}
	printed := func(v r3.Vec) r3.Vec {
		return r3.Vec{X: math.Round(v.X*1e5) / 1e5, Y: math.Round(v.Y*1e5) / 1e5, Z: math.Round(v.Z*1e5) / 1e5}
	}
	sphere := func() r3.Vec {
		return r3.Unit(r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
	}
	for _, noise := range []float64{1e-3, 1e-6, 1e-9, 1e-12, 1e-13, 0} {
		add("sphere "+strconv.FormatFloat(noise, 'g', -1, 64), n, func(int) r3.Vec { return r3.Scale(1+noise*rng.Float64(), sphere()) })
	}
	add("sphere printed", n, func(int) r3.Vec { return printed(sphere()) })

	plane := func(int) r3.Vec { return r3.Vec{X: rng.Float64(), Y: rng.Float64(), Z: 0.5} }
	add("plane", n, plane)
	add("plane tilted", n, func(i int) r3.Vec { return turn.Rotate(plane(i)) })
	add("plane tilted printed", n, func(i int) r3.Vec { return printed(turn.Rotate(plane(i))) })

	side := int(math.Sqrt(float64(n) * 5 / 16)) // 50 cells for 8,000
	slab := func(i int) r3.Vec {
		cell, half := i/2, float64(i%2)/2
		return r3.Scale(2.87, r3.Vec{X: float64(cell%side) + half, Y: float64(cell/side%side) + half, Z: float64(cell/side/side) + half})
	}
	add("slab", 4*side*side, slab)
	add("slab tilted", 4*side*side, func(i int) r3.Vec { return turn.Rotate(slab(i)) })

	// A (10, 10) armchair tube of carbon, whose rings have ten bonds 1.42 long.
	tube := func(i int) r3.Vec {
		ring := i / 20
		sin, cos := math.Sincos(2 * math.Pi / 30 * (float64(i%20/2*3+i%2) + 1.5*float64(ring%2)))
		return r3.Vec{X: 6.78 * cos, Y: 6.78 * sin, Z: 1.42 * math.Sqrt(3) / 2 * float64(ring)}
	}
	add("tube printed", n/4, func(i int) r3.Vec { return printed(tube(i)) })
	add("tube tilted printed", n/4, func(i int) r3.Vec { return printed(turn.Rotate(tube(i))) })
	return scenes
}

// sized returns the scene with sizes from least to least + spread.
func sized(scene []geom.Homothet, least, spread float64) []geom.Homothet {
	rng, balls := rand.New(rand.NewPCG(4, 4)), slices.Clone(scene)
	for i := range balls {
		balls[i].Size = least + spread*rng.Float64()
	}
	return balls
}

// BenchmarkCliffs reports each scene's time over that of 8,000 random points, which
// run in turn with it. It should stay below 5 for points and for equal sizes.
func BenchmarkCliffs(b *testing.B) {
	random := uniform(8000, 0, 1)
	for _, scene := range cliffs(len(random)) {
		for _, kind := range []bodytest.Scene{
			{Name: "points", Homothets: scene.Homothets},
			{Name: "equal", Homothets: sized(scene.Homothets, 1.7, 0)},
			{Name: "unequal", Homothets: sized(scene.Homothets, 1.7, 1e-4)},
		} {
			b.Run(kind.Name+"/"+scene.Name, func(b *testing.B) {
				var spent [2]time.Duration
				for b.Loop() {
					for i, balls := range [][]geom.Homothet{kind.Homothets, random} {
						start := time.Now()
						find(b, geom.Ball{}, balls)
						spent[i] += time.Since(start)
					}
				}
				b.ReportMetric(float64(spent[0].Nanoseconds())/float64(b.N), "ns/op")
				b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "ratio")
			})
		}
	}
}

// Each scene is caged, so that every edge is bounded and a lost vertex shows as an
// edge with one end. Unequal sizes leave no tie.
func TestCliffsLoseNoVertex(t *testing.T) {
	cage := around(40, func(*rand.Rand) float64 { return 0 })
	for i := range cage {
		cage[i].Center = r3.Scale(1000+float64(i), cage[i].Center)
	}
	for _, scene := range cliffs(400) {
		balls := sized(scene.Homothets, 0.1, 1e-4)
		ends := map[[3]int]int{}
		for _, v := range find(t, geom.Ball{}, slices.Concat(balls, cage)) {
			countEnds(ends, v)
		}
		checkEnds(t, scene.Name, ends, len(balls))
	}
}

func TestCliffsAgainstAllQuadruples(t *testing.T) {
	for _, scene := range cliffs(80) {
		t.Run(scene.Name, func(t *testing.T) {
			points := scene.Homothets[:20]
			vertices, o := find(t, geom.Ball{}, points), newOracle(geom.Ball{}, points)
			o.checkComplete(t, vertices)
			// Within a blur of a tie, vertices are merged though their sites do not all touch.
			if !slices.Contains([]string{"sphere 1e-09", "sphere 1e-12", "sphere 1e-13"}, scene.Name) {
				o.checkSound(t, vertices)
			}
		})
	}
}
