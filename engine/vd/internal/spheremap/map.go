package spheremap

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// Map is a tiling of the sphere of directions by trapezoids.
type Map struct {
	Trapezoids []Trapezoid
	// Unsettled has the offsets of points whose rays are drawn with a wrong front or back.
	Unsettled []r3.Vec
	// Grain is how much finer than a radian the faces can be, at most 1.
	Grain float64

	frame *Frame
	scale float64
	atlas *atlas // nil for closed forms
	// strips lists the trapezoids that meet each of some equal ranges of θ.
	strips [][]int32
}

func newMap(f *family, trapezoids []Trapezoid, proven *atlas) *Map {
	m := &Map{Trapezoids: trapezoids, frame: f.frame, scale: f.scale, atlas: proven, Grain: f.grain}
	// A meridian meets about √n trapezoids, so this lists each about twice.
	m.strips = make([][]int32, 1+int(math.Sqrt(float64(len(trapezoids)))))
	for i := range trapezoids {
		t := &trapezoids[i]
		t.north, t.south = 0, math.Pi
		if t.top != nil && proven == nil {
			t.north, _ = m.extent(t.top, t)
		}
		if t.bottom != nil && proven == nil {
			_, t.south = m.extent(t.bottom, t)
		}
		first, last := m.strip(t.from), m.strip(t.to)
		if t.to <= t.from {
			last = min(last, first-1) + len(m.strips)
		}
		for s := first; s <= last; s++ {
			m.strips[s%len(m.strips)] = append(m.strips[s%len(m.strips)], int32(i))
		}
	}
	return m
}

func (m *Map) strip(theta float64) int {
	return max(0, min(len(m.strips)-1, int(theta/turn*float64(len(m.strips)))))
}

// Locate returns the index of the trapezoid that contains b, or −1 if there is
// none, as for a NaN.
func (m *Map) Locate(b Bearing) int {
	if m.atlas != nil {
		return m.locateByLabel(b.spot(), b.theta)
	}
	for _, i := range m.strips[m.strip(b.theta)] {
		if t := &m.Trapezoids[i]; t.MayContain(b) && m.Contains(t, b) {
			return int(i)
		}
	}
	return -1
}

// Validate checks the tiling on the middle meridian of every trapezoid: from
// pole to pole, each trapezoid there must end exactly where the next begins.
// It also checks that each wall has trapezoids on both sides.
func (m *Map) Validate() error {
	sides := map[float64]int{}
	for i := range m.Trapezoids {
		t := &m.Trapezoids[i]
		west, east := t.Longitudes()
		if err := m.validateMeridian(meridianAt(wrap(west + offCentre*(east-west)))); err != nil {
			return err
		}
		sides[t.from] |= 1
		sides[t.to] |= 2
	}
	for i := range m.Trapezoids {
		if t := &m.Trapezoids[i]; sides[t.from] != 3 || sides[t.to] != 3 {
			return fmt.Errorf("the trapezoid from θ = %v to %v has a wall with nothing beyond it", t.from, t.to)
		}
	}
	return nil
}

func (m *Map) validateMeridian(on meridian) error {
	// Edges that meet may pass each other by this much, or by more if they
	// enclose no more than this area.
	const overlap, speck = 0x1p-20, 0x1p-26
	tops, bottoms := []float64{math.Pi}, []float64{0}
	for _, i := range m.strips[m.strip(on.theta)] {
		t := &m.Trapezoids[i]
		if !t.spans(on.theta) {
			continue
		}
		top, bottom := m.colatitudes(t, on, on.theta < t.from)
		west, east := t.Longitudes()
		if !(top-bottom < overlap+speck/(east-west) && top >= t.north && bottom <= t.south) {
			return fmt.Errorf("at θ = %v a trapezoid runs from φ = %v to %v, backward or out of its bounds", on.theta, top, bottom)
		}
		tops, bottoms = append(tops, top), append(bottoms, bottom)
	}
	// If each φ starts as many trapezoids as it ends, they form one chain.
	slices.Sort(tops)
	slices.Sort(bottoms)
	for i, phi := range tops {
		if phi != bottoms[i] {
			return fmt.Errorf("at θ = %v there is a gap or overlap from φ = %v to %v", on.theta, bottoms[i], phi)
		}
	}
	return nil
}
