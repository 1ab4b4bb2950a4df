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
)

var pointsFlag = flag.Int("points", 0, "random points for each level, in place of 300, or 100,000 in a long run")

// sampled reports whether to run this case. The quick run takes a third of the
// cases of a round body and one in 21 of the others, spread over scenes and k.
func sampled(body geom.Body, turn int) bool {
	if geom.ClosedForm(body) {
		return turn%sized(3, 1) == 0
	}
	return turn%sized(21, 1) == 0
}

func TestEachPointLiesInOneCone(t *testing.T) {
	turn := 0
	for _, b := range awkward.StrictBodies() {
		n := 14
		if !geom.ClosedForm(b.Body) {
			n = 8
		}
		for _, scene := range bodytest.Scenes(b.Body, n, 1) {
			for k := range 5 {
				if turn++; !sampled(b.Body, turn) {
					continue
				}
				t.Run(fmt.Sprintf("%s/%s/k=%d", b.Name, scene.Name, k), func(t *testing.T) {
					t.Parallel()
					checkLevel(t, b.Body, scene, k, cmp.Or(*pointsFlag, sized(300, 100_000)))
				})
			}
		}
	}
}

func sceneNamed(body geom.Body, n int, name string) bodytest.Scene {
	scenes := bodytest.Scenes(body, n, 1)
	return scenes[slices.IndexFunc(scenes, func(s bodytest.Scene) bool { return s.Name == name })]
}

// The vertices, edges and faces of a lattice's levels pass through these points.
func TestPointsOnBoundariesLieInOneCone(t *testing.T) {
	scene := sceneNamed(geom.Ball{}, 27, "lattice")
	for k := range 5 {
		p := newPoll(decompose(t, geom.Ball{}, scene.Homothets, k), geom.Ball{}, scene.Homothets, k)
		for i := range 7 * 7 * 7 {
			x := r3.Vec{X: float64(i%7-1) / 2, Y: float64(i/7%7-1) / 2, Z: float64(i/49-1) / 2}
			if err := p.check(x, 0); err != nil {
				t.Fatalf("k = %d: %v", k, err)
			}
		}
	}
}

// Between exact ties and general position lie ties broken at every scale.
func TestNearlyDegenerateScenes(t *testing.T) {
	for _, name := range []string{"lattice", "cospherical", "duplicates"} {
		for _, jitter := range []float64{0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-6} {
			scene, rng := sceneNamed(geom.Ball{}, 27, name), rand.New(rand.NewPCG(5, 5))
			for i, h := range scene.Homothets {
				scene.Homothets[i].Center = r3.Add(h.Center, r3.Scale(jitter, randomDirection(rng)))
			}
			for site := range sized(5, 27) {
				region, r := decomposeSite(t, geom.Ball{}, scene.Homothets, site, site%5), newRays(geom.Ball{}, scene, site, site%5)
				err := region.Validate()
				for i := 0; i < 1000 && err == nil; i++ {
					u := randomDirection(rng)
					err = r.check(region.Along(u), u, 1e-8)
				}
				if err != nil {
					t.Errorf("%s moved by %g, site %d: %v", name, jitter, site, err)
				}
			}
		}
	}
}

func TestManyBisectorsThroughOneVertexOrCurve(t *testing.T) {
	line := bodytest.Scene{Name: "points on a line", Width: 1}
	ring := bodytest.Scene{Name: "points on a circle", Width: 1}
	for i := range 150 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 150)
		line.Homothets = append(line.Homothets, geom.Homothet{Center: r3.Vec{X: float64(i) / 10}})
		ring.Homothets = append(ring.Homothets, geom.Homothet{Center: r3.Vec{X: cos, Y: sin}})
	}
	for _, scene := range []bodytest.Scene{line, ring, sceneNamed(geom.Ball{}, 150, "cospherical")} {
		for k := range 5 {
			if err := checkRegion(decomposeSite(t, geom.Ball{}, scene.Homothets, 3*k, k), geom.Ball{}, scene, k, 200); err != nil {
				t.Errorf("%s, k = %d: %v", scene.Name, k, err)
			}
		}
	}
}

// rounded is a body that the engine knows nothing about: the intersection of two
// turned ellipsoids, which has two creases that cross.
type rounded struct{ a, b geom.Body }

func (r rounded) Norm(v r3.Vec) float64 { return max(r.a.Norm(v), r.b.Norm(v)) }

func (r rounded) Gradient(v r3.Vec) r3.Vec {
	if r.a.Norm(v) >= r.b.Norm(v) {
		return r.a.Gradient(v)
	}
	return r.b.Gradient(v)
}

// Support is only an upper bound, which is all that levels need.
func (r rounded) Support(d r3.Vec) float64 { return min(r.a.Support(d), r.b.Support(d)) }

func (r rounded) BoxDistance(lo, hi r3.Vec) float64 {
	return max(r.a.BoxDistance(lo, hi), r.b.BoxDistance(lo, hi))
}

func (rounded) StrictlyConvex() bool { return true }

func TestUsersBody(t *testing.T) {
	parts := awkward.Named("ellipsoid:2,1,1:10,20,30", "ellipsoid:1,2,1:10,20,30")
	body := rounded{parts[0].Body, parts[1].Body}
	checkLevel(t, body, sceneNamed(body, sized(5, 10), "random"), 1, sized(300, 20_000))
}

// lp:2 is the ball without its closed form.
func TestBoundsFindTheClosedFormsCones(t *testing.T) {
	homothets := sceneNamed(geom.Ball{}, 30, "random").Homothets
	for k := range sized(3, 5) {
		want := decomposeSite(t, geom.Ball{}, homothets, k, k)
		got := decomposeSite(t, awkward.Named("lp:2")[0].Body, homothets, k, k)
		if len(got.Cones()) != len(want.Cones()) || got.Frustums() != want.Frustums() {
			t.Fatalf("k = %d: %d cones in %d frustums, want %d in %d", k, len(got.Cones()), got.Frustums(), len(want.Cones()), want.Frustums())
		}
		for i := range want.Cones() {
			c := &want.Cones()[i]
			if found := got.Along(c.Direction(0.5, 0.5)); found == nil || !slices.Equal(roles(found), roles(c)) {
				t.Errorf("k = %d: cone %v was not found", k, roles(c))
			}
		}
	}
}

// These far points lie in small folds of edges, beside a coordinate plane, where
// the surface of an Lp ball with p < 2 bends without limit.
func TestFoldsAtASharpBend(t *testing.T) {
	body := awkward.Named("lp:1.5:1,2,0.75")[0].Body
	for _, c := range []struct {
		scene   string
		site, k int
		x       r3.Vec
	}{
		{"nested", 3, 4, r3.Vec{X: 114.93334760869273, Y: 26.781635913834673, Z: -1937.9306748180702}},
		{"random", 4, 3, r3.Vec{X: -417.93242009073987, Y: 8.919814254470356, Z: 11044.566009206907}},
	} {
		scene := sceneNamed(body, 8, c.scene)
		u := r3.Sub(c.x, scene.Homothets[c.site].Center)
		cone := decomposeSite(t, body, scene.Homothets, c.site, c.k).Along(u)
		if err := newRays(body, scene, c.site, c.k).check(cone, u, 1e-8); err != nil {
			t.Error(err)
		}
	}
}
