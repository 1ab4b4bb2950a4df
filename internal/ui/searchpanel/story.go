package searchpanel

import (
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/ui/widget"
	"github.com/homothet/homothet/internal/views/replay"
)

// StoryHeight is the room that Story takes.
const StoryHeight = 48

const lineHeight = 20

// pseudocode draws the algorithm with its present line lit.
func pseudocode(k *widget.Kit, story replay.Story) {
	k.Heading("Algorithm")
	colors := k.Palette()
	k.Canvas("Pseudocode", r2.Vec{Y: float64(lineHeight * len(story.Code))}, func(c *widget.Canvas) {
		for i, line := range story.Code {
			top, ink, text := float64(i*lineHeight), colors.Dim, strings.TrimLeft(line, " ")
			if i == story.Line {
				c.Box(colors.Mark, r2.Vec{Y: top}, r2.Vec{X: c.Size.X, Y: top + lineHeight}, 4)
			}
			if i == story.Line || story.Line == replay.NoLine {
				ink = colors.Ink
			}
			c.Text(ink, r2.Vec{X: float64(4 + 6*(len(line)-len(text))), Y: top + lineHeight/2}, r2.Vec{Y: 0.5}, text)
		}
	})
	if story.Note != "" {
		k.Note(story.Note)
	}
}

// Story says what the present step did, and counts the work so far.
func Story(k *widget.Kit, story replay.Story) {
	k.Text(story.Sentence)
	colors := k.Palette()
	k.Canvas("Counters", r2.Vec{Y: lineHeight}, func(c *widget.Canvas) {
		at := r2.Vec{}
		for _, counter := range story.Counters {
			value, left := widget.Count(counter.Value), at.X
			if counter.Value == replay.Uncounted {
				value = "not counted"
			}
			c.Text(colors.Dim, at, r2.Vec{}, counter.Name)
			at.X += c.Measure(counter.Name).X + 6
			c.Text(colors.Ink, at, r2.Vec{}, value)
			at.X += max(c.Measure(value).X, c.Measure("000").X) + 16
			if c.Hovered && left <= c.Mouse.X && c.Mouse.X < at.X {
				k.Tooltip(counter.Tip)
			}
		}
	})
}
