// Package generate makes seeded scenes. Sizes are near 1 and the scene grows with
// n, so that its intersection graph keeps its character for any n and body.
package generate

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// MaxCount is the largest scene that can be asked for.
const MaxCount = 50_000_000

// Kind is a family of scenes.
type Kind struct {
	Name    string
	Summary string
	fill    func(s *scene) error
}

// Kinds lists the families.
func Kinds() []Kind {
	return []Kind{
		{"uniform", "scattered through a box, most of them in one component", uniform},
		{"clusters", "dense clouds joined by thin bridges", clusters},
		{"lattice", "a cubic grid of equal homothets, each touching its neighbours", lattice},
		{"packing", "mixed sizes, none overlapping, each all but touching another", packing},
		{"shell", "a hollow sphere, one homothet thick", shell},
		{"nested", "each holds smaller ones inside it and on its surface", nested},
		{"chain", "a winding path on which each meets the next", chain},
	}
}

// Find returns the kind with this name.
func Find(name string) (Kind, error) {
	var names []string
	for _, k := range Kinds() {
		names = append(names, k.Name)
	}
	if i := slices.Index(names, name); i >= 0 {
		return Kinds()[i], nil
	}
	return Kind{}, fmt.Errorf("unknown kind %q; use one of %s", name, strings.Join(names, ", "))
}

// Generate returns n homothets of the named kind, spaced for body. The same
// arguments give the same scene.
func Generate(ctx context.Context, kind string, n int, body geom.Body, seed uint64) ([]geom.Homothet, error) {
	k, err := Find(kind)
	if err != nil {
		return nil, err
	}
	if n < 0 || n > MaxCount {
		return nil, fmt.Errorf("cannot generate %d homothets; the count is from 0 to %d", n, MaxCount)
	}
	s := &scene{ctx: ctx, body: body, axes: equivalentAxes(body), Rand: rand.New(rand.NewPCG(seed, 0))}
	s.homothets = make([]geom.Homothet, n)
	if err := k.fill(s); err != nil {
		return nil, err
	}
	return s.homothets, nil
}

// scene is a scene being filled.
type scene struct {
	*rand.Rand
	ctx       context.Context
	body      geom.Body
	axes      r3.Vec
	homothets []geom.Homothet
}

// fill sets each homothet in turn.
func (s *scene) fill(homothet func(i int) geom.Homothet) error {
	for i := range s.homothets {
		if i%1024 == 0 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		s.homothets[i] = homothet(i)
	}
	return nil
}

func (s *scene) count() float64 { return float64(len(s.homothets)) }

func (s *scene) between(lo, hi float64) float64 { return lo + (hi-lo)*s.Float64() }

// inCube returns a uniform point of the cube with this half-width.
func (s *scene) inCube(half float64) r3.Vec {
	return r3.Vec{X: s.between(-half, half), Y: s.between(-half, half), Z: s.between(-half, half)}
}

func (s *scene) normal(deviation float64) r3.Vec {
	return r3.Scale(deviation, r3.Vec{X: s.NormFloat64(), Y: s.NormFloat64(), Z: s.NormFloat64()})
}

func (s *scene) direction() r3.Vec { return r3.Unit(s.normal(1)) }
