package render

import (
	"context"
	"image"
	"image/color"
	"math"
	"time"

	"github.com/go-gl/gl/v3.3-core/gl"
)

// tileSide bounds the graphics memory that an export takes.
const tileSide = 2048

// Export draws frames in full detail. An image depends on the frames alone, so a
// window and a context without one give the same.
type Export struct {
	canvas  canvas
	quality quality
	frame   Frame
	tiles   []image.Rectangle
	tile    int // the one being drawn
	image   *image.NRGBA
}

// NewExport starts on a still, at 16 samples a pixel. Call Release when done with it.
func (r *Renderer) NewExport(f Frame) *Export {
	e := &Export{canvas: canvas{renderer: r}, quality: quality{samples: 16, peels: 8}}
	e.Start(f)
	return e
}

// NewFilm returns an export for a run of frames, in the detail of the window at
// rest. Call Start for each frame, and Release after the last.
func (r *Renderer) NewFilm() *Export {
	return &Export{canvas: canvas{renderer: r}, quality: quality{samples: 8, peels: 4}}
}

// Start starts on a frame, once the one before is whole. The layers that the two
// share stay uploaded.
func (e *Export) Start(f Frame) {
	e.frame, e.tiles, e.tile, e.image = f, nil, 0, image.NewNRGBA(image.Rectangle{Max: f.Size})
	for y := 0; y < f.Size.Y; y += tileSide {
		for x := 0; x < f.Size.X; x += tileSide {
			e.tiles = append(e.tiles, image.Rect(x, y, x+tileSide, y+tileSide).Intersect(e.image.Rect))
		}
	}
}

// Step works for about this long, and returns the image once it is whole.
func (e *Export) Step(budget time.Duration) (*image.NRGBA, error) {
	c, tile := &e.canvas, e.tiles[e.tile]
	if c.done() {
		// The ambient shade looks beyond the tile's edge.
		padded := tile.Inset(-int(math.Ceil(e.frame.shadeRadius()))).Intersect(e.image.Rect)
		if err := c.start(e.frame, padded, e.quality); err != nil {
			return nil, err
		}
	}
	if err := c.run(budget); err != nil || !c.done() {
		return nil, err
	}
	e.read(tile)
	if e.tile == len(e.tiles)-1 {
		return e.image, nil
	}
	e.tile++
	return nil, nil
}

// Progress returns the share done.
func (e *Export) Progress() float64 {
	within := 0.0
	if c := &e.canvas; !c.done() {
		within = float64(c.next) / float64(len(c.steps))
	}
	return (float64(e.tile) + within) / float64(len(e.tiles))
}

func (e *Export) read(tile image.Rectangle) {
	drawn := e.canvas.tile
	pixels := make([]color.RGBA64, drawn.Dx()*drawn.Dy())
	gl.BindFramebuffer(gl.FRAMEBUFFER, e.canvas.targets.toMean)
	gl.ReadPixels(0, 0, int32(drawn.Dx()), int32(drawn.Dy()), gl.RGBA, gl.UNSIGNED_SHORT, gl.Ptr(&pixels[0].R))
	for y := tile.Min.Y; y < tile.Max.Y; y++ {
		row := pixels[(drawn.Max.Y-1-y)*drawn.Dx():]
		for x := tile.Min.X; x < tile.Max.X; x++ {
			e.image.SetNRGBA(x, y, straight(row[x-drawn.Min.X]))
		}
	}
}

// straight undoes premultiplication, and rounds where image/color truncates.
func straight(c color.RGBA64) color.NRGBA {
	if c.A < 128 {
		return color.NRGBA{}
	}
	share := func(v, of uint16) uint8 { return uint8(min(255, (255*uint32(v)+uint32(of)/2)/uint32(of))) }
	return color.NRGBA{R: share(c.R, c.A), G: share(c.G, c.A), B: share(c.B, c.A), A: share(c.A, math.MaxUint16)}
}

// Release frees the export's OpenGL objects.
func (e *Export) Release() {
	e.canvas.releaseLayers()
	e.canvas.targets.release()
	e.canvas.spare.release()
	e.canvas.targets, e.canvas.spare = nil, nil
}

// Image draws a frame to the end.
func (r *Renderer) Image(ctx context.Context, f Frame) (*image.NRGBA, error) {
	e := r.NewExport(f)
	defer e.Release()
	for ctx.Err() == nil {
		if img, err := e.Step(time.Second / 10); img != nil || err != nil {
			return img, err
		}
	}
	return nil, ctx.Err()
}
