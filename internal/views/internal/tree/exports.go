package tree

import (
	"cmp"
	"slices"
	"sync"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/scene"
)

// Exports offers the result of the whole run, whatever the step.
func (v *View) Exports(s *explore.Session) []export.Export {
	r := v.Shown
	if r == nil {
		return nil
	}
	if r.Forest {
		return []export.Export{r.exportForest(s)}
	}
	name, measure := "Visits", "depth"
	if r.OnCentres {
		name, measure = "Routes", "distance"
	}
	return []export.Export{export.Table(s, name, []string{"id", "parent", measure}, len(r.nodes), func(i int, t *results.Table) int {
		n := r.nodes[i]
		id, parent := r.snapshot.IDs[n.id], scene.None
		if n.parent != graphs.None {
			parent = r.snapshot.IDs[n.parent]
		}
		if t.Int(id).ID(parent); r.OnCentres {
			t.Float(n.value)
		} else {
			t.Int(int(n.depth))
		}
		return id
	})}
}

func (r *recording) exportForest(s *explore.Session) export.Export {
	edges := sync.OnceValue(r.forestEdges) // not before they are written
	row := func(i int, t *results.Table) (a, b int) {
		e := edges()[i]
		t.Int(e.From).Int(e.To).Float(e.Weight)
		return e.From, e.To
	}
	return export.PairTable(s, "Forest", []string{"from", "to", "weight"}, [2]string{"from", "to"}, len(r.snapshot.IDs)-r.Trees, row)
}

// forestEdges returns the edges by the document's ids, shortest first.
func (r *recording) forestEdges() (edges []graphs.Edge) {
	for _, n := range r.nodes {
		if n.parent != graphs.None {
			a, b := r.snapshot.IDs[n.id], r.snapshot.IDs[n.parent]
			edges = append(edges, graphs.Edge{From: min(a, b), To: max(a, b), Weight: n.value})
		}
	}
	slices.SortFunc(edges, func(a, b graphs.Edge) int {
		return cmp.Or(cmp.Compare(a.Weight, b.Weight), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	return edges
}
