package query

import (
	"fmt"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/scene"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "query", Title: "Query", New: func() explore.View { return &View{Closest: dynindex.Hit{ID: scene.None}} },
	About:    "Drag the query. The dynamic index finds its neighbours under the K-distance (§1, §4).",
	Settings: setting.List{Query, K, Ask},
	Facts: map[string]func(explore.View) string{
		"hits":     func(v explore.View) string { return fmt.Sprint(len(v.(*View).Hits)) },
		"neighbor": func(v explore.View) string { return fmt.Sprint(v.(*View).Closest.ID) },
		"distance": func(v explore.View) string { return fmt.Sprint(v.(*View).Closest.Distance) },
	},
}

// The settings.
var (
	Query = &setting.Of[geom.Homothet]{Name: "query", Usage: "the query homothet, as `X,Y,Z[,R]`"}
	K     = &setting.Of[int]{Name: "nearest", Default: 1, Lo: 1, Hi: 50, Usage: "find the `K` nearest", Label: "k", Tip: "How many neighbours."}
	Ask   = &setting.Of[string]{Name: "ask", Default: Nearest, Options: []setting.Option{
		{Word: Nearest, Label: "Nearest", Tip: "The k homothets at the least K-distance"},
		{Word: Any, Label: "Any hit", Tip: "One homothet that intersects the query", Usage: "find any of those that meet the query"},
		{Word: All, Label: "All hits", Tip: "Every homothet that intersects the query", Usage: "find all of those that meet the query"},
	}}
)

// Controls draws the question, the query and the answers.
func (v *View) Controls(k form.Form, s *explore.Session) {
	if !Query.Has(s) {
		return
	}
	k.Heading("Question")
	if Ask.Control(k, s); Ask.Get(s) == Nearest {
		K.Control(k, s)
	}
	Query.Control(k, s)
	k.Heading("Answer")
	k.Note(fmt.Sprintf("%s found, after computing %s of the %s distances.",
		form.Count(len(v.Hits)), form.Count(v.Evaluations), form.Count(s.Doc.Len())))
	if len(v.Hits) == 0 {
		return
	}
	clicked, _ := k.Table(form.Table{
		ID: "hits", Columns: []string{"homothet", "distance"}, Weights: []float32{2, 1}, Rows: len(v.Hits),
		Chosen: slices.IndexFunc(v.Hits, func(h dynindex.Hit) bool { return h.ID == s.Editor.Selected }),
		Cells: func(row int) []string {
			return []string{s.Describe(v.Hits[row].ID), fmt.Sprintf("%.5g", v.Hits[row].Distance)}
		},
	})
	if clicked >= 0 {
		s.Editor.Selected = v.Hits[clicked].ID
	}
}
