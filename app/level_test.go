//go:build linux

package app

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/views/bisector"
	"github.com/homothet/homothet/internal/views/level"
)

// knob returns where in the window the knob is whose hint contains the text.
func (u *user) knob(hint string) r2.Vec {
	u.t.Helper()
	var at r3.Vec
	u.until("a knob says "+hint, func() bool {
		for _, h := range u.s.Pointer.Handles() {
			if at = h.At; strings.Contains(h.Hint, hint) {
				return true
			}
		}
		return false
	})
	return u.seen(at)
}

func TestLevel(t *testing.T) {
	u := startRow(t, "--view", "level", "--site", "1")
	s, v := u.s, u.s.View().(*level.View)
	u.click("Region")
	u.rest()
	at := u.seen(r3.Vec{X: 2.1, Z: 0.6})
	u.move(at)
	u.until("a piece is named", func() bool { return v.Pointed() != vd.None && strings.Contains(s.Pointer.Hover.Text, "Frustum") })

	u.click("Cones")
	area := u.place("map area")
	u.clickAt(r2.Add(area.Min, r2.Vec{X: 0.47 * area.Size().X, Y: 0.5 * area.Size().Y})) // toward −x
	u.until("the map chose the cone toward 0", func() bool { return v.Chosen(s) != vd.None && v.Roles(v.Chosen(s))[2].ID == 0 })

	u.slide("Level k", 0.4)
	u.until("k is 1", func() bool { return level.K.Get(s) == 1 && v.Chosen(s) == vd.None })
	u.slide("Explode", 0.9)
	u.until("the cones are far apart", func() bool { return level.Explode.Get(s) > 1.5 })

	u.click("Cut open", "Plot along a segment")
	u.rest()
	if c := u.colorAt(u.seen(r3.Vec{X: 0.4, Z: 1.3})); !warm(c) {
		t.Errorf("where the site is second nearest, the slice is %v", c)
	}
	from := u.knob("slide")
	u.drag("1", from, r2.Add(from, r2.Vec{Y: 20}))
	u.until("the plane has moved", func() bool { return fact(s, "offset") != 0 })
	var before float64
	u.do(func() { p, _ := v.Profile.Plot(); before = p.X.To })
	from = u.knob("end A")
	u.drag("1", from, r2.Add(from, r2.Vec{X: 60}))
	u.until("the plot is shorter", func() bool { p, ok := v.Profile.Plot(); return ok && p.X.To < before })
	u.place("plot area")
}

func TestBisector(t *testing.T) {
	u := startRow(t, "--view", "bisector", "--site", "0", "--other", "1", "--ray", "2.5,0,0.5")
	s, v := u.s, u.s.View().(*bisector.View)
	crossed := func(n int) func() bool { return func() bool { _, total := v.Crossings(); return total == n } }
	u.until("the ray crosses two bisectors", crossed(2))
	u.drag("1", u.knob("ray"), u.seen(r3.Vec{X: 1.4, Z: 1}))
	u.until("the ray crosses one", crossed(1))

	from := u.knob("homothet 1")
	u.drag("1", from, r2.Add(from, r2.Vec{X: 40}))
	moved := u.homothet(1).Center
	u.until("the surface lies halfway", func() bool {
		return moved.X > 2 && r3.Norm(r3.Sub(v.Meshes()[0].Vertices[0].At, r3.Scale(0.5, moved))) < 1e-9
	})

	u.click("A third homothet")
	u.until("there are three surfaces", func() bool { return len(v.Meshes()) == 3 })
	u.enter("Other j", "0")
	u.until("the choice is refused", func() bool { return v.Err() != nil && bisector.Other.Get(s) == 0 })
}
