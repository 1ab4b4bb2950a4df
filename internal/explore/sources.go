package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
	"github.com/homothet/homothet/scene/generate"
)

// File returns the work of reading a file, or standard input for "-". The body is
// for a file that has none of its own.
func File(path string, options formats.Options, body string) job.Work[scene.Source] {
	return func(ctx context.Context, progress func(float64)) (scene.Source, error) {
		options.Progress = progress
		source, err := scene.Read(ctx, path, options)
		if source.Body = cmp.Or(source.Body, body); errors.Is(err, formats.ErrColumns) && path != "-" {
			if unclear, failed := newImport(ctx, path, options); failed == nil {
				unclear.cause, err = err, unclear
			}
		}
		return source, err
	}
}

// Generators returns the kinds that Generate knows.
func Generators() (names []string) {
	for _, kind := range generate.Kinds() {
		names = append(names, kind.Name)
	}
	return names
}

// Generate opens a generated scene in the background, spaced for the present body.
func (f *Files) Generate(kind string, n int) {
	source := scene.Source{Name: fmt.Sprintf("%s, seed %d", kind, f.s.Seed), Body: f.s.Doc.Spec()}
	body, seed := f.s.Doc.Body(), f.s.Seed
	f.Open("Generating", func(ctx context.Context, _ func(float64)) (_ scene.Source, err error) {
		source.Homothets, err = generate.Generate(ctx, kind, n, body, seed)
		return source, err
	}, nil)
}

// BuiltIn returns the opening scene: a reef of 200 homothets, each grown on an
// earlier one and sunk a little into it. It is connected, in general position,
// and open enough to see into.
func BuiltIn(spelling string) (scene.Source, error) {
	spec, err := bodies.Parse(spelling)
	if err != nil {
		return scene.Source{}, err
	}
	body, rng := spec.Body, rand.New(rand.NewPCG(3, 1))
	reef := []geom.Homothet{{Size: 1.5}}
	for len(reef) < 200 {
		stem := reef[rng.IntN(len(reef))]
		u := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
		x := rng.Float64()
		bud := geom.Homothet{Size: 0.45 + 0.95*x*x}
		bud.Center = r3.Add(stem.Center, r3.Scale(0.93*(stem.Size+bud.Size)/body.Norm(u), u))
		crowds := func(h geom.Homothet) bool { return geom.Distance(body, h, bud) < -0.08*(h.Size+bud.Size) }
		if body.Norm(bud.Center)+bud.Size < 7.3 && !slices.ContainsFunc(reef, crowds) {
			reef = append(reef, bud)
		}
	}
	return scene.Source{Name: "Reef", Body: spelling, Homothets: reef}, nil
}
