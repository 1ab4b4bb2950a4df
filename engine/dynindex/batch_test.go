package dynindex_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

func ExampleNearestBatch() {
	ctx := context.Background()
	index, err := boxtree.New(ctx, geom.Ball{}, []geom.Homothet{{Size: 1}, {Center: r3.Vec{X: 10}, Size: 2}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	queries := []geom.Homothet{{Center: r3.Vec{X: 7}}, {Center: r3.Vec{Y: 3}}}
	hits, err := dynindex.NearestBatch(ctx, nil, index, queries, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(hits)
	// Output: [{1 1} {0 2}]
}

func build(t *testing.T, homothets []geom.Homothet) dynindex.Index {
	t.Helper()
	index, err := boxtree.New(t.Context(), geom.Ball{}, homothets, nil)
	if err != nil {
		t.Fatal(err)
	}
	return index
}

func checkBatch(t *testing.T, index dynindex.Index, queries []geom.Homothet, k int) {
	t.Helper()
	want := []dynindex.Hit{{ID: -7}}
	got, err := dynindex.NearestBatch(t.Context(), slices.Clone(want), index, queries, k)
	for _, q := range queries {
		want = index.KNearest(want, q, k)
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("k = %d: %d queries among %d got other hits than one by one, or the error %v", k, len(queries), index.Len(), err)
	}
}

func TestConcurrentBatchAnswersAsQueriesInTurnDo(t *testing.T) {
	scenes := bodytest.Scenes(geom.Ball{}, 300, 1)
	for _, scene := range scenes {
		for _, k := range []int{-1, 0, 1, 3, math.MaxInt} {
			checkBatch(t, build(t, scene.Homothets), scene.Homothets[:100], k)
		}
	}
	plain := scenes[0].Homothets
	checkBatch(t, build(t, nil), plain, 1)
	checkBatch(t, build(t, plain), nil, 1)
	checkBatch(t, build(t, plain), []geom.Homothet{{Center: r3.Vec{X: 1e199}}, {Center: r3.Vec{X: -1e199}}, {}}, 2)
	checkBatch(t, build(t, plain), slices.Repeat(plain, 1000), 1)
	checkBatch(t, build(t, plain), slices.Repeat(plain, 100), 10)
}

func TestBatchRefusals(t *testing.T) {
	index := build(t, make([]geom.Homothet, 2))
	hits, err := dynindex.NearestBatch(t.Context(), nil, index, []geom.Homothet{{}, {Size: -1}}, 1)
	if len(hits) > 0 || err == nil || !strings.HasPrefix(err.Error(), "query 1: size is -1") {
		t.Errorf("an invalid query gave %v and the error %v", hits, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if hits, err := dynindex.NearestBatch(ctx, nil, index, make([]geom.Homothet, 9), 1); len(hits) > 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled batch gave %v and the error %v", hits, err)
	}
}
