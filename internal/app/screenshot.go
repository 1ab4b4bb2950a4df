package app

import (
	"context"
	"errors"
	"image"
	"time"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/render"
	"github.com/homothet/homothet/internal/render/offscreen"
	"github.com/homothet/homothet/internal/scene/job"
)

// exportSlice is how long a frame works on a screenshot.
const exportSlice = 120 * time.Millisecond

func shotFrame(s *explore.Session, shot explore.Shot) render.Frame {
	return render.Frame{
		Picture: s.Picture(), Camera: s.Screen.Camera,
		Size: shot.Size, LineScale: shot.LineScale(), Transparent: shot.Transparent,
	}
}

// Screenshot waits for the session's work and saves its picture, with no window.
func Screenshot(ctx context.Context, s *explore.Session, shot explore.Shot) error {
	if err := s.Settle(ctx); err != nil {
		return err
	}
	return offscreen.With(func(r *render.Renderer) error {
		img, err := r.Image(ctx, shotFrame(s, shot))
		if err == nil {
			_, err = shot.Save(ctx, img)
		}
		return err
	})
}

// export is a screenshot that the window draws between its frames.
type export struct {
	*render.Export
	shot explore.Shot
}

// Screenshot implements ui.Host.
func (a *App) Screenshot(shot explore.Shot) {
	if a.export != nil {
		a.session.Report(errors.New("a screenshot is still being drawn; wait for it, or cancel it"))
		return
	}
	a.export = &export{a.renderer.NewExport(shotFrame(a.session, shot)), shot}
}

// Exporting implements ui.Host.
func (a *App) Exporting() (float64, func()) {
	if a.export == nil {
		return 0, nil
	}
	return a.export.Progress(), a.endExport
}

func (a *App) endExport() {
	a.export.Release()
	a.export = nil
}

func (a *App) stepExport() {
	if a.export == nil {
		return
	}
	shot := a.export.shot
	img, err := a.export.Step(exportSlice)
	if img != nil || err != nil {
		a.endExport()
	}
	if a.session.Report(err) && img != nil {
		a.save(shot, img)
	}
}

func (a *App) save(shot explore.Shot, img image.Image) {
	s := a.session
	write := func(ctx context.Context, _ func(float64)) (string, error) { return shot.Save(ctx, img) }
	job.Start(&s.Chores, "Saving the screenshot", write, func(path string, err error) {
		if s.Report(err) {
			s.Messages.Status = "Saved " + path
		}
	})
}
