package ui

import (
	"fmt"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/ui/internal/widget"
)

// quietTime is how long work runs before its progress shows.
const quietTime = 150 * time.Millisecond

func (u *UI) statusBar() {
	k, s := u.Kit, u.session
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, imgui.Vec2{X: k.Px(12), Y: k.Px(2)})
	imgui.PushStyleColorU32(imgui.ColWindowBg, widget.Pack(k.Palette().Bar))
	flags := imgui.WindowFlagsNoScrollbar | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoSavedSettings
	open := imgui.InternalBeginViewportSideBar("##status", imgui.MainViewport(), imgui.DirDown, imgui.FrameHeight()+k.Px(4), flags)
	imgui.PopStyleColor()
	imgui.PopStyleVar()
	defer imgui.End()
	if !open {
		return
	}
	imgui.AlignTextToFramePadding()
	body := u.body.Get(s.Doc.Spec(), func() string { return bodies.Must(s.Doc.Spec()).Brief() })
	k.Line(fmt.Sprintf("%s homothets  ·  %s", form.Count(s.Doc.Len()), body))
	imgui.SameLineV(0, k.Px(24))
	if share, cancel := u.host.Exporting(); cancel != nil {
		u.progress("Drawing the screenshot", share, cancel)
		return
	}
	for _, j := range s.Running() {
		if j.Age() > quietTime {
			u.progress(j.Title, j.Progress(), j.Cancel)
			return
		}
	}
	if err := s.Indexing.Err(); err != nil {
		if k.Button("Index again", "Queries need the index") {
			s.Indexing.Set(s.Indexing.Kind())
		}
		imgui.SameLine()
		k.Problem(fmt.Errorf("no index: %w", err))
		return
	}
	if s.Messages.Status != "" {
		k.Line(s.Messages.Status)
		imgui.SameLineV(0, k.Px(24))
	}
	hint := "Drag to orbit  ·  right-drag to pan  ·  wheel to zoom  ·  click to select  ·  double-click for the pivot"
	if s.Editor.Inserting {
		hint = "Click to insert, on a homothet or beside it  ·  Esc to stop"
	}
	if room := imgui.ContentRegionAvail().X - imgui.CalcTextSize(hint).X - 2; room > 0 {
		imgui.SetCursorPosX(imgui.CursorPosX() + room)
		k.Note(hint)
	}
}

func (u *UI) progress(title string, share float64, cancel func()) {
	k := u.Kit
	if share == 0 {
		share = -imgui.Time() // ImGui's way to ask for a bar that just moves
	}
	imgui.ProgressBarV(float32(share), imgui.Vec2{X: k.Px(180)}, "")
	if imgui.SameLine(); k.Button("Cancel", "Stop this work; the scene stays as it is") {
		cancel()
	}
	imgui.SameLine()
	k.Line(title + "…")
}
