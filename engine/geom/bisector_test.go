package geom_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func TestBisectorSeparatesTheRay(t *testing.T) {
	for _, b := range append(awkward.StrictBodies(), awkward.Named("lp:40", "lens:0.05")...) {
		rng := rand.New(rand.NewPCG(1, 2))
		for _, scene := range bodytest.Scenes(b.Body, 20, 3) {
			for range 1000 {
				site, other := scene.Homothets[rng.IntN(20)], scene.Homothets[rng.IntN(20)]
				bisector, err := geom.NewBisector(b.Body, site, other)
				if nested := geom.Nest(b.Body, site, other) != geom.NotNested; nested != errors.Is(err, geom.ErrNested) {
					t.Fatalf("%s, %s: nested is %v but the error is %v", b.Name, scene.Name, nested, err)
				} else if nested {
					continue
				}
				// Some rays run close to the lens's rim.
				u := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64() * math.Pow(1e-3, float64(rng.IntN(3)))}
				u = r3.Scale(1/b.Body.Norm(u), u)
				d := r3.Sub(other.Center, site.Center)
				lead := func(r float64) float64 { // f_other − f_site, relative to the lengths involved
					return (b.Body.Norm(r3.Sub(r3.Scale(r, u), d)) - r - (other.Size - site.Size)) / (r + b.Body.Norm(d))
				}
				r := bisector.Crossing(u)
				switch {
				case math.IsInf(r, 1) && lead(1e4*scene.Width) < -1e-14:
					t.Fatalf("%s, %s: a crossing was missed", b.Name, scene.Name)
				case !math.IsInf(r, 1) && (math.Abs(lead(r)) > 1e-11 || r < bisector.Closest()*(1-1e-12)):
					t.Fatalf("%s, %s: at the crossing %v the distances differ by %v", b.Name, scene.Name, r, lead(r))
				}
			}
		}
	}
}

// lp:2 is the ball without its closed form.
func TestReciprocalKeepsItsDigitsNearInfinity(t *testing.T) {
	round := awkward.Named("lp:2")[0].Body
	site, other := geom.Homothet{}, geom.Homothet{Center: r3.Vec{X: 1}}
	bisector, err := geom.NewBisector(round, site, other)
	if err != nil {
		t.Fatal(err)
	}
	for x := 0.5; math.Abs(x) > 1e-17; x *= -0.7 {
		u := r3.Vec{X: x, Y: math.Sqrt(1 - x*x)}
		if h := bisector.Reciprocal(geom.NewHeading(round, u)); math.Abs(h-2*x) > 2e-12 {
			t.Errorf("h is %v, want %v", h, 2*x)
		}
	}
}

func TestNest(t *testing.T) {
	big := geom.Homothet{Size: 0.3}
	for _, c := range []struct {
		other      geom.Homothet
		want, back geom.Nesting
	}{
		{big, geom.Identical, geom.Identical},
		{geom.Homothet{Size: 0.1}, geom.Around, geom.Inside},
		{geom.Homothet{Center: r3.Vec{X: 0.2}, Size: 0.1}, geom.Around, geom.Inside},
		{geom.Homothet{Center: r3.Vec{X: 0.2000001}, Size: 0.1}, geom.NotNested, geom.NotNested},
	} {
		if got, back := geom.Nest(geom.Ball{}, big, c.other), geom.Nest(geom.Ball{}, c.other, big); got != c.want || back != c.back {
			t.Errorf("%v: got %v and %v, want %v and %v", c.other, got, back, c.want, c.back)
		}
	}
}

func TestBisectorRefusesFlatFaces(t *testing.T) {
	_, err := geom.NewBisector(awkward.Named("lp:inf")[0].Body, geom.Homothet{}, geom.Homothet{Center: r3.Vec{X: 1}})
	if !errors.Is(err, geom.ErrNotStrictlyConvex) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkReciprocal(b *testing.B) {
	for _, body := range awkward.StrictBodies() {
		bisector, _ := geom.NewBisector(body.Body, geom.Homothet{}, geom.Homothet{Center: r3.Vec{X: 1, Y: 0.4, Z: 0.7}, Size: 0.2})
		rng := rand.New(rand.NewPCG(1, 2))
		var headings [256]geom.Heading
		for i := range headings {
			headings[i] = geom.NewHeading(body.Body, r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
		}
		b.Run(body.Name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				bisector.Reciprocal(headings[i%len(headings)])
			}
		})
	}
}

func ExampleBisector() {
	site := geom.Homothet{Size: 1}
	other := geom.Homothet{Center: r3.Vec{X: 5}, Size: 2}
	bisector, _ := geom.NewBisector(geom.Ball{}, site, other)
	fmt.Printf("%.3g %.3g\n", bisector.Crossing(r3.Vec{X: 1}), bisector.Crossing(r3.Vec{X: -1}))
	// Output: 2 +Inf
}
