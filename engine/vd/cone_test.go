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
			if !isRound(b.Body) && k > sized(1, 4) {
				break
			}
			t.Run(fmt.Sprintf("%s/k=%d", b.Name, k), func(t *testing.T) {
				t.Parallel()
				cones := decomposeSite(t, b.Body, homothets, k, k).Cones()
				stride := 1
				if !isRound(b.Body) {
					stride = sized(1+len(cones)/3, 1)
				}
				for i := 0; i < len(cones); i += stride {
					checkReproduced(t, &cones[i], b.Body, homothets)
				}
			})
		}
	}
}

// entrants returns which homothets are nearer than the site somewhere on a grid
// over the back of c, its edges and corners included.
func entrants(c *vd.PseudoCone, region *vd.Region, body geom.Body, homothets []geom.Homothet, width float64) []bool {
	const steps = 12
	site, enters := homothets[c.Site], make([]bool, len(homothets))
	for i := range steps + 1 {
		theta, top, bottom := c.Meridian((1 - math.Cos(math.Pi*float64(i)/steps)) / 2)
		for j := range steps + 1 {
			u := region.Direction(theta, top+(bottom-top)*float64(j)/steps)
			_, back := c.Range(u)
			v := r3.Scale(min(back, 1e5*width), u)
			own := body.Norm(v) - site.Size
			for id, h := range homothets {
				enters[id] = enters[id] || body.Norm(r3.Sub(v, r3.Sub(h.Center, site.Center)))-h.Size < own-1e-9*width
			}
		}
	}
	return enters
}

func TestPrismMissesNothingAndAddsLittle(t *testing.T) {
	for _, b := range awkward.StrictBodies() {
		t.Run(b.Name, func(t *testing.T) {
			t.Parallel()
			allListed, allEntered := 0, 0
			for i, scene := range awkward.Scenes(b.Body, 125, 3) {
				if !isRound(b.Body) && i%sized(6, 1) != 0 {
					continue
				}
				listed, entered := 0, 0
				for site := range sized(1, 16) {
					region := decomposeSite(t, b.Body, scene.Homothets[:16], site, (i+site)%3)
					cones := region.Cones()
					for _, index := range rand.New(rand.NewPCG(1, 1)).Perm(len(cones))[:min(len(cones), sized(12, 60))] {
						c := &cones[index]
						prism := c.Prism()
						for id, enters := range entrants(c, region, b.Body, scene.Homothets, scene.Width) {
							says := prism.MayEnter(scene.Homothets[id])
							if enters && !says {
								t.Fatalf("%s: homothet %d enters cone %v unnoticed", scene.Name, id, roles(c))
							}
							if says && id >= 16 {
								listed++
							}
							if enters && id >= 16 {
								entered++
							}
						}
					}
				}
				t.Logf("%s: %d listed, %d seen to enter", scene.Name, listed, entered)
				// In these, many homothets touch a prism without entering it.
				if scene.Name != "lattice" && scene.Name != "cospherical" && scene.Name != "duplicates" {
					allListed, allEntered = allListed+listed, allEntered+entered
				}
			}
			if allEntered == 0 || float64(allListed) > 1.5*float64(allEntered) {
				t.Errorf("%d listed, but %d seen to enter", allListed, allEntered)
			}
		})
	}
}
