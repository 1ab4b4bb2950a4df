package tree

import (
	"fmt"
	"sort"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// maxWaiting is the most homothets of a frontier or stack that are marked as such.
// They are the latest, and the others still show as part of the tree.
const maxWaiting = 30_000

// treeColors tell components apart, and leave the warm colours to the search.
var treeColors = []picture.Color{picture.Sky, picture.Green, picture.Yellow, picture.Blue, picture.Grey}

// moment is all that a step's marks depend on.
type moment struct {
	*recording
	step int
}

// marks is what lies over the tree at one step.
type marks struct {
	source, waiting, probe, action *picture.Layer
	labels                         []picture.Label
}

// Draw shows the tree so far, those waiting, and what the present step does.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	ghosts, r := s.Backdrop.Ghosts(), v.Shown
	if r == nil {
		replay.DrawIdle(s, p)
		return
	}
	if r.OnCentres { // the homothets are only there to be picked
		ghosts.Fade = 1 - 0.35*(1-ghosts.Fade)
	}
	p.Add(ghosts)
	m := moment{r, v.Player().Step()}
	step := r.tape.Steps[m.step]
	r.centres.Draw(p, len(r.snapshot.IDs))
	r.tree.Draw(p, r.grown(step))
	if Whole.Get(s) {
		r.wholeSolids(s).Draw(p, r.grown(step))
	}
	over := v.marks.Get(m, func() marks { return m.build(s) })
	p.Add(picture.Item{Layer: over.waiting})
	p.Add(picture.Item{Layer: over.probe, Fade: 0.84, Haze: true})
	p.Add(picture.Item{Layer: over.source, OnTop: len(r.nodes) > 2000})
	p.Add(picture.Item{Layer: over.action, OnTop: true})
	p.Labels = append(p.Labels, over.labels...)
	m.explain(p)
}

func (r *recording) byTree() bool {
	return r.Trees > 1 && r.ManyTrees
}

// shade returns the colour of the i-th node.
func (r *recording) shade(i int) picture.Color {
	switch n := r.nodes[i]; {
	case r.byTree():
		return treeColors[int(n.tree-1)%len(treeColors)]
	case r.OnCentres && !r.Forest:
		return replay.Shades.At(n.value / r.Farthest)
	case r.Forest && !r.Merges:
		return replay.Shades.At(float64(i) / float64(len(r.nodes)))
	default:
		return replay.Shades.At(float64(n.depth) / float64(r.Depth))
	}
}

// bead returns a homothet as the tree shows it, times a factor.
func (r *recording) bead(id int, factor float64, c picture.Color) picture.Solid {
	solid := replay.Bead(r.snapshot.Homothets[id], c)
	if r.OnCentres || solid.Size == 0 {
		solid.Size = 0.8 * r.dot
	}
	solid.Size *= factor
	return solid
}

func (r *recording) edge(a, b int, c picture.Color, extra float32) picture.Segment {
	all := r.snapshot.Homothets
	return picture.Segment{A: all[a].Center, B: all[b].Center, Color: c, Width: replay.EdgeWidth(len(all)) + extra}
}

// paint makes the tree's geometry: a bead and an edge for each node.
func (r *recording) paint() {
	for i, n := range r.nodes {
		id, parent, shade := int(n.id), int(n.parent), r.shade(i)
		if parent == graphs.None {
			parent = id
		}
		r.tree.Segments = append(r.tree.Segments, r.edge(parent, id, shade, 0))
		if !r.Merges {
			r.tree.Solids = append(r.tree.Solids, r.bead(id, 1, shade))
		}
	}
	if r.showsCentres() {
		for id := range r.snapshot.IDs {
			r.centres.Solids = append(r.centres.Solids, r.bead(id, 0.6, picture.Grey))
		}
	}
}

// showsCentres reports whether all centres are marked. Many would hide the tree.
func (r *recording) showsCentres() bool {
	return r.OnCentres && len(r.snapshot.IDs) <= 2000
}

func (r *recording) wholeSolids(s *explore.Session) *replay.Reveal {
	if r.whole == nil {
		r.whole = &replay.Reveal{Solids: make([]picture.Solid, len(r.nodes))}
		for i, n := range r.nodes {
			r.whole.Solids[i] = picture.Solid{Homothet: s.Backdrop.Drawn(r.snapshot.Homothets[n.id]), Color: r.shade(i)}
		}
	}
	return r.whole
}

// mark returns a solid that stands out from the beads. Of two on one homothet,
// that of the higher rank shows.
func (r *recording) mark(s *explore.Session, id int, rank float64, c picture.Color) picture.Solid {
	if r.OnCentres {
		return r.bead(id, 1.1+0.3*rank, c)
	}
	solid := s.Backdrop.Highlight(r.snapshot.Homothets[id], c)
	solid.Size *= 1 + 0.004*rank
	return solid
}

func (m moment) build(s *explore.Session) (over marks) {
	step := m.tape.Steps[m.step]
	if !m.Forest {
		source := m.mark(s, m.from, 2, picture.Purple)
		source.Size = max(source.Size, s.Backdrop.Bounds().Radius/60/m.snapshot.Reach)
		over.source = &picture.Layer{Solids: []picture.Solid{source}}
	}
	if step.Done {
		return over
	}
	over.waiting, over.action = m.waiting(s), &picture.Layer{}
	if step.Other != graphs.None && step.Kind != graphs.Backtrack {
		over.action.Segments = append(over.action.Segments, m.edge(step.Other, step.ID, picture.Vermillion, 2))
	}
	for _, id := range m.actors(step) {
		if id == graphs.None {
			continue
		}
		if id != m.from || m.Forest {
			over.action.Solids = append(over.action.Solids, m.mark(s, id, 1, picture.Vermillion))
		}
		over.labels = append(over.labels, picture.Label{At: m.snapshot.Homothets[id].Center, Text: fmt.Sprint(m.snapshot.IDs[id])})
	}
	// A probe that swallows the scene shows nothing.
	if size := m.probe(step); size > 0 && size*m.snapshot.Reach < 2*s.Backdrop.Bounds().Radius {
		probe := geom.Homothet{Center: m.snapshot.Homothets[step.ID].Center, Size: size}
		over.probe = &picture.Layer{Solids: []picture.Solid{{Homothet: probe, Color: picture.Vermillion}}}
	}
	return over
}

// actors returns the homothets to mark at a step. Any may be graphs.None.
func (r *recording) actors(step replay.Step) []int {
	switch {
	case step.Kind == graphs.Closest:
		return []int{step.ID, step.Other}
	case step.Kind == graphs.Backtrack, step.Kind == graphs.Reach && r.Batch:
		return []int{step.Other}
	}
	return []int{step.ID}
}

// probe returns the size of the copy of K about step.ID that the step searches, or
// 0 if there is none to draw.
func (r *recording) probe(step replay.Step) float64 {
	switch {
	case step.Kind == graphs.Closest:
		return step.Value
	case step.Kind != graphs.Query || r.limit <= 0:
		return 0
	case r.OnCentres:
		return r.limit
	}
	return r.limit + r.snapshot.Homothets[step.ID].Size
}

// waiting draws the frontier, the stack or their like.
func (m moment) waiting(s *explore.Session) *picture.Layer {
	now := m.tape.Steps[m.step].Time
	begun := sort.Search(len(m.spans), func(i int) bool { return m.spans[i].from > now })
	room := min(begun, maxWaiting)
	l := &picture.Layer{Solids: make([]picture.Solid, 0, room)}
	if m.Stack {
		l.Segments = make([]picture.Segment, 0, room)
	}
	for i := begun - 1; i >= 0 && len(l.Solids) < room; i-- {
		switch w := m.spans[i]; {
		case w.until <= now:
		case !m.Stack:
			l.Solids = append(l.Solids, m.mark(s, int(w.id), 0, picture.Orange))
		default:
			l.Solids = append(l.Solids, m.bead(int(w.id), 1.1, picture.Orange))
			if w.parent != graphs.None {
				l.Segments = append(l.Segments, m.edge(int(w.parent), int(w.id), picture.Orange, 1.5))
			}
		}
	}
	return l
}

func (m moment) explain(p *picture.Picture) {
	if !m.Forest {
		p.Explain("source", picture.Purple)
	}
	if !m.tape.Steps[m.step].Done {
		if m.Waiting != "" {
			p.Explain(m.Waiting, picture.Orange)
		}
		p.Explain(m.Acting, picture.Vermillion)
		// The line stays at steps without a probe, to keep the legend still.
		if !m.Merges && m.limit > 0 {
			p.Explain("how far it looks", picture.Alpha(picture.Vermillion, 0.35))
		}
	}
	if _, shades := m.Summary(m.Totals); m.byTree() {
		p.Explain("trees, a colour each in turn", treeColors...)
	} else {
		p.Explain(shades, replay.Shades...)
	}
	faint := "not reached"
	if m.OnCentres {
		faint = "homothets (sizes ignored)"
	}
	if m.showsCentres() && m.Merges {
		p.Explain("centres", picture.Grey)
	} else if m.showsCentres() {
		p.Explain("not visited", picture.Grey)
	}
	p.Explain(faint, replay.Faint)
}
