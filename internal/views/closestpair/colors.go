package closestpair

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/scene"
)

// Swap gives a homothet the other colour.
func Swap(s *explore.Session, id int) {
	if !s.Doc.Has(id) {
		return
	}
	colorNewcomers(s)
	blue := slices.Clone(Blue.Get(s))
	blue[id] = !blue[id]
	Blue.Set(s, blue)
}

// colorNewcomers colours the ids that have no colour yet. The others keep theirs
// wherever they are moved.
func colorNewcomers(s *explore.Session) {
	if len(Blue.Get(s)) >= s.Doc.NextID() {
		return
	}
	snapshot := s.Doc.Snapshot()
	if !Split.Has(s) {
		Split.Set(s, defaultSplit(snapshot))
	}
	axis := map[string]r3.Vec{"x": {X: 1}, "y": {Y: 1}, "z": {Z: 1}}[Split.Get(s)]
	// Offsets from a corner keep their digits far from the origin.
	height := func(at r3.Vec) float64 { return r3.Dot(r3.Sub(at, snapshot.Centers.Min), axis) }
	mean := 0.0
	for _, h := range snapshot.Homothets {
		mean += height(h.Center) / float64(len(snapshot.IDs))
	}
	blue := make([]bool, s.Doc.NextID())
	for id := copy(blue, Blue.Get(s)); id < len(blue); id++ {
		if h, ok := s.Doc.Get(id); ok && mean > 0 {
			blue[id] = height(h.Center) > mean
		} else {
			blue[id] = id%2 == 1
		}
	}
	Blue.Set(s, blue)
}

// defaultSplit returns x, which the opening camera sees from the side, unless the
// scene is much longer another way.
func defaultSplit(snapshot *scene.Snapshot) string {
	size := snapshot.Centers.Size()
	sides := []float64{1.5 * size.X, size.Y, size.Z}
	return Split.Words()[slices.Index(sides, slices.Max(sides))]
}

// Point leaves the ray to the homothets.
func (*View) Point(*explore.Session, camera.Ray) string { return "" }

// Click changes the colour of the homothet under the pointer while Painting.
func (v *View) Click(s *explore.Session, ray camera.Ray) bool {
	if !v.Painting {
		return false
	}
	if at, seen := s.Screen.Project(ray.Origin); seen {
		id, _ := s.Pointer.Pick(at)
		Swap(s, id)
	}
	return true
}
