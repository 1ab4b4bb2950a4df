package camera

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

func TestRaysProjectionAndZoomAgreeAtAnyScale(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 600 {
		scale := []float64{1e-9, 1, 1e9}[i%3]
		s := Screen{Camera{Yaw: 6 * rng.Float64(), Pitch: 3*rng.Float64() - 1.5, Orthographic: i%2 == 0}, r2.Vec{X: 800, Y: 500}}
		s.Fit(r3.Vec{X: 1e6 * scale}, scale)
		at := r2.Vec{X: 800 * rng.Float64(), Y: 500 * rng.Float64()}
		expect := func(what string, p r3.Vec, want r2.Vec) {
			t.Helper()
			if got, seen := s.Project(p); !seen || r2.Norm(r2.Sub(got, want)) > 1e-3 {
				t.Fatalf("%s appears at %v, want %v", what, got, want)
			}
		}
		p := s.Ray(at).At(scale * (2*rng.Float64() - 1))
		expect("a point of the ray", p, at)
		expect("an unprojected point", s.Unproject(r2.Vec{X: 5}, p), r2.Vec{X: 5})
		fixed := s.Unproject(at, s.Target)
		s.Zoom(0.5, fixed)
		expect("the centre of a zoom", fixed, at)
		s.Target = s.Panned(r2.Vec{X: 7, Y: -9})
		expect("a panned point", fixed, r2.Add(at, r2.Vec{X: 7, Y: -9}))
		s.Pivot(fixed)
		expect("the pivot", fixed, r2.Vec{X: 400, Y: 250})
	}
}
