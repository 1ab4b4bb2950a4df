package film

import (
	"context"
	"image"
	"time"
)

// Writer runs Write in the background, for a caller that must not be kept waiting.
// It belongs to one goroutine.
type Writer struct {
	frames chan *image.NRGBA
	cancel context.CancelFunc
	done   chan struct{}
	err    error
}

// Start starts a film of this many frames.
func Start(s Spec, frames int) *Writer {
	ctx, cancel := context.WithCancel(context.Background())
	w := &Writer{frames: make(chan *image.NRGBA), cancel: cancel, done: make(chan struct{})}
	go func() {
		defer close(w.done)
		w.err = Write(ctx, s, func(yield func(*image.NRGBA) bool) {
			for range frames {
				select {
				case img := <-w.frames:
					if !yield(img) {
						return
					}
				case <-ctx.Done():
					return
				}
			}
		})
	}()
	return w
}

// Offer reports whether the writer took the next frame within this time.
func (w *Writer) Offer(img *image.NRGBA, patience time.Duration) bool {
	select {
	case w.frames <- img:
		return true
	case <-w.done:
	case <-time.After(patience):
	}
	return false
}

// Ended reports whether the film is written or has failed, within this time.
func (w *Writer) Ended(patience time.Duration) (bool, error) {
	select {
	case <-w.done:
	case <-time.After(patience):
	}
	select {
	case <-w.done:
		return true, w.err
	default:
		return false, nil
	}
}

// Close abandons an unfinished film, and waits until nothing is left of it.
func (w *Writer) Close() {
	w.cancel()
	<-w.done
}
