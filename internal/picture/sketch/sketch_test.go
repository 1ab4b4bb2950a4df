package sketch

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
)

func TestSVGKeepsTextAsText(t *testing.T) {
	const awkward = `</text><b a="1">&amp; 100%s ρ ≤ fⱼ`
	var svg SVG
	svg.Text(picture.Sky, r2.Vec{}, r2.Vec{}, awkward)
	svg.Text(picture.Sky, r2.Vec{}, r2.Vec{}, "a\x00\xff")
	svg.Line(picture.Sky, 1, r2.Vec{X: 1, Y: 2}, r2.Vec{X: math.NaN()}, r2.Vec{X: math.Inf(1)})
	var file bytes.Buffer
	if err := svg.Write(&file, awkward, r2.NewBox(0, 0, 10, 10), picture.White); err != nil {
		t.Fatal(err)
	}
	var read struct {
		Title string   `xml:"title"`
		Texts []string `xml:"text"`
		Line  struct {
			Points string `xml:"points,attr"`
		} `xml:"polyline"`
	}
	err := xml.Unmarshal(file.Bytes(), &read)
	if err != nil || read.Title != awkward || !slices.Equal(read.Texts, []string{awkward, "a\uFFFD\uFFFD"}) || read.Line.Points != "1,2 1000000,0" {
		t.Errorf("read %q, error %v", read, err)
	}
}

// boxes is a pen that notes its boxes.
type boxes struct {
	SVG
	drawn []r2.Box
}

func (b *boxes) Box(_ picture.Color, lo, hi r2.Vec, _ float64) {
	b.drawn = append(b.drawn, r2.Box{Min: lo, Max: hi})
}

func TestLabelsKeepClearOfEachOtherTheLegendAndTheEdge(t *testing.T) {
	screen := camera.Screen{Camera: camera.Default(), Size: r2.Vec{X: 400, Y: 300}}
	for _, at := range []r2.Vec{{X: 200, Y: 150}, {X: 398, Y: 2}, {X: 60, Y: 250}} {
		var pen boxes
		var labels []picture.Label
		for i := range 30 {
			labels = append(labels, picture.Label{At: screen.Unproject(at, r3.Vec{}), Text: fmt.Sprint("site ", i)})
		}
		legend := Legend{{Text: "homothets", Colors: picture.Ocean}}.Draw(&pen, screen.Size, picture.Dark)
		if Labels(&pen, labels, screen, legend, picture.Dark); len(pen.drawn) < 1+3 {
			t.Errorf("at %v, only %d labels found a place", at, len(pen.drawn)-1)
		}
		page := r2.Box{Max: screen.Size}
		for i, a := range pen.drawn {
			if !page.Contains(a.Min) || !page.Contains(a.Max) || slices.ContainsFunc(pen.drawn[:i], func(b r2.Box) bool { return Overlap(a, b) }) {
				t.Errorf("at %v, box %v is outside or covers another", at, a)
			}
		}
	}
}

func TestTextScalesAndKeepsItsColourOnATransparentImage(t *testing.T) {
	ink := func(scale float64) (area float64) {
		img := image.NewNRGBA(image.Rect(0, 0, int(60*scale), int(20*scale)))
		NewRaster(img, scale).Text(picture.Orange, r2.Vec{X: 2, Y: 2}, r2.Vec{}, "fⱼ ∈ ρ")
		for pixel := range slices.Chunk(img.Pix, 4) {
			if area += float64(pixel[3]) / 255; pixel[3] > 16 && math.Abs(float64(pixel[1])-float64(picture.Orange.G)) > 1 {
				t.Fatalf("a pixel is %v", pixel)
			}
		}
		return area
	}
	if small, large := ink(1), ink(4); small < 20 || math.Abs(large/small-16) > 1 {
		t.Errorf("the text covers %v pixels, and %v at scale 4", small, large)
	}
}

func TestTheFontsAreAsAssumed(t *testing.T) {
	var letters typeface
	for _, f := range fonts() {
		if f.UnitsPerEm() != fontUnits {
			t.Errorf("a font has %d units to the em", f.UnitsPerEm())
		}
	}
	if m, err := fonts()[0].Metrics(nil, fontUnits, 0); err != nil || m.Ascent != fontAscent || m.Descent != fontDescent {
		t.Errorf("ascent %d, descent %d, error %v", m.Ascent, m.Descent, err)
	}
	if g := letters.glyph('ⱼ'); g.index == 0 || g.font != fonts()[1] {
		t.Error("a subscript j does not come from the fallback")
	}
}
