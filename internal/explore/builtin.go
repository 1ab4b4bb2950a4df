package explore

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/scene/bodyspec"
)

// BuiltIn returns the opening scene: a reef of 200 homothets, each grown on an
// earlier one and sunk a little into it. It is connected, in general position,
// and open enough to see into.
func BuiltIn(spec bodyspec.Spec) (scene.Source, error) {
	body, err := spec.Body()
	if err != nil {
		return scene.Source{}, err
	}
	rng := rand.New(rand.NewPCG(3, 1))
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
	return scene.Source{Name: "Reef", Body: spec, Homothets: reef}, nil
}
