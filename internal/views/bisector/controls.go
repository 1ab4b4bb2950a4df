package bisector

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/scene"
)

// Entry offers the view.
var Entry = explore.Entry{
	Name: "bisector", Title: "Bisector", New: func() explore.View { return &View{} }, Height: 160,
	About:    "The points equally far from two homothets. A ray from cᵢ crosses them at most once (§2).",
	Settings: setting.List{site.ID, site.Everyone, site.Clip, Other, Third, Ray},
}

// The settings.
var (
	Other = &setting.Of[int]{Name: "other", Usage: "the homothet j, by `ID`", Label: "Other j", Tip: "The homothet on the other side"}
	Third = &setting.Of[int]{Name: "third", Usage: "a third homothet, by `ID`", Label: "Third l", Tip: "The third homothet"}
	Ray   = &setting.Of[r3.Vec]{Name: "ray", Direction: true, Usage: "the ray's tip, as `X,Y,Z` from the site's centre"}
)

// Controls draws the choice of homothets, and the ray's crossings.
func (v *View) Controls(k form.Form, s *explore.Session) {
	k.Problem(v.Err())
	if old := site.ID.Get(s); site.Control(k, s, site.ID.Titled("Site i", "The homothet at whose centre the ray starts")) {
		if setting.Unset(s, Ray); site.ID.Get(s) == Other.Or(s, scene.None) {
			Other.Set(s, old)
		}
	}
	if site.Control(k, s, Other) {
		setting.Unset(s, Ray)
	}
	k.Disabled(!Third.Has(s) && (s.Doc.Len() < 3 || v.Err() != nil), func() {
		if on := Third.Has(s); k.Check("A third homothet", "Show all three bisectors, and the curve where they meet", &on) {
			if setting.Unset(s, Third); on {
				Third.Set(s, Suggest(s))
			}
		}
	})
	if Third.Has(s) {
		site.Control(k, s, Third)
	}
	site.Clip.Control(k, s)
	site.Everyone.Control(k, s)
	for _, note := range v.Notes() {
		k.Text(note)
	}
	if v.Err() == nil {
		crossings(k, s, v)
	}
}

func crossings(k form.Form, s *explore.Session, v *View) {
	list, total := v.Crossings()
	k.Heading("Along the ray")
	k.Note(fmt.Sprintf("Bisectors of Kᵢ crossed: %s. Past each, one more homothet is nearer than Kᵢ.", form.Count(total)))
	if total == 0 {
		return
	}
	clicked, _ := k.Table(form.Table{
		ID: "crossings", Columns: []string{"order", "homothet", "at"}, Weights: []float32{1, 2.2, 1.4}, Rows: len(list),
		Chosen: slices.IndexFunc(list, func(c Crossing) bool { return c.ID == s.Editor.Selected }),
		Cells: func(row int) []string {
			c := list[row]
			return []string{fmt.Sprint(c.Order), s.Describe(c.ID), fmt.Sprintf("%.4g", c.Distance)}
		},
	})
	if clicked >= 0 {
		s.Editor.Selected = list[clicked].ID
	}
}

// Details draws the plot along the ray.
func (v *View) Details(k form.Form, _ *explore.Session) {
	if r := v.ray(); r != nil {
		k.Plot("plot", r2.Vec{}, &r.plot)
	}
}
