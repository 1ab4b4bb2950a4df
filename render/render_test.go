package render_test

import (
	"image"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/picture/shape"
	"github.com/homothet/homothet/render"
)

// drawing runs a test with a way to draw frames.
func drawing(t *testing.T, test func(draw func(render.Frame) *image.NRGBA)) {
	t.Helper()
	err := render.Offscreen(func(r *render.Renderer) error {
		test(func(f render.Frame) *image.NRGBA {
			// The depth cue starts far behind what is drawn.
			_, _, back := f.Camera.Basis()
			f.Picture.Bounds.Center = r3.Sub(f.Camera.Target, r3.Scale(100*f.Camera.Distance, back))
			img, err := r.Image(t.Context(), f)
			if err != nil {
				t.Fatal(err)
			}
			return img
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

// frame shows a layer that lies in a sphere, on nothing.
func frame(l *picture.Layer, around picture.Sphere) render.Frame {
	f := render.Frame{Picture: &picture.Picture{}, Camera: camera.Default(), Size: image.Pt(96, 64), LineScale: 1, Transparent: true}
	f.Camera.Fit(around.Center, around.Radius)
	f.Picture.Add(picture.Item{Layer: l})
	return f
}

// The shader and shape.Hit, which picks, are independent ray casters; Outline is
// a third opinion, from the support function.
func TestEveryBodyIsDrawnWhereItIsPicked(t *testing.T) {
	drawing(t, func(draw func(render.Frame) *image.NRGBA) {
		for i, b := range append(bodies.Examples(), bodies.List(
			"facets:6:1e30,0,0:0,2e30,0:1e30,1e30,1e30", "facets:3:2,1,0:1,1,0.3:0,0.4,1", "facets:9"+strings.Repeat(":1,0,0:0,1,0:0,0,1:1,1,0", 4),
		)...) {
			h, reach := geom.Homothet{Center: r3.Scale(b.Reach, r3.Vec{X: 0.3, Z: 0.1}), Size: 0.7}, b.Reach
			f := frame(&picture.Layer{Solids: []picture.Solid{{Homothet: h, Color: picture.Sky}}}, picture.Sphere{Radius: reach})
			f.Picture.Body, f.Camera.Orthographic = b.String(), i%2 == 1
			img, screen := draw(f), camera.Screen{Camera: f.Camera, Size: r2.Vec{X: 96, Y: 64}}
			var drawn, outlined float64
			for p := range 96 * 64 {
				x, y := p%96, p/96
				_, hit := shape.Hit(b.Body, reach, h, screen.Ray(r2.Vec{X: float64(x) + 0.5, Y: float64(y) + 0.5}))
				alpha := img.NRGBAAt(x, y).A
				if drawn += float64(alpha) / 255; hit && alpha == 0 || !hit && alpha == 255 {
					t.Fatalf("%s: pixel (%d, %d) has alpha %d, but hit is %v", b, x, y, alpha, hit)
				}
			}
			outline := shape.Outline(b.Body, h, screen)
			for j, p := range outline {
				outlined += r2.Cross(p, outline[(j+1)%len(outline)]) / 2
			}
			if math.Abs(drawn/outlined-1) > 0.03 {
				t.Errorf("%s covers %.1f pixels, but its outline %.1f", b, drawn, outlined)
			}
		}
	})
}

// Two sheets that cross have no order as wholes; each pixel needs its own.
func TestTransparencyIsRightFromEverySide(t *testing.T) {
	sheet := func(u r3.Vec, c picture.Color) picture.Mesh {
		m := picture.Mesh{Triangles: [][3]int32{{0, 1, 2}, {2, 1, 3}}}
		for _, s := range [][2]float64{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
			m.Vertices = append(m.Vertices, picture.Vertex{At: r3.Add(r3.Scale(s[0], u), r3.Vec{Z: s[1]}), Color: c})
		}
		return m
	}
	l := &picture.Layer{Meshes: []picture.Mesh{
		sheet(r3.Vec{X: 1}, picture.Color{R: 255, A: 128}), sheet(r3.Vec{Y: 1}, picture.Color{B: 255, A: 128}),
	}}
	drawing(t, func(draw func(render.Frame) *image.NRGBA) {
		for quarter := range 4 {
			f := frame(l, picture.Sphere{Radius: 1})
			f.Camera.Yaw, f.Camera.Pitch = math.Pi/4+float64(quarter)*math.Pi/2, 0
			img := draw(f)
			redFirst, blueFirst := img.NRGBAAt(40, 32), img.NRGBAAt(56, 32)
			if quarter%2 == 1 {
				redFirst, blueFirst = blueFirst, redFirst
			}
			// Half and a quarter of the light, of three quarters in all.
			if !near(redFirst, picture.Color{R: 170, B: 85, A: 191}) || !near(blueFirst, picture.Color{R: 85, B: 170, A: 191}) {
				t.Errorf("side %d: red over blue is %v, and blue over red %v", quarter, redFirst, blueFirst)
			}
		}
	})
}

func near(a, b picture.Color) bool {
	apart := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B), apart(a.A, b.A)) <= 2
}

func TestPlaceAndScaleLeaveThePictureAlone(t *testing.T) {
	drawing(t, func(draw func(render.Frame) *image.NRGBA) {
		at := func(origin r3.Vec, scale float64) *image.NRGBA {
			l := &picture.Layer{}
			for _, h := range bodytest.Scenes(geom.Ball{}, 27, 1)[0].Homothets {
				h = geom.Homothet{Center: r3.Add(origin, r3.Scale(scale, h.Center)), Size: scale * h.Size}
				l.Solids = append(l.Solids, picture.Solid{Homothet: h, Color: picture.Sky})
			}
			return draw(frame(l, picture.Sphere{Center: r3.Add(origin, r3.Vec{X: scale, Y: scale, Z: scale}), Radius: 3 * scale}))
		}
		want := at(r3.Vec{}, 1)
		for name, got := range map[string]*image.NRGBA{"far": at(r3.Vec{X: 1e9, Y: -1e8}, 1), "tiny": at(r3.Vec{}, 1e-60), "huge": at(r3.Vec{}, 1e60)} {
			differing := 0
			for p := range 96 * 64 {
				if !near(got.NRGBAAt(p%96, p/96), want.NRGBAAt(p%96, p/96)) {
					differing++
				}
			}
			if differing > 5 {
				t.Errorf("%s: %d pixels differ", name, differing)
			}
		}
	})
}

func TestTilesJoinWithoutASeam(t *testing.T) {
	drawing(t, func(draw func(render.Frame) *image.NRGBA) {
		f := frame(&picture.Layer{Balls: []picture.Solid{{Homothet: geom.Homothet{Size: 1}, Color: picture.Sky}}}, picture.Sphere{Radius: 1})
		want := draw(f)
		f.Size.X = 4096 // the ball now straddles two tiles
		got := draw(f)
		for p := range 40 * 40 {
			x, y := 28+p%40, 12+p/40
			if a, b := got.NRGBAAt(x+2000, y), want.NRGBAAt(x, y); !near(a, b) {
				t.Fatalf("pixel (%d, %d) is %v, want %v", x, y, a, b)
			}
		}
	})
}

func TestABodyWithoutANormIsRefused(t *testing.T) {
	lens, f := bodies.Must("lens").Kind, frame(&picture.Layer{Solids: make([]picture.Solid, 1)}, picture.Sphere{Radius: 1})
	defer func(norm string) { lens.Norm = norm }(lens.Norm)
	lens.Norm, f.Picture.Body, f.Picture.Dot = "", "lens", 1
	err := render.Offscreen(func(r *render.Renderer) error { _, err := r.Image(t.Context(), f); return err })
	if err == nil || !strings.Contains(err.Error(), "cannot be drawn") {
		t.Errorf("got %v", err)
	}
}
