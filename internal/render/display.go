package render

import (
	"image"
	"math"
	"time"
)

const (
	// draftTime is what a frame may cost while the picture keeps changing.
	draftTime = 50 * time.Millisecond
	// minDraft is how many instances of a batch even the slowest draft draws.
	minDraft = 25000
	// restTime is how long a picture must stand before it is refined.
	restTime = 80 * time.Millisecond
)

// Display keeps the window's 3D view up to date. A changed frame gets a draft at
// once, as detailed as time allows, and is refined while it stays the same.
type Display struct {
	canvas  canvas
	draft   quality
	drafted time.Time // when the present draft was made, or zero once refining
}

// NewDisplay returns a display that shows nothing yet.
func (r *Renderer) NewDisplay() *Display {
	return &Display{canvas: canvas{renderer: r}, draft: quality{samples: 1, peels: 1, limit: 4 * minDraft}}
}

// Show works on the frame for a short while, and returns the texture that holds
// the best image so far, bottom row first.
func (d *Display) Show(f Frame) (texture uint32, err error) {
	c, whole := &d.canvas, image.Rectangle{Max: f.Size}
	switch {
	case !f.same(c.frame):
		if err = c.start(f, whole, d.draft); err == nil {
			begun := time.Now()
			err = c.run(math.MaxInt64)
			d.drafted = time.Now()
			d.adapt(d.drafted.Sub(begun))
		}
	case d.drafted.IsZero():
		err = c.run(draftTime)
	case time.Since(d.drafted) > restTime:
		d.drafted = time.Time{}
		err = c.start(f, whole, quality{samples: 8, peels: 4})
	}
	if c.targets == nil {
		return 0, err
	}
	return c.targets.mean, err
}

// adapt fits the next draft to what the last one cost.
func (d *Display) adapt(took time.Duration) {
	q, spare := &d.draft, float64(draftTime)/float64(took+1)
	q.limit = int(min(max(float64(q.limit)*min(spare, 1.5), minDraft), 1<<24))
	switch {
	case spare > 16 && q.peels < 4:
		q.peels++
	case spare > 16:
		q.samples = min(q.samples+1, 4)
	case spare < 3 && q.samples > 1:
		q.samples = 1
	case spare < 1.5:
		q.peels = 1
	}
}

// Pending returns how soon Show has more to do, and false if the image is final.
func (d *Display) Pending() (time.Duration, bool) {
	if !d.drafted.IsZero() {
		return max(0, restTime-time.Since(d.drafted)), true
	}
	return 0, !d.canvas.done()
}
