// Package regular triangulates balls as points (c, ρ) of R⁴, each lifted to the
// height |c|² − ρ². The simplices are the faces of the lower hull in R⁵, so they
// form a regular triangulation.
//
// A ball is at the distance r from x when |x − c|² − (r + ρ)² = 0. Up to a term
// that is the same for all balls, the left side is linear in the lifted point. So
// a sphere that overlaps no ball is a hyperplane under the hull, and the balls
// that it touches are a face.
//
// Points are inserted one by one: each removes the simplices above it, and is
// joined to the rim of the hole. All decisions are exact.
package regular

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Point is a centre, then a size.
type Point [4]float64

// Simplex has five corners. Its facet i is the four other than Corner[i].
type Simplex struct {
	Corner [5]int32 // indices of points, or None for a corner of the enclosure
	Next   [5]int32 // the simplex beyond each facet, or None
	Back   [5]uint8 // the number that the facet has there
	sign   int8     // of its volume
	mark   int32    // p if the point p removes it, −p if p was found not to
}

// others lists the corners of each facet.
var others = [5][4]uint8{{1, 2, 3, 4}, {0, 2, 3, 4}, {0, 1, 3, 4}, {0, 1, 2, 4}, {0, 1, 2, 3}}

// Facet returns the corners of the facet i.
func (s *Simplex) Facet(i int) [4]int32 {
	o := &others[i]
	return [4]int32{s.Corner[o[0]], s.Corner[o[1]], s.Corner[o[2]], s.Corner[o[3]]}
}

// None is no point or no simplex.
const None = -1

// The enclosure is the first simplex. Four corners are balls horizon times as far
// from the origin as any point, so they hide only spheres about that large. The
// first corner, the floor, lies at infinity in the direction (0, 0, 0, −1), and its
// height grows by twice the largest size ρ for each unit. It hides r < −ρ, where
// there is no sphere, but many simplices would be.
const (
	floor     = 0
	enclosure = 5
	horizon   = 0x1p100
)

// Triangulate returns the simplices of the points, which must not all be 0, and of
// their enclosure. It rounds coordinates by at most grain, or by 2⁻⁸⁰⁰ of the
// largest, which keeps the enclosure finite. It is fastest if points that follow
// each other are near each other. The result is nil if ctx is cancelled.
func Triangulate(ctx context.Context, points []Point, grain float64) []Simplex {
	order := insertionOrder(len(points))
	// Random balls of unequal sizes have about 22 simplices each.
	b := builder{points: enclose(points, order, grain), simplices: make([]Simplex, 1, 24*len(points))}
	first := &b.simplices[0] // any point is inside it, which gives its sign
	*first = Simplex{Corner: [5]int32{0, 1, 2, 3, 4}, Next: [5]int32{None, None, None, None, None}, sign: 1}
	first.sign = int8(b.side(first, enclosure, 0))
	last := int32(0)
	for p := int32(enclosure); int(p) < len(b.points); p++ {
		if ctx.Err() != nil {
			return nil
		}
		if start := b.locate(last, p); start != None {
			last = b.insert(start, p)
		}
	}
	return b.result(slices.Insert(order, 0, None, None, None, None, None))
}

// result returns the simplices in use, with the given names for their corners.
// They are sorted by their last corners, so that neighbours are near in memory.
// The unused ones are given the last corner None, and fall off the front.
func (b *builder) result(names []int32) []Simplex {
	for _, at := range b.free {
		b.simplices[at].Corner[4] = floor
	}
	counts := make([]int32, len(names))
	for at := range b.simplices {
		counts[names[b.simplices[at].Corner[4]]+1]++
	}
	total := int32(0)
	for i, count := range counts {
		counts[i], total = total, total+count
	}
	place := make([]int32, len(b.simplices))
	for at := range b.simplices {
		next := &counts[names[b.simplices[at].Corner[4]]+1]
		place[at] = *next - int32(len(b.free))
		*next++
	}
	sorted := make([]Simplex, len(b.simplices)-len(b.free))
	for at, to := range place {
		if to < 0 {
			continue
		}
		s := &sorted[to]
		*s = b.simplices[at]
		for i, next := range s.Next {
			if s.Corner[i] = names[s.Corner[i]]; next != None {
				s.Next[i] = place[next]
			}
		}
	}
	return sorted
}

// insertionOrder deals 0…n−1 into random rounds, each four times as long as the
// one before. Chance keeps the holes small, and the order within a round keeps the
// walks short.
func insertionOrder(n int) []int32 {
	var rounds [33][]int32
	rng := rand.NewPCG(1, 1)
	for i := range int32(n) {
		round := 32 - bits.TrailingZeros64(rng.Uint64())/2
		rounds[round] = append(rounds[round], i)
	}
	return slices.Concat(rounds[:]...)
}

// enclose returns the enclosure and the ordered points, scaled by a power of two
// and rounded to multiples of quantum.
func enclose(points []Point, order []int32, grain float64) []Point {
	largest := 0.0
	for _, p := range points {
		largest = max(largest, math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2]), math.Abs(p[3]))
	}
	shift := -math.Ilogb(max(grain, 0x1p-800*largest))
	scaled := make([]Point, enclosure, enclosure+len(points))
	for _, i := range order {
		p := points[i]
		for k := range p {
			p[k] = math.RoundToEven(math.Ldexp(p[k], shift)) * quantum
		}
		scaled = append(scaled, p)
		scaled[floor][3] = max(scaled[floor][3], p[3])
	}
	// No lattice has these directions. Three corners share the largest size, so that
	// equal sizes stay in one hyperplane.
	far := math.Ldexp(largest, shift) * quantum * horizon
	for i, c := range []Point{{1.03, 0.89, 1.13}, {0.97, -1.09, -0.83}, {-1.07, 1.01, -0.79}, {-0.73, -1.27, 0.91, 0.5}} {
		scaled[1+i] = Point{c[0] * far, c[1] * far, c[2] * far, c[3]*far + scaled[floor][3]}
	}
	return scaled
}
