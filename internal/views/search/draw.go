package search

import (
	"fmt"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/picture"
)

// moment is all that a step's layer depends on.
type moment struct {
	run   *recording
	step  int
	whole bool
}

// Draw shows the frontier whole, and the finished part as a tree.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	ghosts := s.Ghosts()
	if v.shown == nil {
		p.Add(ghosts)
		return
	}
	m := moment{v.shown, v.player.Step(), v.Whole}
	p.Add(ghosts)
	p.Add(picture.Item{Layer: v.layer.Get(m, func() *picture.Layer { return m.build(s) })})
	p.Explain("source", picture.Purple)
	p.Explain("frontier", picture.Orange)
	p.Explain("asking the index", picture.Vermillion)
	p.Explain(fmt.Sprintf("depth 0 to %d", v.shown.depth), picture.Ocean...)
	p.Explain("not reached", picture.Alpha(explore.GhostColor, 0.3))
}

func (m moment) build(s *explore.Session) *picture.Layer {
	homothets, events := m.run.snapshot.Homothets, m.run.events[:m.step+1]
	asked, asking := make([]bool, len(homothets)), graphs.None
	for _, e := range events {
		if e.Kind == graphs.Query {
			asked[e.ID], asking = true, e.ID
		}
	}
	if m.step == len(m.run.events)-1 {
		asking = graphs.None
	}
	width := float32(3)
	if len(homothets) > 2000 {
		width = 1.5
	}
	l := &picture.Layer{}
	for _, e := range events {
		if e.Kind != graphs.Root && e.Kind != graphs.Reach {
			continue
		}
		h, shade := homothets[e.ID], picture.Ocean.At(float64(e.Depth)/float64(m.run.depth))
		solid := s.Highlight(h, shade)
		switch {
		case e.Kind == graphs.Root:
			solid.Color = picture.Purple
		case e.ID == asking:
			solid.Color = picture.Vermillion
		case !asked[e.ID]:
			solid.Color = picture.Orange
		case !m.whole && h.Size > 0:
			solid.Size *= 0.36
		}
		l.Solids = append(l.Solids, solid)
		if e.Kind == graphs.Reach {
			l.Segments = append(l.Segments, picture.Segment{A: homothets[e.Other].Center, B: h.Center, Color: shade, Width: width})
		}
	}
	return l
}
