package apollonius

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// census counts vertices by their number of sites.
func census(vertices []Vertex) string {
	counts := map[int]int{}
	for _, v := range vertices {
		counts[len(v.Sites)]++
	}
	return fmt.Sprint(counts)
}

func lattice(side int, place func(r3.Vec) r3.Vec) (points []geom.Homothet) {
	for i := range side * side * side {
		points = append(points, geom.Homothet{Center: place(r3.Vec{X: float64(i % side), Y: float64(i / side % side), Z: float64(i / side / side)})})
	}
	return points
}

func TestLatticeHasOneVertexInEachCube(t *testing.T) {
	turn := r3.NewRotation(1, r3.Vec{X: 1, Y: 2, Z: 3})
	for name, place := range map[string]func(r3.Vec) r3.Vec{
		"whole":   func(v r3.Vec) r3.Vec { return v },
		"tenths":  func(v r3.Vec) r3.Vec { return r3.Scale(0.1, v) },
		"far":     func(v r3.Vec) r3.Vec { return r3.Add(r3.Scale(0.1, v), r3.Vec{X: 7e5, Y: -3e5, Z: 1e5}) },
		"turned":  turn.Rotate,
		"oblong":  func(v r3.Vec) r3.Vec { return r3.Vec{X: 0.3 * v.X, Y: 1.7 * v.Y, Z: 11 * v.Z} },
		"far off": func(v r3.Vec) r3.Vec { return r3.Add(turn.Rotate(v), r3.Vec{X: 7e6}) },
	} {
		if got := census(find(t, geom.Ball{}, lattice(7, place))); got != "map[8:216]" {
			t.Errorf("%s: got %s", name, got)
		}
	}
	for _, b := range awkward.Named("lp:4", "lens:0.5") {
		if got := census(find(t, b.Body, lattice(3, func(v r3.Vec) r3.Vec { return r3.Scale(0.1, v) }))); got != "map[8:8]" {
			t.Errorf("%s: got %s", b.Name, got)
		}
	}
}

// Whatever the size of the disturbance, every cube keeps a vertex and none gets
// more than a triangulation has room for.
func TestDisturbedLattice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for size := 1e-16; size < 1e-3; size *= 4 {
		points := lattice(4, func(v r3.Vec) r3.Vec {
			return r3.Add(v, r3.Scale(size, r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}))
		})
		vertices, cubes := find(t, geom.Ball{}, points), map[[3]float64]bool{}
		for _, v := range vertices {
			if v.Radius < 0.9 {
				cubes[[3]float64{math.Floor(v.Center.X), math.Floor(v.Center.Y), math.Floor(v.Center.Z)}] = true
			}
		}
		if len(cubes) < 27 || len(vertices) > 10*len(points) {
			t.Errorf("moved by %g: %d vertices in %d cubes", size, len(vertices), len(cubes))
		}
	}
}

// around returns n balls that touch the unit sphere from outside.
func around(n int, size func(*rand.Rand) float64) (balls []geom.Homothet) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range n {
		u, s := r3.Unit(r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}), size(rng)
		balls = append(balls, geom.Homothet{Center: r3.Scale(1+s, u), Size: s})
	}
	return balls
}

func TestCosphericalPointsShareOneVertex(t *testing.T) {
	points := around(1000, func(*rand.Rand) float64 { return 0 })
	if v := find(t, geom.Ball{}, points); census(v) != "map[1000:1]" || r3.Norm(v[0].Center) > 1e-14 {
		t.Errorf("got %s", census(v))
	}
}

func TestUnequalBallsAroundOneSphere(t *testing.T) {
	central := 0
	for _, v := range find(t, geom.Ball{}, around(200, func(rng *rand.Rand) float64 { return 0.01 * rng.Float64() })) {
		if r3.Norm(v.Center) < 1e-6 {
			central++
			if len(v.Sites) != 200 {
				t.Errorf("the middle has %d sites", len(v.Sites))
			}
		}
	}
	if central != 1 {
		t.Errorf("%d vertices in the middle", central)
	}
}

func ring(n int, turn r3.Rotation) (points []geom.Homothet) {
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		points = append(points, geom.Homothet{Center: turn.Rotate(r3.Vec{X: cos, Y: sin})})
	}
	return points
}

func TestRingSharesAnEdge(t *testing.T) {
	turn := r3.NewRotation(1, r3.Vec{X: 3, Y: 1, Z: 2})
	points := ring(200, turn)
	if got := find(t, geom.Ball{}, points); len(got) != 0 {
		t.Errorf("a ring alone has %s", census(got))
	}
	points = append(points, geom.Homothet{Center: turn.Rotate(r3.Vec{X: 0.1, Z: 2})})
	if got := census(find(t, geom.Ball{}, points)); got != "map[201:1]" {
		t.Errorf("a ring and an apex have %s", got)
	}
}

// Its edges part only in patches 1e-7 wide, of which there would be too many.
func TestRingInSinglePrecision(t *testing.T) {
	points := ring(24, r3.NewRotation(1, r3.Vec{X: 3, Y: 1, Z: 2}))
	for i, p := range points {
		points[i] = ball(float64(float32(p.Center.X)), float64(float32(p.Center.Y)), float64(float32(p.Center.Z)), 0)
	}
	vertices := find(t, geom.Ball{}, points)
	newOracle(geom.Ball{}, points).checkSound(t, vertices)
	if len(vertices) < len(points)-3 {
		t.Errorf("%d vertices are too few to triangulate %d points", len(vertices), len(points))
	}
}

func TestFlatScenesOfEqualBallsHaveNoVertex(t *testing.T) {
	turn := r3.NewRotation(2, r3.Vec{X: 1, Y: 1, Z: 2})
	var plane, line []geom.Homothet
	for _, h := range uniform(300, 0, 6) {
		plane = append(plane, geom.Homothet{Center: turn.Rotate(r3.Vec{X: h.Center.X, Y: h.Center.Y}), Size: 0.1})
		line = append(line, geom.Homothet{Center: turn.Rotate(r3.Vec{X: h.Center.X}), Size: 0.1})
	}
	if p, l := find(t, geom.Ball{}, plane), find(t, geom.Ball{}, line); len(p)+len(l) != 0 {
		t.Errorf("the plane has %s and the line %s", census(p), census(l))
	}
}

func TestCopiesOfOneBall(t *testing.T) {
	if got := find(t, geom.Ball{}, make([]geom.Homothet, 5000)); len(got) != 0 {
		t.Errorf("got %v", got)
	}
}

// Six giants stand for the walls of a box.
func TestGiantBalls(t *testing.T) {
	balls := uniform(27, 0.3, 8)
	for _, d := range []r3.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}} {
		balls = append(balls, geom.Homothet{Center: r3.Add(r3.Vec{X: 1.5, Y: 1.5, Z: 1.5}, r3.Scale(1e6, d)), Size: 1e6 - 2})
	}
	ends := map[[3]int]int{}
	for _, v := range find(t, geom.Ball{}, balls) {
		if len(v.Sites) > 4 {
			t.Fatalf("%v is shared", v)
		}
		countEnds(ends, v)
	}
	checkEnds(t, "giants", ends, 27)
}

func TestOutlierLeavesTheRestAlone(t *testing.T) {
	balls := uniform(50, 0.3, 9)
	want := len(find(t, geom.Ball{}, balls))
	for _, x := range []float64{-1e9, -1e30, 1e200} {
		vertices := find(t, geom.Ball{}, append(balls[:50:50], ball(x, 0, 0, 0)))
		if got := len(slices.DeleteFunc(vertices, func(v Vertex) bool { return slices.Contains(v.Sites, 50) })); got != want {
			t.Errorf("with a point at %g the others have %d vertices, want %d", x, got, want)
		}
	}
}

// Seen from the lone point, the others all but lie on one line.
func TestClusterFarFromALonePoint(t *testing.T) {
	balls := uniform(30, 0, 9)
	want := len(find(t, geom.Ball{}, balls))
	for i := range balls {
		balls[i].Center.X += 1e8
	}
	vertices := find(t, geom.Ball{}, append(balls, ball(0, 0, 0, 0)))
	if got := len(slices.DeleteFunc(vertices, func(v Vertex) bool { return slices.Contains(v.Sites, 30) })); got != want {
		t.Errorf("the cluster has %d vertices, want %d", got, want)
	}
}

// Rock salt has ties among the balls of each size, and between the two.
func TestLatticeOfTwoSizes(t *testing.T) {
	turn := r3.NewRotation(1, r3.Vec{X: 1, Y: 2, Z: 3})
	var counts []string
	for _, place := range []func(r3.Vec) r3.Vec{func(v r3.Vec) r3.Vec { return v }, turn.Rotate} {
		balls := lattice(3, place)
		for i := range balls {
			balls[i].Size = 0.3 + 0.3*float64(i%2)
		}
		vertices, o := find(t, geom.Ball{}, balls), newOracle(geom.Ball{}, balls)
		o.checkSound(t, vertices)
		o.checkComplete(t, vertices)
		counts = append(counts, census(vertices))
	}
	if counts[0] != counts[1] {
		t.Errorf("upright and turned, it has %v", counts)
	}
}
