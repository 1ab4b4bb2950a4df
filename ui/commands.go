package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/scene"
)

// command is an entry of a menu, with its shortcut. One without a label is a
// shortcut only, and the zero command is a rule.
type command struct {
	label, tip, keys string
	chord            imgui.Key
	run              func()
	entries          func() []command // of a submenu, in place of run
	ticked, off      bool
}

type menu struct {
	title    string
	commands []command
}

func (u *UI) menus() []menu {
	return []menu{{"File", u.fileCommands()}, {"Edit", u.editCommands()}, {"View", u.viewCommands()}, {"Lessons", u.lessonCommands()}, {"Help", u.helpCommands()}}
}

func (u *UI) editCommands() []command {
	s := u.session
	undo, redo := s.Doc.UndoName(), s.Doc.RedoName()
	return []command{
		{
			label: "Undo " + undo, tip: "Take back the last edit",
			keys: "Ctrl+Z", chord: imgui.ModCtrl | imgui.KeyZ, run: s.Editor.Undo, off: undo == "",
		},
		{
			label: "Redo " + redo, tip: "Make the undone edit again",
			keys: "Ctrl+Y", chord: imgui.ModCtrl | imgui.KeyY, run: s.Editor.Redo, off: redo == "",
		},
		{},
		{
			label: "Insert by click", tip: "Each click in the view inserts a homothet",
			keys: "I", chord: imgui.KeyI, run: func() { s.Editor.Inserting = !s.Editor.Inserting }, ticked: s.Editor.Inserting,
		},
		{
			label: "Delete selected", tip: "Remove it from the scene and the index",
			keys: "Delete", chord: imgui.KeyDelete, run: s.Editor.DeleteSelected, off: s.Editor.Selected == scene.None,
		},
		{chord: imgui.ModCtrl | imgui.ModShift | imgui.KeyZ, run: s.Editor.Redo},
		{chord: imgui.KeyBackspace, run: s.Editor.DeleteSelected},
		{chord: imgui.KeyEscape, run: u.escape},
	}
}

func (u *UI) viewCommands() []command {
	s := u.session
	ortho, theme := &s.Screen.Orthographic, &s.Look.Theme
	return []command{
		{label: "Fit", tip: "Frame what the view shows", keys: "F", chord: imgui.KeyF, run: s.Fit},
		{
			label: "Orthographic", tip: "Draw without perspective",
			keys: "O", chord: imgui.KeyO, run: func() { *ortho = !*ortho }, ticked: *ortho,
		},
		{},
		{label: "Light theme", tip: "Dark on white, as for print", keys: "T", chord: imgui.KeyT, ticked: *theme == picture.Light, run: func() {
			*theme = picture.Dark + picture.Light - *theme
			s.Preferences.Light = *theme == picture.Light
		}},
		{
			label: "Legend", tip: "Explain the colours in a corner of the view",
			keys: "L", chord: imgui.KeyL, run: func() { u.hideKey = !u.hideKey }, ticked: !u.hideKey,
		},
		{label: "Reset layout", tip: "Put the panels back where they started", run: func() { u.layout.built = false }},
		{},
		{
			label: "Present", tip: "Full screen, with large text and no panels",
			keys: "F5", chord: imgui.KeyF5, run: func() { u.Presenting = !u.Presenting }, ticked: u.Presenting,
		},
		{chord: imgui.KeyPageDown, run: func() { u.page(1) }},
		{chord: imgui.KeyPageUp, run: func() { u.page(-1) }},
	}
}

// escape backs out of one thing at a time.
func (u *UI) escape() {
	switch s := u.session; {
	case len(s.Messages.Problems) > 0:
		s.Messages.Problems = nil
	case u.Course.Running():
		u.leaveLesson()
	case u.Presenting:
		u.Presenting = false
	case s.Editor.Inserting:
		s.Editor.Inserting = false
	default:
		s.Editor.Selected = scene.None
	}
}

func (u *UI) menuBar() {
	if !imgui.BeginMainMenuBar() {
		return
	}
	defer imgui.EndMainMenuBar()
	for _, m := range u.menus() {
		u.Kit.Menu(m.title, true, func() { u.menuEntries(m.commands) })
	}
}

func (u *UI) menuEntries(commands []command) {
	for _, c := range commands {
		switch {
		case c.entries != nil:
			u.Kit.Menu(c.label, !c.off, func() { u.menuEntries(c.entries()) })
		case c.run == nil:
			imgui.Separator()
		case c.label != "" && u.Kit.MenuItem(c.label, c.tip, c.keys, c.ticked, !c.off):
			c.run()
		}
	}
}

// shortcuts handles the keys, unless a field or a dialog has them.
func (u *UI) shortcuts() {
	if imgui.CurrentIO().WantTextInput() || u.dialog.content != nil {
		return
	}
	for _, m := range u.menus() {
		for _, c := range m.commands {
			if c.chord != 0 && !c.off && imgui.IsKeyChordPressed(imgui.KeyChord(c.chord)) {
				c.run()
			}
		}
	}
	if player := u.session.Timeline.Player(); player != nil {
		timelineKeys(player)
	}
}

func (u *UI) helpCommands() []command {
	return []command{{label: "Shortcuts", tip: "List the keys and gestures", keys: "F1", chord: imgui.KeyF1, run: u.showShortcuts}}
}

// showShortcuts lists the mouse's gestures, and the keys as the menus have them.
func (u *UI) showShortcuts() {
	k := u.Kit
	line := func(keys, effect string) {
		k.Bold(func() { k.Line(keys) })
		imgui.SameLineV(k.Px(112), 0)
		k.Text(effect)
	}
	u.ask("Shortcuts", func() {
		if imgui.BeginTable("shortcuts", 2) {
			imgui.TableNextColumn()
			k.Heading("Mouse")
			line("Drag", "orbit, or move a knob")
			line("Right-drag", "pan (also Shift+drag)")
			line("Wheel", "zoom")
			line("Click", "select")
			line("Double-click", "set the pivot")
			k.Heading("Timeline")
			line("Space", "play or pause")
			line("←  →", "step")
			line("Home  End", "first or last step")
			line("+  −", "faster or slower")
			k.Heading("Talks")
			line("PgDn  PgUp", "next or previous step")
			line("Esc", "back out")
			imgui.TableNextColumn()
			k.Heading("Keys")
			for _, m := range u.menus() {
				for _, c := range m.commands {
					if c.keys != "" {
						line(c.keys, c.label)
					}
				}
			}
			imgui.EndTable()
		}
		u.answer(form.Option{Label: "Close", Tip: "Esc"})
	})
}
