package searchpanel

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/reverse"
)

// forkTree draws a phase of the bifurcation, with smaller gaps to the left.
func forkTree(k *widget.Kit, c *widget.Canvas, tree reverse.ForkTree) {
	colors := k.Palette()
	c.Box(colors.Bar, r2.Vec{}, c.Size, 4)
	if tree.Phase == 0 {
		text := "No forks yet"
		if tree.Phases == 0 {
			text = "This run needs no forks"
		}
		label(c, colors.Dim, r2.Scale(0.5, c.Size), text)
		return
	}
	c.Text(colors.Dim, r2.Vec{X: 8, Y: 4}, r2.Vec{}, fmt.Sprintf("Forks, phase %d of %d", tree.Phase, tree.Phases))
	c.Line(colors.Accent, 2.5, r2.Vec{X: c.Size.X - 56, Y: 13}, r2.Vec{X: c.Size.X - 42, Y: 13})
	c.Text(colors.Dim, r2.Vec{X: c.Size.X - 37, Y: 4}, r2.Vec{}, "true")
	place := func(b reverse.Branch) r2.Vec {
		return r2.Vec{X: 6 + b.X*(c.Size.X-12), Y: 32 + (c.Size.Y-42)*float64(b.Depth)/float64(max(tree.Depth, 1))}
	}
	for _, b := range tree.Branches {
		if color, width := branchStyle(colors, b); b.Parent >= 0 {
			c.Line(color, width, place(tree.Branches[b.Parent]), place(b))
		}
	}
	tip, radius := "Each dot is a fork on a pair in doubt: apart to the left, joined to the right. Branches fade as decisions rule them out.", 4.0
	if tree.Depth > 10 {
		radius = 2.5
	}
	for _, b := range tree.Branches {
		at, corner := place(b), r2.Vec{X: 0.7 * radius, Y: 0.7 * radius}
		if b.Current {
			c.Disc(picture.Orange, at, radius+3)
		}
		if color, _ := branchStyle(colors, b); b.Fork {
			c.Disc(color, at, radius)
		} else {
			c.Box(color, r2.Sub(at, corner), r2.Add(at, corner), 0)
		}
		if r2.Norm(r2.Sub(c.Mouse, at)) < radius+3 {
			tip = describeBranch(b)
		}
	}
	if c.Hovered {
		k.Tooltip(tip)
	}
}

func branchStyle(colors widget.Palette, b reverse.Branch) (picture.Color, float64) {
	switch {
	case b.Proved:
		return colors.Accent, 2.5
	case b.RuledOut:
		return colors.Rule, 1.2
	}
	return colors.Ink, 1.2
}

func describeBranch(b reverse.Branch) string {
	a := b.Assumes
	text := fmt.Sprintf("Assumes %s < r* ≤ %s", a.Format(a.Lo), a.Format(a.Hi))
	if b.Fork {
		return text + ", and forks on a pair at " + a.Format(b.Gap)
	}
	return text + ", and stops here"
}
