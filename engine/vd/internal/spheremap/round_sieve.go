package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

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
