package app

import (
	"context"
	"errors"
	"time"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/render"
	"github.com/homothet/homothet/internal/render/offscreen"
	"github.com/homothet/homothet/internal/scene/formats"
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
// It leaves anything worth telling in the session's status.
func Screenshot(ctx context.Context, s *explore.Session, shot explore.Shot) error {
	if err := s.Settle(ctx); err != nil {
		return err
	}
	content, notice := s.Carried()
	s.Messages.Status = notice
	return offscreen.With(func(r *render.Renderer) error {
		img, err := r.Image(ctx, shotFrame(s, shot))
		if err == nil {
			err = shot.Save(ctx, img, content)
		}
		return err
	})
}

// export is a screenshot that the window draws between its frames.
type export struct {
	*render.Export
	shot    explore.Shot
	content *formats.SceneContent
	notice  string
}

// Screenshot implements ui.Host.
func (a *App) Screenshot(shot explore.Shot) {
	if a.export != nil {
		a.session.Report(errors.New("a screenshot is still being drawn; wait for it, or cancel it"))
		return
	}
	content, notice := a.session.Carried()
	a.export = &export{a.renderer.NewExport(shotFrame(a.session, shot)), shot, content, notice}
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
	s, e := a.session, a.export
	if e == nil {
		return
	}
	img, err := e.Step(exportSlice)
	if img != nil || err != nil {
		a.endExport()
	}
	if s.Report(err) && img != nil {
		shot := e.shot.Named()
		s.Write(shot.Path, func(ctx context.Context) error { return shot.Save(ctx, img, e.content) }, func() {
			if e.notice != "" {
				s.Messages.Status += "; " + e.notice
			}
		})
	}
}
