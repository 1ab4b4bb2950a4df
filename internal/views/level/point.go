package level

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/slice"
	"github.com/homothet/homothet/internal/views/internal/surface"
	"github.com/homothet/homothet/scene"
)

// Chosen returns the index of the cone that is singled out, or vd.None.
func (v *View) Chosen(s *explore.Session) int {
	if n := Cone.Get(s); v.shown != nil && n < len(v.shown.cones) {
		return n
	}
	return vd.None
}

// Pointed returns the index of the cone under the pointer, in 3D or on the map,
// or vd.None.
func (v *View) Pointed() int {
	if v.shown == nil {
		return vd.None
	}
	return max(v.pointed, v.mapped)
}

// choose singles out a cone, or shows all again if it was singled out already.
func (v *View) choose(s *explore.Session, cone int) {
	chosen, cones := v.Chosen(s), v.shown.region.Cones()
	if cone == vd.None || chosen != vd.None && pieceOf(&cones[chosen], v.shown.stage) == pieceOf(&cones[cone], v.shown.stage) {
		setting.Unset(s, Cone)
		return
	}
	Cone.Set(s, cone)
}

// piece returns the cones that make up one piece with this one.
func (a *arrangement) piece(cone int) (members []int) {
	cones := a.region.Cones()
	for i := range cones {
		if pieceOf(&cones[i], a.stage) == pieceOf(&cones[cone], a.stage) {
			members = append(members, i)
		}
	}
	return members
}

// pick returns the cone that the ray meets first, or the id that the slice has there.
func (v *View) pick(s *explore.Session, ray camera.Ray) (cone, owner int) {
	a := v.shown
	if a == nil || ray.Direction == (r3.Vec{}) {
		return vd.None, scene.None
	}
	nearest, owner := v.Slice.Hit(ray)
	if cone = vd.None; owner == a.site {
		if c := a.region.Locate(ray.At(nearest)); c != nil {
			cone = c.Index
		}
	}
	cut, chosen, cones := v.Slice.Cut(s), v.Chosen(s), a.region.Cones()
	seen := func(t float64) bool { return r3.Dot(r3.Sub(ray.At(t), cut.Point), cut.Normal) <= 0 }
	for i, c := range a.cones {
		moved := ray
		moved.Origin = r3.Sub(ray.Origin, a.shifts[i])
		hidden := chosen != vd.None && pieceOf(&cones[i], a.stage) != pieceOf(&cones[chosen], a.stage)
		if hidden || (geom.Ball{}).Norm(r3.Cross(r3.Sub(c.Bounds.Center, moved.Origin), ray.Direction)) > c.Bounds.Radius {
			continue
		}
		for _, m := range c.Faces(a.stage) {
			if t := surface.Hit(m, moved, a.extent, seen); t < nearest {
				nearest, cone, owner = t, i, scene.None
			}
		}
	}
	return cone, owner
}

// Point lights up the cone that the ray meets, and names its defining homothets.
func (v *View) Point(s *explore.Session, ray camera.Ray) string {
	cone, owner := v.pick(s, ray)
	if v.pointed = cone; cone != vd.None {
		return v.describe(s, cone)
	}
	if owner != scene.None {
		return fmt.Sprintf("Here the %s is %s", slice.Ordinal(v.shown.k), s.Describe(owner))
	}
	return ""
}

// Click singles out the cone that the ray meets, or selects the slice's homothet.
// A click on nothing shows all cones again.
func (v *View) Click(s *explore.Session, ray camera.Ray) bool {
	switch cone, owner := v.pick(s, ray); {
	case cone != vd.None:
		v.choose(s, cone)
	case owner != scene.None:
		s.Editor.Selected = owner
	default:
		at, _ := s.Screen.Project(ray.Origin)
		if id, _ := s.Pointer.Pick(at); id == scene.None {
			setting.Unset(s, Cone)
		}
		return false
	}
	return true
}
