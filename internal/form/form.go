// Package form is what a view draws its controls through. It names no toolkit, so
// views stay pure Go. Lengths are at scale 1, and text is always shown as it is.
package form

import (
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/picture/sketch"
)

// Form is a panel, filled from the top in every frame. An input reports whether
// the user has just changed it; its label must be unique in the panel.
type Form interface {
	Heading(title string)
	Text(text string)
	Note(text string) // of lesser weight
	Problem(err error)
	Figure(name, value string)
	Mark(label, tip string) // names the last thing drawn, and gives it a tooltip
	Tooltip(text string)

	// Toggle is a button that looks pressed while on. Width 0 fits the label, and
	// a negative one fills the line.
	Toggle(label, tip string, on bool, width float32) bool
	Button(label, tip string) bool
	Check(label, tip string, on *bool) bool
	Choice(chosen, columns int, options ...Option) (int, bool)
	Slider(s Slider, v *float64) bool
	// IntegerBeside is a field that leaves so much of its line free.
	IntegerBeside(label, tip string, v *int, lo, hi int, free float32) bool
	Vector(label, tip string, v *r3.Vec) bool
	Homothet(id string, h *geom.Homothet) bool

	// A side of a size that is not positive is the room left in the panel.
	Table(t Table) (clicked, hovered int)
	Plot(id string, size r2.Vec, p *plot.Plot) PlotPointer
	Canvas(id string, size r2.Vec, draw func(*Canvas))
	Pane(id string, size r2.Vec, content func())

	Label(label string) string // for the input that follows
	// Beside keeps what follows on this line: at a column, or else after a gap.
	Beside(column, gap float32)
	Space(height float32)
	Room() r2.Vec
	Height(text string) float64 // once wrapped
	Bold(content func())
	Disabled(off bool, content func())
}

// Option is one button of a choice.
type Option struct{ Label, Tip string }

// Slider describes one. A value outside its range stays until it is moved.
type Slider struct {
	Label, Tip string
	Lo, Hi     float64
	Log, Whole bool
	Shown      string // written in place of the value, which then cannot be typed
}

// Table is a scrolling list that formats only the rows in sight, so its length
// costs nothing.
type Table struct {
	ID      string
	Columns []string
	Weights []float32 // of the columns' widths; nil for equal ones
	Height  float32   // 0 fills the panel
	Rows    int
	Cells   func(row int) []string
	Chosen  int  // the row to highlight, or −1
	Reveal  bool // scroll Chosen into sight
}

// PlotPointer is what the pointer does to a plot.
type PlotPointer struct {
	At      r2.Vec // in the plot's units
	Over    bool   // it is within the axes
	Clicked bool
}

// Canvas is a rectangle to draw on. Positions run from its top left corner.
type Canvas struct {
	sketch.Canvas
	Size, Mouse r2.Vec
	Hovered     bool // the pointer is over it
	Clicked     bool // the left button went down on it in this frame
	Held        bool // a button that went down on it is still down
	// Shade fills a triangle for each three corners, and blends their colours.
	Shade func(corners []Corner)
}

// Corner is a position on a canvas, and the colour there.
type Corner struct {
	At    r2.Vec
	Color picture.Color
}

// Count writes a whole number with its thousands apart.
func Count[N int | int64](n N) string { return message.NewPrinter(language.English).Sprint(n) }
