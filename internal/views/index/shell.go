package index

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/scene"
)

const (
	shellLen    = 2000
	shellRadius = 30
	// shellSize leaves gaps to see the query through.
	shellSize = 0.4
)

// OpenShell opens the preset "inside a shell": equal balls on a sphere, and a race
// from a hundredth of its radius off the middle. Every box around some of them
// reaches into the sphere, nearer than any of them is.
func OpenShell(s *explore.Session) {
	s.Files.Open("Making a shell", func(context.Context, func(float64)) (scene.Source, error) {
		source := scene.Source{Name: "Inside a shell", Homothets: make([]geom.Homothet, shellLen)}
		for i := range source.Homothets {
			// A Fibonacci spiral.
			z := 1 - (2*float64(i)+1)/shellLen
			sin, cos := math.Sincos(float64(i) * math.Pi * (3 - math.Sqrt(5)))
			out := r3.Vec{X: cos * math.Sqrt(1-z*z), Y: sin * math.Sqrt(1-z*z), Z: z}
			source.Homothets[i] = geom.Homothet{Center: r3.Scale(shellRadius, out), Size: shellSize}
		}
		return source, nil
	}, func() {
		// The user may have gone on to another view.
		if s.Report(s.Show(viewName)) {
			Trace.Set(s, Race)
			Nearby.Set(s, true)
			query.Query.Set(s, geom.Homothet{Center: r3.Vec{X: 0.2, Y: -0.2, Z: 0.1}, Size: 3})
		}
	})
}
