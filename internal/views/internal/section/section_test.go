package section

import (
	"cmp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/views/viewtest"
)

// ranked returns the distances from x in order.
func ranked(s Scene, x r3.Vec) []value {
	all := s.everyone()
	for i := range all {
		all[i].f = s.distance(i, x)
	}
	slices.SortStableFunc(all, func(a, b value) int { return cmp.Compare(a.f, b.f) })
	return all
}

func TestSectionsAgreeWithSorting(t *testing.T) {
	for _, b := range bodies.List("ball", "lp:4") {
		for _, scene := range bodytest.Scenes(b.Body, 80, 1) {
			s, w := Scene{b.Body, scene.Homothets}, scene.Width
			q := Square{r3.Add(scene.Origin, r3.Vec{Z: 0.3 * w}), r3.Vec{X: w, Z: 0.2 * w}, r3.Vec{Y: w}, 45}
			for _, k := range []int{0, 3} {
				raster, err := s.Over(t.Context(), q, k)
				viewtest.Must(t, err)
				for i := 0; i < len(raster.Owner); i += 7 {
					if want := ranked(s, q.Point(float64(i%q.Side)+0.5, float64(i/q.Side)+0.5))[k].id; int(raster.Owner[i]) != want {
						t.Fatalf("%s, %s, k = %d: pixel %d belongs to %d, want %d", b.String(), scene.Name, k, i, raster.Owner[i], want)
					}
				}
			}
			line, err := s.Along(t.Context(), q.Origin, q.Point(45, 45), 51, 4)
			viewtest.Must(t, err)
			for i, got := range line.Nearest {
				want := ranked(s, line.Point(i))[:4]
				if !slices.EqualFunc(got, want, func(id int, v value) bool { return id == v.id }) {
					t.Fatalf("%s, %s: nearest to point %d are %v, want %v", b.String(), scene.Name, i, got, want)
				}
			}
		}
	}
}
