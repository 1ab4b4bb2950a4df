package rsp

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/scene"
)

// maxLayers is how many grown homothets a line of sight may meet. Past it they are
// sampled, as more would be slow to draw and show only fog.
const maxLayers = 40

// maxPath is the most hops of a path that are drawn one by one.
const maxPath = 1 << 15

// moment is all that a step's marks depend on.
type moment struct {
	*recording
	step int
	ink  picture.Color
}

// marks is what lies over the scene at one step.
type marks struct {
	tree  *picture.Layer
	grown *picture.Layer // homothets to draw grown
	top   *picture.Layer
}

type sampling struct {
	snapshot *scene.Snapshot
	stride   int
}

// Draw shows a decision, the simulated search or the answer.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	r := v.Shown
	if r == nil {
		replay.DrawIdle(s, p)
		return
	}
	m := moment{r, v.Player().Step(), s.Look.Theme.Ink()}
	step := r.tape.Steps[m.step]
	over := v.marks.Get(m, func() marks { return m.build(s) })
	p.Explain("source", picture.Purple)
	p.Explain("target", picture.Green)
	m.explain(p)
	if deciding(step) {
		v.drawGrown(s, p, r.decisionAt(step).gap/2)
	} else {
		p.Add(s.Backdrop.Ghosts())
		p.Explain("not grown", replay.Faint)
	}
	p.Add(picture.Item{Layer: over.tree})
	p.Add(picture.Item{Layer: over.grown, Grow: r.answer.Growth()})
	p.Add(picture.Item{Layer: over.top, OnTop: true})
	all := r.snapshot.Homothets
	p.Labels = append(p.Labels, picture.Label{At: all[r.From].Center, Text: "s"}, picture.Label{At: all[r.To].Center, Text: "t"})
	if step.Kind == graphs.Tangent {
		p.Labels = append(p.Labels, picture.Label{At: r.contact(step), Text: fmt.Sprintf("r* = %.4g", r.answer.Gap)})
	}
}

// drawGrown adds the homothets, each larger by growth.
func (v *View) drawGrown(s *explore.Session, p *picture.Picture, growth float64) {
	snapshot, item, text := s.Doc.Snapshot(), s.Backdrop.Ghosts(), fmt.Sprintf("grown by %.4g", growth)
	share := min(snapshot.Reach*max(snapshot.MeanSize+growth, s.Backdrop.Dot())/s.Backdrop.Bounds().Radius, 1.5)
	layers := 2 * float64(len(snapshot.IDs)) * share * share
	if key := (sampling{snapshot, 1 << max(0, int(math.Ceil(math.Log2(1e-9+layers/maxLayers))))}); key.stride > 1 && growth > 0 {
		p.Add(item)
		item.Layer, layers = v.sample.Get(key, key.build), layers/float64(key.stride)
		text += fmt.Sprintf(" (1 in %d drawn)", key.stride)
	}
	item.Grow, item.Fade = growth, 1-s.Look.Opacity*min(max(0.6/layers, 0.008), 0.12)
	p.Add(item)
	p.Explain(text, replay.Faint)
}

func (k sampling) build() *picture.Layer {
	l := &picture.Layer{}
	for i := 0; i < len(k.snapshot.IDs); i += k.stride {
		l.Solids = append(l.Solids, picture.Solid{Homothet: k.snapshot.Homothets[i], Color: explore.GhostColor})
	}
	return l
}

func (r *recording) segment(a, b int, c picture.Color, width float32) picture.Segment {
	return picture.Segment{A: r.snapshot.Homothets[a].Center, B: r.snapshot.Homothets[b].Center, Color: c, Width: width}
}

// contact returns the point where the pair of a step touches once it is grown.
func (r *recording) contact(step replay.Step) r3.Vec {
	a, b := r.snapshot.Homothets[step.ID], r.snapshot.Homothets[step.Other]
	way := r3.Sub(b.Center, a.Center)
	share := Interval{0, r.snapshot.Body.Norm(way)}.Share(a.Size + r.answer.Growth())
	return r3.Add(a.Center, r3.Scale(share, way))
}

// marker returns a bead that shows at any size of scene.
func marker(s *explore.Session, at r3.Vec, c picture.Color, scale float64) picture.Solid {
	return picture.Solid{Homothet: geom.Homothet{Center: at, Size: scale * s.Backdrop.Bounds().Radius / 36}, Color: c}
}

func (m moment) build(s *explore.Session) marks {
	step, all := m.tape.Steps[m.step], m.snapshot.Homothets
	over := marks{top: &picture.Layer{Balls: []picture.Solid{
		marker(s, all[m.From].Center, picture.Purple, 1), marker(s, all[m.To].Center, picture.Green, 1),
	}}}
	if concluding(step) {
		m.drawPath(s, &over)
		return over
	}
	if t := m.trailAt(step); t != nil {
		over.tree = m.drawTrail(s, t.upTo(step.Time))
	}
	if step.Kind == graphs.Bracket || step.Kind == graphs.Yes || step.Kind == graphs.Fork { // these name a pair
		over.top.Segments = append(over.top.Segments, m.segment(step.ID, step.Other, picture.Vermillion, 5))
	}
	return over
}

// trailAt returns the search that a step belongs to, or nil.
func (r *recording) trailAt(step replay.Step) *trail {
	switch step.Kind {
	case graphs.Advance, graphs.Phase, graphs.Fork, graphs.Leaf, graphs.Resolve:
		return &r.simulated
	case graphs.Decide, graphs.Layer, graphs.Yes, graphs.No:
		return &r.decisionAt(step).trail
	}
	return nil
}

// drawTrail draws a search's tree, whose deepest layer is the frontier.
func (m moment) drawTrail(s *explore.Session, edges []edge) *picture.Layer {
	l, width := &picture.Layer{}, replay.EdgeWidth(len(m.snapshot.IDs))*2/3
	for _, e := range edges {
		shade := replay.Shades.At(float64(e.depth) / float64(m.Hops))
		l.Segments = append(l.Segments, m.segment(int(e.parent), int(e.id), shade, width))
		bead := replay.Bead(s.Backdrop.Drawn(m.snapshot.Homothets[e.id]), shade)
		if e.depth == edges[len(edges)-1].depth {
			bead.Size, bead.Color = 1.5*bead.Size, picture.Orange
		}
		l.Solids = append(l.Solids, bead)
	}
	return l
}

// drawPath draws the hops so far and, at the end, the pair that decides the gap.
func (m moment) drawPath(s *explore.Session, over *marks) {
	step, path, all := m.tape.Steps[m.step], m.path, m.snapshot.Homothets
	if step.Kind == graphs.Hop {
		path = path[:step.Depth+1]
	}
	over.grown = &picture.Layer{}
	add := func(id int, c picture.Color) {
		over.grown.Solids = append(over.grown.Solids, picture.Solid{Homothet: all[id], Color: c})
	}
	tangent := func(id int) bool { return step.Kind == graphs.Tangent && (id == step.ID || id == step.Other) }
	stride := 1 + len(path)/maxPath
	for i := 0; i < len(path); i += stride {
		if !tangent(path[i]) {
			add(path[i], picture.Blue)
		}
		if next := min(i+stride, len(path)-1); next > i {
			over.top.Segments = append(over.top.Segments, m.segment(path[i], path[next], m.ink, 3))
		}
		if len(path) < 100 {
			over.top.Balls = append(over.top.Balls, marker(s, all[path[i]].Center, m.ink, 0.4))
		}
	}
	if step.Kind == graphs.Tangent {
		add(step.ID, picture.Orange)
		add(step.Other, picture.Orange)
		over.top.Balls = append(over.top.Balls, marker(s, m.contact(step), picture.Vermillion, 1))
	}
}

func (m moment) explain(p *picture.Picture) {
	step := m.tape.Steps[m.step]
	switch {
	case concluding(step):
		p.Explain("the path", m.ink)
		p.Explain(fmt.Sprintf("grown by %.4g", m.answer.Growth()), picture.Blue)
	case deciding(step):
		p.Explain("frontier", picture.Orange)
		p.Explain(fmt.Sprintf("hops 0 to %d", m.Hops), replay.Shades...)
	case m.trailAt(step) != nil:
		p.Explain("simulated frontier", picture.Orange)
		p.Explain(fmt.Sprintf("hops 0 to %d", m.Hops), replay.Shades...)
	}
	switch step.Kind {
	case graphs.Tangent:
		p.Explain("the tangent pair", picture.Orange)
		p.Explain("where it touches", picture.Vermillion)
	case graphs.Yes:
		p.Explain("longest hop", picture.Vermillion)
	case graphs.Fork:
		p.Explain("the pair in doubt", picture.Vermillion)
	case graphs.Bracket:
		p.Explain("this pair", picture.Vermillion)
	}
}
