package generate

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
)

// packing shakes a face-centred lattice, gives each point a size that cannot
// overlap another's, and then grows each in turn until it all but touches.
func packing(s *scene) error {
	side := 1
	for 4*side*side*side < len(s.homothets) {
		side++
	}
	basis := [4]r3.Vec{{}, {X: 0.5, Y: 0.5}, {X: 0.5, Z: 0.5}, {Y: 0.5, Z: 0.5}}
	const cellWidth = 3.3
	err := s.fill(func(i int) geom.Homothet {
		c := i / 4
		cell := r3.Vec{X: float64(c % side), Y: float64(c / side % side), Z: float64(c / side / side)}
		return s.place(r3.Scale(cellWidth, r3.Add(r3.Add(cell, basis[i%4]), s.inCube(0.12))), 0)
	})
	if err != nil || len(s.homothets) < 2 {
		return cmp.Or(err, s.fill(func(int) geom.Homothet { return geom.Homothet{Size: 1} }))
	}
	if err := s.halveGaps(); err != nil {
		return err
	}
	return s.growToTouch()
}

// halveGaps gives each point a size below half the distance to the nearest other.
func (s *scene) halveGaps() error {
	points, err := boxtree.New(s.ctx, s.body, s.homothets, nil)
	if err != nil {
		return err
	}
	var hits []dynindex.Hit
	return s.fill(func(i int) geom.Homothet {
		h := s.homothets[i]
		hits = points.KNearest(hits[:0], h, 2)
		h.Size = hits[1].Distance * s.between(0.25, 0.49)
		return h
	})
}

func (s *scene) growToTouch() error {
	index, err := boxtree.New(s.ctx, s.body, s.homothets, nil)
	if err != nil {
		return err
	}
	const share = 0.999 // of the room that there is
	fillErr := s.fill(func(i int) geom.Homothet {
		h := geom.Homothet{Center: s.homothets[i].Center}
		index.Delete(i)
		nearest, _ := index.Nearest(h)
		h.Size = share * nearest.Distance
		err = cmp.Or(err, index.Insert(i, h))
		return h
	})
	return cmp.Or(fillErr, err)
}
