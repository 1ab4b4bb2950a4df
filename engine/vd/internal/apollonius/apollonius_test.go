package apollonius

import (
	"os"
	"testing"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/awkward"
)

func long() bool { return os.Getenv("HOMOTHET_LONG") == "1" }

func find(t testing.TB, body geom.Body, homothets []geom.Homothet) []Vertex {
	t.Helper()
	vertices, err := Vertices(t.Context(), body, homothets, 1)
	if err != nil {
		t.Fatal(err)
	}
	return vertices
}

func TestAgainstAllQuadruples(t *testing.T) {
	seeds := uint64(1)
	if long() {
		seeds = 10
	}
	for _, b := range awkward.StrictBodies() {
		n := 9
		switch b.Body.(type) {
		case geom.Ball, *geom.Ellipsoid:
			n = 27
		}
		for seed := range seeds {
			for _, scene := range awkward.Scenes(b.Body, n+int(seed), seed) {
				t.Run(b.Name+"/"+scene.Name, func(t *testing.T) {
					vertices, o := find(t, b.Body, scene.Homothets), newOracle(b.Body, scene.Homothets)
					o.checkSound(t, vertices)
					// The oracle skips ill-conditioned points, and its random starts miss a few.
					met := o.checkComplete(t, vertices)
					t.Log(met, len(vertices))
					if met < len(vertices)*3/4 {
						t.Errorf("the oracle met only %d of %d vertices", met, len(vertices))
					}
				})
			}
		}
	}
}
