// Package plot says what a 2D plot shows, as plain data in the plot's own units,
// and where that lies on a page of a given size.
package plot

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
)

// Plot is drawn in the order of its fields, and clipped to its axes.
type Plot struct {
	X, Y  Axis
	Bands []Band
	Lines []Line
	Marks []Mark
}

// Axis runs from From, at the left or bottom, to To. Either may be the larger.
type Axis struct {
	Title    string
	From, To float64
	Ticks    []Tick
}

// Tick is a labelled value of an axis.
type Tick struct {
	At   float64
	Text string
}

// Band fills the space between two polylines with equally many points.
type Band struct {
	Upper, Lower []r2.Vec
	Color        picture.Color
}

// Line is a polyline, Width page units wide.
type Line struct {
	Points []r2.Vec
	Color  picture.Color
	Width  float64
}

// Mark is a dot of Radius page units, which may be 0, with a text above it.
type Mark struct {
	At     r2.Vec
	Color  picture.Color
	Radius float64
	Text   string
}

// Linear returns an axis over from < to, with up to about six round ticks.
func Linear(title string, from, to float64) Axis {
	a := Axis{Title: title, From: from, To: to}
	rough := (to - from) / 6
	if !(rough > 0x1p-44*max(math.Abs(from), math.Abs(to))) || math.IsInf(rough, 0) {
		return a
	}
	decade := math.Pow(10, math.Floor(math.Log10(rough)))
	step := 10 * decade
	for _, factor := range [...]float64{5, 2, 1} {
		if factor*decade >= rough {
			step = factor * decade
		}
	}
	for i := math.Ceil(from / step); i*step <= to; i++ {
		at := i*step + 0 // not −0
		a.Ticks = append(a.Ticks, Tick{at, strconv.FormatFloat(at, 'g', 6, 64)})
	}
	return a
}

// Page places a plot's axes on a rectangle whose y runs downward.
type Page struct {
	Plot *Plot
	Area r2.Box
}

// Project returns where on the page a point of the plot lies.
func (p Page) Project(v r2.Vec) r2.Vec {
	x, y, size := p.Plot.X, p.Plot.Y, p.Area.Size()
	return r2.Vec{
		X: p.Area.Min.X + (v.X-x.From)/(x.To-x.From)*size.X,
		Y: p.Area.Max.Y - (v.Y-y.From)/(y.To-y.From)*size.Y,
	}
}

// Unproject is the inverse of Project. It reports whether at is within the axes.
func (p Page) Unproject(at r2.Vec) (r2.Vec, bool) {
	x, y, size := p.Plot.X, p.Plot.Y, p.Area.Size()
	return r2.Vec{
		X: x.From + (at.X-p.Area.Min.X)/size.X*(x.To-x.From),
		Y: y.From + (p.Area.Max.Y-at.Y)/size.Y*(y.To-y.From),
	}, p.Area.Contains(at)
}

// Bar returns the rectangle from left to right that rises from 0 to height.
func Bar(left, right, height float64, c picture.Color) Band {
	return Band{Upper: []r2.Vec{{X: left, Y: height}, {X: right, Y: height}}, Lower: []r2.Vec{{X: left}, {X: right}}, Color: c}
}

// Whole returns the axis without its ticks between whole numbers, for counts.
func (a Axis) Whole() Axis {
	a.Ticks = slices.DeleteFunc(slices.Clone(a.Ticks), func(t Tick) bool { return t.At != math.Round(t.At) })
	return a
}
