package tangent_test

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/tangent"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func TestTangentPlanesAreBelowTheDistances(t *testing.T) {
	for _, b := range append(awkward.HardBodies(1), awkward.Bodies()...) {
		rng := rand.New(rand.NewPCG(3, 3))
		for _, s := range bodytest.Scenes(b.Body, 50, 1) {
			for i, h := range s.Homothets {
				// The bound is tight where the query lies on the ray from the homothet to the anchor.
				anchor := s.Point(rng)
				q := geom.Homothet{Center: r3.Add(h.Center, r3.Scale(float64(i%4)*rng.Float64(), r3.Sub(anchor, h.Center))), Size: h.Size}
				seen, plane := tangent.NewQuery(q, anchor, tangent.Steepest(b.Body)), tangent.Of(b.Body, h, anchor)
				bound, d := seen.Bound(&plane), geom.Distance(b.Body, q, h)
				if bound > d || bound < d-1e-6*s.Width {
					t.Fatalf("%s, %s: the bound is %v and the distance %v", b.Name, s.Name, bound, d)
				}
			}
		}
	}
}
