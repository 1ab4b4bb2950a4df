package cutting

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/views/internal/profile"
	"github.com/homothet/homothet/internal/views/internal/slice"
	"github.com/homothet/homothet/internal/views/internal/surface"
)

// Size is that of a cutting.
type Size struct {
	Sample, Level int
	// T is the parameter that was asked for, or else the one that puts this
	// ceiling at the level 2n/T on average. K is n/T.
	T, K int
}

// sizeInUse returns what the settings ask for, brought within what the scene allows.
// Sample and Level each override their part of T.
func sizeInUse(s *explore.Session) Size {
	n := max(1, s.Doc.Len())
	c := Size{T: min(max(T.Get(s), 1), n)}
	c.Sample, c.Level = shallow.Parameters(n, c.T)
	if !T.Has(s) && !geom.ClosedForm(s.Doc.Body()) {
		c = Size{Sample: 6, Level: 1, T: 6}
	}
	c.Sample = min(max(Sample.Or(s, c.Sample), 1), n)
	c.Level = min(max(Level.Or(s, c.Level), 0), c.Sample-1)
	if Sample.Has(s) || Level.Has(s) {
		c.T = 2 * c.Sample / (c.Level + 1)
	}
	c.K = min(n/c.T, n-1)
	return c
}

// open fills in what the settings leave to the view. A first visit has the slice and
// the plot, which are what shows all prisms at once.
func open(s *explore.Session, m *model) {
	if !Bases.Has(s) {
		Bases.Set(s, OfProbe)
		profile.On.Set(s, true)
		slice.Normal.Set(s, slice.Normal.Or(s, slice.Facing(s)))
	}
	if !Probe.Has(s) {
		Probe.Set(s, m.roomiest(s))
	}
}

// plane returns the middle of the slice, and unit vectors across and up it.
func plane(s *explore.Session, m *model) (middle, across, up r3.Vec) {
	normal := slice.Facing(s)
	if p := slice.Normal.Get(s); p != (r3.Vec{}) {
		normal = p
	}
	across, up = surface.Across(normal)
	middle = r3.Add(m.around.Center, r3.Scale(slice.Offset.Get(s), r3.Cross(across, up)))
	if right, _, _ := s.Screen.Basis(); r3.Dot(across, right) < 0 {
		across = r3.Scale(-1, across)
	}
	return middle, across, up
}

// roomiest returns a point well inside a base that covers much of the slice's middle,
// clear of the sample as seen. In a small scene it passes over the first few
// whose lists are unusually long.
func (m *model) roomiest(s *explore.Session) r3.Vec {
	const side, tries, small = 21, 12, 2000
	middle, across, up := plane(s, m)
	_, _, back := s.Screen.Basis()
	step, points := 1.2*m.around.Radius/side, map[int][]r3.Vec{}
	for i := range side * side {
		x := r3.Add(middle, r3.Add(r3.Scale(step*float64(i%side-side/2), across), r3.Scale(step*float64(i/side-side/2), up)))
		if number, found := m.cut.Locate(x); found && math.IsInf(m.hitSample(s, camera.Ray{Origin: x, Direction: back, Start: math.Inf(-1)}, nil), 1) {
			points[number] = append(points[number], x)
		}
	}
	numbers := slices.SortedFunc(maps.Keys(points), func(a, b int) int { return cmp.Or(len(points[b])-len(points[a]), a-b) })
	dear := len(m.snapshot.IDs) > small || !geom.ClosedForm(m.snapshot.Body) // to list on the frame loop
	for i, number := range numbers {
		if i == min(tries, len(numbers)-1) || dear || len(m.conflicts(context.Background(), number)) <= 3*(m.K+1) {
			return points[number][len(points[number])/2]
		}
	}
	return middle
}

// segmentThrough returns a segment across the scene, through the probe and along the slice.
func segmentThrough(s *explore.Session, m *model) [2]r3.Vec {
	middle, across, _ := plane(s, m)
	probe := Probe.Get(s)
	middle = r3.Sub(probe, r3.Scale(r3.Dot(r3.Sub(probe, middle), across), across))
	half := r3.Scale(0.85*m.around.Radius, across)
	return [2]r3.Vec{r3.Sub(middle, half), r3.Add(middle, half)}
}
