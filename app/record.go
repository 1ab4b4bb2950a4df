package app

import (
	"context"
	"errors"
	"image"
	"time"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/film"
	"github.com/homothet/homothet/render"
)

// workPause is how long a film sleeps while it waits for the session's work.
const workPause = 5 * time.Millisecond

// recorder makes a film in short steps, with or without a window.
type recorder struct {
	session *explore.Session
	film    export.Film
	export  *render.Export
	take    *export.Take // nil until the session has finished its work
	writer  *film.Writer

	done    int // frames that the writer has taken
	drawing bool
	pose    export.Pose // of the image, or of what is being drawn
	moment  moment
	image   *image.NRGBA
}

// step works for about this long, and reports whether the film has ended, in
// success or with an error.
func (r *recorder) step(budget time.Duration) (ended bool, err error) {
	if r.take == nil {
		if len(r.session.Running()) > 0 {
			time.Sleep(workPause)
			return false, nil
		}
		r.take = export.NewTake(r.session, r.film)
		r.writer = film.Start(r.film.Spec(r.session.Look.Theme), r.take.Frames)
	}
	if r.done == r.take.Frames {
		return r.writer.Ended(budget)
	}
	if ended, err := r.writer.Ended(0); ended {
		return true, err
	}
	switch pose := r.take.Pose(r.done); {
	case r.drawing:
		if r.image, err = r.export.Step(budget); r.image != nil {
			r.drawing = false
			r.moment.annotate(r.image)
		}
	case r.image == nil || pose != r.pose:
		err = r.begin(pose)
	case r.writer.Offer(r.image, budget):
		r.done++
	}
	return err != nil, err
}

// begin starts to draw a pose, if the view is ready for it.
func (r *recorder) begin(pose export.Pose) error {
	if ready, err := r.take.Seek(pose.Step); !ready || err != nil {
		time.Sleep(workPause)
		return err
	}
	r.moment = present(r.session, r.film.Shot)
	r.moment.Camera, r.pose, r.drawing = pose.Camera, pose, true
	r.export.Start(r.moment.Frame)
	return nil
}

// release abandons an unfinished film, and leaves the session as it was.
func (r *recorder) release() {
	r.export.Release()
	if r.take != nil {
		r.writer.Close()
		r.take.End()
	}
}

// recordFilm waits for the session's work and records a film, with no window. It calls
// progress after each frame, and returns a line that says what it wrote.
func recordFilm(ctx context.Context, s *explore.Session, f export.Film, progress func(done, total int)) (summary string, err error) {
	if err := s.Settle(ctx); err != nil {
		return "", err
	}
	err = render.Offscreen(func(renderer *render.Renderer) error {
		r := &recorder{session: s, film: f, export: renderer.NewFilm()}
		defer r.release()
		for ctx.Err() == nil {
			before := r.done
			if ended, err := r.step(exportSlice); ended {
				summary = r.take.Summary()
				return err
			}
			if r.done > before {
				progress(r.done, r.take.Frames)
			}
		}
		return ctx.Err()
	})
	return summary, err
}

// Record implements ui.Host.
func (a *explorer) Record(f export.Film) {
	if a.recorder != nil {
		a.session.Report(errors.New("a film is still being recorded; wait for it, or cancel it"))
		return
	}
	a.recorder = &recorder{session: a.session, film: f, export: a.renderer.NewFilm()}
}

// Recording implements ui.Host.
func (a *explorer) Recording() (done, total int, cancel func()) {
	switch r := a.recorder; {
	case r == nil:
		return 0, 0, nil
	case r.take == nil:
		return 0, 0, a.endFilm
	default:
		return r.done, r.take.Frames, a.endFilm
	}
}

func (a *explorer) endFilm() {
	a.recorder.release()
	a.recorder, a.owed = nil, settleFrames
}

// stepFilm takes a slice of the window's frame. Quitting abandons the film.
func (a *explorer) stepFilm() {
	for begun := time.Now(); a.recorder != nil && time.Since(begun) < exportSlice; {
		ended, err := a.recorder.step(exportSlice)
		if ended && a.session.Report(err) {
			a.session.Messages.Status = a.recorder.take.Summary()
		}
		if ended || a.quitting {
			a.endFilm()
		}
	}
}
