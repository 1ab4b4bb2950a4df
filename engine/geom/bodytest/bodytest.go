// Package bodytest is the conformance suite for a [geom.Body]. It tries the
// interface's contract on seeded random vectors and boxes, many of them on the
// coordinate axes, planes and diagonals, where creases tend to lie.
package bodytest

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

const (
	trials = 3000
	// tolerance is the relative error allowed in an identity. Symmetry and
	// BoxDistance are allowed none.
	tolerance = 1e-9
)

// Check returns nil if the body passes, and otherwise one counterexample for
// each property that fails. It takes a fraction of a second.
//
// Rounding limits what it can see of strict convexity. It rejects that claim
// where flat parts cover some area of the surface, and also for bodies nearly as
// flat, such as an Lp ball with p above 10⁴.
func Check(body geom.Body) error {
	var failures []error
	for _, property := range []struct {
		name string
		try  func(trial) error
	}{
		{"origin", trial.origin},
		{"symmetry", trial.symmetry},
		{"homogeneity", trial.homogeneity},
		{"triangle inequality", trial.triangle},
		{"gradient", trial.gradient},
		{"support", trial.support},
		{"box distance", trial.boxDistance},
		{"strict convexity", trial.strictness},
	} {
		t := trial{body, rand.New(rand.NewPCG(1, 2))}
		for range trials {
			if err := property.try(t); err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", property.name, err))
				break
			}
		}
	}
	return errors.Join(failures...)
}

// trial tries a property of the body once.
type trial struct {
	geom.Body
	rng *rand.Rand
}

// vector returns a vector of moderate length.
func (t trial) vector() r3.Vec {
	coordinate := func() float64 {
		switch t.rng.IntN(6) {
		case 0, 1:
			return float64(t.rng.IntN(3) - 1)
		case 2:
			return t.rng.NormFloat64() * math.Pow(10, -12*t.rng.Float64())
		}
		return t.rng.NormFloat64()
	}
	for {
		if v := (r3.Vec{X: coordinate(), Y: coordinate(), Z: coordinate()}); r3.Norm(v) > 0.1 {
			return v
		}
	}
}

// scale returns a factor, often one at which squares overflow or underflow.
func (t trial) scale() float64 {
	return []float64{1, 0.3, 7, 1e-9, 1e9, 1e-160, 1e160, 1e-200, 1e200}[t.rng.IntN(9)]
}

// near reports whether got is close to want, which is positive and finite.
func near(got, want float64) bool { return want > 0 && math.Abs(got/want-1) <= tolerance }

// atMost is false for NaN.
func atMost(a, b float64) bool { return a <= b*(1+tolerance) }
