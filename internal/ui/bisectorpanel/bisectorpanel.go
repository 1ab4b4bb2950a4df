// Package bisectorpanel holds the controls of the bisector view, and its plot.
package bisectorpanel

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/ui/sitepanel"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/bisector"
	"github.com/homothet/homothet/internal/views/site"
)

// Controls draws the choice of homothets, and the ray's crossings.
func Controls(k *widget.Kit, s *explore.Session, v *bisector.View) {
	p := &s.Params
	k.Problem(v.Err())
	if id, changed := sitepanel.Homothet(k, s, "Site i", "The homothet at whose centre the ray starts", p.Site); changed {
		if id == explore.Or(p.Other, -1) {
			p.Other = p.Site
		}
		site.Set(s, id)
	}
	if id, changed := sitepanel.Homothet(k, s, "Other j", "The homothet on the other side", p.Other); changed {
		p.Other, p.Ray = &id, nil
	}
	k.Disabled(p.Third == nil && (s.Doc.Len() < 3 || v.Err() != nil), func() {
		if on := p.Third != nil; k.Check("A third homothet", "Show all three bisectors, and the curve where they meet", &on) {
			if p.Third = nil; on {
				p.Third = new(bisector.Suggest(s))
			}
		}
	})
	if p.Third != nil {
		if id, changed := sitepanel.Homothet(k, s, "Third l", "The third homothet", p.Third); changed {
			p.Third = &id
		}
	}
	sitepanel.Extent(k, s)
	for _, note := range v.Notes() {
		k.Text(note)
	}
	if v.Err() == nil {
		crossings(k, s, v)
	}
}

func crossings(k *widget.Kit, s *explore.Session, v *bisector.View) {
	list, total := v.Crossings()
	k.Heading("Along the ray")
	k.Note(fmt.Sprintf("Bisectors of Kᵢ crossed: %s. Past each, one more homothet is nearer than Kᵢ.", widget.Count(total)))
	if total == 0 {
		return
	}
	clicked, _ := k.Table(widget.Table{
		ID: "crossings", Columns: []string{"order", "homothet", "at"}, Weights: []float32{1, 2.2, 1.4}, Rows: len(list),
		Chosen: slices.IndexFunc(list, func(c bisector.Crossing) bool { return c.ID == s.Selected }),
		Cells: func(row int) []string {
			c := list[row]
			return []string{fmt.Sprint(c.Order), s.Describe(c.ID), fmt.Sprintf("%.4g", c.Distance)}
		},
	})
	if clicked >= 0 {
		s.Selected = list[clicked].ID
	}
}

// Below draws the plot along the ray.
func Below(k *widget.Kit, v *bisector.View) {
	if p, ok := v.Plot(); ok {
		k.Plot("plot", r2.Vec{}, &p)
	}
}
