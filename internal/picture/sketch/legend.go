package sketch

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
)

const legendMargin, legendPad, legendLine, legendGap = 8, 8, 20, 7

// Legend is a list of keys, one to a line.
type Legend []picture.Key

func (l Legend) swatchWidth() float64 {
	if slices.ContainsFunc(l, func(key picture.Key) bool { return len(key.Colors) > 1 }) {
		return 40
	}
	return 12
}

// Room returns the size that the legend needs, with its margin.
func (l Legend) Room() r2.Vec {
	if len(l) == 0 {
		return r2.Vec{}
	}
	return r2.Add(l.size(new(typeface).Measure), r2.Vec{X: 2 * legendMargin, Y: 2 * legendMargin})
}

func (l Legend) size(measure func(string) r2.Vec) r2.Vec {
	text := 0.0
	for _, key := range l {
		text = max(text, measure(key.Text).X)
	}
	return r2.Vec{X: 2*legendPad + l.swatchWidth() + legendGap + text, Y: 2*legendPad + legendLine*float64(len(l))}
}

// Draw puts the legend in the bottom left corner of a page, and returns its place.
func (l Legend) Draw(pen Pen, page r2.Vec, theme picture.Theme) (place r2.Box) {
	if len(l) == 0 {
		return place
	}
	size, swatch := l.size(pen.Measure), l.swatchWidth()
	place.Min = r2.Vec{X: legendMargin, Y: page.Y - legendMargin - size.Y}
	place.Max = r2.Add(place.Min, size)
	pen.Box(backing(theme), place.Min, place.Max, 6)
	for i, key := range l {
		x, y := place.Min.X+legendPad, place.Min.Y+legendPad+legendLine*(float64(i)+0.5)
		if len(key.Colors) > 1 {
			pen.Ramp(key.Colors, r2.Vec{X: x, Y: y - 5}, r2.Vec{X: x + swatch, Y: y + 5})
		} else if len(key.Colors) == 1 {
			at := r2.Vec{X: x + swatch - 6, Y: y}
			pen.Disc(picture.Alpha(theme.Ink(), 0.12), at, 7)
			pen.Disc(key.Colors[0], at, 6)
		}
		pen.Text(theme.Ink(), r2.Vec{X: x + swatch + legendGap, Y: y}, r2.Vec{Y: 0.5}, key.Text)
	}
	return place
}
