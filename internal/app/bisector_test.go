//go:build linux

package app

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/views/bisector"
)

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
	u.until("the choice is refused", func() bool { return v.Err() != nil && *s.Params.Other == 0 })
}
