package render

import (
	"image"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
)

// Frame is an image to draw.
type Frame struct {
	Picture     *picture.Picture
	Camera      camera.Camera
	Size        image.Point // in pixels
	LineScale   float64     // pixels for one window unit
	Transparent bool
}

func (f Frame) same(o Frame) bool {
	p, q := f.Picture, o.Picture
	f.Picture, o.Picture = nil, nil
	return f == o && p.SamePixels(q)
}

// pixel returns the slope that one pixel spans.
func (f Frame) pixel() float64 { return 2 * camera.Slope / float64(min(f.Size.X, f.Size.Y)) }

// shadeRadius returns how many pixels the ambient shade reaches.
func (f Frame) shadeRadius() float64 { return 0.022 * float64(min(f.Size.X, f.Size.Y)) }

func (f Frame) rotate(v r3.Vec) r3.Vec {
	right, up, back := f.Camera.Basis()
	return r3.Vec{X: r3.Dot(v, right), Y: r3.Dot(v, up), Z: r3.Dot(v, back)}
}

func (f Frame) toView(p r3.Vec) r3.Vec {
	return r3.Sub(f.rotate(r3.Scale(1/f.Camera.Distance, r3.Sub(p, f.Camera.Target))), r3.Vec{Z: 1})
}

// setView sets the uniforms of view.glsl and surface.glsl, for the part of the
// frame in tile, shifted by jitter pixels.
func (f Frame) setView(p *program, a anchor, tile image.Rectangle, jitter r2.Vec) {
	p.setColumns("uRotate", f.rotate(r3.Vec{X: 1}), f.rotate(r3.Vec{Y: 1}), f.rotate(r3.Vec{Z: 1}))
	shift := f.toView(a.origin)
	p.set("uShift", shift.X, shift.Y, shift.Z)
	p.set("uScale", a.unit/f.Camera.Distance)
	p.setBool("uOrtho", f.Camera.Orthographic)
	w, h := float64(tile.Dx()), float64(tile.Dy())
	off := f.Size.Sub(tile.Min).Sub(tile.Max) // twice the way from the tile's middle to the frame's
	p.set("uProject", 2/(w*f.pixel()), 2/(h*f.pixel()), (float64(off.X)+2*jitter.X)/w, (2*jitter.Y-float64(off.Y))/h)
	p.set("uPixel", f.pixel())
	p.set("uLineScale", f.LineScale)

	back, bounds := channels(f.Picture.Background), f.Picture.Bounds
	p.set("uBackground", back[:3]...)
	radius := max(bounds.Radius/f.Camera.Distance, 1e-6)
	p.set("uFog", -f.toView(bounds.Center).Z-0.7*radius, 1/(1.7*radius))
}

func (f Frame) setItem(p *program, item picture.Item) {
	p.set("uOpacity", 1-item.Fade)
	p.setBool("uHaze", item.Haze)
	p.set("uCut", 0, 0, 0, 1)
	if cut := f.Picture.Cut; item.Cut {
		n := f.rotate(geom.Ball{}.Gradient(cut.Normal))
		p.set("uCut", n.X, n.Y, n.Z, r3.Dot(n, f.toView(cut.Point)))
	}
}

// setBody sets the uniforms that give solids their shape. It leaves the body
// scaled to reach 1, which keeps extreme semi-axes within float32.
func (f Frame) setBody(p *program, body bodies.Shape) {
	if len(body.Constants) > 0 {
		p.set("uShape", body.Constants...)
	}
	toBody := func(v r3.Vec) r3.Vec {
		if v = r3.Scale(body.Reach, v); body.ToNorm == nil {
			return v
		}
		return body.ToNorm(v)
	}
	right, up, back := f.Camera.Basis()
	p.setColumns("uToBody", toBody(right), toBody(up), toBody(back))
}

func channels(c picture.Color) [4]float64 {
	return [4]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, float64(c.A) / 255}
}
