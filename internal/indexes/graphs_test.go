package indexes_test

import (
	"context"
	"errors"
	"math"
	"os"
	"reflect"
	"testing"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/indexes"
)

// answers is what every graph algorithm makes of one input.
type answers struct {
	BFS, DFS   graphs.Traversal
	Components graphs.Partition
	Skipped    []int
	Pairs      []graphs.Pair
	Forests    [2]graphs.Forest
	Paths      [2]graphs.PathTree
	Reverse    [2]graphs.ReversePath
}

func solve(ctx context.Context, in graphs.Input, gap float64) (a answers, err error) {
	var errs [11]error
	a.BFS, errs[0] = graphs.BFS(ctx, in, 0, gap)
	a.DFS, errs[1] = graphs.DFS(ctx, in, 0, gap)
	a.Components, errs[2] = graphs.Components(ctx, in, 0)
	var order []int
	for _, visit := range a.BFS.Visits {
		order = append(order, visit.ID)
	}
	a.Skipped, errs[3] = graphs.SkippedEdges(ctx, in, order, gap)
	a.Pairs, errs[4] = closestPairs(ctx, in)
	for i, method := range [...]graphs.Method{graphs.Auto, graphs.Paper} {
		a.Forests[i], errs[5+i] = graphs.SpanningForest(ctx, in, math.Inf(1), method)
		a.Paths[i], errs[7+i] = graphs.ShortestPaths(ctx, in, 0, 1+gap, method)
		a.Reverse[i], errs[9+i] = graphs.ReverseShortestPath(ctx, in, graphs.PathQuery{From: 0, To: 1, Hops: 4, Method: method})
	}
	return a, errors.Join(errs[:]...)
}

// closestPairs matches the scene with a shifted copy, a pair at a time.
func closestPairs(ctx context.Context, in graphs.Input) (pairs []graphs.Pair, err error) {
	var blue []geom.Homothet
	for _, h := range in.Homothets {
		h.Center.X += 0.3
		blue = append(blue, h)
	}
	closest, err := graphs.NewClosestPair(ctx, in, blue)
	for err == nil && len(pairs) < 20 {
		var pair graphs.Pair
		pair, _, err = closest.Closest(ctx)
		closest.Delete(graphs.Red, pair.Red)
		closest.Delete(graphs.Blue, pair.Blue)
		pairs = append(pairs, pair)
	}
	return pairs, err
}

func TestGraphAlgorithmsAgreeOnEveryIndex(t *testing.T) {
	n, specs, chosen := 130, bodies.List("ball"), map[string]bool{"random": true, "lattice": true, "nested": true}
	if os.Getenv("HOMOTHET_LONG") != "" {
		n, specs = 300, bodies.List("ball", "ellipsoid:2,1,0.5:20,30,40", "lp:4")
	}
	for _, b := range specs {
		for _, scene := range bodytest.Scenes(b.Body, n, 1) {
			if chosen[scene.Name] {
				t.Run(b.String()+"/"+scene.Name, func(t *testing.T) { agree(t, graphs.Input{Body: b.Body, Homothets: scene.Homothets}) })
			}
		}
	}
}

func agree(t *testing.T, in graphs.Input) {
	on := func(name string) reflect.Value {
		var err error
		if in.Index, err = indexes.Builder(name, indexes.Options{Seed: 7}); err != nil {
			t.Fatal(err)
		}
		a, err := solve(t.Context(), in, 1)
		if err != nil || len(a.BFS.Visits) < len(in.Homothets)/2 {
			t.Fatalf("%s: BFS reached %d: %v", name, len(a.BFS.Visits), err)
		}
		return reflect.ValueOf(a)
	}
	want := on("boxtree")
	for _, name := range []string{"cutting", "partition"} {
		for field, got := range on(name).Fields() {
			if want := want.FieldByIndex(field.Index); !reflect.DeepEqual(got.Interface(), want.Interface()) {
				t.Errorf("%s on %s is %v, want %v", field.Name, name, got, want)
			}
		}
	}
}
