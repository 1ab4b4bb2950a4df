package searchpanel

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/reverse"
)

const plotHeight = 124

// ReverseHeight is the room that ReversePlots takes.
const ReverseHeight = StoryHeight + plotHeight + 6

// The colours of a decision's answers. They differ in shape too.
var yesColor, noColor = picture.Green, picture.Vermillion

// Reverse draws the question and the pseudocode of the reverse shortest path.
func Reverse(k *widget.Kit, s *explore.Session, v *reverse.View) {
	p := &s.Params
	k.Heading("Path")
	endField(k, s, "Source s", "The id at which the path starts", v.Source.ID, &p.From)
	endField(k, s, "Target t", "The id at which the path ends", v.Target.ID, &p.To)
	k.Label("Click sets")
	if i, clicked := k.Choice(int(v.Pick), 3,
		widget.Option{Label: "source", Tip: "A click on a homothet makes it the source"},
		widget.Option{Label: "target", Tip: "A click on a homothet makes it the target"},
		widget.Option{Label: "neither", Tip: "A click only selects, to drag or delete a homothet"},
	); clicked {
		v.Pick = reverse.Pick(i)
	}
	if hops := v.Hops; k.IntSlider("Hops k", "The most edges that the path may have.", &hops, 1, max(2, min(s.Doc.Len()-1, 60))) {
		p.Hops = &hops
	}
	method(k, s, v.Method(s),
		widget.Option{Label: "Bifurcate", Tip: "The paper's method: shrink the interval, then simulate BFS and fork"},
		widget.Option{Label: "Bisect", Tip: "Method auto: halve the interval, which is faster"})
	if limit := float64(v.Critical); v.Method(s) == graphs.Paper &&
		k.LogSlider("Leave L", "How many critical gaps the shrinking may leave. A larger L makes more forks.", &limit, 1, reverse.MaxCritical) {
		p.Critical = new(int(math.Round(limit)))
	}
	problem(k, v.Err(), v.Retry)
	pseudocode(k, v.Story(s))
	if answer, ok := v.Answer(); ok {
		k.Heading("Answer")
		k.Figure("Gap r*", fmt.Sprintf("%.8g", answer.Gap))
		k.Figure("Tangent", fmt.Sprintf("%d and %d", answer.Tangent.From, answer.Tangent.To))
	}
}

// ReversePlots draws the story, the number line and any tree of forks.
func ReversePlots(k *widget.Kit, s *explore.Session, v *reverse.View) {
	Story(k, v.Story(s))
	line, ok := v.NumberLine()
	if !ok {
		return
	}
	tree, forks := v.ForkTree()
	size := r2.Vec{Y: plotHeight}
	if forks {
		size.X = 0.6 * float64(imgui.ContentRegionAvail().X) / k.Scale()
	}
	k.Canvas("Number line", size, func(c *widget.Canvas) { numberLine(k, c, line) })
	if forks {
		imgui.SameLine()
		k.Canvas("Forks tree", r2.Vec{Y: plotHeight}, func(c *widget.Canvas) { forkTree(k, c, tree) })
	}
}

// axis is a stretch of gaps across a canvas.
type axis struct {
	reverse.Interval
	c *widget.Canvas
	y float64
}

func (a axis) at(gap, below float64) r2.Vec {
	const margin = 10
	return r2.Vec{X: margin + a.Share(gap)*(a.c.Size.X-2*margin), Y: a.y + below}
}

// label writes a text centred on a position, but within the canvas.
func label(c *widget.Canvas, color picture.Color, at r2.Vec, text string) {
	half := c.Measure(text).X/2 + 4
	c.Text(color, r2.Vec{X: min(max(at.X, half), c.Size.X-half), Y: at.Y}, r2.Vec{X: 0.5, Y: 0.5}, text)
}

// numberLine draws all the gaps tried and, below them, a close-up of the interval.
func numberLine(k *widget.Kit, c *widget.Canvas, line reverse.NumberLine) {
	colors, known := k.Palette(), line.Known
	c.Box(colors.Bar, r2.Vec{}, c.Size, 4)
	whole, near := axis{line.Whole, c, 38}, axis{line.Near, c, 90}
	c.Polygon(picture.Alpha(colors.Ink, 0.07), whole.at(near.Lo, 0), r2.Add(whole.at(near.Hi, 0), r2.Vec{X: 1}), near.at(near.Hi, 0), near.at(near.Lo, 0))
	for _, a := range []axis{whole, near} {
		c.Line(colors.Dim, 1, a.at(a.Lo, 0), a.at(a.Hi, 0))
		c.Box(colors.Accent, r2.Sub(a.at(known.Lo, -4), r2.Vec{X: 1}), r2.Add(a.at(known.Hi, 4), r2.Vec{X: 1}), 1)
		for _, verdict := range line.Verdicts {
			if a.Lo <= verdict.Gap && verdict.Gap <= a.Hi {
				drawVerdict(c, a.at(verdict.Gap, -10), verdict.Yes)
			}
		}
		if !math.IsNaN(line.Trying) {
			c.Line(picture.Orange, 2, a.at(line.Trying, -13), a.at(line.Trying, 7))
		}
	}
	if !math.IsNaN(line.Trying) {
		label(c, colors.Ink, near.at(line.Trying, -23), "g = "+known.Format(line.Trying)+"?")
	}
	text := fmt.Sprintf("%s < r* ≤ %s", known.Format(known.Lo), known.Format(known.Hi))
	if known.Closed() {
		text = fmt.Sprintf("r* = %.6g", known.Hi)
	}
	label(c, colors.Accent, r2.Scale(0.5, r2.Add(near.at(known.Lo, 19), near.at(known.Hi, 19))), text)
	c.Text(colors.Dim, r2.Vec{X: 8, Y: 4}, r2.Vec{}, fmt.Sprintf("Gaps from %.3g to %.3g", whole.Lo, whole.Hi))
	for i, word := range []string{"no", "yes"} {
		at := r2.Vec{X: c.Size.X - 86 + 44*float64(i), Y: 13}
		drawVerdict(c, at, i == 1)
		c.Text(colors.Dim, r2.Add(at, r2.Vec{X: 9, Y: -9}), r2.Vec{}, word)
	}
	if c.Hovered {
		k.Tooltip("The least gap r* lies in the blue band. The lower line is a close-up of the band as it was before the latest decision.")
	}
}

func drawVerdict(c *widget.Canvas, at r2.Vec, yes bool) {
	if yes {
		c.Disc(yesColor, at, 4)
		return
	}
	for _, arm := range []r2.Vec{{X: 3.5, Y: 3.5}, {X: 3.5, Y: -3.5}} {
		c.Line(noColor, 2, r2.Sub(at, arm), r2.Add(at, arm))
	}
}
