package bodies

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

func TestFacetsAreSpelledOutAndReadBackExactly(t *testing.T) {
	for text, want := range map[string][2]string{
		"facets:cube":                        {"facets:8:1,0,0:0,1,0:0,0,1", "facets:8:cube"},
		"Facets: 2.5 : Cube":                 {"facets:2.5:1,0,0:0,1,0:0,0,1", "facets:2.5:cube"},
		"facets:4:1, 0,0:0,.5,0:0,0,1:0,0,0": {"facets:4:1,0,0:0,0.5,0:0,0,1:0,0,0", "facets:4 with 4 vectors"},
		"lp:4:1,1,1":                         {"lp:4", "lp:4"},
	} {
		if s := Must(text); s.String() != want[0] || s.Brief() != want[1] {
			t.Errorf("%s is %v, in brief %s; want %q", text, s, s.Brief(), want)
		}
	}
	for i, name := range facets.PresetNames() {
		s := Must("facets:" + name)
		if again := Must(s.String()); !reflect.DeepEqual(again.Body, s.Body) || again.Preset() != i {
			t.Errorf("%s came back as %v", name, again)
		}
	}
}

func TestFacetsErrorsNameTheCause(t *testing.T) {
	const axes = ":1,0,0:0,1,0:0,0,1"
	most := "facets:4" + axes + strings.Repeat(":1,1,1", MaxVectors-3)
	Must(most)
	for text, want := range map[string]string{
		"facets":                        Forms(),
		"facets:4":                      "there are 0 vectors; it takes 3 to 16",
		"facets:4:1,0,0:0,1,0":          "there are 2 vectors",
		most + ":1,2,3":                 "there are 17 vectors",
		"facets:4:1,0,0:0,1,0:1,1,0":    "do not span space",
		"facets:4:1,0,0:0,1,0:1,1,1e-9": "do not span space",
		"facets:4:1,0,0:0,1:0,0,1":      `vector 2: "0,1" is not three numbers`,
		"facets:4:1,0,0:0,1,0:0,0,nan":  "vector 3",
		"facets:4" + axes + ":":         "vector 4",
		"facets:4:cube:1,1,1":           `vector 1: "cube"`,
		"facets:1" + axes:               "p must be above 1",
		"facets:inf:cube":               "p must be above 1 and finite",
		"facets" + axes:                 `"1,0,0" is not a number`,
		"facets:sphere":                 `no preset "sphere"`,
		"facets:4:sphere":               "dodecahedron, icosahedron",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) gave the error %v, want one with %q", text, err, want)
		}
	}
}

// With sharp edges, a preset has the radius of its polytope over the unit ball.
func TestPresetsAreTheirPolytopes(t *testing.T) {
	platonic := math.Sqrt(15 - 6*math.Sqrt(5))
	radii := map[string]float64{
		"dodecahedron": platonic, "icosahedron": platonic, "octahedron": math.Sqrt(3),
		"rhombic-dodecahedron": math.Sqrt2, "hexagonal-prism": math.Sqrt(7.0 / 3), "cube": math.Sqrt(3),
	}
	for _, name := range facets.PresetNames() {
		s := Must("facets:1e9:" + name)
		if share := s.Reach / radii[name]; !(share >= 1-1e-8 && share <= reachSlack) {
			t.Errorf("%s reaches %v, want %v", name, s.Reach, radii[name])
		}
		for _, a := range s.Vectors() {
			if n := s.Body.Norm(vec(a)); math.Abs(n-1) > 1e-8 {
				t.Errorf("%s: the middle of the face %v has the norm %v", name, a, n)
			}
		}
	}
}

func TestReachHoldsAnyFacetsTightly(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	random := func() r3.Vec { return r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()} }
	for trial := range 90 {
		values := [][]float64{{[]float64{1.001, 1.5, 2, 7, 1e6}[trial%5]}}
		// Needles and discs in any direction, at any scale.
		axis, stretch, scale := r3.Unit(random()), []float64{0, -0.97, 60}[trial%3], math.Pow(10, 80*rng.Float64()-40)
		for range 4 + rng.IntN(MaxVectors-3) {
			a := random()
			a = r3.Scale(scale, r3.Add(a, r3.Scale(stretch*r3.Dot(a, axis), axis)))
			values = append(values, []float64{a.X, a.Y, a.Z})
		}
		s, err := facets.New(values)
		if err != nil {
			t.Fatal(err)
		}
		radius, best := 0.0, axis
		for i := range 300 {
			d := r3.Unit(r3.Add(best, r3.Scale(math.Pow(0.5, float64(i%6))*3, random())))
			if far := s.Body.Support(d); far > radius {
				radius, best = far, d
			}
		}
		if s.Reach < radius || s.Reach > 1.05*radius {
			t.Errorf("%v has the radius %v, and the reach %v", values, radius, s.Reach)
		}
	}
}
