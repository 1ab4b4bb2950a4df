package boxtree_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func TestTraceScansOrRightlySkipsEachHomothetOnce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, b := range awkward.Named("ball", "lp:4", "lp:inf") {
		for _, s := range bodytest.Scenes(b.Body, 900, 1) {
			tree, err := boxtree.New(t.Context(), b.Body, s.Homothets, nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, k := range []int{1, 7, 300, math.MaxInt} {
				q := geom.Homothet{Center: s.Point(rng)}
				hits, steps := tree.(anatomy.Tracer).Trace(q, k, math.Inf(1))
				if want := tree.KNearest(nil, q, k); !slices.Equal(hits, want) || steps[len(steps)-1].Best != want[0] {
					t.Fatalf("%s %s: the %d nearest are traced as %v", b.Name, s.Name, k, hits)
				}
				var settled []int
				for _, step := range steps {
					if step.Kind == anatomy.SkipCell && step.Bound < hits[len(hits)-1].Distance {
						t.Fatalf("%s %s: a cell with the bound %v is skipped", b.Name, s.Name, step.Bound)
					}
					if step.Kind != anatomy.EnterCell {
						settled = append(settled, step.Candidates...)
					}
				}
				if slices.Sort(settled); len(settled) != len(s.Homothets) || len(slices.Compact(settled)) != len(s.Homothets) {
					t.Fatalf("%s %s: the steps account for %d homothets", b.Name, s.Name, len(settled))
				}
			}
		}
	}
}
