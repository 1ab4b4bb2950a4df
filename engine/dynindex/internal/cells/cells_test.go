package cells

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

func randomItems(n int, seed uint64) (items []*buckets.Item) {
	for id, h := range bodytest.Scenes(geom.Ball{}, n, seed)[0].Homothets {
		items = append(items, &buckets.Item{ID: id, Homothet: h})
	}
	return items
}

func drawTestSet(t *testing.T, items []*buckets.Item) []ranges {
	t.Helper()
	holding, err := testSet(t.Context(), geom.Ball{}, items, rand.New(rand.NewPCG(1, 1)))
	if err != nil {
		t.Fatal(err)
	}
	return holding
}

func TestRangesAreShallow(t *testing.T) {
	const n = 2048
	var sizes [mostRanges]int
	total := 0
	for _, r := range drawTestSet(t, randomItems(n, 1)) {
		r.each(func(i int) { sizes[i]++; total++ })
	}
	if mean := total / mostRanges; mean < n/32 || mean > n/5 || slices.Max(sizes[:]) >= n/2 {
		t.Errorf("ranges hold %d of %d points on average, and at most %d", mean, n, slices.Max(sizes[:]))
	}
}

// crossingNumber divides the items into 64 cells against the ranges of steering,
// and returns the most cells that one of judging crosses.
func crossingNumber(items []*buckets.Item, steering, judging []ranges) int {
	r := newRefinement(geom.Ball{}, items, steering)
	pieces := r.divide([]piece{{cell: new(cell), to: len(items), shares: fanout}})
	for i := range pieces {
		pieces[i].shares = fanout
	}
	var crossed [mostRanges]int
	for _, p := range r.divide(pieces) {
		var e extent
		for _, item := range r.itemsOf(p) {
			e.add(&judging[item.ID])
		}
		e.crossing().each(func(i int) { crossed[i]++ })
	}
	return slices.Max(crossed[:])
}

func TestReweightingLowersTheCrossingNumberOfTheTestSet(t *testing.T) {
	var reweighted, medians int
	for seed := range uint64(8) {
		items := randomItems(2048, seed)
		holding := drawTestSet(t, items)
		reweighted += crossingNumber(items, holding, holding)
		medians += crossingNumber(items, make([]ranges, len(items)), holding)
	}
	if t.Logf("crossing numbers of %v with reweighting and %v without", float64(reweighted)/8, float64(medians)/8); reweighted >= medians {
		t.Fail()
	}
}

func TestLargeCellsGetTestSetsOfTheirOwn(t *testing.T) {
	items := randomItems(fanout*fanout*leastRetested, 1)
	tree, err := New(t.Context(), geom.Ball{}, items, 1)
	if err != nil {
		t.Fatal(err)
	}
	if err := tree.Validate(); err != nil || tree.Len() != len(items) {
		t.Errorf("%d of %d items: %v", tree.Len(), len(items), err)
	}
}
