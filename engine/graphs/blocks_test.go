package graphs_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/graphs"
)

// flat is a body that is taken to have flat faces, and so is simulated without blocks.
type flat struct{ geom.Body }

func (flat) StrictlyConvex() bool { return false }

// expectSameSimulation checks each size of block against a simulation on the box
// tree, event for event.
func expectSameSimulation(t *testing.T, in graphs.Input, q graphs.PathQuery, sizes ...int) {
	t.Helper()
	plain := in
	plain.Body = flat{in.Body}
	want, events := record(&plain), record(&in)
	if got := expectLeast(t, plain, q); got.Block != 0 {
		t.Fatalf("a flat body has blocks of %d", got.Block)
	}
	for _, q.Block = range sizes {
		*events = nil
		got := must(graphs.ReverseShortestPath(t.Context(), in, q))
		// The events wanted go on with those of the check.
		expectSame(t, "the events", *events, (*want)[:len(*events)])
		if last := (*events)[len(*events)-1]; last.Kind != graphs.Tangent || q.Block > 0 && got.Block != min(q.Block, len(in.Homothets)) {
			t.Fatalf("%+v has blocks of %d, and ends with %+v", q, got.Block, last)
		}
	}
}

func TestBlocksOfAnySizeSimulateTheSameSearch(t *testing.T) {
	const n = 40
	eachScene(t, n, func(t *testing.T, in graphs.Input) {
		if in.Body.StrictlyConvex() {
			expectSameSimulation(t, in, graphs.PathQuery{To: n - 1, Hops: 3, Method: graphs.Paper, Critical: 100}, 0, 1, 17, math.MaxInt)
		}
	})
}

// Only a block of more than 96 has cuttings.
func TestBlocksWithCuttings(t *testing.T) {
	n := size(220, 600)
	for _, scene := range bodytest.Scenes(geom.Ball{}, n, 1) {
		t.Run(scene.Name, func(t *testing.T) {
			in := graphs.Input{Body: geom.Ball{}, Homothets: scene.Homothets, Index: boxtree.New}
			expectSameSimulation(t, in, graphs.PathQuery{To: n - 1, Hops: 4, Method: graphs.Paper, Critical: 300}, n/2)
		})
	}
}

func TestTheSimulationBuildsNoIndexOfTheInput(t *testing.T) {
	in, built := uniform(1000), 0
	in.Index = func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
		built++
		return boxtree.New(ctx, body, homothets, ids)
	}
	q := graphs.PathQuery{To: 1, Hops: 9, Method: graphs.Paper}
	got := must(graphs.ReverseShortestPath(t.Context(), in, q))
	withBlocks := built
	in.Body, built = flat{in.Body}, 0
	if must(graphs.ReverseShortestPath(t.Context(), in, q)); got.Block != 10 || built != withBlocks+1 {
		t.Errorf("with blocks of %d it builds %d indexes, and without them %d", got.Block, withBlocks, built)
	}
}

func TestBlocksThatCannotBeHad(t *testing.T) {
	in, q := uniform(20_001), graphs.PathQuery{To: 1, Hops: 2, Method: graphs.Paper, Block: 30_000}
	_, err := graphs.ReverseShortestPath(t.Context(), in, q)
	expectError(t, err, "up to 20000 homothets, not 20001")
	in.Body, q.Block = must(geom.NewLp(1, r3.Vec{X: 1, Y: 1, Z: 1})), 5
	if _, err = graphs.ReverseShortestPath(t.Context(), in, q); !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("blocks of a flat body give %v", err)
	}
}
