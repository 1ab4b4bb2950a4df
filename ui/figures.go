package ui

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/film"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/ui/internal/widget"
)

// shotOptions draws the controls that screenshots and films share.
func shotOptions(k *widget.Kit, shot *export.Shot) {
	k.Integer("Width", "In pixels", &shot.Size.X, 1, export.MaxShotSide)
	k.Integer("Height", "In pixels", &shot.Size.Y, 1, export.MaxShotSide)
	k.Check("Transparent background", "For a slide with a background of its own", &shot.Transparent)
	imgui.SameLineV(0, k.Px(24))
	k.Check("With labels", "Write the names and values that the view shows beside points", &shot.Labels)
	imgui.SameLineV(0, k.Px(24))
	k.Check("With legend", "Say what the colours mean, in the bottom left corner", &shot.Legend)
}

func (u *UI) askScreenshot() {
	u.askFile("Save a screenshot", "Save", &output{"homothet", []string{".png"}}, func() { shotOptions(u.Kit, &u.Shot) }, func(path string) {
		named := u.Shot
		named.Path = path
		u.host.Screenshot(named)
	})
}

func (u *UI) askFilm() {
	if u.film.FPS == 0 {
		u.film = export.Film{Shot: u.Shot, FPS: export.DefaultFPS}
		u.film.Size = export.FilmSize(film.GIF)
	}
	u.askFile("Record a film", "Record", &output{u.session.Entry().Name, film.Extensions()}, u.filmOptions, func(path string) {
		u.film.Path = path
		first := film.Numbered(path, 0)
		if _, err := os.Lstat(first); err != nil || film.Format(path) != film.PNG {
			u.record()
			return
		}
		u.ask("Replace the frames?", func() {
			u.Kit.Text(filepath.Base(first) + " exists. Recording replaces it and the frames after it.")
			if u.answer(form.Option{Label: "Replace", Tip: "Record the film"}, form.Option{Label: "Cancel", Tip: "Keep the old frames (Esc)"}) == 0 {
				u.record()
			}
		})
	})
}

func (u *UI) filmOptions() {
	k, f, animated := u.Kit, &u.film, u.session.Timeline.Animated()
	k.Label("Motion")
	k.Disabled(!animated, func() {
		chosen := 0
		if f.Turntable || !animated {
			chosen = 1
		}
		if i, clicked := k.Choice(chosen, 4,
			form.Option{Label: "Timeline", Tip: "Play the view's steps from the first to the last"},
			form.Option{Label: "Turntable", Tip: "Turn once around the scene as it is now"},
		); clicked {
			f.Turntable = i == 1
		}
	})
	k.Integer("Frames", "How many in all; 0 chooses, up to 13 seconds", &f.Frames, 0, film.MaxFrames)
	k.Integer("Per second", "How many frames play in a second", &f.FPS, 1, film.MaxFPS)
	shotOptions(k, &f.Shot)
}

// record starts the film behind a dialog, which keeps the scene from being edited.
func (u *UI) record() {
	u.host.Record(u.film)
	u.ask("Recording", func() {
		done, total, cancel := u.host.Recording()
		if cancel == nil {
			u.closeDialog()
			return
		}
		share, text := float32(done)/float32(max(total, 1)), fmt.Sprintf("frame %d of %d", done, total)
		if done == total {
			share, text = float32(-imgui.Time()), "writing the file" // a bar that just moves
		}
		if total == 0 {
			text = "waiting for the view"
		}
		u.Kit.Text(filepath.Base(u.film.Path) + ": " + text)
		imgui.ProgressBarV(share, imgui.Vec2{X: -1}, "")
		cancelled := u.answer(form.Option{Label: "Cancel", Tip: "Stop, and write nothing (Esc)"}) == 0
		if cancelled || imgui.IsKeyPressedBoolV(imgui.KeyEscape, false) {
			cancel()
		}
	})
}
