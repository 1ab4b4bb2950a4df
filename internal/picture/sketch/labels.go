package sketch

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
)

// labelGaps are the distances, across and up or down, from a point to its label,
// in the order tried. Beyond the first, a line leads to the label.
var labelGaps = [...]float64{7, 27, 47}

// Labels writes each label beside its point, where it lies within the screen and
// covers neither an earlier label nor the box taken. One that finds no such place
// is left out.
func Labels(pen Pen, labels []picture.Label, screen camera.Screen, taken r2.Box, theme picture.Theme) {
	page, pad, used := r2.Box{Max: screen.Size}, r2.Vec{X: 4, Y: 1}, []r2.Box{taken}
	var texts []string
	for _, label := range labels {
		at, seen := screen.Project(label.At)
		if !seen || !page.Contains(at) || label.Text == "" {
			continue
		}
		box, corner, ok := placeLabel(at, r2.Add(pen.Measure(label.Text), r2.Scale(2, pad)), page, used)
		if !ok {
			continue
		}
		if r2.Norm(r2.Sub(corner, at)) > 2*labelGaps[0] {
			pen.Line(picture.Alpha(theme.Ink(), 0.7), 1, at, corner)
		}
		used, texts = append(used, box), append(texts, label.Text)
	}
	for i, box := range used[1:] { // after all lines, which must cross no text
		pen.Box(backing(theme), box.Min, box.Max, 4)
		pen.Text(theme.Ink(), r2.Add(box.Min, pad), r2.Vec{}, texts[i])
	}
}

// placeLabel returns a free box near a point, and its corner nearest to the point.
func placeLabel(at, size r2.Vec, page r2.Box, used []r2.Box) (box r2.Box, corner r2.Vec, ok bool) {
	for _, gap := range labelGaps {
		for _, side := range [...]r2.Vec{{X: 1, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}} {
			corner = r2.Add(at, r2.Scale(gap, side))
			box = r2.NewBox(corner.X, corner.Y, corner.X+side.X*size.X, corner.Y+side.Y*size.Y)
			covers := func(o r2.Box) bool { return Overlap(box, o) }
			if page.Contains(box.Min) && page.Contains(box.Max) && !slices.ContainsFunc(used, covers) {
				return box, corner, true
			}
		}
	}
	return box, corner, false
}
