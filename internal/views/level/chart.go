package level

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/plot"
	"github.com/homothet/homothet/internal/views/internal/surface"
)

// maxOutlined is the most cones whose outlines leave room for their colours.
const maxOutlined = 2500

// directions returns the map of the sphere of directions.
func (l layout) directions() plot.Plot {
	p := plot.Plot{
		X: plot.Axis{Title: "θ", To: 2 * math.Pi, Ticks: []plot.Tick{
			{At: 0, Text: "0"}, {At: math.Pi / 2, Text: "π/2"}, {At: math.Pi, Text: "π"}, {At: 1.5 * math.Pi, Text: "3π/2"},
		}},
		Y: plot.Axis{Title: "Directions from cᵢ, φ against θ", From: math.Pi, Ticks: []plot.Tick{
			{At: 0, Text: "0"}, {At: math.Pi / 2, Text: "π/2"}, {At: math.Pi, Text: "π"},
		}},
	}
	for i := range l.cones {
		cone := &l.region.Cones()[i]
		color := l.color(cone)
		if cone.Unbounded() {
			color = endlessColor
		}
		for _, band := range l.bands(i, color) {
			if p.Bands = append(p.Bands, band); len(l.cones) <= maxOutlined {
				p.Lines = append(p.Lines, l.borders(cone, band)...)
			}
		}
	}
	return p
}

// bands returns a cone's trapezoid, twice if it runs over the map's edge.
func (l layout) bands(i int, color picture.Color) (bands []plot.Band) {
	meridians := l.cones[i].Meridians
	for turn := 0.0; turn == 0 || turn < meridians[len(meridians)-1].Theta; turn += 2 * math.Pi {
		b := plot.Band{Color: color}
		for _, m := range meridians {
			b.Upper = append(b.Upper, r2.Vec{X: m.Theta - turn, Y: m.Top})
			b.Lower = append(b.Lower, r2.Vec{X: m.Theta - turn, Y: m.Bottom})
		}
		bands = append(bands, b)
	}
	return bands
}

// borders returns the lines of a trapezoid that the stage has. The next one draws
// its right side.
func (l layout) borders(cone *vd.PseudoCone, b plot.Band) (lines []plot.Line) {
	for i, edge := range [...][]r2.Vec{b.Upper, b.Lower} {
		if l.stage > surface.OfRegion || l.cones[cone.Index].Creased[i] {
			lines = append(lines, plot.Line{Points: edge, Color: picture.Alpha(edgeColor, 0.6), Width: 1})
		}
	}
	if l.stage == surface.OfCone && cone.LeftCut {
		lines = append(lines, plot.Line{Points: []r2.Vec{b.Upper[0], b.Lower[0]}, Color: picture.Alpha(edgeColor, 0.45), Width: 1})
	}
	return lines
}

// Map returns the sphere of directions with the trapezoids, and false while there
// is none. Its x is the longitude θ, and its y the colatitude φ.
func (v *View) Map(s *explore.Session) (plot.Plot, bool) {
	a := v.shown
	if a == nil {
		return plot.Plot{}, false
	}
	p := a.chart
	p.Bands, p.Lines = slices.Clip(p.Bands), slices.Clip(p.Lines)
	if chosen := v.Chosen(s); chosen != vd.None {
		p.Bands = append(p.Bands, plot.Band{
			Upper: []r2.Vec{{}, {X: p.X.To}}, Lower: []r2.Vec{{Y: math.Pi}, {X: p.X.To, Y: math.Pi}},
			Color: picture.Alpha(a.theme.Background(), 0.5),
		})
		a.light(&p, chosen)
	}
	if pointed := v.Pointed(); pointed != vd.None {
		a.light(&p, pointed)
	}
	return p, true
}

// light draws a cone's piece over the rest of the map.
func (a *arrangement) light(p *plot.Plot, cone int) {
	for _, i := range a.piece(cone) {
		for _, b := range a.bands(i, picture.White) {
			p.Bands = append(p.Bands, b)
			lines := [][]r2.Vec{b.Upper, b.Lower}
			if last := len(b.Upper) - 1; a.stage == surface.OfCone {
				lines = append(lines, []r2.Vec{b.Upper[0], b.Lower[0]}, []r2.Vec{b.Upper[last], b.Lower[last]})
			}
			for _, points := range lines {
				p.Lines = append(p.Lines, plot.Line{Points: points, Color: a.theme.Ink(), Width: 2})
			}
		}
	}
}

// PointMap points at a place of the map, chooses its cone on a click, and
// describes it. If over is false the pointer is elsewhere.
func (v *View) PointMap(s *explore.Session, at r2.Vec, over, click bool) string {
	if v.mapped = vd.None; !over || v.shown == nil {
		return ""
	}
	region := v.shown.region
	if c := region.Along(region.Direction(at.X, at.Y)); c != nil {
		v.mapped = c.Index
	}
	if click {
		v.choose(s, v.mapped)
	}
	if v.mapped == vd.None {
		return "Rays in this direction miss the region."
	}
	return v.describe(s, v.mapped)
}
