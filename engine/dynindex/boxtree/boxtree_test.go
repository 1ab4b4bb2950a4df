package boxtree

import (
	"os"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/geom"
)

func TestConformance(t *testing.T) {
	c := indextest.Config{Size: 200, Updates: 60}
	if os.Getenv("HOMOTHET_LONG") == "1" {
		c = indextest.Config{Size: 2000, Seed: 1}
	}
	indextest.Run(t, New, c)
}

func TestConformanceOfADeeperTree(t *testing.T) {
	indextest.Run(t, New, indextest.Config{Size: 2000, Updates: 60, Bodies: map[string]geom.Body{"ball": geom.Ball{}}})
}
