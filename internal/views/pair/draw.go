package pair

import (
	"fmt"
	"sort"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/views/replay"
)

// maxBeads is the most homothets that get a bead. More would hide the links.
const maxBeads = 2000

var (
	sideColors = [2]picture.Color{graphs.Red: picture.Vermillion, graphs.Blue: picture.Sky}
	sideNames  = [2]string{graphs.Red: "red", graphs.Blue: "blue"}
	linkColor  = picture.Green
)

// moment is all that a step's marks depend on.
type moment struct {
	*update
	step int
	ink  picture.Color
}

// Draw shows the two sets faintly and the pair whole, or the work that finds it.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	ghosts, u := s.Ghosts(), v.shown
	if u == nil {
		p.Add(ghosts)
		return
	}
	m := moment{u, v.player.Step(), s.Look.Theme.Ink()}
	step := u.tape.Steps[m.step]
	for side, layer := range u.sides {
		p.Add(picture.Item{Layer: layer, Fade: 1 - 1.5*(1-ghosts.Fade), Haze: true})
		p.Explain(fmt.Sprintf("%d %s", u.count[side], sideNames[side]), sideColors[side])
	}
	p.Add(picture.Item{Layer: u.beads})
	if !step.Done {
		u.links.Draw(p, sort.SearchInts(u.linkTimes, step.Time+1))
		p.Explain("new links", linkColor)
	}
	p.Add(picture.Item{Layer: v.marks.Get(m, func() *picture.Layer { return m.build(s) }), OnTop: true})
	switch {
	case step.Kind == graphs.Closest:
		edge := u.edge(u.pair.Red, u.pair.Blue, m.ink, 0)
		p.Labels = append(p.Labels, picture.Label{
			At: r3.Add(edge.A, r3.Scale(0.5, r3.Sub(edge.B, edge.A))), Text: fmt.Sprintf("distance %.4g", u.pair.Distance),
		})
		p.Explain("closest pair, drawn whole", m.ink)
	case step.Kind == graphs.Link:
		p.Explain("this link", m.ink)
	}
}

func (u *update) edge(red, blue int, c picture.Color, extra float32) picture.Segment {
	a, _ := u.homothet(red)
	b, _ := u.homothet(blue)
	return picture.Segment{A: a.Center, B: b.Center, Color: c, Width: max(1, replay.EdgeWidth(len(u.snapshot.IDs))+extra)}
}

// paint makes the layers of the two sets.
func (u *update) paint() {
	u.beads = &picture.Layer{}
	for side := range u.sides {
		u.sides[side] = &picture.Layer{Solids: make([]picture.Solid, 0, u.count[side])}
	}
	for i, h := range u.snapshot.Homothets {
		side := u.side(u.snapshot.IDs[i])
		u.sides[side].Solids = append(u.sides[side].Solids, picture.Solid{Homothet: h, Color: sideColors[side]})
		if len(u.snapshot.IDs) <= maxBeads {
			u.beads.Solids = append(u.beads.Solids, replay.Bead(h, sideColors[side]))
		}
	}
}

// build draws whole the homothets that the step names.
func (m moment) build(s *explore.Session) *picture.Layer {
	step, l := m.tape.Steps[m.step], &picture.Layer{}
	if step.Time == 0 && step.Done { // nothing happened, so the step names nothing
		return l
	}
	for _, id := range []int{step.ID, step.Other} {
		if h, ok := m.homothet(id); ok && (!step.Done || m.found) {
			l.Solids = append(l.Solids, s.Highlight(h, sideColors[m.side(id)]))
		}
	}
	if len(l.Solids) == 2 {
		l.Segments = append(l.Segments, m.edge(step.ID, step.Other, m.ink, 1))
	}
	return l
}
