package indextest_test

import (
	"testing"

	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
)

// An index that is slow to build asks for small scenes and few bodies.
func ExampleRun() {
	_ = func(t *testing.T) { // func TestConformance(t *testing.T)
		indextest.Run(t, scan.New, indextest.Config{
			Bodies:     map[string]geom.Body{"ball": geom.Ball{}},
			Size:       40,
			MemorySize: 2000,
		})
	}
}
