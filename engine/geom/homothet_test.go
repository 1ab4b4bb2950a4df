package geom_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func TestValidate(t *testing.T) {
	largest := geom.Homothet{Center: r3.Vec{X: 1e200, Y: -1e200, Z: 1e200}, Size: 1e200}
	for _, h := range []geom.Homothet{{}, largest, {Size: math.SmallestNonzeroFloat64}} {
		if err := h.Validate(); err != nil {
			t.Errorf("%v: %v", h, err)
		}
	}
	for want, h := range map[string]geom.Homothet{
		"x is NaN":                 {Center: r3.Vec{X: math.NaN()}},
		"y is -Inf":                {Center: r3.Vec{Y: math.Inf(-1)}},
		"z is 1e+201":              {Center: r3.Vec{Z: 1e201}},
		"size is +Inf":             {Size: math.Inf(1)},
		"size is NaN":              {Size: math.NaN()},
		"sizes cannot be negative": {Size: -0.5},
	} {
		if err := h.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got the error %v, want one with %q", h, err, want)
		}
	}
}

// forAwkwardPairs visits the pairs of homothets in every scene, for every body.
func forAwkwardPairs(visit func(k awkward.NamedBody, a, b geom.Homothet)) {
	for _, k := range awkward.Bodies() {
		for _, scene := range bodytest.Scenes(k.Body, 20, 1) {
			for _, a := range scene.Homothets {
				for _, b := range scene.Homothets {
					visit(k, a, b)
				}
			}
		}
	}
}

func TestDistanceIsSymmetricAndHasNoUnit(t *testing.T) {
	forAwkwardPairs(func(k awkward.NamedBody, a, b geom.Homothet) {
		d := geom.Distance(k.Body, a, b)
		if back := geom.Distance(k.Body, b, a); back != d {
			t.Fatalf("%s: from %v to %v is %v, but back is %v", k.Name, a, b, d, back)
		}
		for _, s := range []float64{0x1p-600, 0x1p600} { // exact factors
			scaled := func(h geom.Homothet) geom.Homothet {
				return geom.Homothet{Center: r3.Scale(s, h.Center), Size: s * h.Size}
			}
			if got := geom.Distance(k.Body, scaled(a), scaled(b)); got != s*d {
				t.Fatalf("%s: from %v to %v, scaled by %v, is %v; want %v", k.Name, a, b, s, got, s*d)
			}
		}
	})
}

func TestGrowJustTouches(t *testing.T) {
	forAwkwardPairs(func(k awkward.NamedBody, q, h geom.Homothet) {
		grown := geom.Grow(k.Body, q, h)
		d := geom.Distance(k.Body, grown, h)
		if grown.Center != q.Center || grown.Size < 0 || d > 0 || grown.Size > 0 && d < -0x1p-50*(grown.Size+h.Size) {
			t.Fatalf("%s: Grow(%v, %v) = %v, at the distance %v", k.Name, q, h, grown, d)
		}
	})
}
