package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/lesson"
	"github.com/homothet/homothet/scene/formats"
)

func (u *UI) fileCommands() []command {
	s := u.session
	return []command{
		{
			label: "Open…", tip: "A data file, a saved scene, a screenshot or a lesson",
			keys: "Ctrl+O", chord: imgui.ModCtrl | imgui.KeyO, run: func() { u.askFile("Open a file", "Open", nil, nil, u.Open) },
		},
		{label: "Open recent", entries: u.recentCommands, off: len(s.Preferences.Recent) == 0},
		{label: "Import with options…", tip: "Choose a file's columns, frame or sizes", keys: "Ctrl+I", chord: imgui.ModCtrl | imgui.KeyI, run: func() {
			u.askFile("Import a file", "Preview", nil, nil, s.Files.ImportFile)
		}},
		{},
		{
			label: "Save", tip: "The homothets, the view and the camera",
			keys: "Ctrl+S", chord: imgui.ModCtrl | imgui.KeyS, run: func() { u.save(nil) },
		},
		{
			label: "Save as…", tip: "Save the scene under another name",
			keys: "Ctrl+Shift+S", chord: imgui.ModCtrl | imgui.ModShift | imgui.KeyS, run: func() { u.saveAs(nil) },
		},
		{label: "Export", entries: u.exportCommands},
		{},
		{
			label: "Screenshot", tip: "Save the 3D view as a PNG in the working folder",
			keys: "F12", chord: imgui.KeyF12, run: func() { u.host.Screenshot(u.Shot) },
		},
		{
			label: "Screenshot as…", tip: "Choose the image's name, size and background",
			keys: "Shift+F12", chord: imgui.ModShift | imgui.KeyF12, run: u.askScreenshot,
		},
		{
			label: "Record…", tip: "Film the animation, or a turn around the scene",
			keys: "Ctrl+R", chord: imgui.ModCtrl | imgui.KeyR, run: u.askFilm,
		},
		{},
		{
			label: "Quit", tip: "Close the window",
			keys: "Ctrl+Q", chord: imgui.ModCtrl | imgui.KeyQ, run: func() { s.Files.Guard(u.host.Quit) },
		},
	}
}

// Open opens a file that the user has chosen or dropped.
func (u *UI) Open(path string) {
	if lesson.Is(path) {
		u.StartLesson(path)
	} else {
		u.session.Files.OpenFile(path, formats.Options{})
	}
}

func (u *UI) recentCommands() (commands []command) {
	for _, path := range u.session.Preferences.Recent {
		commands = append(commands, command{label: path, tip: "Open this file again", run: func() { u.Open(path) }})
	}
	return commands
}

func (u *UI) exportCommands() (commands []command) {
	for _, e := range export.List(u.session) {
		kinds := strings.ToUpper(strings.ReplaceAll(strings.Join(e.Extensions(), ", "), ".", ""))
		commands = append(commands, command{label: e.Name + "…", tip: "Write it for other programs", keys: kinds, run: func() {
			name := &output{e.Stem(), e.Extensions()}
			u.askFile("Export: "+e.Name, "Export", name, nil, func(path string) { export.Start(u.session, e, path) })
		}})
	}
	return commands
}

func (u *UI) save(saved func()) {
	if path := u.session.Doc.Path(); path != "" {
		u.session.Files.Save(path, saved)
	} else {
		u.saveAs(saved)
	}
}

func (u *UI) saveAs(saved func()) {
	name := u.session.Doc.Name()
	stem := filepath.Base(strings.TrimSuffix(name, filepath.Ext(name)))
	u.askFile("Save the scene", "Save", &output{stem, []string{".json"}}, nil, func(path string) { u.session.Files.Save(path, saved) })
}

// questions opens the dialog that the session is waiting for, if any.
func (u *UI) questions() {
	switch s := u.session; {
	case u.dialog.content != nil:
	case s.Files.Guarded != nil:
		u.askUnsaved(s.Files.Guarded)
		s.Files.Guarded = nil
	case s.Files.Import != nil:
		u.askImport(s.Files.Import)
		s.Files.Import = nil
	case len(u.autosave.Offers) > 0 && len(s.Chores.Running()) == 0:
		u.askRestore()
	}
}

func (u *UI) askUnsaved(proceed func()) {
	u.ask("Unsaved edits", func() {
		u.Kit.Text(fmt.Sprintf("%s has edits that are not saved.", u.session.Doc.Name()))
		switch u.answer(
			form.Option{Label: "Save", Tip: "Save the scene, then go on"},
			form.Option{Label: "Discard", Tip: "Go on, and lose the edits"},
			form.Option{Label: "Cancel", Tip: "Go back to the scene (Esc)"},
		) {
		case 0:
			u.save(func() { u.session.Files.Guard(proceed) })
		case 1:
			proceed()
		}
	})
}

func (u *UI) askRestore() {
	offer := u.autosave.Offers[0]
	u.autosave.Offers = u.autosave.Offers[1:]
	text := "The explorer stopped with edits that were not saved."
	if info, err := os.Stat(offer.Path); err == nil {
		text += " The last was made on " + info.ModTime().Format("2 January 2006 at 15:04") + "."
	}
	u.ask("Restore unsaved work?", func() {
		u.Kit.Text(text)
		switch u.answer(
			form.Option{Label: "Restore", Tip: "Open the scene as it was"},
			form.Option{Label: "Discard", Tip: "Delete the copy"},
			form.Option{Label: "Later", Tip: "Ask again at the next start (Esc)"},
		) {
		case 0:
			u.autosave.Offers = nil // one window holds one scene; the rest wait for the next start
			u.autosave.Restore(u.session, offer)
		case 1:
			u.session.Report(offer.Discard())
		}
	})
}
