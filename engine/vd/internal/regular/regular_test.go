package regular

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// scenes returns sets of 20 points. All but the first are full of ties, exact or
// broken only by rounding.
func scenes(seed uint64) map[string][]Point {
	rng, all := rand.New(rand.NewPCG(seed, 0)), map[string][]Point{}
	for _, i := range rng.Perm(27)[:20] {
		x, y, z, u, v := float64(i%3), float64(i/3%3), float64(i/9), rng.Float64(), rng.Float64()
		for name, p := range map[string]Point{
			"random":  {3 * u, 3 * v, 3 * rng.Float64(), 0.1 * rng.Float64()},
			"lattice": {0.1 * x, 0.1 * y, 0.1 * z, 0.01},
			"salt":    {1.1 * x, 1.1 * y, 1.1 * z, 0.3 * float64(i%2)},
			"turned":  {0.6*x + 0.8*y, 0.8*x - 0.6*y, z + 1e6, 0.1 * x},
			"plane":   {u, v, 0.3*u + 0.7*v, 0},
			"line":    {u, 2 * u, 0, 0},
			"sphere":  {math.Cos(6*u) * math.Sin(3*v), math.Sin(6*u) * math.Sin(3*v), math.Cos(3 * v), 0},
			"wide":    {math.Ldexp(u, 15*i), math.Ldexp(v, 15*i), math.Ldexp(z-1, 15*i), 0},
		} {
			all[name] = append(all[name], p)
		}
	}
	return all
}

// lifted returns the row (1, c, ρ, |c|² − ρ²).
func lifted(p Point) []*big.Rat {
	row, height := []*big.Rat{big.NewRat(1, 1)}, new(big.Rat)
	for k, v := range p {
		row = append(row, new(big.Rat).SetFloat64(v))
		if square := new(big.Rat).Mul(row[k+1], row[k+1]); k < 3 {
			height.Add(height, square)
		} else {
			height.Sub(height, square)
		}
	}
	return append(row, height)
}

// reduce subtracts from row the multiples of the pivots that clear their columns.
func reduce(row []*big.Rat, pivots [][]*big.Rat) (first int) {
	for _, pivot := range pivots {
		k := reduce(pivot, nil)
		f := new(big.Rat).Quo(row[k], pivot[k])
		for j := range row {
			row[j].Sub(row[j], new(big.Rat).Mul(f, pivot[j]))
		}
	}
	for first < len(row) && row[first].Sign() == 0 {
		first++
	}
	return first
}

// The simplices must close up, and use every point. In rationals, none may be flat,
// and no point may lie under the hyperplane of one.
func TestAgainstRationals(t *testing.T) {
	for name, points := range scenes(1) {
		simplices, used, open := Triangulate(t.Context(), points, 0x1p-120), map[int32]bool{}, 0
		for at, s := range simplices {
			var pivots [][]*big.Rat
			for i, corner := range s.Corner {
				if next := s.Next[i]; next == None {
					open++
				} else if other := &simplices[next]; int(other.Next[s.Back[i]]) != at || other.Facet(int(s.Back[i])) != s.Facet(i) {
					t.Fatalf("%s: %v and %v do not fit", name, s, other)
				}
				if used[corner] = true; corner != None {
					row := lifted(points[corner])
					if reduce(row, pivots) >= 5 {
						t.Fatalf("%s: %v is flat", name, s)
					}
					pivots = append(pivots, row)
				}
			}
			// Few enough to be quick. For equal sizes, four corners span all the points.
			for id := 0; id < len(points) && at%4 == 0; id++ {
				if row := lifted(points[id]); reduce(row, pivots) == 5 && row[5].Sign() < 0 {
					t.Fatalf("%s: point %d is under %v", name, id, s)
				}
			}
		}
		if open != 5 || len(used) != len(points)+1 {
			t.Errorf("%s: %d open facets, and %d of %d points", name, open, len(used)-1, len(points))
		}
	}
}

func TestRoughTestsNeverContradictExactOnes(t *testing.T) {
	rng, answered := rand.New(rand.NewPCG(2, 0)), [3]int{}
	for name, points := range scenes(2) {
		b := builder{points: enclose(points, insertionOrder(len(points)), 0x1p-70)}
		for range 3000 {
			s, pick, test := Simplex{sign: 1}, rng.Perm(len(b.points)-1), min(rng.IntN(10), lift)
			var corners [5]Point
			for i := range corners {
				if i > 0 || rng.IntN(2) == 0 {
					s.Corner[i] = int32(pick[i] + 1)
				}
				corners[i] = b.points[s.Corner[i]]
			}
			p, onFloor := int32(pick[5]+1), s.Corner[0] == floor
			want, rough := b.exact.sign(&corners, &b.points[p], onFloor, test), b.estimate(&s, p, test)
			fine, sure := wideSign(&corners, &b.points[p], onFloor, test)
			switch {
			case rough != 0 && rough != want || sure && fine != want:
				t.Fatalf("%s: test %d of %v and %d is %d, estimated as %d and %d", name, test, s, p, want, rough, fine)
			case rough != 0:
				answered[0]++
			case sure:
				answered[1]++
			default:
				answered[2]++
			}
		}
	}
	if min(answered[0], answered[1], answered[2]) < 100 {
		t.Errorf("the three precisions answered %v tests", answered)
	}
}
