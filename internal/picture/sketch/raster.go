package sketch

import (
	"image"
	"image/draw"
	"math"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
)

// Raster is a Pen that draws over an image, which may be transparent.
type Raster struct {
	typeface
	image *image.NRGBA
	scale float64

	// The shape being drawn, and the pixels that it may touch.
	path   vector.Rasterizer
	bounds image.Rectangle
}

// NewRaster returns a pen whose unit is scale pixels.
func NewRaster(img *image.NRGBA, scale float64) *Raster { return &Raster{image: img, scale: scale} }

// fill paints the shape that trace outlines, which must lie within the box.
func (r *Raster) fill(color picture.Color, box r2.Box, trace func()) {
	lo, hi := r2.Scale(r.scale, box.Min), r2.Scale(r.scale, box.Max)
	r.bounds = image.Rect(int(lo.X)-1, int(lo.Y)-1, int(hi.X)+2, int(hi.Y)+2)
	if !r.bounds.Overlaps(r.image.Rect) {
		return
	}
	r.path.Reset(r.bounds.Dx(), r.bounds.Dy())
	trace()
	mask := image.NewAlpha(r.path.Bounds())
	r.path.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	draw.DrawMask(r.image, r.bounds, image.NewUniform(color), image.Point{}, mask, image.Point{}, draw.Over)
}

func (r *Raster) pixel(p r2.Vec) (x, y float32) {
	return float32(p.X*r.scale - float64(r.bounds.Min.X)), float32(p.Y*r.scale - float64(r.bounds.Min.Y))
}

func (r *Raster) polygon(color picture.Color, points ...r2.Vec) {
	box := r2.Box{Min: points[0], Max: points[0]}
	for _, p := range points {
		box = r2.NewBox(min(box.Min.X, p.X), min(box.Min.Y, p.Y), max(box.Max.X, p.X), max(box.Max.Y, p.Y))
	}
	r.fill(color, box, func() {
		r.path.MoveTo(r.pixel(points[0]))
		for _, p := range points[1:] {
			r.path.LineTo(r.pixel(p))
		}
		r.path.ClosePath()
	})
}

// Line draws each segment by itself, with square ends.
func (r *Raster) Line(color picture.Color, width float64, points ...r2.Vec) {
	for i := 1; i < len(points); i++ {
		if a, b := points[i-1], points[i]; a != b {
			side := r2.Scale(width/2, r2.Unit(r2.Vec{X: a.Y - b.Y, Y: b.X - a.X}))
			r.polygon(color, r2.Add(a, side), r2.Add(b, side), r2.Sub(b, side), r2.Sub(a, side))
		}
	}
}

// Box implements Pen.
func (r *Raster) Box(color picture.Color, lo, hi r2.Vec, radius float64) {
	const steps = 24 // to a corner
	left, top, right, bottom := lo.X+radius, lo.Y+radius, hi.X-radius, hi.Y-radius
	var points []r2.Vec
	for quarter, center := range [...]r2.Vec{{X: right, Y: bottom}, {X: left, Y: bottom}, {X: left, Y: top}, {X: right, Y: top}} {
		for i := range steps + 1 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(quarter) + float64(i)/steps))
			points = append(points, r2.Add(center, r2.Vec{X: radius * cos, Y: radius * sin}))
		}
	}
	r.polygon(color, points...)
}

// Disc implements Pen.
func (r *Raster) Disc(color picture.Color, center r2.Vec, radius float64) {
	corner := r2.Vec{X: radius, Y: radius}
	r.Box(color, r2.Sub(center, corner), r2.Add(center, corner), radius)
}

// Ramp implements Pen, on whole pixels.
func (r *Raster) Ramp(colors []picture.Color, lo, hi r2.Vec) {
	round := func(v float64) int { return int(math.Round(v * r.scale)) }
	left, right := round(lo.X), round(hi.X)
	for x := left; x < right; x++ {
		color := picture.Ramp(colors).At((float64(x-left) + 0.5) / float64(right-left))
		draw.Draw(r.image, image.Rect(x, round(lo.Y), x+1, round(hi.Y)), image.NewUniform(color), image.Point{}, draw.Over)
	}
}

// Text implements Pen.
func (r *Raster) Text(color picture.Color, at, anchor r2.Vec, text string) {
	size := r.Measure(text)
	// A baseline between two rows of pixels keeps small text sharp.
	at = r2.Vec{X: at.X - anchor.X*size.X, Y: math.Round((at.Y-anchor.Y*size.Y+baseline)*r.scale) / r.scale}
	for _, char := range text {
		g := r.glyph(char)
		if segments := r.outline(g); len(segments) > 0 {
			b := segments.Bounds()
			box := r2.NewBox(float64(b.Min.X)*fontUnit, float64(b.Min.Y)*fontUnit, float64(b.Max.X)*fontUnit, float64(b.Max.Y)*fontUnit)
			r.fill(color, r2.Box{Min: r2.Add(at, box.Min), Max: r2.Add(at, box.Max)}, func() { r.trace(segments, at) })
		}
		at.X += g.advance
	}
}

// trace outlines a glyph. TrueType has no cubic curves.
func (r *Raster) trace(segments sfnt.Segments, origin r2.Vec) {
	for _, s := range segments {
		point := func(i int) (x, y float32) {
			return r.pixel(r2.Add(origin, r2.Scale(fontUnit, r2.Vec{X: float64(s.Args[i].X), Y: float64(s.Args[i].Y)})))
		}
		switch x, y := point(0); s.Op {
		case sfnt.SegmentOpMoveTo:
			r.path.MoveTo(x, y)
		case sfnt.SegmentOpLineTo:
			r.path.LineTo(x, y)
		default:
			endX, endY := point(1)
			r.path.QuadTo(x, y, endX, endY)
		}
	}
}
