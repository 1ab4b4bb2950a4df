package render

import (
	"image"
	"math"
	"time"

	"github.com/go-gl/gl/v3.3-core/gl"
)

const (
	// draftTime is what the 3D view may cost while the picture keeps changing.
	draftTime = 15 * time.Millisecond
	// sliceTime is how long one frame works on refining it.
	sliceTime = 50 * time.Millisecond
	// restTime is how long a picture must stand before it is refined.
	restTime = 120 * time.Millisecond
	// A draft draws at least roughDraft instances of a batch, and only as a last
	// resort fewer than minDraft.
	roughDraft, minDraft = 6000, 25000
)

// draft is one degree of detail: a quality, on a share of each side's pixels.
type draft struct {
	quality
	share float64
}

// drafts runs from rough to fine, each costing up to about twice the one before.
var drafts = func() []draft {
	ladder := []draft{
		{quality{1, 1, roughDraft}, 0.35}, {quality{1, 1, minDraft}, 0.35}, {quality{1, 1, minDraft}, 0.5}, {quality{1, 1, minDraft}, 0.7},
	}
	for limit := minDraft; limit < 1<<24; limit *= 2 {
		ladder = append(ladder, draft{quality{1, 1, limit}, 1})
	}
	return append(ladder, draft{quality{1, 2, 0}, 1}, draft{quality{1, 4, 0}, 1}, draft{quality{2, 4, 0}, 1}, draft{quality{4, 4, 0}, 1})
}()

// Display keeps the window's 3D view up to date. A changed frame gets a draft at
// once, as detailed as time allows, and is refined while it stays the same.
type Display struct {
	canvas  canvas
	frame   Frame
	detail  int       // the place in drafts of the next draft
	drafted time.Time // when the present draft was made, or zero once refining
}

// NewDisplay returns a display that shows nothing yet.
func (r *Renderer) NewDisplay() *Display {
	return &Display{canvas: canvas{renderer: r, onScreen: true}, detail: 4}
}

// Show works on the frame for a short while, and returns the texture that holds
// the best image so far, bottom row first. In a hurry it puts off refining.
func (d *Display) Show(f Frame, hurry bool) (texture uint32, err error) {
	switch {
	case !f.same(d.frame):
		d.frame = f
		err = d.drawDraft(f)
	case hurry:
	case d.drafted.IsZero():
		err = d.canvas.run(sliceTime)
	case time.Since(d.drafted) > restTime:
		d.drafted = time.Time{}
		err = d.canvas.start(f, image.Rectangle{Max: f.Size}, quality{samples: 8, peels: 4})
	}
	return d.canvas.latest, err
}

func (d *Display) drawDraft(f Frame) error {
	next, moving := drafts[d.detail], !d.drafted.IsZero()
	if !moving { // a single change can afford all the pixels, and would look blurred without
		next.limit = max(next.limit, minDraft)
	} else {
		scaled := func(side int) int { return max(1, int(next.share*float64(side))) }
		f.Size, f.LineScale = image.Pt(scaled(f.Size.X), scaled(f.Size.Y)), next.share*f.LineScale
	}
	if err := d.canvas.start(f, image.Rectangle{Max: f.Size}, next.quality); err != nil {
		return err
	}
	gl.Finish() // the wait for the screen is not the draft's cost
	begun := time.Now()
	err := d.canvas.run(math.MaxInt64)
	d.drafted = time.Now()
	switch took := d.drafted.Sub(begun); {
	case took > draftTime && moving:
		d.detail = max(0, d.detail-int(took/draftTime))
	case took < draftTime*2/5:
		d.detail = min(d.detail+1, len(drafts)-1)
	}
	return err
}

// Pending returns how soon Show has more to do, and false if the image is final.
func (d *Display) Pending() (time.Duration, bool) {
	if !d.drafted.IsZero() {
		return max(0, restTime-time.Since(d.drafted)), true
	}
	return 0, !d.canvas.done()
}
