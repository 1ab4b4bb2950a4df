// Package querypanel holds the controls of the query view.
package querypanel

import (
	"fmt"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/query"
)

// Controls draws the question, the query and the answers.
func Controls(k *widget.Kit, s *explore.Session, v *query.View) {
	p := &s.Params
	if p.Query == nil {
		return
	}
	k.Heading("Question")
	asks := []string{query.Nearest, query.Any, query.All}
	if i, clicked := k.Choice(slices.Index(asks, p.Ask), 3,
		widget.Option{Label: "Nearest", Tip: "The k homothets at the least K-distance"},
		widget.Option{Label: "Any hit", Tip: "One homothet that intersects the query"},
		widget.Option{Label: "All hits", Tip: "Every homothet that intersects the query"},
	); clicked {
		p.Ask = asks[i]
	}
	if n := explore.Or(p.Nearest, 1); p.Ask == query.Nearest && k.IntSlider("k", "How many neighbours.", &n, 1, 50) {
		p.Nearest = &n
	}
	if q := *p.Query; k.Homothet("query", &q) {
		query.Set(s, q)
	}

	k.Heading("Answer")
	k.Note(fmt.Sprintf("%s found, after computing %s of the %s distances.",
		widget.Count(len(v.Hits)), widget.Count(v.Evaluations), widget.Count(s.Doc.Len())))
	if len(v.Hits) == 0 {
		return
	}
	clicked, _ := k.Table(widget.Table{
		ID: "hits", Columns: []string{"homothet", "distance"}, Weights: []float32{2, 1}, Rows: len(v.Hits),
		Chosen: slices.IndexFunc(v.Hits, func(h dynindex.Hit) bool { return h.ID == s.Selected }),
		Cells: func(row int) []string {
			return []string{s.Describe(v.Hits[row].ID), fmt.Sprintf("%.5g", v.Hits[row].Distance)}
		},
	})
	if clicked >= 0 {
		s.Selected = v.Hits[clicked].ID
	}
}
