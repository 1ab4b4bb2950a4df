package dynindex_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/awkward"
)

func ExampleBatch() {
	ctx := context.Background()
	index, err := boxtree.New(ctx, geom.Ball{}, []geom.Homothet{{Size: 1}, {Center: r3.Vec{X: 10}, Size: 2}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	queries := []geom.Homothet{{Center: r3.Vec{X: 7}}, {Center: r3.Vec{Y: 3}}}
	hits := make([]dynindex.Hit, len(queries))
	if err := dynindex.Batch(ctx, queries, func(i int, q geom.Homothet) { hits[i], _ = index.Nearest(q) }); err != nil {
		log.Fatal(err)
	}
	fmt.Println(hits)
	// Output: [{1 1} {0 2}]
}

func TestConcurrentBatchAsksEachQueryOnce(t *testing.T) {
	lists := [][]geom.Homothet{nil, {{}}, {{Center: r3.Vec{X: math.Inf(1)}}, {Center: r3.Vec{Y: -1e300}}, {}}}
	for _, scene := range awkward.Scenes(geom.Ball{}, 300, 1) {
		lists = append(lists, scene.Homothets)
	}
	for _, queries := range append(lists, slices.Repeat(lists[3], 1000)) {
		asked := make([]atomic.Int32, len(queries))
		err := dynindex.Batch(t.Context(), queries, func(i int, q geom.Homothet) {
			if q == queries[i] {
				asked[i].Add(1)
			}
		})
		for i := range asked {
			if times := asked[i].Load(); times != 1 || err != nil {
				t.Fatalf("query %d of %d was asked %d times, with the error %v", i, len(queries), times, err)
			}
		}
	}
}

func TestBatchStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var asked atomic.Int64
	const n = 100_000
	err := dynindex.Batch(ctx, make([]geom.Homothet, n), func(int, geom.Homothet) {
		cancel()
		asked.Add(1)
	})
	if !errors.Is(err, context.Canceled) || asked.Load() == n {
		t.Errorf("%d queries were asked, with the error %v", asked.Load(), err)
	}
}
