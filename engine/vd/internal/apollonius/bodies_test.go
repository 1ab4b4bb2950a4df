package apollonius

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func named(name string) geom.Body { return awkward.Named(name)[0].Body }

// allScenes returns every kind of scene, with n homothets, or flat in the flat ones.
func allScenes(body geom.Body, n, flat int, seed uint64) []bodytest.Scene {
	return slices.Concat(bodytest.Scenes(body, n, seed), awkward.FlatScenes(flat, seed), awkward.Crystals(n, seed), awkward.Giants(body, n, seed))
}

// The quick run tries all quadruples of a few homothets. It gives each body every
// sixth scene, so that each scene meets one or two bodies. The long run has every
// pair, and then 200 homothets, of which the oracle tries near quadruples.
func TestHardBodies(t *testing.T) {
	sizes := [][2]int{{7, 6}}
	if long() {
		sizes = [][2]int{{10, 10}, {200, 24}}
	}
	for _, size := range sizes {
		n := size[0]
		for i, b := range awkward.HardBodies(uint64(n)) {
			for j, scene := range allScenes(b.Body, n, size[1], uint64(n+i)) {
				if !long() && (i+j)%6 != 0 {
					continue
				}
				t.Run(fmt.Sprintf("%d/%.12s/%s", n, b.Name, scene.Name), func(t *testing.T) {
					vertices, o := find(t, b.Body, scene.Homothets), newOracle(b.Body, scene.Homothets)
					o.checkSound(t, vertices)
					if !geom.ClosedForm(b.Body) {
						o.checkIsolated(t, vertices)
					}
					if len(scene.Homothets) <= 10 {
						o.checkComplete(t, vertices)
					}
					o.checkNearby(t, vertices, 100+6*len(vertices))
				})
			}
		}
	}
}

// near returns the vertices within 1,000 widths of a scene.
func near(vertices []Vertex, scene bodytest.Scene) []Vertex {
	return slices.DeleteFunc(vertices, func(v Vertex) bool { return v.Radius > 1e3*scene.Width })
}

// lp:2 is the ball without its closed form, so it must give the same vertices.
func TestPiecesFindWhatTheClosedFormDoes(t *testing.T) {
	n := 20
	if long() {
		n = 200
	}
	for _, scene := range allScenes(geom.Ball{}, n, min(n/2, 40), 5) {
		want, got := near(find(t, geom.Ball{}, scene.Homothets), scene), near(find(t, named("lp:2"), scene.Homothets), scene)
		if !sameVertices(t, got, want, 1e-6, scene.Width) {
			t.Errorf("%s: %d vertices differ from the ball's %d", scene.Name, len(got), len(want))
		}
	}
}

// sameVertices reports whether the two lists match, each place to within a share of
// the width and the radius.
func sameVertices(t *testing.T, got, want []Vertex, share, width float64) bool {
	t.Helper()
	same := len(got) == len(want)
	for _, lists := range [][2][]Vertex{{got, want}, {want, got}} {
		for _, w := range lists[0] {
			if !slices.ContainsFunc(lists[1], func(v Vertex) bool {
				return slices.Equal(v.Sites, w.Sites) && r3.Norm(r3.Sub(v.Center, w.Center)) < share*(width+math.Abs(w.Radius))
			}) {
				t.Logf("%v has no match", w)
				same = false
			}
		}
	}
	return same
}

// A body a millionth from the ball moves each vertex a little. Ties would split, and
// it moves a giant's surface by a millionth of its size, so those scenes are no test.
func TestAlmostTheBall(t *testing.T) {
	n := 16
	if long() {
		n = 200
	}
	for _, scene := range allScenes(geom.Ball{}, n, 0, 6) {
		if !slices.Contains([]string{"random", "tiny", "huge", "far", "points", "duplicates", "nested", "giant 100"}, scene.Name) && !strings.HasSuffix(scene.Name, "jittered") {
			continue
		}
		want, got := near(find(t, geom.Ball{}, scene.Homothets), scene), near(find(t, named("lp:2.000001"), scene.Homothets), scene)
		if !sameVertices(t, got, want, 1e-2, scene.Width) {
			t.Errorf("%s: %d vertices differ from the ball's %d", scene.Name, len(got), len(want))
		}
	}
}

// From the centre of the wall, the three points are 0.01 radians apart.
func TestPointsBesideAWall(t *testing.T) {
	got := find(t, named("lp:4"), []geom.Homothet{ball(2, 104, 2, 100), ball(0.64, 3.99, 1.84, 0), ball(0.1, 3.36, 1.87, 0), ball(0.51, 2.96, 0.78, 0)})
	all := []int{0, 1, 2, 3}
	want := []Vertex{{all, r3.Vec{X: 0.813927, Y: 3.272834, Z: 1.495094}, 0.727167}, {all, r3.Vec{X: 1.079564, Y: 3.016673, Z: 1.734403}, 0.983327}}
	if !sameVertices(t, got, want, 1e-6, 1) || math.Abs(got[0].Radius-want[0].Radius)+math.Abs(got[1].Radius-want[1].Radius) > 1e-6 {
		t.Errorf("got %v", got)
	}
}

// The vertex lies where each distance has an infinite curvature.
func TestTetrahedronOfBCC(t *testing.T) {
	for _, p := range []float64{1.2, 1.1} {
		got := find(t, named(fmt.Sprint("lp:", p)), []geom.Homothet{ball(0, 0, 0, 0), ball(4, 0, 0, 0), ball(2, 2, 2, 0), ball(2, 2, -2, 0)})
		if len(got) != 1 || r3.Norm(r3.Sub(got[0].Center, r3.Vec{X: 2, Y: 1})) > 1e-12 || math.Abs(got[0].Radius-math.Pow(math.Pow(2, p)+1, 1/p)) > 1e-12 {
			t.Errorf("lp:%v: got %v", p, got)
		}
	}
}

// The edge of three of these lenses runs all but level, and crosses their rims far off.
func TestFarVertexBetweenCreases(t *testing.T) {
	scene := uniform(1000, 0.5, 1)
	got := find(t, named("lens:0.5"), []geom.Homothet{scene[214], scene[431], scene[714], scene[791]})
	if !slices.ContainsFunc(got, func(v Vertex) bool { return math.Abs(v.Radius-2427.44866) < 1e-3 }) {
		t.Errorf("got %v", got)
	}
}

// Above all their rims these lenses are four balls on a circle, and share an edge.
// It ends at the highest rim, but that point is not isolated.
func TestSharedEdgeEndsAtACrease(t *testing.T) {
	points := []geom.Homothet{ball(0, 2, 0, 0), ball(1, 3, 1, 0), ball(0, 0, 2, 0), ball(1, 1, 3, 0)}
	if got := find(t, named("lens:0.9"), points); len(got) != 0 {
		t.Errorf("got %v", got)
	}
}

// Above a level plane, Lp distances tie along vertical lines or not at all. Far up,
// their gaps fade into the rounding, which must not pass for a vertex.
func TestFadingGapsMakeNoVertex(t *testing.T) {
	if got := find(t, named("lp:4"), awkward.FlatScenes(20, 1)[3].Homothets); len(got) != 0 {
		t.Errorf("a circle has %v", got)
	}
	rounded := awkward.Crystals(30, 1)[8].Homothets
	if got := find(t, named("lp:12"), []geom.Homothet{rounded[9], rounded[11], rounded[13], rounded[15]}); len(got) != 0 {
		t.Errorf("a rectangle of hcp has %v", got)
	}
	if got := census(find(t, named("lp:20"), lattice(2, func(v r3.Vec) r3.Vec { return v }))); got != "map[8:1]" {
		t.Errorf("a cube has %s", got)
	}
}

// Along the edges of a lattice, gaps under lp:8 stay far below their bounds without
// reaching the rounding.
func TestEdgesOfALatticeAreSettled(t *testing.T) {
	if got := census(find(t, named("lp:8"), lattice(3, func(v r3.Vec) r3.Vec { return v })[:18])); got != "map[8:4]" {
		t.Errorf("got %s", got)
	}
}

func TestNearTwinsAndAnOutlier(t *testing.T) {
	twins := uniform(12, 0.3, 1)
	twins[0] = geom.Homothet{Center: r3.Add(twins[1].Center, r3.Vec{X: 3e-9, Y: 7e-9, Z: -4e-9}), Size: twins[1].Size}
	for name, scene := range map[string][]geom.Homothet{"twins": twins, "outlier": append(uniform(12, 0.3, 2), ball(1e9, 2e8, 3e8, 0))} {
		if !sameVertices(t, find(t, named("lp:2"), scene), find(t, geom.Ball{}, scene), 1e-3, 1) {
			t.Errorf("%s: the vertices differ from the ball's", name)
		}
	}
}

// rough is a ball whose norm has only twelve digits.
type rough struct{ geom.Ball }

func (b rough) Norm(v r3.Vec) float64 {
	norm := b.Ball.Norm(v)
	return norm * (1 + 1e-12*(float64(math.Float64bits(norm)%64)/32-1))
}

func TestBodyWithFewerDigits(t *testing.T) {
	balls := uniform(20, 0.5, 3)
	if !sameVertices(t, find(t, rough{}, balls), find(t, geom.Ball{}, balls), 1e-6, 1) {
		t.Error("the vertices differ from the ball's")
	}
}

// BenchmarkBodies reports each scene's time, and that over the ball's on 1,000
// random homothets, which runs in turn with it.
func BenchmarkBodies(b *testing.B) {
	random := uniform(1000, 0.5, 1)
	odd := func(h geom.Homothet) bool { return int(h.Center.X+h.Center.Y+h.Center.Z)%2 == 1 }
	for _, c := range []struct {
		body, name string
		scene      []geom.Homothet
	}{
		{"lp:4", "random", random},
		{"lp:1.5", "random", random},
		{"lens:0.5", "random", random},
		{"lp:1.1", "random", uniform(12, 0.5, 1)},
		{"lp:1.5", "fcc", slices.DeleteFunc(lattice(5, func(v r3.Vec) r3.Vec { return v }), odd)},
		{"lp:4", "bcc", awkward.Crystals(100, 1)[0].Homothets},
		{"lp:20", "bcc", awkward.Crystals(100, 1)[0].Homothets},
		{"lp:4", "circle", awkward.FlatScenes(60, 1)[3].Homothets},
	} {
		b.Run(fmt.Sprintf("%s/%s/%d", c.body, c.name, len(c.scene)), func(b *testing.B) {
			var spent [2]time.Duration
			for b.Loop() {
				start := time.Now()
				find(b, named(c.body), c.scene)
				between := time.Now()
				find(b, geom.Ball{}, random)
				spent[0], spent[1] = spent[0]+between.Sub(start), spent[1]+time.Since(between)
			}
			b.ReportMetric(float64(spent[0].Nanoseconds())/float64(b.N), "ns/op")
			b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "ratio")
		})
	}
}
