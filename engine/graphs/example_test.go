package graphs_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
)

// row returns unit balls on the x axis.
func row(xs ...float64) graphs.Input {
	in := graphs.Input{Body: geom.Ball{}, Index: scan.New}
	for _, x := range xs {
		in.Homothets = append(in.Homothets, geom.Homothet{Center: r3.Vec{X: x}, Size: 1})
	}
	return in
}

func ExampleBFS() {
	search, err := graphs.BFS(context.Background(), row(0, 2, 3, 9), 0, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", search.Visits)
	// Output: [{ID:0 Parent:-1 Depth:0} {ID:1 Parent:0 Depth:1} {ID:2 Parent:1 Depth:2}]
}

func ExampleClosestPair() {
	ctx := context.Background()
	pairs, err := graphs.NewClosestPair(ctx, row(0, 10), row(4, 13).Homothets)
	if err != nil {
		log.Fatal(err)
	}
	for {
		pair, ok, err := pairs.Closest(ctx)
		if err != nil || !ok {
			break
		}
		fmt.Printf("%+v\n", pair)
		pairs.Delete(graphs.Red, pair.Red)
	}
	// Output:
	// {Red:1 Blue:1 Distance:1}
	// {Red:0 Blue:0 Distance:2}
}

func ExampleSpanningForest() {
	forest, err := graphs.SpanningForest(context.Background(), row(0, 2, 3, 9), 5, graphs.Auto)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(forest.Edges, forest.Component)
	// Output: [{1 2 1} {0 1 2}] [0 0 0 3]
}

func ExampleReverseShortestPath() {
	query := graphs.PathQuery{From: 0, To: 3, Hops: 2, Method: graphs.Paper}
	answer, err := graphs.ReverseShortestPath(context.Background(), row(0, 2, 5, 9), query)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Gap, answer.Growth(), answer.Path)
	// Output: 3 1.5 [0 2 3]
}
