// Package views lists the explorer's views. Each lives in a subpackage, turns
// engine results into pictures, and needs no window.
package views

import (
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/query"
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
			Name: "query", Title: "Query", New: query.New,
			About: "Drag the query. The dynamic index finds its neighbours under the K-distance (§1, §4).",
		},
		{
			Name: "bfs", Title: "BFS", New: search.NewBFS,
			About: "Breadth-first search without edges: a homothet leaves the index when it is reached (§5).",
		},
	}
}
