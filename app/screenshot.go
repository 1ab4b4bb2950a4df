package app

import (
	"context"
	"errors"
	"image"
	"io"
	"time"

	"github.com/homothet/homothet/internal/atomicfile"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/render"
	"github.com/homothet/homothet/scene/formats"
)

// exportSlice is how long a frame works on a screenshot or a film.
const exportSlice = 120 * time.Millisecond

// moment is what an image shows.
type moment struct {
	render.Frame
	shot  export.Shot
	theme picture.Theme
}

func present(s *explore.Session, shot export.Shot) moment {
	return moment{render.Frame{
		Picture: s.Picture(), Camera: s.Screen.Camera,
		Size: shot.Size, LineScale: shot.LineScale(), Transparent: shot.Transparent,
	}, shot, s.Look.Theme}
}

func (m moment) annotate(img *image.NRGBA) { m.shot.Annotate(img, m.Picture, m.Camera, m.theme) }

// screenshot waits for the session's work and saves its picture, with no window.
// It leaves anything worth telling in the session's status.
func screenshot(ctx context.Context, s *explore.Session, shot export.Shot) error {
	if err := s.Settle(ctx); err != nil {
		return err
	}
	content, notice := export.Carried(s)
	s.Messages.Status = notice
	return render.Offscreen(func(r *render.Renderer) error {
		m := present(s, shot)
		img, err := r.Image(ctx, m.Frame)
		if err == nil {
			m.annotate(img)
			err = atomicfile.Write(ctx, shot.Path, func(w io.Writer) error { return formats.WritePNG(w, img, content) })
		}
		return err
	})
}

// still is a screenshot that the window draws between its frames.
type still struct {
	*render.Export
	moment  moment
	content *formats.SceneContent
	notice  string
}

// Screenshot implements ui.Host.
func (a *explorer) Screenshot(shot export.Shot) {
	if a.export != nil {
		a.session.Report(errors.New("a screenshot is still being drawn; wait for it, or cancel it"))
		return
	}
	content, notice := export.Carried(a.session)
	m := present(a.session, shot)
	a.export = &still{a.renderer.NewExport(m.Frame), m, content, notice}
}

// Exporting implements ui.Host.
func (a *explorer) Exporting() (float64, func()) {
	if a.export == nil {
		return 0, nil
	}
	return a.export.Progress(), a.endExport
}

func (a *explorer) endExport() {
	a.export.Release()
	a.export = nil
}

func (a *explorer) stepExport() {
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
		save := func(w io.Writer) error {
			e.moment.annotate(img)
			return formats.WritePNG(w, img, e.content)
		}
		s.Files.Write(shot.Path, save, func() {
			if e.notice != "" {
				s.Messages.Status += "; " + e.notice
			}
		})
	}
}
