// Package views lists the explorer's views. Each is one folder here, with its
// settings, its work, its picture and its controls, and needs no window.
package views

import (
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/bfs"
	"github.com/homothet/homothet/internal/views/bisector"
	"github.com/homothet/homothet/internal/views/closestpair"
	"github.com/homothet/homothet/internal/views/cutting"
	"github.com/homothet/homothet/internal/views/dfs"
	"github.com/homothet/homothet/internal/views/dijkstra"
	"github.com/homothet/homothet/internal/views/index"
	"github.com/homothet/homothet/internal/views/level"
	"github.com/homothet/homothet/internal/views/mst"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/internal/views/rsp"
	"github.com/homothet/homothet/internal/views/scene"
)

// Catalog has the views in the paper's order.
var Catalog = explore.Catalog{
	scene.Entry,
	bisector.Entry,
	level.Entry,
	cutting.Entry,
	index.Entry,
	query.Entry,
	bfs.Entry,
	dfs.Entry,
	closestpair.Entry,
	mst.Entry,
	dijkstra.Entry,
	rsp.Entry,
}
