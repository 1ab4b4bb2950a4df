package vd_test

import (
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

func decomposeSite(t testing.TB, body geom.Body, homothets []geom.Homothet, site, k int) *vd.Region {
	t.Helper()
	region, err := vd.DecomposeSite(t.Context(), body, homothets, site, k, vd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return region
}

// interior returns a point in the middle of c.
func interior(c *vd.PseudoCone, homothets []geom.Homothet) r3.Vec {
	u := c.Direction(0.5, 0.5)
	front, back := c.Range(u)
	return r3.Add(homothets[c.Site].Center, r3.Scale((front+min(back, 2*front+1))/2, u))
}

func roles(c *vd.PseudoCone) []int {
	return []int{c.Site, c.Front, c.Back, c.Top, c.Bottom, c.Left, c.Right}
}

// checkReproduced decomposes only the defining set of c, and looks for c in it.
func checkReproduced(t *testing.T, c *vd.PseudoCone, body geom.Body, homothets []geom.Homothet) {
	ids := c.Defining()
	var few []geom.Homothet
	for _, id := range ids {
		few = append(few, homothets[id])
	}
	site := slices.Index(ids, c.Site)
	order, _ := ranking(body, few, interior(c, homothets))
	again := decomposeSite(t, body, few, site, slices.Index(order, site)).Along(c.Direction(0.5, 0.5))
	if again == nil {
		t.Errorf("cone %v is missing among its defining set", roles(c))
		return
	}
	got := roles(again)
	for i, local := range got {
		if local != vd.None {
			got[i] = ids[local]
		}
	}
	if !slices.Equal(got, roles(c)) || again.LeftCut != c.LeftCut || again.RightCut != c.RightCut {
		t.Errorf("cone %v comes back as %v", roles(c), got)
		return
	}
	for _, s := range []float64{0.01, 0.99} {
		for _, across := range []float64{0, 1} {
			if miss := r3.Norm(r3.Sub(c.Direction(s, across), again.Direction(s, across))); miss > 1e-5 {
				t.Errorf("cone %v comes back moved by %v", roles(c), miss)
			}
		}
	}
}

func TestDefiningSetReproducesTheCone(t *testing.T) {
	for _, b := range awkward.StrictBodies() {
		homothets := bodytest.Scenes(b.Body, 20, 2)[0].Homothets
		for k := range 5 {
			if !geom.ClosedForm(b.Body) && k > sized(1, 4) {
				break
			}
			t.Run(fmt.Sprintf("%s/k=%d", b.Name, k), func(t *testing.T) {
				t.Parallel()
				cones := decomposeSite(t, b.Body, homothets, k, k).Cones()
				stride := 1
				if !geom.ClosedForm(b.Body) {
					stride = sized(1+len(cones)/3, 1)
				}
				for i := 0; i < len(cones); i += stride {
					checkReproduced(t, &cones[i], b.Body, homothets)
				}
			})
		}
	}
}

// depths returns how much nearer than the site each homothet comes, at most, on
// a grid over the back of c, its edges included, that keeps an angle from its walls.
func depths(c *vd.PseudoCone, region *vd.Region, body geom.Body, scene bodytest.Scene, angle float64) []float64 {
	const steps = 12
	left, right := c.Longitudes()
	span := 1 - 2*angle/(right-left)
	site, depths := scene.Homothets[c.Site], slices.Repeat([]float64{math.Inf(-1)}, len(scene.Homothets))
	for i := 0; i <= steps && span > 0; i++ {
		theta, top, bottom := c.Meridian((1 - span*math.Cos(math.Pi*float64(i)/steps)) / 2)
		for j := range steps + 1 {
			u := region.Direction(theta, top+(bottom-top)*float64(j)/steps)
			_, back := c.Range(u)
			v := r3.Scale(min(back, 1e5*scene.Width), u)
			own := body.Norm(v) - site.Size
			for id, h := range scene.Homothets {
				depths[id] = max(depths[id], own-body.Norm(r3.Sub(v, r3.Sub(h.Center, site.Center)))+h.Size)
			}
		}
	}
	return depths
}

// tally counts pairs of a prism and a homothet.
type tally struct {
	said, seen      int // to cross
	listed, entered int // by MayEnter, and seen to; of those outside the level's 16
}

func (n *tally) checkPrism(t *testing.T, c *vd.PseudoCone, region *vd.Region, body geom.Body, scene bodytest.Scene) {
	// Within rounding of a wall, a drawn edge can stray far from its trapezoid.
	prism, within := c.Prism(), depths(c, region, body, scene, 0x1p-20)
	for id, depth := range depths(c, region, body, scene, 0) {
		h := scene.Homothets[id]
		mayEnter, crosses := prism.MayEnter(h), prism.Crosses(h)
		if depth > -1e-9*scene.Width && !mayEnter || within[id] > 1e-4*scene.Width && !crosses {
			t.Fatalf("homothet %d enters cone %v by %v unnoticed", id, roles(c), depth)
		}
		if crosses {
			n.said++
		}
		if depth > 1e-9*scene.Width || h == scene.Homothets[c.Site] {
			n.seen++
		}
		if mayEnter && id >= 16 {
			n.listed++
		}
		if depth > 1e-9*scene.Width && id >= 16 {
			n.entered++
		}
	}
}

func TestPrismMissesNothingAndAddsLittle(t *testing.T) {
	for _, b := range awkward.StrictBodies() {
		t.Run(b.Name, func(t *testing.T) {
			t.Parallel()
			listed, entered := 0, 0
			for i, scene := range bodytest.Scenes(b.Body, 125, 3) {
				if !geom.ClosedForm(b.Body) && i%sized(2, 1) != 0 {
					continue
				}
				var n tally
				for site := range sized(1, 16) {
					region := decomposeSite(t, b.Body, scene.Homothets[:16], site, (i+site)%3)
					cones := region.Cones()
					for _, index := range rand.New(rand.NewPCG(1, 1)).Perm(len(cones))[:min(len(cones), sized(12, 60))] {
						n.checkPrism(t, &cones[index], region, b.Body, scene)
					}
				}
				if t.Logf("%s: %+v", scene.Name, n); float64(n.said) > 1.2*float64(n.seen) {
					t.Errorf("%s: %d said to cross, but %d seen to", scene.Name, n.said, n.seen)
				}
				// In these, many homothets touch a prism, which MayEnter counts.
				if scene.Name != "lattice" && scene.Name != "cospherical" && scene.Name != "duplicates" {
					listed, entered = listed+n.listed, entered+n.entered
				}
			}
			if entered == 0 || float64(listed) > 1.5*float64(entered) {
				t.Errorf("%d listed, but %d seen to enter", listed, entered)
			}
		})
	}
}
