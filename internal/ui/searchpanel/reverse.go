package searchpanel

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/reverse"
)

const plotHeight = reverse.NumberLineHeight

// ReverseHeight is the room that ReversePlots takes.
const ReverseHeight = StoryHeight + plotHeight + 6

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

func numberLine(k *widget.Kit, c *widget.Canvas, line reverse.NumberLine) {
	c.Box(k.Palette().Bar, r2.Vec{}, c.Size, 4)
	line.Draw(c, c.Size, k.Theme())
	if c.Hovered {
		k.Tooltip("The least gap r* lies in the blue band. The lower line is a close-up of the band as it was before the latest decision.")
	}
}
