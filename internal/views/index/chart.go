package index

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
)

// theorem returns n/s^(1/3), the query time of Theorem 4.4 without its factors.
func theorem(n int, stored float64) float64 { return float64(n) / math.Cbrt(stored) }

func indexColor(name string) picture.Color {
	return map[string]picture.Color{Cutting: picture.Orange, Partition: picture.Sky, BoxTree: picture.Green, Scan: picture.Purple}[name]
}

// at returns where a figure lies on the plot, whose axes are logarithmic.
func (f Figure) at() r2.Vec {
	return r2.Vec{X: math.Log10(float64(max(1, f.Stored))), Y: math.Log10(max(1, f.Evaluations))}
}

// Tradeoff returns the plot of evaluations against stored entries, and false
// while there is none.
func (v *View) Tradeoff(s *explore.Session) (plot.Plot, bool) {
	figures, n := v.Figures()
	if len(figures) == 0 {
		return plot.Plot{}, false
	}
	var p plot.Plot
	curve := plot.Line{Color: indexColor(Cutting), Width: 2}
	var linear []Figure
	for i, f := range figures {
		mark := plot.Mark{At: f.at(), Color: indexColor(f.Index), Radius: 5}
		if f.Index != Cutting {
			linear = append(linear, f)
		} else if curve.Points, mark.Radius = append(curve.Points, mark.At), 2.5; i == len(figures)-1 {
			mark.Text = f.Index
		}
		p.Marks = append(p.Marks, mark)
	}
	var last []plot.Mark // whose text gives way to the others
	all := len(v.measuring.Value.snapshot.IDs)
	if f := v.shown; f != nil && len(f.hits) > 0 && n == all {
		now := Figure{Stored: f.status.Stored, Evaluations: float64(f.evaluations())}
		p.Marks = append(p.Marks, plot.Mark{At: now.at(), Color: queryColor, Radius: 3.5})
		last = []plot.Mark{{At: now.at(), Color: queryColor, Radius: 3.5, Text: "this query"}}
	}
	enclose(&p, n, s.Look.Theme)
	nameLinear(&p, linear)
	p.Marks = append(p.Marks, last...)
	if p.Lines = append(p.Lines, curve); all > n {
		p.Y.Title += fmt.Sprintf(" of %d", all)
	}
	return p, true
}

// margin is the share of the plot, left of s = n, that holds the names.
const margin = 0.26

// enclose sets the axes around the marks, and adds the theorem's line.
func enclose(p *plot.Plot, n int, theme picture.Theme) {
	least := math.Log10(float64(n))
	most, lo, hi := least+1, math.Inf(1), math.Inf(-1)
	for _, m := range p.Marks {
		most, lo, hi = max(most, m.At.X), min(lo, m.At.Y), max(hi, m.At.Y)
	}
	most += 0.15
	bound := func(x float64) r2.Vec { return r2.Vec{X: x, Y: least - x/3} }
	p.Lines = []plot.Line{{Points: []r2.Vec{bound(least), bound(most)}, Color: picture.Alpha(theme.Ink(), 0.6), Width: 1.5}}
	p.Marks = append(p.Marks, plot.Mark{At: bound(most - 0.2*(most-least)), Text: "n/s^(1/3)"})
	p.X = logarithmic("stored s", least, most)
	p.X.From -= (most - least) * margin / (1 - margin)
	lo = min(lo, bound(most).Y)
	p.Y = logarithmic(fmt.Sprintf("Mean evaluations, n = %d", n), lo-0.1*(hi-lo)-0.02, hi+0.2*(hi-lo)+0.02)
}

// nameLinear names the indexes of linear size in the margin. They often cost about
// the same, so the names keep apart and lines lead from them.
func nameLinear(p *plot.Plot, figures []Figure) {
	slices.SortStableFunc(figures, func(a, b Figure) int { return cmp.Compare(b.Evaluations, a.Evaluations) })
	line, width, top := 0.16*(p.Y.To-p.Y.From), margin*(p.X.To-p.X.From), p.Y.To
	for i, f := range figures {
		top = max(min(top-line, f.at().Y-0.6*line), p.Y.From+line*float64(len(figures)-1-i))
		from := r2.Vec{X: p.X.From + 0.75*width, Y: top + 0.6*line}
		p.Lines = append(p.Lines, plot.Line{Points: []r2.Vec{from, f.at()}, Color: indexColor(f.Index), Width: 1})
		p.Marks = append(p.Marks, plot.Mark{At: r2.Vec{X: p.X.From + 0.38*width, Y: top}, Text: f.Index})
	}
}

// logarithmic returns an axis between two powers of ten, given by their exponents.
func logarithmic(title string, from, to float64) plot.Axis {
	a, factors := plot.Axis{Title: title, From: from, To: to}, []float64{1, 3}
	if to-from > 3.5 {
		factors = factors[:1]
	}
	for exponent := int(math.Floor(from)); float64(exponent) <= to; exponent++ {
		for _, factor := range factors {
			value := factor * math.Pow10(exponent)
			if at := math.Log10(value); at >= from && at <= to && value >= 1 {
				a.Ticks = append(a.Ticks, plot.Tick{At: at, Text: short(value)})
			}
		}
	}
	return a
}

// short writes a round number in few letters.
func short(value float64) string {
	switch {
	case value >= 1e6:
		return fmt.Sprint(value/1e6, "M")
	case value >= 1e3:
		return fmt.Sprint(value/1e3, "k")
	}
	return fmt.Sprint(value)
}

// DescribeTradeoff returns the figures that lie nearest to a place of the plot.
func (v *View) DescribeTradeoff(at r2.Vec) (text string) {
	figures, n := v.Figures()
	least := math.Inf(1)
	for _, f := range figures {
		least = min(least, r2.Norm(r2.Sub(f.at(), at)))
	}
	for _, f := range figures {
		if r2.Norm(r2.Sub(f.at(), at)) > least {
			continue
		}
		if text += f.Index; f.Budget > 0 {
			text += fmt.Sprintf(" with a budget of %d", f.Budget)
		}
		text += fmt.Sprintf(": %d entries, %.1f evaluations; n/s^(1/3) = %.1f\n", f.Stored, f.Evaluations, theorem(n, float64(f.Stored)))
	}
	return text + fmt.Sprintf("\nEach is the mean of %d queries. The paper's indexes count point location and bounds on cells too; the box tree counts distances alone. "+
		"Every cutting costs a query its whole sample, so more storage pays only where boxes fail, as in the middle of a sphere of centres.", Queries)
}

// Plots returns the trade-off and the query's candidates.
func (v *View) Plots(s *explore.Session) (plots []export.NamedPlot) {
	key := func(text string, c picture.Color) picture.Key {
		return picture.Key{Text: text, Colors: []picture.Color{c}}
	}
	if p, ok := v.Tradeoff(s); ok {
		var legend []picture.Key
		for _, name := range Kind.Words() {
			legend = append(legend, key(name, indexColor(name)))
		}
		plots = append(plots, export.NamedPlot{Name: "Trade-off plot", Plot: p, Legend: append(legend, key("this query", queryColor))})
	}
	if p, ok := v.Candidates(s); ok {
		plots = append(plots, export.NamedPlot{Name: "Candidates", Plot: p, Legend: []picture.Key{key("candidates", candidateColor), key("measured", measuredColor)}})
	}
	if v.trace != nil {
		if p, _, ok := v.trace.plot(s); ok {
			plots = append(plots, p)
		}
	}
	return plots
}
