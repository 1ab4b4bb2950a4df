package vd_test

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/vd"
)

var everyFlag = flag.Int("every", 0, "run one in this many of the hard bodies' cases")

// eachHardCase runs a test on the hard bodies in every kind of scene, with k from 0 to
// 2 in turn. The quick run takes one case in so many.
func eachHardCase(t *testing.T, n, every int, test func(t *testing.T, body geom.Body, scene bodytest.Scene, k int)) {
	turn, every := 0, cmp.Or(*everyFlag, sized(every, 1))
	for _, b := range awkward.HardBodies(1) {
		for _, scene := range slices.Concat(bodytest.Scenes(b.Body, n, 1), awkward.FlatScenes(n, 1), awkward.Crystals(n, 1), awkward.Giants(b.Body, n, 1)) {
			if turn++; turn%every == 0 {
				k := turn / every % 3
				t.Run(fmt.Sprintf("%.10s/%s/k=%d", b.Name, scene.Name, k), func(t *testing.T) {
					t.Parallel()
					test(t, b.Body, scene, k)
				})
			}
		}
	}
}

// roundingAt bounds what rounding does to the distances from x, in brute force too.
func roundingAt(scene bodytest.Scene, x r3.Vec) float64 {
	largest := slices.MaxFunc(scene.Homothets, func(a, b geom.Homothet) int { return cmp.Compare(a.Size, b.Size) }).Size
	return 1e-10*scene.Width + 1e-13*(largest+r3.Norm(r3.Sub(x, scene.Origin)))
}

func TestHardLevelsTileSpace(t *testing.T) {
	eachHardCase(t, sized(6, 8), 29, func(t *testing.T, body geom.Body, scene bodytest.Scene, k int) {
		level, rng := decompose(t, body, scene.Homothets, k), rand.New(rand.NewPCG(1, 1))
		p := newPoll(level, body, scene.Homothets, k)
		for range cmp.Or(*pointsFlag, sized(200, 2000)) {
			x := nearOrFar(scene, rng)
			if err := p.check(x, roundingAt(scene, x)); err != nil {
				t.Fatal(err)
			}
		}
		for _, region := range level.Regions() {
			if places := region.Unsettled(); len(places) > 0 {
				t.Logf("site %d is unsettled in %d places", region.Site(), len(places))
			}
		}
	})
}

// The first site is the giant, where there is one.
func TestHardRegionsAmongMany(t *testing.T) {
	eachHardCase(t, sized(30, 200), 37, func(t *testing.T, body geom.Body, scene bodytest.Scene, k int) {
		rng := rand.New(rand.NewPCG(2, 2))
		for _, site := range []int{0, len(scene.Homothets) / 2} {
			region := decomposeSite(t, body, scene.Homothets, site, k)
			for range cmp.Or(*pointsFlag, sized(300, 2000)) {
				x := nearOrFar(scene, rng)
				if centre := scene.Homothets[site].Center; rng.IntN(2) == 0 && scene.Homothets[site].Size < scene.Width {
					x = r3.Add(centre, r3.Scale(math.Pow(0.05, rng.Float64()), r3.Sub(x, centre)))
				}
				ids, distances := ranking(body, scene.Homothets, x)
				tied := func(rank int) bool {
					return rank >= 0 && ids[rank] != site && math.Abs(distances[ids[rank]]-distances[site]) <= roundingAt(scene, x)
				}
				if inside := region.Locate(x) != nil; !region.Settles(x) || inside != (ids[k] == site) && !tied(k-1) && !tied(k) && !tied(k+1) {
					t.Fatalf("site %d: %v is settled: %v, and inside: %v; its site is %d", site, x, region.Settles(x), inside, ids[k])
				}
			}
			if places := region.Unsettled(); len(places) > 0 {
				t.Logf("site %d is unsettled in %d places", site, len(places))
			}
		}
	})
}

func TestPointsAboveAFloor(t *testing.T) {
	scene := func(size float64, centres ...r3.Vec) []geom.Homothet {
		homothets := []geom.Homothet{{Center: r3.Vec{X: 2, Y: 2, Z: -size}, Size: size}}
		for _, c := range centres {
			homothets = append(homothets, geom.Homothet{Center: c})
		}
		return homothets
	}
	v := func(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }
	for _, c := range []struct {
		body      string
		homothets []geom.Homothet
		x         r3.Vec
		k, site   int
	}{
		{"lp:1.5", scene(1e4, v(3.2, 3.2, 2.1), v(1.1, 0.2, 1.5), v(1.6, 0.2, 0.2), v(4, 2.6, 0.9)), v(3.98, 2.49, 0.86), 0, 4},
		{"ball", scene(1e6, v(1.4, 0.6, 0.4), v(3.9, 0.3, 1.1), v(1, 2.1, 1.5), v(1.7, 1, 1)), v(2.58, 0.69, 1.84), 1, 2},
	} {
		if cone := decompose(t, awkward.Named(c.body)[0].Body, c.homothets, c.k).Locate(c.x); cone == nil || cone.Site != c.site {
			t.Errorf("%s: %v is in %+v, want site %d", c.body, c.x, cone, c.site)
		}
	}
}

// The rays that miss a wall which all but contains the site form a narrow cone.
func TestNarrowWayPastAWall(t *testing.T) {
	for _, b := range awkward.HardBodies(1) {
		for _, clearance := range []float64{1e-3, 1e-6} {
			away := r3.Vec{X: 0.3, Y: -0.8, Z: 0.5}
			wall := geom.Homothet{Center: r3.Scale(-1/b.Body.Norm(away), away), Size: 1 - clearance}
			if c := decomposeSite(t, b.Body, []geom.Homothet{{}, wall}, 0, 0).Along(away); c == nil || !c.Unbounded() {
				t.Errorf("%s, %g from the wall: the way out is in %+v", b.Name, clearance, c)
			}
		}
	}
}

// lp:2.000001 is within 4e-7 of the ball, whose cones have closed forms.
func TestNearlyRoundBodyHasTheBallsCones(t *testing.T) {
	for i, scene := range append(awkward.Giants(geom.Ball{}, 20, 2)[:3], sceneNamed(geom.Ball{}, sized(40, 200), "random")) {
		want := decomposeSite(t, geom.Ball{}, scene.Homothets, 3*i, i%3)
		got := decomposeSite(t, awkward.Named("lp:2.000001")[0].Body, scene.Homothets, 3*i, i%3)
		if len(got.Cones()) != len(want.Cones()) || len(got.Unsettled()) > 0 {
			t.Errorf("%s: %d cones, unsettled at %v; want %d", scene.Name, len(got.Cones()), got.Unsettled(), len(want.Cones()))
		}
		for j := range want.Cones() {
			c := &want.Cones()[j]
			_, top, bottom := c.Meridian(0.5)
			if west, east := c.Longitudes(); min(east-west, bottom-top) > 1e-4 {
				if found := got.Along(c.Direction(0.5, 0.5)); found == nil || !slices.Equal(roles(found), roles(c)) {
					t.Errorf("%s: cone %v is missing", scene.Name, roles(c))
				}
			}
		}
	}
}

func TestWhatIsNotFiniteIsNotSettled(t *testing.T) {
	for _, b := range awkward.Named("ball", "lp:4") {
		region := decomposeSite(t, b.Body, []geom.Homothet{{}, {Center: r3.Vec{X: 1}}}, 0, 0)
		if beyond := (r3.Vec{X: 9}); region.Settles(r3.Vec{X: math.NaN()}) || !region.Settles(beyond) || region.Locate(beyond) != nil {
			t.Errorf("%s: a point outside the region is not told from an unsettled one", b.Name)
		}
	}
}

// BenchmarkSite reports each body's time over the ball's, which runs first.
func BenchmarkSite(b *testing.B) {
	ball := 0.0
	for _, body := range append(awkward.StrictBodies(), awkward.Named(awkward.FiveFacets)...) {
		scene := bodytest.Scenes(body.Body, 200, 1)[0]
		b.Run(fmt.Sprintf("%.10s", body.Name), func(b *testing.B) {
			cones := 0
			for i := 0; b.Loop(); i++ {
				region, err := vd.DecomposeSite(b.Context(), body.Body, scene.Homothets, i%200, 2, vd.Options{})
				if err != nil {
					b.Fatal(err)
				}
				cones += len(region.Cones())
			}
			each := b.Elapsed().Seconds() / float64(b.N)
			ball = cmp.Or(ball, each)
			b.ReportMetric(float64(cones)/float64(b.N), "cones/op")
			b.ReportMetric(each/ball, "balls")
		})
	}
}
