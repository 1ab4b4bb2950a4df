package geom_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// supportBounded is a body with the general bound in place of its own.
type supportBounded struct{ geom.Body }

func (b supportBounded) BoxDistance(lo, hi r3.Vec) float64 { return geom.SupportBound(b, lo, hi) }

func TestBodiesConform(t *testing.T) {
	limits := awkward.Named(
		"ellipsoid:1e3,1,1e-3:20,30,40", "ellipsoid:1e-50,2e-50,3e-50:1,2,3", "ellipsoid:1e50,1e49,1e48:90,0,45",
		"lp:1.001", "lp:2:1,2,3", "lp:3", "lp:7.3:1e-50,1e-48,1e-45", "lp:1000:1e50,1e50,1e45", "lens:0.001", "lens:1",
	)
	for _, b := range append(awkward.Bodies(), limits...) {
		t.Run(b.Name, func(t *testing.T) {
			if err := bodytest.Check(b.Body); err != nil {
				t.Error(err)
			}
			if err := bodytest.Check(supportBounded{b.Body}); err != nil {
				t.Errorf("with SupportBound: %v", err)
			}
			if want := b.Name != "lp:1" && b.Name != "lp:inf"; b.Body.StrictlyConvex() != want {
				t.Errorf("StrictlyConvex() = %v", !want)
			}
		})
	}
}

// Conformance shows that each body is some norm; this, that it is the right one.
func TestNormsOfKnownVectors(t *testing.T) {
	for _, c := range []struct {
		body string
		v    r3.Vec
		want float64
	}{
		{"ball", r3.Vec{X: 2, Y: -3, Z: 6}, 7},
		{"ellipsoid:2,1,0.5", r3.Vec{X: 4, Y: -3, Z: 3}, 7},
		{"ellipsoid:4,1,1:0,0,45", r3.Vec{X: 1, Y: 1}, math.Sqrt2 / 4},
		{"ellipsoid:4,1,1:0,0,45", r3.Vec{X: 1, Y: -1}, math.Sqrt2},
		{"lp:1:1,2,3", r3.Vec{X: 1, Y: -4, Z: 9}, 6},
		{"lp:3", r3.Vec{X: 3, Y: 4, Z: -5}, 6},
		{"lp:4", r3.Vec{X: 1, Y: 2, Z: 3}, math.Pow(98, 0.25)},
		{"lp:1000", r3.Vec{X: 1e200, Y: 1e200}, 1e200 * math.Pow(2, 0.001)},
		{"lp:inf:1,2,3", r3.Vec{X: 1, Y: -4, Z: 9}, 3},
		{"lens:0.5", r3.Vec{X: 3, Y: 4}, 5},
		{"lens:0.5", r3.Vec{Z: -1}, 2},
		{"lens:0.5", r3.Vec{X: 0.75, Z: 0.25}, 1}, // 1.25 from (0, 0, −0.75)
	} {
		if got := awkward.Named(c.body)[0].Body.Norm(c.v); !(math.Abs(got/c.want-1) < 1e-14) {
			t.Errorf("%s: Norm(%v) = %v, want %v", c.body, c.v, got, c.want)
		}
	}
}

// A bound of zero would conform, and make every search a scan.
func TestBoxDistanceIsTightForSmallBoxes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, b := range awkward.Bodies() {
		for range 200 {
			lo := r3.Unit(r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
			hi := r3.Add(lo, r3.Vec{X: 1e-3, Y: 1e-3, Z: 1e-3})
			if got := min(b.Body.BoxDistance(lo, hi), geom.SupportBound(b.Body, lo, hi)); got < 0.98*b.Body.Norm(lo) {
				t.Fatalf("%s: a bound from %v to %v is %v, against the norm %v", b.Name, lo, hi, got, b.Body.Norm(lo))
			}
		}
	}
}

func TestEllipsoidMapsToTheBallAndBack(t *testing.T) {
	e := awkward.Named("ellipsoid:2,1,0.5:20,30,40")[0].Body.(*geom.Ellipsoid)
	v := r3.Vec{X: 1, Y: -2, Z: 3}
	if back := e.FromBall(e.ToBall(v)); r3.Norm(r3.Sub(back, v)) > 1e-14*r3.Norm(v) {
		t.Errorf("%v came back as %v", v, back)
	}
}

func TestConstructorsNameWhatIsWrong(t *testing.T) {
	ones := r3.Vec{X: 1, Y: 1, Z: 1}
	ellipsoid := func(s r3.Vec, r r3.Rotation) error { _, err := geom.NewEllipsoid(s, r); return err }
	lp := func(p float64, s r3.Vec) error { _, err := geom.NewLp(p, s); return err }
	lens := func(thickness float64) error { _, err := geom.NewLens(thickness); return err }
	for want, err := range map[string]error{
		"semi-axis is 0":         ellipsoid(r3.Vec{X: 1, Y: 1}, r3.Rotation{}),
		"times the shortest":     ellipsoid(r3.Vec{X: 1, Y: 1, Z: 1e7}, r3.Rotation{}),
		"rotation is not finite": ellipsoid(ones, r3.Rotation{Real: math.NaN()}),
		"p is 0.5":               lp(0.5, ones),
		"p is NaN":               lp(math.NaN(), ones),
		"semi-axis is NaN":       lp(2, r3.Scale(math.NaN(), ones)),
		"semi-axis is 1e+60":     lp(2, r3.Scale(1e60, ones)),
		"thickness is 0":         lens(0),
		"thickness is 2":         lens(2),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}

func TestFacets(t *testing.T) {
	axes := []r3.Vec{{X: 1}, {Y: 0.5}, {Z: 4}}
	for _, p := range []float64{1.01, 1.5, 4, 300} {
		facets, _ := geom.NewFacets(p, axes)
		lp, _ := geom.NewLp(p, r3.Vec{X: 1, Y: 2, Z: 0.25})
		for _, v := range []r3.Vec{{X: 1}, {X: 1, Y: -2, Z: 3}, {Y: 1e-200, Z: 1e-201}} {
			if math.Abs(facets.Norm(v)/lp.Norm(v)-1) > 1e-14 || math.Abs(facets.Support(v)/lp.Support(v)-1) > 1e-12 {
				t.Errorf("p = %v, %v: norm %v and support %v, want %v and %v", p, v, facets.Norm(v), facets.Support(v), lp.Norm(v), lp.Support(v))
			}
		}
	}
	for seed := range uint64(3) {
		for _, b := range awkward.HardBodies(seed)[9:] {
			if err := bodytest.Check(b.Body); err != nil {
				t.Errorf("%s: %v", b.Name, err)
			}
		}
	}
	for want, vectors := range map[string][]r3.Vec{
		"3 to 16": axes[:2], "span space": {{X: 1}, {Y: 1}, {X: 1, Y: 1}}, "length NaN": {{X: 1}, {Y: 1}, {Z: math.NaN()}},
	} {
		if _, err := geom.NewFacets(4, vectors); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a word of %q", err, want)
		}
	}
}
