package sketch

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
)

// svgFonts falls back on fonts that are about as wide as Go Regular, with which
// texts are measured.
const svgFonts = "Go, Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"

// SVG is a Canvas that makes an SVG 1.1 file, in which texts stay texts.
type SVG struct {
	typeface
	body bytes.Buffer
	ids  int
}

// Write writes what has been drawn, as a page that shows the area.
func (s *SVG) Write(w io.Writer, title string, area r2.Box, background picture.Color) error {
	size := area.Size()
	_, err := fmt.Fprintf(w, xml.Header+
		`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="%s %s %[1]s %[2]s" font-family="%[5]s" font-size="%s">`+
		"\n<title>%s</title>\n<rect %s %s/>\n%s</svg>\n",
		number(size.X), number(size.Y), number(area.Min.X), number(area.Min.Y), svgFonts, number(fontSize),
		escape(title), rectangle(area.Min, area.Max), paint("fill", background), s.body.Bytes())
	return err
}

func (s *SVG) element(format string, values ...any) { fmt.Fprintf(&s.body, format+"\n", values...) }

// Line implements Pen.
func (s *SVG) Line(color picture.Color, width float64, points ...r2.Vec) {
	s.polyline(color, width, points, "")
}

// Dashes draws a dashed Line.
func (s *SVG) Dashes(color picture.Color, width float64, points ...r2.Vec) {
	s.polyline(color, width, points, ` stroke-dasharray="5 4"`)
}

func (s *SVG) polyline(color picture.Color, width float64, points []r2.Vec, dashes string) {
	s.element(`<polyline points="%s" fill="none" %s stroke-width="%s" stroke-linejoin="round"%s/>`,
		list(points), paint("stroke", color), number(width), dashes)
}

// Place has draw draw from another origin, turned clockwise by this many degrees.
func (s *SVG) Place(origin r2.Vec, degrees float64, draw func()) {
	s.element(`<g transform="translate(%s %s) rotate(%s)">`, number(origin.X), number(origin.Y), number(degrees))
	draw()
	s.element("</g>")
}

// Band implements Canvas. A thin stroke closes the seam that smoothing would leave.
func (s *SVG) Band(color picture.Color, upper, lower []r2.Vec) {
	back, seam := slices.Clone(lower), ""
	if slices.Reverse(back); color.A == 255 {
		seam = " " + paint("stroke", color) + ` stroke-width="0.6" stroke-linejoin="round"`
	}
	s.element(`<polygon points="%s" %s%s/>`, list(slices.Concat(upper, back)), paint("fill", color), seam)
}

// Box implements Pen.
func (s *SVG) Box(color picture.Color, lo, hi r2.Vec, radius float64) {
	s.element(`<rect %s rx="%s" %s/>`, rectangle(lo, hi), number(radius), paint("fill", color))
}

// Ramp implements Pen.
func (s *SVG) Ramp(colors []picture.Color, lo, hi r2.Vec) {
	s.ids++
	s.element(`<defs><linearGradient id="ramp%d">`, s.ids)
	for i, c := range colors {
		s.element(`<stop offset="%s" stop-color="%s" stop-opacity="%s"/>`, number(float64(i)/float64(len(colors)-1)), hex(c), opacity(c))
	}
	s.element(`</linearGradient></defs><rect %s fill="url(#ramp%d)"/>`, rectangle(lo, hi), s.ids)
}

// Disc implements Pen.
func (s *SVG) Disc(color picture.Color, center r2.Vec, radius float64) {
	if defined(center) {
		s.element(`<circle cx="%s" cy="%s" r="%s" %s/>`, number(center.X), number(center.Y), number(radius), paint("fill", color))
	}
}

// Text implements Pen. It leaves the alignment to the viewer, whose font may differ.
func (s *SVG) Text(color picture.Color, at, anchor r2.Vec, text string) {
	if text == "" || !defined(at) {
		return
	}
	halves := min(max(math.Round(2*anchor.X), 0), 2)
	x, y := at.X+(halves/2-anchor.X)*s.Measure(text).X, at.Y-anchor.Y*LineHeight+baseline
	s.element(`<text x="%s" y="%s" text-anchor="%s" %s>%s</text>`,
		number(x), number(y), [...]string{"start", "middle", "end"}[int(halves)], paint("fill", color), escape(text))
}

// Clip implements Canvas.
func (s *SVG) Clip(area r2.Box, draw func()) {
	s.ids++
	s.element(`<clipPath id="clip%d"><rect %s/></clipPath><g clip-path="url(#clip%[1]d)">`, s.ids, rectangle(area.Min, area.Max))
	draw()
	s.element("</g>")
}

// escape also replaces what XML cannot hold, such as control characters.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}

func defined(p r2.Vec) bool { return !math.IsNaN(p.X) && !math.IsNaN(p.Y) }

// number writes hundredths, and keeps within what viewers can draw.
func number(v float64) string {
	return strconv.FormatFloat(math.Round(100*min(max(v, -1e6), 1e6))/100+0, 'f', -1, 64)
}

func list(points []r2.Vec) string {
	var pairs []string
	for _, p := range points {
		if defined(p) {
			pairs = append(pairs, number(p.X)+","+number(p.Y))
		}
	}
	return strings.Join(slices.Compact(pairs), " ")
}

func rectangle(lo, hi r2.Vec) string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`, number(lo.X), number(lo.Y), number(hi.X-lo.X), number(hi.Y-lo.Y))
}

func hex(c picture.Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func opacity(c picture.Color) string { return number(float64(c.A) / 255) }

// paint returns the attributes of a fill or a stroke.
func paint(kind string, c picture.Color) string {
	if c.A == 255 {
		return fmt.Sprintf(`%s="%s"`, kind, hex(c))
	}
	return fmt.Sprintf(`%s="%s" %[1]s-opacity="%[3]s"`, kind, hex(c), opacity(c))
}
