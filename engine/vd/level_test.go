package vd_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/awkward"
)

// sized returns full when HOMOTHET_LONG is set, and otherwise quick.
func sized(quick, full int) int {
	if os.Getenv("HOMOTHET_LONG") != "" {
		return full
	}
	return quick
}

func isRound(body geom.Body) bool {
	switch body.(type) {
	case geom.Ball, *geom.Ellipsoid:
		return true
	}
	return false
}

func decompose(t testing.TB, body geom.Body, homothets []geom.Homothet, k int) *vd.Level {
	t.Helper()
	level, err := vd.Decompose(t.Context(), body, homothets, k, vd.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return level
}

// nearOrFar returns a point about the scene, or up to 10⁴ widths from it.
func nearOrFar(scene awkward.Scene, rng *rand.Rand) r3.Vec {
	x := scene.Point(rng)
	if rng.IntN(3) == 0 {
		u := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
		x = r3.Add(x, r3.Scale(scene.Width*math.Pow(1e4, rng.Float64()), u))
	}
	return x
}

// ranking returns the ids by distance from x and then by id, and the distances
// by id.
func ranking(body geom.Body, homothets []geom.Homothet, x r3.Vec) (ids []int, distances []float64) {
	for id, h := range homothets {
		ids, distances = append(ids, id), append(distances, geom.Distance(body, h, geom.Homothet{Center: x}))
	}
	slices.SortStableFunc(ids, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
	return ids, distances
}

// checkPoint asks every cone whether it contains x. Distinct homothets whose
// distances agree to within slack may stand in for each other.
func checkPoint(level *vd.Level, body geom.Body, homothets []geom.Homothet, k int, x r3.Vec, slack float64) error {
	var found []*vd.PseudoCone
	for _, region := range level.Regions() {
		for i := range region.Cones() {
			if c := &region.Cones()[i]; c.Contains(x) {
				found = append(found, c)
			}
		}
	}
	if len(found) != 1 {
		return fmt.Errorf("%v lies in %d cones", x, len(found))
	}
	if level.Locate(x) != found[0] {
		return fmt.Errorf("%v is located outside its cone", x)
	}
	ids, distances := ranking(body, homothets, x)
	got, want := found[0].Site, ids[k]
	if got != want && (homothets[got] == homothets[want] || math.Abs(distances[got]-distances[want]) > slack) {
		return fmt.Errorf("%v has site %d at %v, want %d at %v", x, got, distances[got], want, distances[want])
	}
	return nil
}

// checkCone compares a cone's front and back with all the bisectors, along the
// ray through a random point of its trapezoid. That reaches cones which are too
// thin for random points.
func checkCone(c *vd.PseudoCone, body geom.Body, homothets []geom.Homothet, k int, rng *rand.Rand) error {
	u := c.Direction(rng.Float64(), rng.Float64())
	heading, site := geom.NewHeading(body, u), homothets[c.Site]
	heights := make([]float64, k+1) // infinity, as often as it can be needed
	for id, h := range homothets {
		if b, err := geom.NewBisector(body, site, h); err == nil {
			heights = append(heights, b.Reciprocal(heading))
		} else if nest := geom.Nest(body, site, h); nest == geom.Inside || nest == geom.Identical && id < c.Site {
			heights = append(heights, math.Inf(1))
		}
	}
	heights = append(heights, math.Inf(1)) // the centre
	slices.Sort(heights)
	slices.Reverse(heights)
	scale := body.Norm(r3.Sub(site.Center, homothets[slices.Max(append(c.Defining(), 0))].Center))
	scale = max(scale, body.Norm(r3.Sub(site.Center, homothets[c.Defining()[0]].Center)))
	front, back := c.Range(u)
	for i, r := range []float64{front, back} {
		if want := heights[k+i]; 1/r != want && !(math.Abs(1/r-want) < 1e-7*(want+1/scale)) {
			return fmt.Errorf("cone %+v: face %d is at %v, want %v", *c, i, r, 1/want)
		}
	}
	return nil
}

func checkLevel(t *testing.T, body geom.Body, scene awkward.Scene, k, points int) {
	level := decompose(t, body, scene.Homothets, k)
	if err := level.Validate(); err != nil {
		t.Error(err)
	}
	rng := rand.New(rand.NewPCG(uint64(k), 1))
	for _, region := range level.Regions() {
		for i := range region.Cones() {
			if err := checkCone(&region.Cones()[i], body, scene.Homothets, k, rng); err != nil {
				t.Fatal(err)
			}
		}
	}
	for range points {
		x := nearOrFar(scene, rng)
		// Brute force itself is rounded, the more so far away.
		slack := 1e-10*scene.Width + 1e-14*r3.Norm(r3.Sub(x, scene.Origin))
		if err := checkPoint(level, body, scene.Homothets, k, x, slack); err != nil {
			t.Fatal(err)
		}
	}
}

// sampled reports whether to run this case. The quick run takes a third of the
// cases of a round body and a sixteenth of the others, spread over scenes and k.
func sampled(body geom.Body, turn int) bool {
	if isRound(body) {
		return turn%sized(3, 1) == 0
	}
	return turn%sized(16, 1) == 0
}

func TestEachPointLiesInOneCone(t *testing.T) {
	turn := 0
	for _, b := range awkward.StrictBodies() {
		n := sized(14, 27)
		if !isRound(b.Body) {
			n = sized(8, 12)
		}
		for _, scene := range awkward.Scenes(b.Body, n, 1) {
			for k := range 5 {
				if turn++; !sampled(b.Body, turn) {
					continue
				}
				t.Run(fmt.Sprintf("%s/%s/k=%d", b.Name, scene.Name, k), func(t *testing.T) {
					t.Parallel()
					checkLevel(t, b.Body, scene, k, sized(300, 100_000))
				})
			}
		}
	}
}

func BenchmarkSite(b *testing.B) {
	for _, body := range awkward.StrictBodies() {
		scene := awkward.Scenes(body.Body, 200, 1)[0]
		b.Run(body.Name, func(b *testing.B) {
			cones := 0
			for i := 0; b.Loop(); i++ {
				region, err := vd.DecomposeSite(b.Context(), body.Body, scene.Homothets, i%200, 2, vd.Options{})
				if err != nil {
					b.Fatal(err)
				}
				cones += len(region.Cones())
			}
			b.ReportMetric(float64(cones)/float64(b.N), "cones/op")
		})
	}
}
