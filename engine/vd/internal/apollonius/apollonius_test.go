package apollonius

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func long() bool { return os.Getenv("HOMOTHET_LONG") == "1" }

func find(t testing.TB, body geom.Body, homothets []geom.Homothet) []Vertex {
	t.Helper()
	vertices, unsettled, err := Vertices(t.Context(), body, homothets, 1)
	if err != nil || unsettled != nil {
		t.Fatalf("error %v, unsettled near %v", err, unsettled)
	}
	return vertices
}

func TestAgainstAllQuadruples(t *testing.T) {
	seeds := uint64(1)
	if long() {
		seeds = 10
	}
	for _, b := range awkward.StrictBodies() {
		n := 8
		if geom.ClosedForm(b.Body) {
			n = 27
		}
		met, listed := 0, 0
		for seed := range seeds {
			for _, scene := range bodytest.Scenes(b.Body, n+int(seed), seed) {
				t.Run(b.Name+"/"+scene.Name, func(t *testing.T) {
					vertices, o := find(t, b.Body, scene.Homothets), newOracle(b.Body, scene.Homothets)
					o.checkSound(t, vertices)
					met, listed = met+o.checkComplete(t, vertices), listed+len(vertices)
				})
			}
		}
		// The oracle skips ill-conditioned points, and its random starts miss a few.
		if 10*met < 9*listed {
			t.Errorf("%s: the oracle met only %d of %d vertices", b.Name, met, listed)
		}
	}
}

// Four of these lenses have three vertices, one of them next to a crease.
func TestVertexBesideACrease(t *testing.T) {
	lens := awkward.Named("lens:0.5")[0].Body
	scenes := bodytest.Scenes(lens, 17, 9)
	h := scenes[slices.IndexFunc(scenes, func(s bodytest.Scene) bool { return s.Name == "cospherical" })].Homothets
	newOracle(lens, h).checkComplete(t, find(t, lens, h))
}

func ball(x, y, z, size float64) geom.Homothet {
	return geom.Homothet{Center: r3.Vec{X: x, Y: y, Z: z}, Size: size}
}

// uniform returns n balls, one for each unit of volume, with sizes up to largest.
func uniform(n int, largest float64, seed uint64) []geom.Homothet {
	rng, width := rand.New(rand.NewPCG(seed, 0)), math.Cbrt(float64(n))
	balls := make([]geom.Homothet, n)
	for i := range balls {
		balls[i] = ball(width*rng.Float64(), width*rng.Float64(), width*rng.Float64(), largest*rng.Float64())
	}
	return balls
}

// check compares with the oracle, which must come across every vertex.
func check(t *testing.T, body geom.Body, homothets []geom.Homothet) []Vertex {
	t.Helper()
	vertices, o := find(t, body, homothets), newOracle(body, homothets)
	o.checkSound(t, vertices)
	if met := o.checkComplete(t, vertices); met != len(vertices) {
		t.Errorf("the oracle met %d of %d vertices", met, len(vertices))
	}
	return vertices
}

// More sites than a search starts from, so that clusters are opened and dropped.
func TestBallsOfVeryDifferentSizes(t *testing.T) {
	balls := uniform(70, 1, 1)
	for i := range balls {
		balls[i].Size = 1.2 * math.Pow(balls[i].Size, 6)
	}
	check(t, geom.Ball{}, balls)
}

func TestTwoSpheresOfOneQuadruple(t *testing.T) {
	// A small ball in the middle of three large ones has a vertex on either side.
	balls := []geom.Homothet{ball(0, 0, 0, 0.2), ball(2, 0, 0, 1), ball(-1, 1.7, 0, 1), ball(-1, -1.7, 0, 1)}
	v := check(t, geom.Ball{}, balls)
	if len(v) != 2 || !slices.Equal(v[0].Sites, v[1].Sites) || v[0].Center.Z*v[1].Center.Z >= 0 {
		t.Errorf("got %v, want two vertices, one on each side", v)
	}
}

func TestNegativeRadius(t *testing.T) {
	v := check(t, geom.Ball{}, []geom.Homothet{ball(1, 1, 1, 2), ball(1, -1, -1, 2), ball(-1, 1, -1, 2), ball(-1, -1, 1, 2)})
	if len(v) != 1 || math.Abs(v[0].Radius-(math.Sqrt(3)-2)) > 1e-15 {
		t.Errorf("got %v, want the radius √3 − 2", v)
	}
}

// Small homothets in the gap between two large ones make a hole in their face,
// and no edge leads from the rest of the diagram to the vertices there.
func TestDisconnectedEdgeGraph(t *testing.T) {
	homothets := []geom.Homothet{
		ball(-11, 0, 0, 10), ball(11, 0, 0, 10),
		ball(0.1, 0.4, 0, 0.2), ball(0, -0.3, 0.3, 0.25), ball(-0.1, -0.2, -0.4, 0.15),
		ball(1, 40, 2, 9), ball(-2, -20, 35, 10), ball(3, -22, -36, 11),
	}
	for _, b := range awkward.Named("ball", "lp:2.5") {
		inner, outer := 0, 0
		for _, v := range check(t, b.Body, homothets) {
			switch small := slices.ContainsFunc(v.Sites, func(id int) bool { return id >= 2 && id <= 4 }); {
			case small && v.Sites[3] > 4:
				t.Errorf("%s: %v joins the two parts", b.Name, v)
			case small:
				inner++
			default:
				outer++
			}
		}
		if inner == 0 || outer == 0 {
			t.Errorf("%s: %d vertices in the hole and %d outside", b.Name, inner, outer)
		}
	}
}

func TestAnyNumberOfThreads(t *testing.T) {
	for _, b := range awkward.Named("ball", "lp:2") {
		for _, scene := range bodytest.Scenes(b.Body, 30, 2) {
			got, _, err := Vertices(t.Context(), b.Body, scene.Homothets, 7)
			if err != nil || !reflect.DeepEqual(got, find(t, b.Body, scene.Homothets)) {
				t.Errorf("%s, %s: seven threads differ from one (error %v)", b.Name, scene.Name, err)
			}
		}
	}
}

func TestAnyUnitOfLength(t *testing.T) {
	balls := uniform(40, 0.6, 3)
	want := find(t, geom.Ball{}, balls)
	for _, scale := range []float64{1e-250, 1e-9, 1e190} {
		var scaled []geom.Homothet
		for _, h := range balls {
			scaled = append(scaled, geom.Homothet{Center: r3.Scale(scale, h.Center), Size: scale * h.Size})
		}
		if !slices.EqualFunc(find(t, geom.Ball{}, scaled), want, func(v, w Vertex) bool {
			return slices.Equal(v.Sites, w.Sites) && math.Abs(v.Radius/scale-w.Radius) < 1e-9*(1+w.Radius)
		}) {
			t.Errorf("the vertices change at the scale %g", scale)
		}
	}
}

// cancelling is a ball that cancels a context at its 100,000th norm.
type cancelling struct {
	geom.Ball
	calls  *int
	cancel func()
}

func (c cancelling) Norm(v r3.Vec) float64 {
	if *c.calls++; *c.calls == 100_000 {
		c.cancel()
	}
	return c.Ball.Norm(v)
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls, balls := 0, uniform(1000, 0.5, 4)
	if _, _, err := Vertices(ctx, cancelling{calls: &calls, cancel: cancel}, balls, 1); !errors.Is(err, context.Canceled) || calls > 200_000 {
		t.Errorf("got %v after %d norms", err, calls)
	}
	if _, _, err := Vertices(ctx, geom.Ball{}, balls, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkUniformBalls(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			balls := uniform(n, 0.5, 1)
			for b.Loop() {
				find(b, geom.Ball{}, balls)
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*n), "µs/ball")
		})
	}
}

// Scenes too large for the oracle: a bounded edge has two ends, so a lost vertex
// leaves triples of sites that occur an odd number of times.
func TestEveryBoundedEdgeHasTwoEnds(t *testing.T) {
	n, bodies := 30, awkward.StrictBodies()
	if long() {
		n, bodies = 500, awkward.HardBodies(1)
	}
	for _, b := range append(bodies, awkward.Named("lens:0.2")...) {
		homothets := uniform(n, 0.4, 7)
		// A cage of 26, well outside, bounds every cell of the first n. Between the rims
		// of thin lenses a cell reaches much farther.
		thinness := max(1, b.Body.Norm(r3.Vec{Z: 1})/b.Body.Norm(r3.Vec{X: 1}))
		w := math.Cbrt(float64(n))
		for i, p := range lattice(3, func(v r3.Vec) r3.Vec { return r3.Sub(v, r3.Vec{X: 1, Y: 1, Z: 1}) }) {
			if p.Center != (r3.Vec{}) {
				c := r3.Add(r3.Scale(3*w*thinness, r3.Unit(p.Center)), r3.Vec{X: w / 2, Y: w / 2, Z: w / 2})
				homothets = append(homothets, geom.Homothet{Center: r3.Add(c, r3.Scale(1/w, homothets[i].Center))})
			}
		}
		ends := map[[3]int]int{}
		for _, v := range find(t, b.Body, homothets) {
			countEnds(ends, v)
		}
		checkEnds(t, b.Name, ends, n)
	}
}

// countEnds counts v as an end of its four edges.
func countEnds(ends map[[3]int]int, v Vertex) {
	for left := range 4 {
		ends[[3]int(slices.Delete(slices.Clone(v.Sites), left, left+1))]++
	}
}

// checkEnds checks the edges of the first n sites, whose cells are bounded.
func checkEnds(t *testing.T, name string, ends map[[3]int]int, n int) {
	t.Helper()
	for triple, count := range ends {
		if triple[0] < n && count%2 != 0 {
			t.Errorf("%s: the edges of %v have %d ends", name, triple, count)
		}
	}
	if len(ends) < 5*n {
		t.Errorf("%s: only %d edges", name, len(ends))
	}
}
