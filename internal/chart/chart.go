// Package chart draws the documentation's log-log charts as SVG.
package chart

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
)

// Colours that are told apart with any colour vision.
const (
	Blue   = "#0072b2"
	Green  = "#009e73"
	Orange = "#d55e00"
	Purple = "#cc79a7"
	Grey   = "#777777"
)

// Series is measured points joined by a line, or if Dashed, a curve to compare with.
type Series struct {
	Name, Colour string
	Dashed       bool
	Points       []r2.Vec // positive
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
	ink                      = "#333"
)

// SVG returns the panels side by side, above one legend of the first's series.
func SVG(title string, panels ...Panel) []byte {
	var svg drawing
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="13">`+"\n",
		panelWidth*len(panels), top+height+85)
	fmt.Fprintf(&svg, "<title>%s</title>\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n", html.EscapeString(title))
	for i, p := range panels {
		fmt.Fprintf(&svg, `<g transform="translate(%d %d)">`+"\n", i*panelWidth+left, top)
		svg.panel(p)
		svg.WriteString("</g>\n")
	}
	at := r2.Vec{X: left, Y: top + height + 68}
	for _, s := range panels[0].Series {
		svg.line(s, at, r2.Add(at, r2.Vec{X: 24}))
		svg.text(at.X+30, at.Y+4, "start", s.Name)
		at.X += 56 + 6.5*float64(len([]rune(s.Name)))
	}
	svg.WriteString("</svg>\n")
	return []byte(svg.String())
}

type drawing struct{ strings.Builder }

func (d *drawing) text(x, y float64, anchor, text string) {
	fmt.Fprintf(d, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, ink, html.EscapeString(text))
}

func (d *drawing) line(s Series, points ...r2.Vec) {
	var path []string
	for _, p := range points {
		path = append(path, fmt.Sprintf("%.1f,%.1f", p.X, p.Y))
	}
	dashes := "none"
	if s.Dashed {
		dashes = "5 4"
	}
	fmt.Fprintf(d, `<polyline points="%s" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`+"\n",
		strings.Join(path, " "), s.Colour, dashes)
}

func (d *drawing) panel(p Panel) {
	lowest, highest := p.powers()
	x := func(v float64) float64 {
		return width * math.Log(v/p.Ticks[0]) / math.Log(p.Ticks[len(p.Ticks)-1]/p.Ticks[0])
	}
	y := func(v float64) float64 { return height * (highest - math.Log10(v)) / (highest - lowest) }
	for power := lowest; power <= highest; power++ {
		v := math.Pow(10, power)
		fmt.Fprintf(d, `<path d="M0 %.1fh%d" stroke="#e3e3e3"/>`+"\n", y(v), width)
		d.text(-10, y(v)+4, "end", label(v))
	}
	for _, v := range p.Ticks {
		d.text(x(v), height+20, "middle", label(v))
	}
	d.text(0, -18, "start", p.Title)
	d.text(width/2, height+40, "middle", p.Across)
	d.WriteString(`<g transform="rotate(-90)">`)
	d.text(-height/2, -50, "middle", p.Up)
	d.WriteString("</g>\n")
	for _, s := range p.Series {
		var points []r2.Vec
		for _, v := range s.Points {
			if points = append(points, r2.Vec{X: x(v.X), Y: y(v.Y)}); !s.Dashed {
				fmt.Fprintf(d, `<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`+"\n", x(v.X), y(v.Y), s.Colour)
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
	if power := math.Round(math.Log10(v)); power >= 3 && power <= 9 && v == math.Pow(10, power) {
		return "10" + string([]rune("³⁴⁵⁶⁷⁸⁹")[int(power)-3])
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
