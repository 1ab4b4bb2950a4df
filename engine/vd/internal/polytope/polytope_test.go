package polytope

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

func cube() Polytope { return Hexahedron(func(v r3.Vec) r3.Vec { return v }) }

func direction(rng *rand.Rand) r3.Vec {
	return r3.Unit(r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
}

// checkSimple checks that each corner has three faces and three edges.
func checkSimple(t *testing.T, p Polytope) {
	t.Helper()
	for _, c := range p {
		edges := 0
		for _, d := range p {
			if bits.OnesCount64(c.faces&d.faces) == 2 {
				edges++
			}
		}
		if faces := bits.OnesCount64(c.faces); faces != 3 || edges != 3 {
			t.Fatalf("the corner %v has %d faces and %d edges", c.At, faces, edges)
		}
	}
}

func TestHalfACube(t *testing.T) {
	p, diagonal := cube(), r3.Vec{X: 1, Y: 1, Z: 1}
	for i := range p {
		p[i].Tag = 1
	}
	half, kept := p.Clip(nil, diagonal, r3.Vec{}, 0), 0
	checkSimple(t, half)
	for _, c := range half {
		kept += c.Tag
	}
	if lo, hi := half.Span(diagonal, r3.Vec{}); len(half) != 10 || kept != 4 || lo != -3 || hi != 0 {
		t.Errorf("%d corners, %d of them old, from %v to %v", len(half), kept, lo, hi)
	}
	if middle, extent := half.Middle(); r3.Norm(r3.Add(middle, r3.Scale(0.2, diagonal))) > 1e-15 || extent != diagonal {
		t.Errorf("the middle is %v and the extent %v", middle, extent)
	}
	if all, none := p.Clip(nil, diagonal, r3.Vec{}, 4), p.Clip(nil, diagonal, r3.Vec{}, -4); len(all) != 8 || len(none) != 0 {
		t.Errorf("planes that miss leave %d and %d corners", len(all), len(none))
	}
}

// A point that every cut keeps stays inside, while the polytope shrinks around it.
func TestClipKeepsItsPoints(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		p, x := cube(), r3.Scale(0.9, direction(rng))
		for range 90 {
			normal := direction(rng)
			middle, _ := p.Middle()
			if r3.Dot(normal, r3.Sub(x, middle)) > 0 {
				normal = r3.Scale(-1, normal)
			}
			p = p.Clip(nil, normal, middle, 0)
			checkSimple(t, p)
		}
		for range 100 {
			if lo, hi := p.Span(direction(rng), x); !(lo < 0 && hi > 0 && hi-lo < 0.01) {
				t.Fatalf("the polytope reaches from %g to %g, seen from its point", lo, hi)
			}
		}
	}
}

// Planes of a lattice pass through corners, edges and faces, up to rounding.
func TestClipThroughCorners(t *testing.T) {
	rng, turn := rand.New(rand.NewPCG(2, 2)), r3.NewRotation(1, r3.Vec{X: 1, Y: 2, Z: 3})
	whole := func() float64 { return float64(rng.IntN(3) - 1) }
	for range 2000 {
		p := Hexahedron(turn.Rotate)
		for i := 0; i < 30 && len(p) > 0; i++ {
			p = p.Clip(nil, turn.Rotate(r3.Vec{X: whole(), Y: whole(), Z: whole()}), r3.Vec{}, math.Abs(whole()))
			checkSimple(t, p)
		}
	}
}

func TestAnyNumberOfCuts(t *testing.T) {
	rng, p := rand.New(rand.NewPCG(3, 3)), cube()
	for range 3000 {
		p = p.Clip(nil, direction(rng), r3.Vec{}, 0.5)
	}
	checkSimple(t, p)
	for range 100 {
		if _, hi := p.Span(direction(rng), r3.Vec{}); hi < 0.5 || hi > 0.7 {
			t.Fatalf("tangents to a ball of radius 0.5 leave a polytope that reaches to %v", hi)
		}
	}
}
