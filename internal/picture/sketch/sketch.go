// Package sketch draws flat things, such as legends, labels and plots, so that one
// piece of code serves the window, images and SVG files. Positions run from the
// top left corner, in units of which a line of text is LineHeight high.
package sketch

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
)

// LineHeight is the height of a text, from its ascent to its descent.
const LineHeight = 16

// Pen is what legends and labels are drawn with.
type Pen interface {
	Line(color picture.Color, width float64, points ...r2.Vec)
	// Box fills a rectangle with corners of this radius.
	Box(color picture.Color, lo, hi r2.Vec, radius float64)
	// Ramp fills a rectangle with the colours, blended from left to right.
	Ramp(colors []picture.Color, lo, hi r2.Vec)
	Disc(color picture.Color, center r2.Vec, radius float64)
	Measure(text string) r2.Vec
	// Text writes one line. Anchor says which point of it lies at the position,
	// from (0, 0), its top left corner, to (1, 1).
	Text(color picture.Color, at, anchor r2.Vec, text string)
}

// Canvas is what plots are drawn on.
type Canvas interface {
	Pen
	// Band fills the space between two polylines with equally many points, and
	// leaves no seam against a neighbour.
	Band(color picture.Color, upper, lower []r2.Vec)
	// Clip keeps what draw draws within the area.
	Clip(area r2.Box, draw func())
}

// Overlap reports whether two boxes share more than an edge.
func Overlap(a, b r2.Box) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// backing is the colour behind a text that lies over the scene.
func backing(theme picture.Theme) picture.Color { return picture.Alpha(theme.Background(), 0.78) }
