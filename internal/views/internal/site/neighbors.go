package site

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene"
)

// Neighbors is a vd.Neighbors for one site, in positions of a snapshot. The index
// changes with every edit, so it is asked beforehand and not from a job.
type Neighbors struct {
	snapshot *scene.Snapshot
	center   r3.Vec
	nearest  []int
}

// Ask has the document's index find count homothets around a point.
func Ask(doc *scene.Document, center r3.Vec, count int) Neighbors {
	n := Neighbors{snapshot: doc.Snapshot(), center: center}
	if index := doc.Index(); index != nil {
		for _, hit := range index.KNearest(nil, geom.Homothet{Center: center}, count) {
			position, _ := n.snapshot.Position(hit.ID)
			n.nearest = append(n.nearest, position)
		}
	}
	return n
}

// Nearest returns the count homothets nearest to x, in order. It passes over them
// all only if the index was not asked as much.
func (n Neighbors) Nearest(x r3.Vec, count int) []int {
	count = min(count, len(n.snapshot.IDs))
	if x == n.center && count <= len(n.nearest) {
		return slices.Clone(n.nearest[:count])
	}
	var hits []dynindex.Hit
	for i, h := range n.snapshot.Homothets {
		hit := dynindex.Hit{ID: i, Distance: geom.Distance(n.snapshot.Body, h, geom.Homothet{Center: x})}
		// Once there are count, the first count are in order and bound the rest.
		if len(hits) < count || hit.Compare(hits[count-1]) < 0 {
			if hits = append(hits, hit); len(hits) == count || len(hits) == 2*count {
				slices.SortFunc(hits, dynindex.Hit.Compare)
				hits = hits[:count]
			}
		}
	}
	slices.SortFunc(hits, dynindex.Hit.Compare)
	positions := make([]int, count)
	for i := range positions {
		positions[i] = hits[i].ID
	}
	return positions
}
