package vd_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/awkward"
	"github.com/homothet/homothet/internal/closedform"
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
		homothets := awkward.Scenes(b.Body, 20, 2)[0].Homothets
		for k := range 5 {
			if !closedform.Has(b.Body) && k > sized(1, 4) {
				break
			}
			t.Run(fmt.Sprintf("%s/k=%d", b.Name, k), func(t *testing.T) {
				t.Parallel()
				cones := decomposeSite(t, b.Body, homothets, k, k).Cones()
				stride := 1
				if !closedform.Has(b.Body) {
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
func depths(c *vd.PseudoCone, region *vd.Region, body geom.Body, scene awkward.Scene, angle float64) []float64 {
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

// checkPrism returns how many homothets are said to cross the prism under c, and
// how many were seen to.
func checkPrism(t *testing.T, c *vd.PseudoCone, region *vd.Region, body geom.Body, scene awkward.Scene) (said, seen int) {
	// Within rounding of a wall, a traced edge can stray far from its trapezoid.
	prism, within := c.Prism(), depths(c, region, body, scene, 0x1p-20)
	for id, depth := range depths(c, region, body, scene, 0) {
		h := scene.Homothets[id]
		crosses := prism.Crosses(h)
		if depth > -1e-9*scene.Width && !prism.MayEnter(h) || within[id] > 1e-4*scene.Width && !crosses {
			t.Fatalf("homothet %d enters cone %v by %v unnoticed", id, roles(c), depth)
		}
		if crosses {
			said++
		}
		if depth > 1e-9*scene.Width || h == scene.Homothets[c.Site] {
			seen++
		}
	}
	return said, seen
}

func TestPrismMissesNothingAndAddsLittle(t *testing.T) {
	for _, b := range awkward.StrictBodies() {
		for i, scene := range awkward.Scenes(b.Body, 125, 3) {
			if !closedform.Has(b.Body) && i%sized(2, 1) != 0 {
				continue
			}
			t.Run(b.Name+"/"+scene.Name, func(t *testing.T) {
				t.Parallel()
				allSaid, allSeen := 0, 0
				for site := range sized(1, 16) {
					region := decomposeSite(t, b.Body, scene.Homothets[:16], site, (i+site)%3)
					cones := region.Cones()
					for _, index := range rand.New(rand.NewPCG(1, 1)).Perm(len(cones))[:min(len(cones), sized(12, 60))] {
						said, seen := checkPrism(t, &cones[index], region, b.Body, scene)
						allSaid, allSeen = allSaid+said, allSeen+seen
					}
				}
				if t.Logf("%d said to cross, %d seen to", allSaid, allSeen); float64(allSaid) > 1.2*float64(allSeen) {
					t.Fail()
				}
			})
		}
	}
}
