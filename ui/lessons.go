package ui

import (
	"fmt"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/lesson"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/ui/internal/widget"
)

// StartLesson starts a built-in lesson, by its number from 1, or a lesson file.
func (u *UI) StartLesson(name string) {
	lessons, first := u.lessons, 0
	if number, err := strconv.Atoi(name); err != nil {
		l, err := lesson.Read(name)
		if !u.session.Report(err) {
			return
		}
		lessons = []*lesson.Lesson{l}
	} else if first = number - 1; first < 0 || first >= len(lessons) {
		u.session.Report(fmt.Errorf("there is no lesson %d; they run from 1 to %d", number, len(lessons)))
		return
	}
	u.session.Preferences.Welcomed = true
	u.Course.Drop()
	u.Course = lesson.Start(u.session, lessons, first)
}

func (u *UI) lessonCommands() (commands []command) {
	for i, l := range u.lessons {
		commands = append(commands, command{label: fmt.Sprintf("%d. %s", i+1, l.Title), tip: "Start this lesson", run: func() { u.StartLesson(strconv.Itoa(i + 1)) }})
	}
	return append(commands, command{}, command{label: "Open a lesson…", tip: "A lesson file of your own", run: func() {
		u.askFile("Open a lesson", "Open", nil, nil, u.StartLesson)
	}})
}

func (u *UI) leaveLesson() {
	u.Course.Drop()
	u.Course = nil
}

// lessonCard shows the present step or, at the first start, offers the lessons.
func (u *UI) lessonCard() {
	k := u.Kit
	if !u.Course.Running() && u.session.Preferences.Welcomed {
		return
	}
	imgui.PushStyleColorU32(imgui.ColChildBg, widget.Pack(picture.Mix(k.Palette().Panel, k.Palette().Accent, 0.1)))
	imgui.BeginChildStrV("lesson", imgui.Vec2{}, imgui.ChildFlagsAutoResizeY|imgui.ChildFlagsAlwaysUseWindowPadding, 0)
	imgui.PopStyleColor()
	defer imgui.EndChild()
	imgui.PushStyleColorU32(imgui.ColButton, widget.Pack(k.Palette().Rule))
	defer imgui.PopStyleColor()
	if u.Course.Running() {
		u.lessonStep(u.Course)
		return
	}
	k.Bold(func() { k.Text("New here?") })
	k.Text(fmt.Sprintf("%d short lessons take you through the paper in half an hour.", len(u.lessons)))
	switch i, _ := k.Choice(-1, 2,
		form.Option{Label: "Start", Tip: "Begin with the first lesson"},
		form.Option{Label: "Not now", Tip: "They stay in the Lessons menu"},
	); i {
	case 0:
		u.StartLesson("1")
	case 1:
		u.session.Preferences.Welcomed = true
	}
}

func (u *UI) lessonStep(c *lesson.Course) {
	k, step := u.Kit, c.Step()
	l, n := c.Place()
	k.Note(fmt.Sprintf("%s  ·  %d of %d", c.Lessons[l].Title, n+1, len(c.Lessons[l].Steps)))
	// The buttons come first, so that they stay put while the text changes.
	u.lessonButtons(c)
	title := step.Title
	if step.Section != "" {
		title += " (" + step.Section + ")"
	}
	k.Bold(func() { k.Text(title) })
	k.Text(step.Text)
	switch {
	case c.Done:
		k.Tinted(picture.Mix(picture.Green, k.Palette().Ink, 0.35), "✓ Done. "+step.Then)
	case step.Try != "":
		k.Tinted(k.Palette().Accent, "Try: "+step.Try)
		if c.CanShow() && k.Button("Show me", "Have it done for you") {
			c.ShowMe()
		}
	}
}

func (u *UI) lessonButtons(c *lesson.Course) {
	onward, lit := form.Option{Label: "Next", Tip: "The next step (PageDown)"}, -1
	if !c.CanGo(1) {
		onward = form.Option{Label: "Finish", Tip: "Go on by yourself"}
	}
	if c.Done {
		lit = 2
	}
	switch i, clicked := u.Kit.Choice(lit, 4,
		form.Option{Label: "Back", Tip: "The step before (PageUp)"}, form.Option{Label: "Reset", Tip: "Set this step up afresh"},
		onward, form.Option{Label: "Leave", Tip: "Explore this scene freely (Esc)"},
	); {
	case !clicked:
	case i == 3 || i == 2 && !c.CanGo(1):
		u.leaveLesson()
	default:
		c.Go(i - 1)
	}
}
