package boxtree

import (
	"os"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func long() bool { return os.Getenv("HOMOTHET_LONG") == "1" }

func TestConformance(t *testing.T) {
	var c indextest.Config
	if long() {
		c = indextest.Config{Size: 1500, Seed: 1}
	}
	indextest.Run(t, New, c)
}

func TestConformanceOfADeeperTree(t *testing.T) {
	indextest.Run(t, New, indextest.Config{Size: 2000, Updates: 100, Bodies: map[string]geom.Body{"ball": geom.Ball{}}})
}

// userBody is a body that the tree cannot know, bounded as a user's would be.
type userBody struct{ geom.Body }

func (b userBody) BoxDistance(lo, hi r3.Vec) float64 { return geom.SupportBound(b, lo, hi) }

func TestConformanceWithUserBodies(t *testing.T) {
	bodies := map[string]geom.Body{}
	for _, b := range awkward.Named("ellipsoid:9,1,0.1:20,30,40", "lens:0.1", "lp:1") {
		bodies[b.Name] = userBody{b.Body}
	}
	indextest.Run(t, New, indextest.Config{Updates: 40, Bodies: bodies})
}

func TestConformanceWithExtremeBodies(t *testing.T) {
	bodies := map[string]geom.Body{}
	for _, b := range awkward.Named("ellipsoid:1e3,1,1e-3:20,30,40", "lens:0.001", "lp:3:1e-6,1e-6,1e-9") {
		bodies[b.Name] = b.Body
	}
	indextest.Run(t, New, indextest.Config{Updates: 40, Bodies: bodies})
}
