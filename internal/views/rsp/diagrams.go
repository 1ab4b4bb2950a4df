package rsp

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/sketch"
)

// lineHeight is the height that a NumberLine draws at.
const lineHeight = 124

// The colours of a decision's answers. They differ in shape too.
var yesColor, noColor = picture.Green, picture.Vermillion

// axis is a stretch of gaps across a canvas.
type axis struct {
	Interval
	width, y float64
}

func (a axis) at(gap, below float64) r2.Vec {
	const margin = 10
	return r2.Vec{X: margin + a.Share(gap)*(a.width-2*margin), Y: a.y + below}
}

// centred writes a text centred on a position, but within the width.
func centred(c sketch.Pen, width float64, color picture.Color, at r2.Vec, text string) {
	half := c.Measure(text).X/2 + 4
	c.Text(color, r2.Vec{X: min(max(at.X, half), width-half), Y: at.Y}, r2.Vec{X: 0.5, Y: 0.5}, text)
}

// Draw draws all the gaps tried and, below them, a close-up of the interval.
func (line NumberLine) Draw(c sketch.Canvas, size r2.Vec, theme picture.Theme) {
	known, whole, near := line.Known, axis{line.Whole, size.X, 38}, axis{line.Near, size.X, 90}
	c.Band(picture.Alpha(theme.Ink(), 0.07),
		[]r2.Vec{whole.at(near.Lo, 0), r2.Add(whole.at(near.Hi, 0), r2.Vec{X: 1})}, []r2.Vec{near.at(near.Lo, 0), near.at(near.Hi, 0)})
	for _, a := range []axis{whole, near} {
		c.Line(theme.Dim(), 1, a.at(a.Lo, 0), a.at(a.Hi, 0))
		c.Box(theme.Accent(), r2.Sub(a.at(known.Lo, -4), r2.Vec{X: 1}), r2.Add(a.at(known.Hi, 4), r2.Vec{X: 1}), 1)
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
		centred(c, size.X, theme.Ink(), near.at(line.Trying, -23), "g = "+known.Format(line.Trying)+"?")
	}
	text := known.claim()
	if known.Closed() {
		text = fmt.Sprintf("r* = %.6g", known.Hi)
	}
	centred(c, size.X, theme.Accent(), r2.Scale(0.5, r2.Add(near.at(known.Lo, 19), near.at(known.Hi, 19))), text)
	c.Text(theme.Dim(), r2.Vec{X: 8, Y: 4}, r2.Vec{}, fmt.Sprintf("Gaps from %.3g to %.3g", whole.Lo, whole.Hi))
	for i, word := range []string{"no", "yes"} {
		at := r2.Vec{X: size.X - 86 + 44*float64(i), Y: 13}
		drawVerdict(c, at, i == 1)
		c.Text(theme.Dim(), r2.Add(at, r2.Vec{X: 9, Y: -9}), r2.Vec{}, word)
	}
}

func drawVerdict(c sketch.Pen, at r2.Vec, yes bool) {
	if yes {
		c.Disc(yesColor, at, 4)
		return
	}
	for _, arm := range []r2.Vec{{X: 3.5, Y: 3.5}, {X: 3.5, Y: -3.5}} {
		c.Line(noColor, 2, r2.Sub(at, arm), r2.Add(at, arm))
	}
}

func (tree ForkTree) place(b Branch, size r2.Vec) r2.Vec {
	return r2.Vec{X: 6 + b.X*(size.X-12), Y: 32 + (size.Y-42)*float64(b.Depth)/float64(max(tree.Depth, 1))}
}

func (tree ForkTree) radius() float64 {
	if tree.Depth > 10 {
		return 2.5
	}
	return 4
}

// At returns the branch at a position of the tree as drawn at a size.
func (tree ForkTree) At(at, size r2.Vec) (found Branch, ok bool) {
	for _, b := range tree.Branches {
		if r2.Norm(r2.Sub(at, tree.place(b, size))) < tree.radius()+3 {
			found, ok = b, true
		}
	}
	return found, ok
}

// Draw draws the phase, with smaller gaps to the left.
func (tree ForkTree) Draw(c sketch.Canvas, size r2.Vec, theme picture.Theme) {
	if tree.Phase == 0 {
		text := "No forks yet"
		if tree.Phases == 0 {
			text = "This run needs no forks"
		}
		centred(c, size.X, theme.Dim(), r2.Scale(0.5, size), text)
		return
	}
	c.Text(theme.Dim(), r2.Vec{X: 8, Y: 4}, r2.Vec{}, fmt.Sprintf("Forks, phase %d of %d", tree.Phase, tree.Phases))
	c.Line(theme.Accent(), 2.5, r2.Vec{X: size.X - 56, Y: 13}, r2.Vec{X: size.X - 42, Y: 13})
	c.Text(theme.Dim(), r2.Vec{X: size.X - 37, Y: 4}, r2.Vec{}, "true")
	for _, b := range tree.Branches {
		if color, width := b.style(theme); b.Parent >= 0 {
			c.Line(color, width, tree.place(tree.Branches[b.Parent], size), tree.place(b, size))
		}
	}
	radius := tree.radius()
	for _, b := range tree.Branches {
		at, corner := tree.place(b, size), r2.Vec{X: 0.7 * radius, Y: 0.7 * radius}
		if b.Current {
			c.Disc(picture.Orange, at, radius+3)
		}
		if color, _ := b.style(theme); b.Fork {
			c.Disc(color, at, radius)
		} else {
			c.Box(color, r2.Sub(at, corner), r2.Add(at, corner), 0)
		}
	}
}

func (b Branch) style(theme picture.Theme) (color picture.Color, width float64) {
	switch {
	case b.Proved:
		return theme.Accent(), 2.5
	case b.RuledOut:
		return theme.Rule(), 1.2
	}
	return theme.Ink(), 1.2
}
