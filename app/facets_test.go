//go:build linux

package app

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func (u *user) body() (spec bodies.Spec) {
	u.do(func() { spec = bodies.Must(u.s.Doc.Spec()) })
	return spec
}

func TestFacetsPresetsAndNumbers(t *testing.T) {
	u := start(t)
	expect := func(want string) {
		t.Helper()
		if got := u.body().Brief(); got != want {
			t.Fatalf("the body is %s, want %s", got, want)
		}
	}
	u.click("Facets")
	expect("facets:12:dodecahedron")
	u.look()
	u.click("Preset", "Preset/cube", "Remove vector")
	expect("facets:8:cube")
	u.until("three are the fewest", func() bool {
		return len(u.s.Messages.Problems) == 1 && strings.Contains(u.s.Messages.Problems[0].Text, "3 to 16")
	})
	u.click("Dismiss", "Add vector")
	expect("facets:8 with 4 vectors")
	u.look()
	u.click("a2")
	u.enter("Vector z", "0.25")
	u.click("a4", "Remove vector")
	if got := u.body().String(); got != "facets:8:1,0,0:0,1,0.25:0,0,1" {
		t.Errorf("the body is %s", got)
	}
}

func TestSurfacesFollowADraggedVector(t *testing.T) {
	for _, view := range []string{"bisector", "level"} {
		t.Run(view, func(t *testing.T) {
			u := start(t, append([]string{viewtest.File(t, "three.csv", "x,y,z,r\n0,0,0,1\n3,0.4,1,0.7\n-1,1,3,0.8\n"),
				"--view", view, "--site", "0", "--body", "facets:4:cube"}, front...)...)
			first := u.body().String()
			surface := func() (vertices []picture.Vertex) {
				u.look()
				u.do(func() {
					for _, mesh := range u.s.View().(export.Mesher).Meshes() {
						vertices = append(vertices, mesh.Vertices...)
					}
				})
				return vertices
			}
			follows := func(last []picture.Vertex) []picture.Vertex {
				t.Helper()
				now := surface()
				if len(now) == 0 || slices.Equal(now, last) {
					t.Fatalf("the surface of %d vertices did not follow %v", len(now), u.body())
				}
				return now
			}
			before, box := surface(), u.place("vectors")
			at := func(x, z float64) r2.Vec {
				return r2.Add(box.Center(), r2.Scale(box.Size().Y/2-10, r2.Vec{X: x, Y: -z}))
			}

			// The first vector goes from x up to z, where the three lie in a plane, and beyond.
			u.move(at(1, 0))
			u.single()
			u.xdotool("mousedown", "1")
			u.move(at(0.8, 0.5))
			tilted, held := follows(before), u.body().String()
			if u.move(at(0, 0.8)); u.body().String() != held || !slices.Equal(surface(), tilted) {
				t.Errorf("flat vectors made the body %v", u.body())
			}
			u.move(at(-0.8, 0.4))
			last := follows(tilted)
			u.xdotool("mouseup", "1")
			if got := u.body().String(); got != "facets:4:-0.8,0,0.4:0,1,0:0,0,1" {
				t.Errorf("the drag made %s", got)
			}

			slider := u.place("p")
			u.drag("1", slider.Center(), r2.Add(slider.Center(), r2.Vec{X: -0.3 * slider.Size().X}))
			follows(last)
			u.key("ctrl+z", "ctrl+z")
			u.until("two steps undid both drags", func() bool { return u.s.Doc.Spec() == first && !u.s.Doc.Modified() && u.s.Messages.Err() == nil })
		})
	}
}
