package index

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
)

// The colours of the view.
var (
	queryColor     = picture.Vermillion
	nearestColor   = picture.Yellow
	candidateColor = picture.Sky
	activeColor    = picture.Purple
	measuredColor  = picture.Green
	sampleColor    = picture.Orange
	skippedColor   = picture.Grey
)

// moment is one place on a frame's timeline.
type moment struct {
	*frame
	place int
	theme picture.Theme
}

// taken returns the steps up to the moment.
func (m moment) taken() []step { return m.steps[:min(m.place, len(m.steps))] }

// present returns the step that the moment shows, or nil at either end.
func (m moment) present() *step {
	if m.place == 0 || m.place > len(m.steps) {
		return nil
	}
	return &m.steps[m.place-1]
}

func (v *View) moment(s *explore.Session) moment {
	return moment{v.shown, v.player.Step(), s.Look.Theme}
}

// layers is the picture of a moment.
type layers struct {
	solids, veiled, bases, marks *picture.Layer
	legend                       []picture.Key
	labels                       []picture.Label
}

// Draw shows what the query has made of each homothet at the present step.
func (v *View) Draw(s *explore.Session, p *picture.Picture) {
	if v.trace != nil && v.trace.draw(s, p) {
		return
	}
	if v.shown == nil {
		s.Backdrop.Draw(p)
		return
	}
	m := v.moment(s)
	v.layers.Get(m, func() layers { return m.build(s) }).draw(s, p)
}

func newLayers() layers {
	return layers{solids: &picture.Layer{}, veiled: &picture.Layer{}, bases: &picture.Layer{}, marks: &picture.Layer{}}
}

func (l layers) draw(s *explore.Session, p *picture.Picture) {
	ghosts := s.Backdrop.Ghosts()
	ghosts.Fade = (1 + ghosts.Fade) / 2 // well apart from the candidates that wait
	p.Add(ghosts)
	p.Add(picture.Item{Layer: l.solids})
	p.Add(picture.Item{Layer: l.veiled, Haze: true, Fade: 1 - min(max(1.6/math.Sqrt(float64(len(l.veiled.Solids))), 0.02), 0.3)})
	p.Add(picture.Item{Layer: l.bases, OnTop: true, Fade: 0.7})
	p.Add(picture.Item{Layer: l.marks, OnTop: true})
	p.Legend, p.Labels = append(p.Legend, l.legend...), append(p.Labels, l.labels...)
	s.Backdrop.DrawSelection(p)
}

func (m moment) build(s *explore.Session) layers {
	l := newLayers()
	l.marks.Solids = append(l.marks.Solids, s.Backdrop.Highlight(m.query, picture.Alpha(queryColor, 0.85)))
	l.explain("query", queryColor)
	m.addHomothets(s, &l)
	for i := range m.taken() {
		m.addShape(s, &l, &m.steps[i])
	}
	return l
}

// explain adds a line to the legend, once.
func (l *layers) explain(text string, c picture.Color) {
	if !slices.ContainsFunc(l.legend, func(k picture.Key) bool { return k.Text == text }) {
		l.legend = append(l.legend, picture.Key{Text: text, Colors: []picture.Color{c}})
	}
}

// best returns the answer at the end, and before it the nearest so far.
func (m moment) best() ([]dynindex.Hit, string) {
	if m.place == m.last() {
		return m.hits, "nearest"
	}
	if now := m.present(); now != nil && now.Found {
		return []dynindex.Hit{now.Best}, "nearest so far"
	}
	return nil, ""
}

func (m moment) addHomothets(s *explore.Session, l *layers) {
	fates, lit, active := m.fates(len(m.taken())), map[int]bool{}, map[int]bool{}
	add := func(to *picture.Layer, id int, c picture.Color, meaning string) {
		to.Solids = append(to.Solids, s.Backdrop.Highlight(m.held[id], c))
		l.explain(meaning, c)
	}
	best, meaning := m.best()
	for i, hit := range best {
		lit[hit.ID] = true
		if add(l.solids, hit.ID, nearestColor, meaning); i == 0 {
			l.marks.Path([]r3.Vec{m.query.Center, m.held[hit.ID].Center}, m.theme.Ink(), 2)
			l.labels = append(l.labels, picture.Label{At: m.held[hit.ID].Center, Text: fmt.Sprint(hit.ID)})
		}
	}
	if now := m.present(); now != nil && now.Kind != anatomy.SkipCell {
		for _, id := range now.Candidates {
			active[id] = true
		}
	}
	for _, id := range m.ids {
		switch f := fates[id]; {
		case lit[id]:
		case f == measured && m.place == m.last():
			add(l.veiled, id, measuredColor, "measured")
		case f == measured:
			add(l.solids, id, measuredColor, "measured")
		case f == ruledOut || m.place == m.last():
		case active[id]:
			add(l.solids, id, activeColor, "candidates of this step")
		case m.place == 0:
			add(l.solids, id, candidateColor, "candidates")
		default:
			add(l.veiled, id, candidateColor, "candidates that wait")
		}
	}
	if m.place > 0 {
		l.explain("the rest", picture.Alpha(explore.GhostColor, 0.2))
	}
}

// addShape adds a step's prism or cell. Those that were entered stay in sight.
func (m moment) addShape(s *explore.Session, l *layers, at *step) {
	now := at == m.present()
	switch {
	case at.Prism != nil:
		at.base.Paint(l.bases, sampleColor, r3.Vec{})
		at.base.Outline(l.marks, sampleColor, 1.6, r3.Vec{})
		l.explain("base of the prism", sampleColor)
		if now {
			for _, member := range at.Prism.Sample {
				l.marks.Balls = append(l.marks.Balls, picture.Solid{Homothet: geom.Homothet{Center: member.Center, Size: max(0.6*s.Backdrop.Dot(), s.Backdrop.Bounds().Radius/80)}, Color: sampleColor})
			}
			site := at.Prism.Sample[at.Prism.Cone.Site]
			l.labels = append(l.labels, picture.Label{At: site.Center, Text: fmt.Sprint("site ", site.ID)})
			l.explain("centres of the sample", sampleColor)
		}
	case at.Kind == anatomy.EnterCell:
		addBox(l.marks, at.Cell, sampleColor, now)
		l.explain("cell entered", sampleColor)
	case at.Kind == anatomy.SkipCell && now:
		addBox(l.marks, at.Cell, skippedColor, now)
		l.explain("cell skipped", skippedColor)
	}
}

func addBox(l *picture.Layer, box *anatomy.Box, c picture.Color, heavy bool) {
	width, ends := float32(1), [2]r3.Vec{box.Lo, box.Hi}
	if heavy {
		width = 2.5
	}
	corner := func(i int) r3.Vec { return r3.Vec{X: ends[i&1].X, Y: ends[i>>1&1].Y, Z: ends[i>>2].Z} }
	for i := range 8 {
		for _, axis := range [...]int{1, 2, 4} {
			if i&axis == 0 {
				l.Path([]r3.Vec{corner(i), corner(i | axis)}, c, width)
			}
		}
	}
}

// Meshes returns the bases of the prisms that the query has entered so far.
func (v *View) Meshes() []picture.Mesh {
	var l picture.Layer
	if v.shown != nil {
		for _, s := range (moment{frame: v.shown, place: v.player.Step()}).taken() {
			if s.base != nil {
				s.base.Paint(&l, sampleColor, r3.Vec{})
			}
		}
	}
	return l.Meshes
}
