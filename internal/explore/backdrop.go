package explore

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/shape"
)

// backdrop keeps what every view draws from: the homothets and their extent.
type backdrop struct {
	painted   [ByElement + 1]picture.Memo[int, painted]
	extent    picture.Memo[*scene.Snapshot, extent]
	selection picture.Memo[picture.Solid, *picture.Layer]
}

type extent struct {
	bounds picture.Sphere
	dot    float64
	layers float64 // how many homothets a line of sight meets, roughly
}

func measure(s *scene.Snapshot) extent {
	e := extent{bounds: picture.Sphere{Center: s.Centers.Center()}, dot: 0.16 * s.Spacing()}
	if across := s.Body.Norm(s.Centers.Size()); across > 0 {
		e.dot = min(e.dot, across/60) // a few points should not look like balls
	}
	if s.MaxSize > 0 {
		e.dot = min(e.dot, s.MeanSize/3)
	}
	reach := shape.Reach(s.Spec)
	for _, h := range s.Homothets {
		e.bounds.Radius = max(e.bounds.Radius, geom.Ball{}.Norm(r3.Sub(h.Center, e.bounds.Center))+reach*max(h.Size, e.dot))
	}
	if len(s.IDs) == 0 {
		e.bounds.Radius = 2 * reach
	}
	share := reach * max(s.MeanSize, e.dot) / e.bounds.Radius
	e.layers = 2 * float64(len(s.IDs)) * share * share
	return e
}

func (s *Session) extent() extent {
	snapshot := s.Doc.Snapshot()
	return s.backdrop.extent.Get(snapshot, func() extent { return measure(snapshot) })
}

// Bounds returns a sphere around all homothets.
func (s *Session) Bounds() picture.Sphere { return s.extent().bounds }

// Dot returns the size at which points are drawn.
func (s *Session) Dot() float64 { return s.extent().dot }

// Drawn returns h at the size it is drawn, which is not 0.
func (s *Session) Drawn(h geom.Homothet) geom.Homothet {
	if h.Size == 0 {
		h.Size = s.Dot()
	}
	return h
}

func (s *Session) painted(c Coloring) painted {
	return s.backdrop.painted[c].Get(s.Doc.Revision().Homothets, func() painted { return paint(s.Doc, c) })
}

// Homothets returns the item of all homothets, in the chosen colours and opacity.
func (s *Session) Homothets() picture.Item {
	return picture.Item{Layer: s.painted(s.Look.Coloring).layer, Fade: 1 - s.Look.Opacity}
}

// Legend explains the colours of Homothets.
func (s *Session) Legend() []picture.Key { return s.painted(s.Look.Coloring).legend }

// GhostColor is the colour of Ghosts, for legends.
var GhostColor = picture.Sky

// Ghosts returns the item of all homothets in one colour, so faint that what a
// view draws in the middle of them shows through.
func (s *Session) Ghosts() picture.Item {
	layers := s.extent().layers
	opacity := min(max(0.4/layers, 0.008), 0.12+0.4/(1+50*layers)) // specks hide nothing
	return picture.Item{Layer: s.painted(Uniform).layer, Fade: 1 - opacity*s.Look.Opacity, Haze: true}
}

// Highlight returns a solid that just covers h as Homothets and Ghosts draw it.
func (s *Session) Highlight(h geom.Homothet, c picture.Color) picture.Solid {
	h = s.Drawn(h)
	h.Size *= 1.004
	return picture.Solid{Homothet: h, Color: c}
}

// DrawSelection adds the selected homothet to p.
func (s *Session) DrawSelection(p *picture.Picture) {
	h, ok := s.Doc.Get(s.Selected)
	if !ok {
		return
	}
	solid := s.Highlight(h, picture.Orange)
	p.Add(picture.Item{Layer: s.backdrop.selection.Get(solid, func() *picture.Layer {
		return &picture.Layer{Solids: []picture.Solid{solid}}
	})})
	p.Explain("selected", picture.Orange)
}
