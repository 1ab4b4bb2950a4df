package boxtree

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

func TestInsetsNeverRaiseABoundPastADistance(t *testing.T) {
	raised := 0
	for _, scene := range bodytest.Scenes(geom.Ball{}, 1000, 3) {
		rng, tr := rand.New(rand.NewPCG(10, 0)), mustBuild(t, geom.Ball{}, nil)
		for id, h := range scene.Homothets {
			tr.lifts = math.MaxInt32 * bit(id%2 == 0) // both ways of growing
			mustInsert(t, tr, id, h)
		}
		checkStructure(t, tr)
		for range 100 {
			q := geom.Homothet{Center: scene.Point(rng), Size: float64(rng.IntN(2)) * scene.Width * rng.Float64()}
			var p probe
			if p.aim(tr, q); !p.exact {
				continue
			}
			child{node: tr.root}.eachLeaf(func(l *leaf) {
				var bounds [fanout]float64
				p.boxBounds(l.parent, math.Inf(1), &bounds)
				plain := bounds[l.slot]
				p.tighten(l.parent, 1<<l.slot, math.Inf(1), &bounds)
				raised += bit(bounds[l.slot] > plain)
				for i := range l.n {
					if d := geom.Distance(geom.Ball{}, q, l.entry(i).homothet()); bounds[l.slot] > d {
						t.Fatalf("%s: the bound is %v, and a distance %v", scene.Name, bounds[l.slot], d)
					}
				}
			})
		}
	}
	if raised < 1000 {
		t.Errorf("only %d bounds were raised", raised)
	}
}

// Only a tree this large uses its insets, or looks ahead.
func TestAColdTreeAgreesWithAScan(t *testing.T) {
	rng, homothets := rand.New(rand.NewPCG(12, 0)), inputNamed("sizes").make(110_000)
	tr := mustBuild(t, geom.Ball{}, homothets)
	oracle, err := scan.New(t.Context(), geom.Ball{}, homothets, nil)
	if err != nil || !tr.cold() {
		t.Fatalf("the tree is not cold, or: %v", err)
	}
	for range 100 {
		q := geom.Homothet{Center: inCube(rng), Size: float64(rng.IntN(2)) / 100}
		want := oracle.All(nil, q, 0.05)
		slices.SortFunc(want, dynindex.Hit.Compare)
		nearest, _ := tr.Nearest(q)
		if nearest != want[0] || !slices.Equal(tr.KNearest(nil, q, len(want)), want) || len(tr.All(nil, q, want[len(want)-1].Distance)) != len(want) {
			t.Fatalf("the answers about %v differ", q)
		}
	}
}
