package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/ui/widget"
)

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
		u.answer(widget.Option{Label: "Close", Tip: "Esc"})
	})
}
