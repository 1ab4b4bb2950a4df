package explore

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/scene"
)

// Backdrop keeps what every view draws from: the homothets and their extent.
type Backdrop struct {
	layers    [ByElement + 1]picture.Memo[int, painted]
	measured  picture.Memo[*scene.Snapshot, extent]
	selection picture.Memo[picture.Solid, *picture.Layer]
	s         *Session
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
	reach := s.Reach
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

func (b *Backdrop) extent() extent {
	snapshot := b.s.Doc.Snapshot()
	return b.measured.Get(snapshot, func() extent { return measure(snapshot) })
}

// Bounds returns a sphere around all homothets.
func (b *Backdrop) Bounds() picture.Sphere { return b.extent().bounds }

// Dot returns the size at which points are drawn.
func (b *Backdrop) Dot() float64 { return b.extent().dot }

// Drawn returns h at the size it is drawn, which is not 0.
func (b *Backdrop) Drawn(h geom.Homothet) geom.Homothet {
	if h.Size == 0 {
		h.Size = b.Dot()
	}
	return h
}

func (b *Backdrop) painted(c Coloring) painted {
	return b.layers[c].Get(b.s.Doc.Revision().Homothets, func() painted { return paint(b.s.Doc, c) })
}

// GhostColor is the colour of Ghosts, for legends.
var GhostColor = picture.Sky

// Ghosts returns the item of all homothets in one colour, so faint that what a
// view draws in the middle of them shows through.
func (b *Backdrop) Ghosts() picture.Item {
	layers := b.extent().layers
	opacity := min(max(0.4/layers, 0.008), 0.12+0.4/(1+50*layers)) // specks hide nothing
	return picture.Item{Layer: b.painted(Uniform).layer, Fade: 1 - opacity*b.s.Look.Opacity, Haze: true}
}

// Highlight returns a solid that just covers h as Draw and Ghosts show it.
func (b *Backdrop) Highlight(h geom.Homothet, c picture.Color) picture.Solid {
	h = b.Drawn(h)
	h.Size *= 1.004
	return picture.Solid{Homothet: h, Color: c}
}

// DrawSelection adds the selected homothet to p.
func (b *Backdrop) DrawSelection(p *picture.Picture) {
	h, ok := b.s.Doc.Get(b.s.Editor.Selected)
	if !ok {
		return
	}
	solid := b.Highlight(h, picture.Orange)
	p.Add(picture.Item{Layer: b.selection.Get(solid, func() *picture.Layer {
		return &picture.Layer{Solids: []picture.Solid{solid}}
	})})
	p.Explain("selected", picture.Orange)
}

// Draw shows the homothets and the selection, as a view does that has nothing else.
func (b *Backdrop) Draw(p *picture.Picture) {
	all := b.painted(b.s.Look.Coloring)
	p.Add(picture.Item{Layer: all.layer, Fade: 1 - b.s.Look.Opacity})
	p.Legend = append(p.Legend, all.legend...)
	b.DrawSelection(p)
}
