package ui

import (
	"os"
	"path/filepath"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/explore"
)

// dialog is the modal window, open while it has content.
type dialog struct {
	title   string
	content func()
	folder  string // where the last file was chosen
}

func (u *UI) ask(title string, content func()) { u.dialog.title, u.dialog.content = title, content }

func (u *UI) closeDialog() { u.dialog.content = nil }

func (u *UI) drawDialog() {
	d, viewport := &u.dialog, imgui.MainViewport()
	if d.content != nil && !imgui.IsPopupOpenStr("###dialog") {
		imgui.OpenPopupStr("###dialog")
	}
	imgui.SetNextWindowPosV(viewport.Center(), imgui.CondAlways, imgui.Vec2{X: 0.5, Y: 0.5})
	imgui.SetNextWindowSize(imgui.Vec2{X: min(u.Kit.Px(640), 0.95*viewport.Size().X)})
	if !imgui.BeginPopupModalV(d.title+"###dialog", nil, imgui.WindowFlagsNoResize|imgui.WindowFlagsNoMove|imgui.WindowFlagsNoSavedSettings) {
		return
	}
	defer imgui.EndPopup()
	if d.content != nil {
		d.content()
	}
	if imgui.IsKeyPressedBoolV(imgui.KeyEscape, false) {
		u.closeDialog()
	}
	if d.content == nil {
		imgui.CloseCurrentPopup()
	}
}

// askFile lets the user choose a file, with the controls of extra above the
// buttons. With a suggested name the file is one to write, and need not exist.
func (u *UI) askFile(title, verb, suggested string, extra func(), chosen func(path string)) {
	if u.dialog.folder == "" {
		u.dialog.folder, _ = os.Getwd()
	}
	b := newBrowser(u.dialog.folder, suggested)
	u.ask(title, func() {
		path, cancelled := b.draw(u.Kit, verb, extra)
		if cancelled || path != "" {
			u.closeDialog()
		}
		if path != "" {
			u.dialog.folder = filepath.Dir(path)
			chosen(path)
		}
	})
}

func (u *UI) askOpen() { u.askFile("Open a file", "Open", "", nil, u.Open) }

// Open opens a file that the user has chosen or dropped.
func (u *UI) Open(path string) { u.session.OpenFile(path) }

func (u *UI) askScreenshot() {
	k, shot := u.Kit, &u.Shot
	options := func() {
		k.Integer("Width", "In pixels", &shot.Size.X, 1, explore.MaxShotSide)
		k.Integer("Height", "In pixels", &shot.Size.Y, 1, explore.MaxShotSide)
		k.Check("Transparent background", "For a slide with a background of its own", &shot.Transparent)
	}
	u.askFile("Save a screenshot", "Save", "homothet.png", options, func(path string) {
		named := *shot
		named.Path = path
		u.host.Screenshot(named)
	})
}
