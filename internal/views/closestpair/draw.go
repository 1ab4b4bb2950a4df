package closestpair

import (
	"fmt"
	"math"
	"sort"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// maxBeads is the most homothets that get a bead. More would hide the links.
const maxBeads = 2000

// maxLinks is the most links drawn. Many cross the whole scene, so more would be
// slow to draw and merge into one mass.
const maxLinks = 2000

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

// marks is what lies over the two sets at one step.
type marks struct {
	whole, top *picture.Layer
	labels     []picture.Label
}

// Draw shows the two sets faintly and the pair whole, or the work that finds it.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	ghosts, u := s.Backdrop.Ghosts(), v.Shown
	if u == nil {
		replay.DrawIdle(s, p)
		return
	}
	m := moment{u, v.Player().Step(), s.Look.Theme.Ink()}
	step := u.tape.Steps[m.step]
	for side, layer := range u.sides {
		p.Add(picture.Item{Layer: layer, Fade: ghosts.Fade, Haze: true})
		p.Explain(fmt.Sprintf("%d %s", u.count[side], sideNames[side]), sideColors[side])
	}
	p.Add(picture.Item{Layer: u.beads})
	if !step.Done {
		u.links.Draw(p, sort.SearchInts(u.linkTimes, step.Time+1))
		text := "new links"
		if u.linkStride > 1 {
			text += fmt.Sprintf(" (1 in %d drawn)", u.linkStride)
		}
		p.Explain(text, linkColor)
	}
	over := v.marks.Get(m, func() marks { return m.build(s) })
	p.Add(picture.Item{Layer: over.whole})
	p.Add(picture.Item{Layer: over.top, OnTop: true})
	p.Labels = append(p.Labels, over.labels...)
	switch step.Kind {
	case graphs.Closest:
		p.Explain("closest pair", m.ink)
	case graphs.Link:
		p.Explain("this link", m.ink)
	}
}

func (u *update) edge(red, blue int, c picture.Color, extra float32) picture.Segment {
	a, b := u.snapshot.At(red), u.snapshot.At(blue)
	return picture.Segment{A: a.Center, B: b.Center, Color: c, Width: max(1, replay.EdgeWidth(len(u.snapshot.IDs))+extra)}
}

// paint makes the layers of the links and the two sets.
func (u *update) paint() {
	u.linkStride = max(1, (len(u.made)+maxLinks-1)/maxLinks)
	for i := 0; i < len(u.made); i += u.linkStride {
		l := u.made[i]
		u.links.Segments, u.linkTimes = append(u.links.Segments, u.edge(l.red, l.blue, linkColor, -1)), append(u.linkTimes, l.time)
	}
	u.made = nil
	u.beads = &picture.Layer{}
	for side := range u.sides {
		u.sides[side] = &picture.Layer{Solids: make([]picture.Solid, 0, u.count[side])}
	}
	for i, h := range u.snapshot.Homothets {
		side := u.side(u.snapshot.IDs[i])
		u.sides[side].Solids = append(u.sides[side].Solids, picture.Solid{Homothet: h, Color: sideColors[side]})
		if len(u.snapshot.IDs) <= maxBeads {
			h.Size *= 0.16
			u.beads.Solids = append(u.beads.Solids, picture.Solid{Homothet: h, Color: sideColors[side]})
		}
	}
}

// build draws whole the homothets that the step names, and joins a pair.
func (m moment) build(s *explore.Session) marks {
	step, over := m.tape.Steps[m.step], marks{whole: &picture.Layer{}, top: &picture.Layer{}}
	if step.Done && !m.found {
		return over
	}
	for _, id := range []int{step.ID, step.Other} {
		if i, ok := m.snapshot.Position(id); ok {
			over.whole.Solids = append(over.whole.Solids, s.Backdrop.Highlight(m.snapshot.Homothets[i], sideColors[m.side(id)]))
		}
	}
	if len(over.whole.Solids) < 2 {
		return over
	}
	edge := m.edge(step.ID, step.Other, m.ink, 0)
	edge.Width = 3
	over.top.Segments = append(over.top.Segments, edge)
	middle := r3.Add(edge.A, r3.Scale(0.5, r3.Sub(edge.B, edge.A)))
	if step.Kind == graphs.Closest {
		over.labels = []picture.Label{{At: middle, Text: fmt.Sprintf("distance %.4g", step.Value)}}
	}
	// In a large scene the pair is a speck, so a cage leads the eye to it.
	if radius := s.Backdrop.Bounds().Radius / 16; len(m.snapshot.IDs) > maxBeads {
		if over.top.Solids = over.whole.Solids; step.Kind == graphs.Closest {
			over.top.Segments = append(over.top.Segments, cage(middle, radius, m.ink)...)
		}
	}
	return over
}

// cage returns three great circles of a sphere.
func cage(center r3.Vec, radius float64, c picture.Color) []picture.Segment {
	const corners = 48
	var l picture.Layer
	axes := []r3.Vec{{X: radius}, {Y: radius}, {Z: radius}}
	for i, u := range axes {
		circle := make([]r3.Vec, corners+1)
		for j := range circle {
			sin, cos := math.Sincos(2 * math.Pi * float64(j) / corners)
			circle[j] = r3.Add(center, r3.Add(r3.Scale(cos, u), r3.Scale(sin, axes[(i+1)%3])))
		}
		l.Path(circle, c, 1)
	}
	return l.Segments
}
