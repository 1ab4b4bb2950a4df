package generate

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/bodies"
)

func mustGenerate(t *testing.T, kind string, n int, body geom.Body, seed uint64) []geom.Homothet {
	t.Helper()
	all, err := Generate(t.Context(), kind, n, body, seed)
	if err != nil || len(all) != n {
		t.Fatalf("%s: %d of %d homothets, error %v", kind, len(all), n, err)
	}
	for _, h := range all {
		if err := h.Validate(); err != nil || h.Size == 0 {
			t.Fatalf("%s: %v (%v)", kind, h, err)
		}
	}
	return all
}

func forEachBody(t *testing.T, test func(t *testing.T, body geom.Body)) {
	for _, b := range bodies.Examples() {
		t.Run(b.String(), func(t *testing.T) { test(t, b.Body) })
	}
}

// graphOf returns the share of the largest component, and the mean degree.
func graphOf(t *testing.T, body geom.Body, all []geom.Homothet) (largest, degree float64) {
	index, err := boxtree.New(t.Context(), body, all, nil)
	partition, errParts := graphs.Components(t.Context(), graphs.Input{Body: body, Homothets: all, Index: boxtree.New}, 0)
	if err := errors.Join(err, errParts); err != nil {
		t.Fatal(err)
	}
	sizes, n := make([]float64, len(all)), float64(len(all))
	for id, h := range all {
		sizes[partition.Component[id]]++
		degree += float64(len(index.All(nil, h, 0))-1) / n
	}
	return slices.Max(sizes) / n, degree
}

func TestSeedsAndCounts(t *testing.T) {
	for _, k := range Kinds() {
		for n := range 12 {
			mustGenerate(t, k.Name, n, geom.Ball{}, 1)
		}
		scene := func(seed uint64) []geom.Homothet { return mustGenerate(t, k.Name, 100, geom.Ball{}, seed) }
		if !slices.Equal(scene(1), scene(1)) || slices.Equal(scene(1), scene(2)) != (k.Name == "lattice") {
			t.Errorf("%s does not follow its seed", k.Name)
		}
	}
}

func TestGraphsAreSparseAndHaveAGiantComponent(t *testing.T) {
	forEachBody(t, func(t *testing.T, body geom.Body) {
		for kind, least := range map[string]float64{"uniform": 0.7, "clusters": 0.6, "shell": 0.9, "lattice": 1, "nested": 1, "chain": 1} {
			for _, n := range []int{300, 3000} {
				if largest, degree := graphOf(t, body, mustGenerate(t, kind, n, body, 1)); largest < least || degree > 27 {
					t.Errorf("%d of %s: the largest component holds %.2f, mean degree %.1f", n, kind, largest, degree)
				}
			}
		}
	})
}

func TestPackingAllButTouches(t *testing.T) {
	forEachBody(t, func(t *testing.T, body geom.Body) {
		all := mustGenerate(t, "packing", 200, body, 2)
		for i, a := range all {
			near := false
			for j, b := range all {
				d := geom.Distance(body, a, b)
				if i != j && d <= 0 {
					t.Fatalf("%d and %d are at distance %v", i, j, d)
				}
				near = near || i != j && d < 0.002*a.Size
			}
			if !near {
				t.Fatalf("%d is far from all others", i)
			}
		}
	})
}

func TestChainAndNesting(t *testing.T) {
	forEachBody(t, func(t *testing.T, body geom.Body) {
		chain, nest := mustGenerate(t, "chain", 500, body, 3), mustGenerate(t, "nested", 500, body, 3)
		for i := 1; i < len(chain); i++ {
			if geom.Distance(body, chain[i-1], chain[i]) > 0 {
				t.Fatalf("the chain breaks at %d", i)
			}
			if inside := geom.Distance(body, nest[(i-1)/8], nest[i]) < -2*nest[i].Size; inside != (i%2 == 1) {
				t.Fatalf("%d inside its parent: %v", i, inside)
			}
		}
	})
}

func TestRefusals(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, k := range Kinds() {
		if _, err := Generate(ctx, k.Name, 100, geom.Ball{}, 1); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: %v", k.Name, err)
		}
	}
	for kind, n := range map[string]int{"uniform": -1, "shell": MaxCount + 1, "cloud": 1} {
		if _, err := Generate(t.Context(), kind, n, geom.Ball{}, 1); err == nil {
			t.Errorf("generated %d of %s", n, kind)
		}
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, k := range Kinds() {
		b.Run(k.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Generate(b.Context(), k.Name, 1_000_000, geom.Ball{}, 1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
