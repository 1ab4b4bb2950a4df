package ui

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/ui/internal/widget"
)

// timeline draws the transport buttons, the scrubber and the speed, in one line.
func timeline(k *widget.Kit, p *playback.Player) {
	button := func(label, tip string, width float32, run func()) {
		if k.Toggle(label, tip, false, k.Px(width)) {
			run()
		}
		imgui.SameLineV(0, k.Px(3))
	}
	play := "Play"
	if p.Playing {
		play = "Pause"
	}
	button("|◄", "To the start (Home)", 32, func() { p.Seek(0) })
	button("◄", "One step back (←)", 32, func() { p.Seek(p.Step() - 1) })
	button(play, "Play or pause (Space)", 60, p.Toggle)
	button("►", "One step on (→)", 32, func() { p.Seek(p.Step() + 1) })
	button("►|", "To the end (End)", 32, func() { p.Seek(p.Last()) })

	step := int32(p.Step())
	imgui.SetNextItemWidth(-k.Px(112))
	if imgui.SliderIntV("##step", &step, 0, int32(p.Last()), fmt.Sprintf("step %%d of %d", p.Last()), imgui.SliderFlagsAlwaysClamp) {
		p.Seek(int(step))
	}
	k.Mark("Step", "Scrub")
	imgui.SameLineV(0, k.Px(3))
	button("−", "Slower (−)", 26, func() { p.Faster(-1) })
	button("+", "Faster (+)", 26, func() { p.Faster(1) })
	if p.Speed() < 1 {
		k.Line(fmt.Sprintf(" 1/%g×", 1/p.Speed()))
	} else {
		k.Line(fmt.Sprintf(" %g×", p.Speed()))
	}
}

func timelineKeys(p *playback.Player) {
	switch pressed := imgui.IsKeyPressedBool; {
	case imgui.IsKeyPressedBoolV(imgui.KeySpace, false):
		p.Toggle()
	case pressed(imgui.KeyRightArrow):
		p.Seek(p.Step() + 1)
	case pressed(imgui.KeyLeftArrow):
		p.Seek(p.Step() - 1)
	case pressed(imgui.KeyHome):
		p.Seek(0)
	case pressed(imgui.KeyEnd):
		p.Seek(p.Last())
	}
	// By character, since keyboards put these signs on different keys.
	for _, char := range imgui.CurrentIO().InputQueueCharacters().Slice() {
		switch char {
		case '+', '=':
			p.Faster(1)
		case '-':
			p.Faster(-1)
		}
	}
}
