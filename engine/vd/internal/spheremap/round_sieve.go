package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// box is a rectangle in θ and φ.
type box struct{ west, east, north, south float64 }

func (b box) middle() (theta, phi float64) { return (b.west + b.east) / 2, (b.north + b.south) / 2 }

// quarter returns the part of b in this half of θ and this half of φ.
func (b box) quarter(east, south int) box {
	theta, phi := b.middle()
	thetas, phis := [...]float64{b.west, theta, b.east}, [...]float64{b.north, phi, b.south}
	return box{thetas[east], thetas[east+1], phis[south], phis[south+1]}
}

// gridBox returns a box of the grid that has this many rows, and twice as many
// columns.
func gridBox(rows, column, row int) box {
	side := math.Pi / float64(rows)
	return box{float64(column) * side, float64(column+1) * side, float64(row) * side, float64(row+1) * side}
}

// disc is a spherical cap.
type disc struct {
	centre   r3.Vec
	sin, cos float64 // of its angular radius
}

func discAround(centre r3.Vec, radius float64) disc {
	sin, cos := math.Sincos(min(radius, math.Pi))
	return disc{centre, sin, cos}
}

// disc returns a cap that contains b.
func (b box) disc() disc {
	theta, phi := b.middle()
	centre := meridianAt(theta).point(phi)
	if b.east-b.west > math.Pi {
		if phi < math.Pi/2 {
			return discAround(r3.Vec{Z: 1}, b.south)
		}
		return discAround(r3.Vec{Z: -1}, math.Pi-b.north)
	}
	west := meridianAt(b.west)
	chord := max(r3.Norm(r3.Sub(centre, west.point(b.north))), r3.Norm(r3.Sub(centre, west.point(b.south))))
	return discAround(centre, 2*math.Asin(min(1, chord/2)))
}

// most returns the largest value of p on the cap, given |p.n|.
func (d disc) most(p plane, length float64) float64 {
	along := r3.Dot(p.n, d.centre)
	if along >= length*d.cos {
		return length + p.c
	}
	return along*d.cos + math.Sqrt(max(0, length*length-along*along))*d.sin + p.c
}

// sieve finds, for each sector of θ, the functions that can be among the k+1
// largest somewhere in it.
type sieve struct {
	*family
	lengths []float64 // |n| by function
	best    leaders
	kept    [][]bool // by sector and function
	lowest  float64  // a lower bound on the back's h
}

const sieveRows = 4

// sift returns the functions that matter in each of some equal sectors.
func sift(f *family) ([][]fn, error) {
	// Finer sectors have fewer functions but cost more to set up.
	depth := min(4, max(0, math.Ilogb(float64(min(len(f.surfaces), 16*(f.k+1))))-3))
	s := sieve{family: f, best: leaders{weights: f.weights, k: f.k}, lowest: math.Inf(1)}
	var all []fn
	for j, surface := range f.surfaces {
		s.lengths = append(s.lengths, r3.Norm(surface.closedForm().n))
		all = append(all, fn(j))
	}
	s.kept = make([][]bool, 2*sieveRows<<depth)
	for i := range s.kept {
		s.kept[i] = make([]bool, len(all))
	}
	for column := range 2 * sieveRows {
		for row := range sieveRows {
			s.descend(gridBox(sieveRows, column, row), column, depth, all[1:])
			if s.lowest < f.horizon {
				return nil, ErrHorizon
			}
		}
	}
	sectors := make([][]fn, len(s.kept))
	for i, kept := range s.kept {
		for j, keep := range kept {
			if keep || fn(j) == infinity {
				sectors[i] = append(sectors[i], fn(j))
			}
		}
	}
	return sectors, nil
}

func (s *sieve) descend(b box, sector, depth int, candidates []fn) {
	const margin = 0x1p-20 // for rounding, relative to |n|
	d := b.disc()
	s.best.reset()
	for i, j := range candidates {
		if s.peak(j) < s.best.floor()*(1-margin) {
			candidates = candidates[:i]
			break
		}
		least := -d.most(plane{}.minus(s.surfaces[j].plane), s.lengths[j])
		s.best.offer(j, least-margin*s.lengths[j])
	}
	floor := s.best.floor()
	kept := make([]fn, 0, min(len(candidates), 64))
	for _, j := range candidates {
		if d.most(s.surfaces[j].plane, s.lengths[j])+margin*s.lengths[j] >= floor {
			kept = append(kept, j)
		}
	}
	if depth > 0 {
		for q := range 4 {
			s.descend(b.quarter(q/2, q%2), 2*sector+q/2, depth-1, kept)
		}
		return
	}
	s.lowest = min(s.lowest, floor)
	for _, j := range kept {
		s.kept[sector][j] = true
	}
}
