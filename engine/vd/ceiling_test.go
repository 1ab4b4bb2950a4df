package vd_test

import (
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

// wholly reports that h is under every part of a cone's ceiling, within some splits.
func wholly(c *vd.PseudoCone, h geom.Homothet) bool {
	for open, splits := c.Ceilings(), 0; len(open) > 0; open = open[1:] {
		if !open[0].Above(h) {
			parts, ok := open[0].Split()
			if splits++; !ok || splits > 24 {
				return false
			}
			open = append(open, parts...)
		}
	}
	return true
}

// mostAbove returns how far h is above the site's function, over a grid on the cone's front.
func mostAbove(body geom.Body, s bodytest.Scene, c *vd.PseudoCone, h geom.Homothet, grid []r3.Vec) float64 {
	site, most := s.Homothets[c.Site], math.Inf(-1)
	for _, u := range grid {
		front, _ := c.Range(u)
		if front > site.Size+1e6*s.Width { // distances have no digits left there, and a nearer point is not in the cone
			continue
		}
		x := geom.Homothet{Center: r3.Add(site.Center, r3.Scale(front, u))}
		most = max(most, geom.Distance(body, x, h)-geom.Distance(body, x, site))
	}
	return most
}

func TestCeilingIsAboveWhatItSays(t *testing.T) {
	const n, sample = 30, 6
	for j, b := range awkward.StrictBodies() {
		rng, under, shown := rand.New(rand.NewPCG(5, 0)), 0, 0
		for i, s := range slices.Concat(bodytest.Scenes(b.Body, n, 1), awkward.FlatScenes(n, 1), awkward.Giants(b.Body, n, 1)) {
			if !geom.ClosedForm(b.Body) && (i+j)%4 != 0 {
				continue
			}
			r, err := vd.DecomposeSite(t.Context(), b.Body, s.Homothets[:sample], i%sample, 1+i%2, vd.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for range min(6, len(r.Cones())) {
				c := &r.Cones()[rng.IntN(len(r.Cones()))]
				var grid []r3.Vec
				for k := range 49 {
					grid = append(grid, c.Direction(0.001+0.998*float64(k/7)/6, 0.001+0.998*float64(k%7)/6))
				}
				for id, h := range s.Homothets {
					above, said := mostAbove(b.Body, s, c, h, grid), wholly(c, h)
					if said && above > 1e-7*s.Width {
						t.Errorf("%s, %s: homothet %d is %v above cone %d, and said to be under it", b.Name, s.Name, id, above, c.Index)
					}
					if above < -s.Width/20 && !math.IsInf(above, -1) {
						if under++; said {
							shown++
						}
					}
				}
			}
		}
		if under < 20 || 3*shown < 2*under {
			t.Errorf("%s: of %d that are well under a ceiling, %d were shown to be", b.Name, under, shown)
		}
	}
}
