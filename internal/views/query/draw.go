package query

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
)

// The colours of the view.
var (
	queryColor   = picture.Vermillion
	grownColor   = picture.Alpha(picture.Orange, 0.22)
	closestColor = picture.Yellow
	hitColor     = picture.Green
)

type look struct {
	question
	now   geom.Homothet
	theme picture.Theme
}

type layers struct{ solids, rule *picture.Layer }

// Draw shows the query, its answers, and the copy that touches the nearest.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	p.Add(s.Backdrop.Ghosts())
	if !Query.Has(s) {
		return
	}
	q := Query.Get(s)
	l := v.layers.Get(look{v.asked, q, s.Look.Theme}, func() layers { return v.build(s, q) })
	p.Add(picture.Item{Layer: l.solids})
	p.Add(picture.Item{Layer: l.rule, OnTop: true})

	p.Explain("query", queryColor)
	p.Explain("grown to touch the nearest", picture.Alpha(grownColor, 0.5))
	p.Explain("nearest", closestColor)
	if v.asked.ask != Nearest {
		p.Explain("meets the query", hitColor)
	} else if len(v.Hits) > 1 {
		p.Explain("next nearest", hitColor)
	}
	if l.rule != nil {
		rule := l.rule.Segments[0]
		p.Labels = append(p.Labels, picture.Label{At: r3.Scale(0.5, r3.Add(rule.A, rule.B)), Text: fmt.Sprintf("%.4g", v.Closest.Distance)})
	}
}

func (v *View) build(s *explore.Session, q geom.Homothet) layers {
	l := layers{solids: &picture.Layer{}}
	add := func(solid picture.Solid) { l.solids.Solids = append(l.solids.Solids, solid) }
	color := queryColor
	if v.Closest.Distance < 0 {
		color = picture.Alpha(color, 0.45) // what it swallows must show
	}
	add(s.Backdrop.Highlight(q, color))
	for _, hit := range v.Hits {
		if h, ok := s.Doc.Get(hit.ID); ok && hit.ID != v.Closest.ID {
			add(s.Backdrop.Highlight(h, hitColor))
		}
	}
	closest, ok := s.Doc.Get(v.Closest.ID)
	if !ok {
		return l
	}
	add(s.Backdrop.Highlight(closest, closestColor))
	body := s.Doc.Body()
	if grown := geom.Grow(body, q, closest); grown.Size > q.Size {
		add(picture.Solid{Homothet: grown, Color: grownColor})
		// Homothets touch on the line through their centres, whatever the body.
		u := r3.Sub(closest.Center, q.Center)
		at := func(size float64) r3.Vec { return r3.Add(q.Center, r3.Scale(size/body.Norm(u), u)) }
		l.rule = &picture.Layer{}
		l.rule.Path([]r3.Vec{at(q.Size), at(grown.Size)}, s.Look.Theme.Ink(), 2.5)
	}
	return l
}
