package cutting

import (
	"context"
	"os"
	"testing"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/indextest"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// sized returns full when HOMOTHET_LONG is set.
func sized(quick, full int) int {
	if os.Getenv("HOMOTHET_LONG") != "" {
		return full
	}
	return quick
}

// small makes deep trees of small scenes, and many functions reach κ.
var small = constants{sample: 12, t: 24, leaf: 16, kappa: 5}

// checked validates itself now and then as it is updated.
type checked struct {
	Index
	t       *testing.T
	updates int
}

func (c *checked) check() {
	if c.updates++; c.updates%(1+c.Len()/16) != 0 {
		return
	}
	if err := c.Validate(); err != nil {
		c.t.Error(err)
	}
}

func (c *checked) Insert(id int, h geom.Homothet) error {
	defer c.check()
	return c.Index.Insert(id, h)
}

func (c *checked) Delete(id int) bool {
	defer c.check()
	return c.Index.Delete(id)
}

func (c *checked) ParametricNearest(q geom.Homothet, observe func(dynindex.Round)) (dynindex.Hit, bool) {
	return c.Index.(dynindex.Parametric).ParametricNearest(q, observe)
}

func conform(t *testing.T, opts Options, c constants, config indextest.Config, bodies ...string) {
	config.Bodies, config.MemorySize = map[string]geom.Body{}, 2000
	for _, b := range awkward.Named(bodies...) {
		config.Bodies[b.Name] = b.Body
	}
	indextest.Run(t, func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
		index, err := newIndex(ctx, body, homothets, ids, opts, c)
		return &checked{Index: index, t: t}, err
	}, config)
}

func TestConformance(t *testing.T) {
	conform(t, Options{}, constantsFor(geom.Ball{}), indextest.Config{Size: sized(170, 1000), Updates: sized(12, 200)}, "ball")
}

func TestConformanceOfDeepTrees(t *testing.T) {
	conform(t, Options{Seed: 1}, small, indextest.Config{Size: sized(80, 400), Updates: sized(16, 200), Seed: 1}, "ellipsoid:2,1,0.5:20,30,40")
}

func TestConformanceInLittleStorage(t *testing.T) {
	conform(t, Options{Storage: 2000}, constants{sample: 12, t: 24, leaf: 16, kappa: 1000},
		indextest.Config{Size: sized(60, 400), Updates: sized(16, 200), Seed: 2}, "ball")
}

func TestConformanceOfTracedBodies(t *testing.T) {
	// One region for each index, and one more for every few hundred queries.
	paced := constants{sample: 8, t: 16, leaf: 16, kappa: 1000, pace: pace{region: sized(1000, 50), list: 1, advance: sized(1000, 500)}}
	bodies := []string{"lp:4", "lp:1.5:1,2,0.75", "lens:0.5"}
	conform(t, Options{}, paced, indextest.Config{Size: sized(48, 120), Updates: sized(10, 60)}, bodies[:sized(1, 3)]...)
}
