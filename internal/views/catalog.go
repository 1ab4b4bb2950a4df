// Package views lists the explorer's views. Each lives in a subpackage, turns
// engine results into pictures, and needs no window.
package views

import (
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/bisector"
	"github.com/homothet/homothet/internal/views/cutting"
	"github.com/homothet/homothet/internal/views/index"
	"github.com/homothet/homothet/internal/views/level"
	"github.com/homothet/homothet/internal/views/pair"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/internal/views/reverse"
	"github.com/homothet/homothet/internal/views/search"
)

// Catalog returns the views in the paper's order.
func Catalog() []explore.Entry {
	return []explore.Entry{
		{
			Name: "scene", Title: "Scene", New: func() explore.View { return explore.Plain{} },
			About: "Each homothet is a copy of the body K, moved to a centre and scaled by a size ρ (§1).",
		},
		{
			Name: "bisector", Title: "Bisector", New: bisector.New,
			About: "The points equally far from two homothets. A ray from cᵢ crosses them at most once (§2).",
		},
		{
			Name: "level", Title: "Level", New: level.New,
			About: "Where Kᵢ is the (k+1)-th nearest homothet, cut into pseudo-cones (§2).",
		},
		{
			Name: "cutting", Title: "Cutting", New: cutting.New,
			About: "Prisms under a level of a random sample, each with a short conflict list (§3).",
		},
		{
			Name: "index", Title: "Index", New: index.New,
			About: "Follow a query down the index, and watch edits merge and rebuild it (§4).",
		},
		{
			Name: "query", Title: "Query", New: query.New,
			About: "Drag the query. The dynamic index finds its neighbours under the K-distance (§1, §4).",
		},
		{
			Name: "bfs", Title: "BFS", New: search.New(search.BFS),
			About: "Breadth-first search without edges: a homothet leaves the index when it is reached (§5).",
		},
		{
			Name: "dfs", Title: "DFS", New: search.New(search.DFS),
			About: "Depth-first search without edges: the index names the next neighbour (§5).",
		},
		{
			Name: "closest-pair", Title: "Pair", New: pair.New,
			About: "The closest red and blue pair, kept up to date as you edit (Corollary 1.2).",
		},
		{
			Name: "mst", Title: "Prim", New: search.New(search.Forest),
			About: "A minimum spanning forest of the centres, one closest pair at a time (§5).",
		},
		{
			Name: "dijkstra", Title: "Dijkstra", New: search.New(search.Paths),
			About: "Shortest paths among the centres, one weighted closest pair at a time (§5).",
		},
		{
			Name: "rsp", Title: "RSP", New: reverse.New,
			About: "Reverse shortest path: the least gap r* that joins s to t in k hops (§5).",
		},
	}
}
