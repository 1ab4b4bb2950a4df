package app

import (
	"context"
	"errors"
	"image"
	"time"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/render"
	"github.com/homothet/homothet/internal/render/offscreen"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/scene/picture"
)

// exportSlice is how long a frame works on a screenshot or a film.
const exportSlice = 120 * time.Millisecond

// moment is what an image shows.
type moment struct {
	render.Frame
	shot  explore.Shot
	theme picture.Theme
}

func present(s *explore.Session, shot explore.Shot) moment {
	return moment{render.Frame{
		Picture: s.Picture(), Camera: s.Screen.Camera,
		Size: shot.Size, LineScale: shot.LineScale(), Transparent: shot.Transparent,
	}, shot, s.Look.Theme}
}

func (m moment) annotate(img *image.NRGBA) { m.shot.Annotate(img, m.Picture, m.Camera, m.theme) }

// Screenshot waits for the session's work and saves its picture, with no window.
// It leaves anything worth telling in the session's status.
func Screenshot(ctx context.Context, s *explore.Session, shot explore.Shot) error {
	if err := s.Settle(ctx); err != nil {
		return err
	}
	content, notice := s.Carried()
	s.Messages.Status = notice
	return offscreen.With(func(r *render.Renderer) error {
		m := present(s, shot)
		img, err := r.Image(ctx, m.Frame)
		if err == nil {
			m.annotate(img)
			err = shot.Save(ctx, img, content)
		}
		return err
	})
}

// export is a screenshot that the window draws between its frames.
type export struct {
	*render.Export
	moment  moment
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
	m := present(a.session, shot)
	a.export = &export{a.renderer.NewExport(m.Frame), m, content, notice}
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
		shot := e.moment.shot.Named()
		save := func(ctx context.Context) error {
			e.moment.annotate(img)
			return shot.Save(ctx, img, e.content)
		}
		s.Write(shot.Path, save, func() {
			if e.notice != "" {
				s.Messages.Status += "; " + e.notice
			}
		})
	}
}
