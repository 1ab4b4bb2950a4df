package cutting

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/picture/shape"
	"github.com/homothet/homothet/internal/views/internal/profile"
)

// Handles returns the knobs of the probe, the segment and the slice.
func (v *View) Handles(s *explore.Session) []explore.Handle {
	if v.shown == nil || !Probe.Has(s) {
		return nil
	}
	probe := explore.Handle{At: Probe.Get(s), Hint: "Drag the probe from prism to prism", Drag: func(to r3.Vec) { Probe.Set(s, to) }}
	return slices.Concat([]explore.Handle{probe}, profile.Handles(s), v.slice.Handles(s))
}

// pick returns the base that the ray meets first, on the slice or in 3D, and a
// point in it. A homothet of the sample hides what is behind it.
func (v *View) pick(s *explore.Session, ray camera.Ray) (number int, at r3.Vec) {
	c := v.shown
	if c == nil || ray.Direction == (r3.Vec{}) {
		return vd.None, at
	}
	number = vd.None
	nearest, _ := v.slice.Hit(ray)
	if !math.IsInf(nearest, 1) {
		if n, found := c.cut.Locate(ray.At(nearest)); found {
			number, at = n, ray.At(nearest)
		}
	}
	cut := v.slice.Cut(s)
	seen := func(t float64) bool { return r3.Dot(r3.Sub(ray.At(t), cut.Point), cut.Normal) <= 0 }
	if b := v.bases(); b != nil {
		if t, n := b.hit(ray, seen); t < nearest {
			nearest, number, at = t, n, c.inside(n)
		}
	}
	if c.hitSample(s, ray, seen) < nearest {
		return vd.None, at
	}
	return number, at
}

// hitSample returns where the ray first meets the sample at a point that seen, if
// not nil, accepts, or +Inf.
func (m *model) hitSample(s *explore.Session, ray camera.Ray, seen func(t float64) bool) float64 {
	nearest, reach := math.Inf(1), m.sample.Reach
	for _, h := range m.sample.Homothets {
		if t, hit := shape.Hit(m.sample.Body, reach, s.Backdrop.Drawn(h), ray); hit && (seen == nil || seen(t)) {
			nearest = min(nearest, t)
		}
	}
	return nearest
}

// Point names the prism whose base the ray meets.
func (v *View) Point(s *explore.Session, ray camera.Ray) string {
	number, _ := v.pick(s, ray)
	return v.shown.describe(s, number)
}

// Click moves the probe into the base that the ray meets.
func (v *View) Click(s *explore.Session, ray camera.Ray) bool {
	number, at := v.pick(s, ray)
	if number != vd.None {
		Probe.Set(s, at)
	}
	return number != vd.None
}

func (c *census) describe(s *explore.Session, number int) string {
	if number == vd.None {
		return ""
	}
	text := fmt.Sprintf("Prism %d, under homothet %s\n", number, s.Describe(c.site(number)))
	if c.stride == 1 {
		return text + fmt.Sprintf("Click to see its conflict list, of %d", c.lengths[number])
	}
	return text + "Click to see its conflict list"
}
