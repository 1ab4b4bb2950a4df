package ui

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/explore"
)

// PresentationScale is how much larger text is in a presentation.
const PresentationScale = 1.5

// present lays out one frame of a presentation, and keeps the dock for afterwards.
func (u *UI) present() {
	imgui.DockSpaceV(imgui.IDStr("dock"), imgui.Vec2{}, imgui.DockNodeFlagsKeepAliveOnly, &imgui.WindowClass{})
	whole := imgui.MainViewport()
	if u.Course.Running() {
		if imgui.InternalBeginViewportSideBar("##lesson", whole, imgui.DirRight, u.Kit.Px(sideWidth), imgui.WindowFlagsNoSavedSettings) {
			u.lessonCard()
		}
		imgui.End()
	}
	imgui.SetNextWindowPos(whole.WorkPos())
	imgui.SetNextWindowSize(whole.WorkSize())
	u.viewport("Presentation", imgui.WindowFlagsNoDecoration|imgui.WindowFlagsNoDocking|imgui.WindowFlagsNoSavedSettings)
}

// page answers a presenter's clicker. It goes through the steps of a lesson. Without
// one it goes through the timeline in twenty strides, and past its ends through the views.
func (u *UI) page(direction int) {
	s := u.session
	if u.Course.Running() {
		u.Course.Go(direction)
		return
	}
	if p := s.Timeline.Player(); p != nil {
		before := p.Step()
		if p.Seek(before + direction*(p.Last()/20+1)); p.Step() != before {
			return
		}
	}
	i := direction + slices.IndexFunc(s.Catalog(), func(e explore.Entry) bool { return e.Name == s.Entry().Name })
	if i >= 0 && i < len(s.Catalog()) && s.Report(s.Show(s.Catalog()[i].Name)) && direction > 0 {
		s.Timeline.SeekWhenReady(0)
	}
}
