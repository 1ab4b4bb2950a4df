package scene

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Snapshot is a document's content at one moment. It never changes, so any
// goroutine may read it, and its address is a key for whatever is derived from it.
type Snapshot struct {
	Body  geom.Body
	Reach float64 // the radius of a ball about the origin that contains Body
	// Homothets[i] has the id IDs[i]. IDs ascend, so the engine's ties, which
	// go to the lower position, go to the lower id.
	Homothets []geom.Homothet
	IDs       []int

	Centers          r3.Box // around the centres
	MinSize, MaxSize float64
	MeanSize         float64
}

// Snapshot returns the present content: the same pointer until the next edit.
func (d *Document) Snapshot() *Snapshot {
	if d.snapshot != nil {
		return d.snapshot
	}
	s := &Snapshot{Body: d.body.Body, Reach: d.body.Reach, Homothets: make([]geom.Homothet, 0, d.live), IDs: make([]int, 0, d.live)}
	for id, h := range d.All() {
		if len(s.IDs) == 0 {
			s.Centers, s.MinSize = r3.Box{Min: h.Center, Max: h.Center}, h.Size
		}
		s.Homothets, s.IDs = append(s.Homothets, h), append(s.IDs, id)
		lo, hi, c := &s.Centers.Min, &s.Centers.Max, h.Center
		lo.X, lo.Y, lo.Z = min(lo.X, c.X), min(lo.Y, c.Y), min(lo.Z, c.Z)
		hi.X, hi.Y, hi.Z = max(hi.X, c.X), max(hi.Y, c.Y), max(hi.Z, c.Z)
		s.MinSize, s.MaxSize = min(s.MinSize, h.Size), max(s.MaxSize, h.Size)
		s.MeanSize += h.Size / float64(d.live)
	}
	d.snapshot = s
	return s
}

// Position returns the i with IDs[i] == id.
func (s *Snapshot) Position(id int) (int, bool) { return slices.BinarySearch(s.IDs, id) }

// At returns the homothet with this id, which must be among the IDs.
func (s *Snapshot) At(id int) geom.Homothet {
	i, _ := s.Position(id)
	return s.Homothets[i]
}

// Spacing estimates the K-distance between neighbouring centres, as if they
// filled their box evenly, be it solid, flat or a line. It is always positive.
func (s *Snapshot) Spacing() float64 {
	size := s.Centers.Size()
	sides := []float64{s.Body.Norm(r3.Vec{X: size.X}), s.Body.Norm(r3.Vec{Y: size.Y}), s.Body.Norm(r3.Vec{Z: size.Z})}
	slices.Sort(sides)
	long, n := sides[2], float64(len(s.IDs))
	switch {
	case long > 0:
		mid, short := sides[1]/long, sides[0]/long
		return long * max(1/n, math.Sqrt(mid/n), math.Cbrt(mid*short/n))
	case s.MaxSize > 0:
		return 2 * s.MaxSize
	}
	return 1
}

// Central returns the id of the homothet whose centre is nearest the middle of
// the scene, or None if there is none.
func (s *Snapshot) Central() int {
	middle, best, least := s.Centers.Center(), None, math.Inf(1)
	for i, h := range s.Homothets {
		if d := (geom.Ball{}).Norm(r3.Sub(h.Center, middle)); d < least {
			best, least = s.IDs[i], d
		}
	}
	return best
}
