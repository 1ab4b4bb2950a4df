package index

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
)

// The colours of a parametric search.
var (
	meetsColor    = picture.Green
	missesColor   = picture.Purple
	intervalColor = picture.Sky
	criticalColor = picture.Orange
)

// mostTicks is the most critical values that the plot shows of one round.
const mostTicks = 64

func (now stage) color() picture.Color {
	if now.decision.Found {
		return meetsColor
	}
	return missesColor
}

func (p *search) draw(s *explore.Session, to *picture.Picture) bool {
	if p.frame != nil {
		m := moment{p.frame, p.player.Step(), s.Look.Theme}
		p.layers.Get(m, func() layers { return m.buildStage(s) }).draw(s, to)
	}
	return p.frame != nil
}

// buildStage draws the query at the size of a decision, or else at both ends of the interval.
func (m moment) buildStage(s *explore.Session) layers {
	l := newLayers()
	l.marks.Solids = append(l.marks.Solids, s.Backdrop.Highlight(m.query, picture.Alpha(queryColor, 0.85)))
	l.explain("query", queryColor)
	now, farthest := m.stages[m.place], 0.0
	for _, id := range m.ids {
		d := geom.Distance(m.snapshot.Body, m.query, m.held[id])
		if farthest = max(farthest, d); now.decision != nil && now.decision.Found && d <= now.decision.Gap && id != now.witness {
			l.veiled.Solids = append(l.veiled.Solids, s.Backdrop.Highlight(m.held[id], meetsColor))
		}
	}
	grow := func(gap float64, c picture.Color, meaning string) {
		grown := geom.Homothet{Center: m.query.Center, Size: m.query.Size + min(gap, farthest)}
		if l.explain(meaning, c); grown.Size > 0 {
			l.solids.Solids = append(l.solids.Solids, picture.Solid{Homothet: grown, Color: picture.Alpha(c, 0.3)})
		}
	}
	switch {
	case now.decision != nil && now.decision.Found:
		grow(now.decision.Gap, meetsColor, "resized, and meets some")
	case now.decision != nil:
		grow(now.decision.Gap, missesColor, "resized, and meets none")
	case now.witness >= 0:
		grow(now.hi, intervalColor, "resized to touch the witness")
	}
	if now.decision == nil && now.round != nil && !math.IsInf(now.lo, 0) {
		grow(now.lo, missesColor, "resized, and meets none")
	}
	if witness, found := m.held[now.witness]; found {
		l.marks.Solids = append(l.marks.Solids, s.Backdrop.Highlight(witness, nearestColor))
		l.marks.Path([]r3.Vec{m.query.Center, witness.Center}, m.theme.Ink(), 2)
		l.labels = append(l.labels, picture.Label{At: witness.Center, Text: fmt.Sprint(now.witness)})
		l.explain("nearest witness", nearestColor)
	}
	return l
}

// gaps returns every value that the search has met, in order.
func (p *search) gaps() (gaps []float64) {
	for _, at := range p.stages {
		if at.decision == nil && at.round != nil {
			gaps = append(gaps, at.round.Critical...)
		}
		if at.witness >= 0 {
			gaps = append(gaps, at.hi)
		}
	}
	slices.Sort(gaps)
	return slices.Compact(gaps)
}

// plot spaces the values by rank, since they crowd ever closer around the answer.
func (p *search) plot(s *explore.Session) (export.NamedPlot, string, bool) {
	if p.frame == nil {
		return export.NamedPlot{}, "", false
	}
	gaps := p.gaps()
	top := float64(len(gaps) - 1)
	out := plot.Plot{X: plot.Linear("step", -0.5, float64(len(p.stages))-0.5).Whole(), Y: plot.Axis{Title: "Growth of the query, by rank", From: -0.5 - top/20, To: top + 0.5 + top/20}}
	rank := func(gap float64) float64 {
		if i, met := slices.BinarySearch(gaps, gap); met {
			return float64(i)
		} else if i > 0 {
			return out.Y.To
		}
		return out.Y.From
	}
	for _, i := range slices.Compact([]int{0, len(gaps) / 2, len(gaps) - 1}) {
		out.Y.Ticks = append(out.Y.Ticks, plot.Tick{At: float64(i), Text: fmt.Sprintf("%.5g", gaps[i])})
	}
	tried := plot.Line{Color: picture.Alpha(s.Look.Theme.Ink(), 0.6), Width: 1.5}
	for place, at := range p.stages[:p.player.Step()+1] {
		x := float64(place)
		edge := func(gap float64) []r2.Vec { return []r2.Vec{{X: x - 0.5, Y: rank(gap)}, {X: x + 0.5, Y: rank(gap)}} }
		out.Bands = append(out.Bands, plot.Band{Upper: edge(at.hi), Lower: edge(at.lo), Color: picture.Alpha(intervalColor, 0.25)})
		switch {
		case at.decision != nil:
			mark := plot.Mark{At: r2.Vec{X: x, Y: rank(at.decision.Gap)}, Color: at.color(), Radius: 4}
			out.Marks, tried.Points = append(out.Marks, mark), append(tried.Points, mark.At)
		case at.round != nil:
			critical := at.round.Critical
			for i := 0; i < len(critical); i += 1 + len(critical)/mostTicks {
				y := rank(critical[i])
				out.Lines = append(out.Lines, plot.Line{Points: []r2.Vec{{X: x - 0.3, Y: y}, {X: x + 0.3, Y: y}}, Color: criticalColor, Width: 1})
			}
		case place > 0:
			mark := plot.Mark{At: r2.Vec{X: x, Y: rank(at.hi)}, Color: nearestColor, Radius: 4}
			out.Marks, tried.Points = append(out.Marks, mark), append(tried.Points, mark.At)
		}
	}
	if len(tried.Points) > 1 {
		out.Lines = append(out.Lines, tried)
	}
	var legend layers
	legend.explain("critical growths", criticalColor)
	legend.explain("meets some", meetsColor)
	legend.explain("meets none", missesColor)
	legend.explain("holds the nearest", intervalColor)
	const tip = "Orange: a round's critical growths. Dots: real intersection queries, green if they meet something. Blue: where the nearest can still be.\nClick to go to a step."
	return export.NamedPlot{Name: "Parametric search", Plot: out, Legend: legend.legend}, tip, true
}
