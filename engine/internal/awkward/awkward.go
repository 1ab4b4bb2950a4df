// Package awkward supplies the engine's tests with every kind of body, and with
// degenerate scenes beyond those of package bodytest.
package awkward

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// NamedBody is a body with the name that test failures give it.
type NamedBody struct {
	Name string
	Body geom.Body
}

// StrictBodies returns one strictly convex body of each kind.
func StrictBodies() []NamedBody {
	return Named("ball", "ellipsoid:2,1,0.5:20,30,40", "lp:4", "lp:1.5:1,2,0.75", "lens:0.5")
}

// FiveFacets names a facets body without symmetry.
const FiveFacets = "facets:4:1,0.1,0:0,1,0.2:0.1,0,1:0.6,0.6,0.5:-0.5,0.7,0.4"

// HardBodies returns the bodies that geometry must be right for: those of
// StrictBodies, nearly flat and nearly creased ones, and facets drawn from the seed.
func HardBodies(seed uint64) []NamedBody {
	rng, names := rand.New(rand.NewPCG(seed, 1)), []string{"lp:1.1", "lp:20", "lens:0.1", "lens:0.9"}
	for _, p := range []float64{1.3 + 0.6*rng.Float64(), 2 + 8*rng.Float64()} {
		name := fmt.Sprintf("facets:%.1f", p)
		for range 4 + rng.IntN(4) {
			name += fmt.Sprintf(":%.2f,%.2f,%.2f", rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64())
		}
		names = append(names, name)
	}
	return append(StrictBodies(), Named(names...)...)
}

// Bodies returns StrictBodies, then the extreme and flat-faced ones.
func Bodies() []NamedBody {
	return append(StrictBodies(), Named(FiveFacets, "ellipsoid:3,1,1", "lp:1000", "lp:1", "lp:inf")...)
}

// Named returns the bodies with these names, and panics on a wrong one. A name
// is a constructor and its numbers, in the order of the --body flag.
func Named(names ...string) []NamedBody {
	bodies := make([]NamedBody, len(names))
	for i, name := range names {
		words := strings.FieldsFunc(name, func(r rune) bool { return r == ':' || r == ',' })
		var v []float64
		for _, word := range words[1:] {
			v = append(v, must(strconv.ParseFloat(word, 64)))
		}
		bodies[i] = NamedBody{name, build(words[0], v)}
	}
	return bodies
}

func build(kind string, v []float64) geom.Body {
	vec := func(v []float64) r3.Vec { return r3.Vec{X: v[0], Y: v[1], Z: v[2]} }
	switch kind {
	case "ball":
		return geom.Ball{}
	case "ellipsoid":
		v = append(v, 0, 0, 0)
		about := func(i int, axis r3.Vec) quat.Number { return quat.Number(r3.NewRotation(v[i]*math.Pi/180, axis)) }
		turn := quat.Mul(about(5, r3.Vec{Z: 1}), quat.Mul(about(4, r3.Vec{Y: 1}), about(3, r3.Vec{X: 1})))
		return must(geom.NewEllipsoid(vec(v), r3.Rotation(turn)))
	case "lp":
		return must(geom.NewLp(v[0], vec(append(v[1:], 1, 1, 1))))
	case "facets":
		var vectors []r3.Vec
		for a := range slices.Chunk(v[1:], 3) {
			vectors = append(vectors, vec(a))
		}
		return must(geom.NewFacets(v[0], vectors))
	case "lens":
		return must(geom.NewLens(v[0]))
	}
	panic("awkward: no body is called " + kind)
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
