package site_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/site"
)

func TestUnsettledPlacesAreMarkedInView(t *testing.T) {
	var p picture.Picture
	site.MarkUnsettled(&p, []r3.Vec{{X: 1}, {X: 1.1}, {Y: 1e9}}, picture.Sphere{Radius: 2})
	want := []picture.Label{{At: r3.Vec{X: 1}, Text: "unsettled here"}, {At: r3.Vec{Y: 2}, Text: "unsettled farther out"}}
	if !slices.Equal(p.Labels, want) {
		t.Errorf("got %v, want %v", p.Labels, want)
	}
}
