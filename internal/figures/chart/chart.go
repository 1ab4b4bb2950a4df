// Package chart draws the documentation's log-log charts as SVG.
package chart

import (
	"bytes"
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/sketch"
)

// Series is measured points joined by a line, or if Dashed, a curve to compare with.
type Series struct {
	Name   string
	Colour picture.Color
	Dashed bool
	Points []r2.Vec // positive
}

// Panel is one plot. Its vertical axis spans whole powers of ten.
type Panel struct {
	Title, Across, Up string
	Ticks             []float64 // along the horizontal axis, ascending; they span it
	Series            []Series
}

const (
	left, top, width, height = 70, 40, 330, 260
	panelWidth               = left + width + 30
	theme                    = picture.Light
)

// SVG returns the panels side by side, above one legend of the first's series.
func SVG(title string, panels ...Panel) []byte {
	var d drawing
	for i, p := range panels {
		d.Place(r2.Vec{X: float64(i*panelWidth + left), Y: top}, 0, func() { d.panel(p) })
	}
	at := r2.Vec{X: left, Y: top + height + 68}
	for _, s := range panels[0].Series {
		d.line(s, at, r2.Add(at, r2.Vec{X: 24}))
		d.text(at.X+30, at.Y, 0, s.Name)
		at.X += 56 + d.Measure(s.Name).X
	}
	var file bytes.Buffer
	page := r2.NewBox(0, 0, float64(panelWidth*len(panels)), top+height+85)
	_ = d.Write(&file, title, page, theme.Background()) // a Buffer never fails
	return file.Bytes()
}

type drawing struct{ sketch.SVG }

// text writes a line about the height y, with this share of it to the left of x.
func (d *drawing) text(x, y, share float64, text string) {
	d.Text(theme.Ink(), r2.Vec{X: x, Y: y}, r2.Vec{X: share, Y: 0.5}, text)
}

func (d *drawing) line(s Series, points ...r2.Vec) {
	if s.Dashed {
		d.Dashes(s.Colour, 2, points...)
	} else {
		d.Line(s.Colour, 2, points...)
	}
}

func (d *drawing) panel(p Panel) {
	lowest, highest := p.powers()
	x := func(v float64) float64 {
		return width * math.Log(v/p.Ticks[0]) / math.Log(p.Ticks[len(p.Ticks)-1]/p.Ticks[0])
	}
	y := func(v float64) float64 { return height * (highest - math.Log10(v)) / (highest - lowest) }
	for power := lowest; power <= highest; power++ {
		v := math.Pow(10, power)
		d.Line(picture.Alpha(theme.Ink(), 0.12), 1, r2.Vec{Y: y(v)}, r2.Vec{X: width, Y: y(v)})
		d.text(-10, y(v), 1, label(v))
	}
	for _, v := range p.Ticks {
		d.text(x(v), height+16, 0.5, label(v))
	}
	d.text(0, -22, 0, p.Title)
	d.text(width/2, height+36, 0.5, p.Across)
	d.Place(r2.Vec{X: -54, Y: height / 2}, -90, func() { d.text(0, 0, 0.5, p.Up) })
	for _, s := range p.Series {
		var points []r2.Vec
		for _, v := range s.Points {
			if points = append(points, r2.Vec{X: x(v.X), Y: y(v.Y)}); !s.Dashed {
				d.Disc(s.Colour, points[len(points)-1], 3.5)
			}
		}
		d.line(s, points...)
	}
}

// powers returns the powers of ten between which all the points lie.
func (p Panel) powers() (lowest, highest float64) {
	lowest, highest = math.Inf(1), math.Inf(-1)
	for _, s := range p.Series {
		for _, v := range s.Points {
			lowest, highest = min(lowest, math.Floor(math.Log10(v.Y))), max(highest, math.Ceil(math.Log10(v.Y)))
		}
	}
	return lowest, max(highest, lowest+1)
}

// label writes a large power of ten as one.
func label(v float64) string {
	if power := math.Round(math.Log10(v)); power >= 3 && power <= 10 && v == math.Pow(10, power) {
		return "10" + []string{"³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "¹⁰"}[int(power)-3]
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
