// Package query is the view of a query homothet and the index's answers to it.
package query

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/picture"
)

// The questions, as in Params.Ask.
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

// New returns the view.
func New() explore.View { return &View{Closest: dynindex.Hit{ID: scene.None}} }

// Err returns nil: every valid query has an answer.
func (*View) Err() error { return nil }

// Update asks the document's index again if anything has changed.
func (v *View) Update(s *explore.Session) {
	p, index := &s.Params, s.Doc.Index()
	if p.Ask == "" {
		p.Ask = Nearest
	}
	if index == nil {
		return
	}
	if p.Query == nil {
		p.Query = new(opening(s, index))
	}
	q := question{*p.Query, p.Ask, explore.Or(p.Nearest, 1), s.Doc.Revision(), index}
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
	bounds, size := s.Bounds(), explore.Round(max(0.7*s.Doc.Snapshot().MeanSize, 1.5*s.Dot()))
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

// Set makes q the query, unless it is invalid.
func Set(s *explore.Session, q geom.Homothet) {
	if s.Report(q.Validate()) {
		s.Params.Query = &q
	}
}

// Handles returns the grips of the query.
func (*View) Handles(s *explore.Session) []explore.Handle {
	if s.Params.Query == nil {
		return nil
	}
	return s.Grips(*s.Params.Query, func(q geom.Homothet) { Set(s, q) })
}
