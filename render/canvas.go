package render

import (
	"image"
	"time"

	"github.com/go-gl/gl/v3.3-core/gl"

	"github.com/homothet/homothet/internal/picture"
)

// quality is how much work an image gets.
type quality struct {
	samples int
	peels   int
	limit   int // instances drawn of each batch, or 0 for all
}

// canvas draws a frame in short steps, so that the window stays responsive
// however long the whole takes. Its image changes only when a sample ends.
type canvas struct {
	renderer *Renderer
	onScreen bool
	targets  *targets
	spare    *targets
	latest   uint32 // the texture that took the last sample
	anchor   anchor
	layers   map[*picture.Layer][]batch

	frame Frame
	tile  image.Rectangle
	steps []func() error
	next  int
}

// start plans the part of the frame that lies in tile.
func (c *canvas) start(f Frame, tile image.Rectangle, q quality) error {
	c.frame, c.tile, c.steps, c.next = f, tile, nil, 0
	if err := c.resize(tile.Size()); err != nil {
		return err
	}
	c.load(f)
	for i := range q.samples {
		c.planSample(i, q)
	}
	return nil
}

// resize changes to targets of a size. Those of the size before are kept, since
// they may hold the latest image, and a display goes back and forth between two.
func (c *canvas) resize(size image.Point) (err error) {
	if c.targets != nil && c.targets.size == size {
		return nil
	}
	if c.targets, c.spare = c.spare, c.targets; c.targets == nil || c.targets.size != size {
		c.targets.release()
		mean := int32(gl.RGBA16)
		if c.onScreen {
			mean = gl.RGBA8 // much quicker to show in software, and an export needs the digits more
		}
		c.targets, err = newTargets(size, mean)
	}
	return err
}

// load uploads the frame's new layers and frees those it no longer shows.
func (c *canvas) load(f Frame) {
	if !c.anchor.serves(f.Camera) {
		c.releaseLayers()
		c.anchor = anchor{f.Camera.Target, f.Camera.Distance}
	}
	shown := make(map[*picture.Layer][]batch, len(f.Picture.Items))
	for _, item := range f.Picture.Items {
		if _, ok := shown[item.Layer]; ok {
			continue
		}
		batches, ok := c.layers[item.Layer]
		if !ok {
			batches = upload(item.Layer, c.anchor)
		}
		shown[item.Layer] = batches
		delete(c.layers, item.Layer)
	}
	c.releaseLayers()
	c.layers = shown
}

func (c *canvas) done() bool { return c.next == len(c.steps) }

// run takes at least one step, and more until the budget is spent.
func (c *canvas) run(budget time.Duration) error {
	for begun := time.Now(); !c.done(); {
		c.next++
		if err := c.steps[c.next-1](); err != nil {
			c.next = len(c.steps)
			return err
		}
		gl.Finish()
		if time.Since(begun) > budget {
			break
		}
	}
	return nil
}

func (c *canvas) releaseLayers() {
	for _, batches := range c.layers {
		for _, b := range batches {
			b.release()
		}
	}
	c.layers = nil
}
