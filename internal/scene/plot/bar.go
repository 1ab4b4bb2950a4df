package plot

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/scene/picture"
)

// Bar returns the rectangle from left to right that rises from 0 to height.
func Bar(left, right, height float64, c picture.Color) Band {
	return Band{Upper: []r2.Vec{{X: left, Y: height}, {X: right, Y: height}}, Lower: []r2.Vec{{X: left}, {X: right}}, Color: c}
}

// Whole returns the axis without its ticks between whole numbers, for counts.
func (a Axis) Whole() Axis {
	a.Ticks = slices.DeleteFunc(slices.Clone(a.Ticks), func(t Tick) bool { return t.At != math.Round(t.At) })
	return a
}
