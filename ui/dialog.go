package ui

import (
	"os"
	"path/filepath"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/ui/internal/folder"
)

const buttonWidth = 110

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

// answer draws a dialog's buttons. A click closes the dialog; its button is
// returned, or else −1.
func (u *UI) answer(buttons ...form.Option) int {
	imgui.Spacing()
	chosen := -1
	for i, b := range buttons {
		if i > 0 {
			imgui.SameLine()
		}
		if u.Kit.Toggle(b.Label, b.Tip, i == 0, u.Kit.Px(buttonWidth)) {
			chosen = i
			u.closeDialog()
		}
	}
	return chosen
}

// askFile lets the user choose a file to read or, given an output, to write. The
// controls of extra go above the buttons.
func (u *UI) askFile(title, verb string, write *output, extra func(), chosen func(path string)) {
	if u.dialog.folder == "" {
		u.dialog.folder, _ = os.Getwd()
	}
	b := &browser{write: write, listing: folder.Listing{Path: u.dialog.folder}}
	if write != nil {
		b.name = write.stem + write.extensions[0]
	}
	b.enter(u.dialog.folder)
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
