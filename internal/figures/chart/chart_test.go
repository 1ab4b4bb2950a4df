package chart

import (
	"encoding/xml"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func TestPointsLieOnLogarithmicAxes(t *testing.T) {
	svg := SVG("a < b", Panel{Ticks: []float64{1, 100}, Series: []Series{
		{Name: "x & y", Points: []r2.Vec{{X: 1, Y: 10}, {X: 10, Y: 100}, {X: 100, Y: 1000}}},
	}})
	type circle struct {
		X float64 `xml:"cx,attr"`
		Y float64 `xml:"cy,attr"`
	}
	var read struct {
		Title   string   `xml:"title"`
		Circles []circle `xml:"g>circle"`
	}
	if err := xml.Unmarshal(svg, &read); err != nil {
		t.Fatal(err)
	}
	if want := []circle{{0, height}, {width / 2, height / 2}, {width, 0}}; read.Title != "a < b" || !slices.Equal(read.Circles, want) {
		t.Errorf("got %+v, want the points %v", read, want)
	}
}
