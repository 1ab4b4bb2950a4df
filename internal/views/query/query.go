// Package query is the view of a query homothet and the index's answers to it.
package query

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/scene"
)

// The questions.
const (
	Nearest = "nearest"
	Any     = "any"
	All     = "all"
)

// View shows one query.
type View struct {
	// Hits answers the question, and Closest is the nearest homothet whatever
	// the question; its ID is scene.None in an empty document.
	Hits    []dynindex.Hit
	Closest dynindex.Hit
	// Evaluations counts the distances that the index computed for Hits.
	Evaluations int64

	asked  question
	layers picture.Memo[look, layers]
}

type question struct {
	query    geom.Homothet
	ask      string
	k        int
	revision scene.Revision
	index    dynindex.Index
}

// Err returns nil: every valid query has an answer.
func (*View) Err() error { return nil }

// Update asks the document's index again if anything has changed.
func (v *View) Update(s *explore.Session) {
	index := s.Doc.Index()
	if Ask.Set(s, Ask.Get(s)); index == nil {
		return
	}
	if !Query.Has(s) {
		Query.Set(s, opening(s, index))
	}
	q := question{Query.Get(s), Ask.Get(s), K.Get(s), s.Doc.Revision(), index}
	if q == v.asked {
		return
	}
	v.asked, v.Hits = q, nil
	before := index.Stats().Evaluations
	switch q.ask {
	case Any:
		if hit, ok := index.Any(q.query, 0); ok {
			v.Hits = append(v.Hits, hit)
		}
	case All:
		v.Hits = index.All(nil, q.query, 0)
	default:
		v.Hits = index.KNearest(nil, q.query, q.k)
	}
	v.Evaluations = index.Stats().Evaluations - before
	var found bool
	if v.Closest, found = index.Nearest(q.query); !found {
		v.Closest.ID = scene.None
	}
}

// opening returns a query in the clear, on the near side of the scene, so that
// it has some way to grow.
func opening(s *explore.Session, index dynindex.Index) geom.Homothet {
	bounds, size := s.Backdrop.Bounds(), explore.Round(max(0.7*s.Doc.Snapshot().MeanSize, 1.5*s.Backdrop.Dot()))
	right, up, back := s.Screen.Basis()
	out := r3.Unit(r3.Add(r3.Add(right, r3.Scale(0.35, up)), r3.Scale(0.8, back)))
	var q geom.Homothet
	for share := 0.2; share < 1.1; share += 0.02 {
		q = geom.Homothet{Center: r3.Add(bounds.Center, r3.Scale(share*bounds.Radius, out)), Size: size}
		if hit, ok := index.Nearest(q); !ok || hit.Distance > 1.8*size {
			break
		}
	}
	return q
}

// Handles returns the grips of the query.
func (*View) Handles(s *explore.Session) []explore.Handle {
	if !Query.Has(s) {
		return nil
	}
	return s.Pointer.Grips(Query.Get(s), func(q geom.Homothet) { Query.Set(s, q) })
}

// Exports offers the answers, as those to query 0.
func (v *View) Exports(s *explore.Session) []export.Export {
	if v.asked.index == nil {
		return nil
	}
	hits := v.Hits
	return []export.Export{export.Table(s, "Answers", []string{"query", "id", "distance"}, len(hits), func(i int, t *results.Table) int {
		t.Int(0).Int(hits[i].ID).Float(hits[i].Distance)
		return hits[i].ID
	})}
}
