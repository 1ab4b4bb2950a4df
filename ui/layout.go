package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/config"
)

// The docked windows.
const (
	windowExplore = "Explore"
	windowScene   = "Edit"
	windowList    = "Table"
	windowDetails = "Details"
	windowView    = "3D view"
)

// sideWidth is that of the panels beside the 3D view, at scale 1.
const sideWidth = 304

// layout is the state of the dock.
type layout struct {
	built  bool
	scale  float32
	below  imgui.ID // the node under the 3D view
	height float32  // last given to it
}

// restoreLayout takes up the arrangement of the last start.
func (u *UI) restoreLayout() {
	if saved := u.session.Preferences.Layout; saved.Dock != "" {
		imgui.LoadIniSettingsFromMemory(saved.Dock)
		u.layout = layout{built: true, scale: saved.Scale, below: imgui.ID(saved.Below)}
	}
}

// RememberLayout puts the arrangement in the session's preferences.
func (u *UI) RememberLayout() {
	u.session.Preferences.Layout = config.Layout{Dock: imgui.SaveIniSettingsToMemory(), Below: uint32(u.layout.below), Scale: u.layout.scale}
}

// dock opens the dock space, after arranging the panels in it if need be.
func (u *UI) dock() {
	id, viewport, l := imgui.IDStr("dock"), imgui.MainViewport(), &u.layout
	if !l.built || l.scale != u.Kit.Px(1) || imgui.InternalDockBuilderGetNode(id).CData == nil {
		u.arrange(id, viewport.WorkSize())
	}
	// Each view gets the height that it asks for; the user may then drag it.
	height := 20 + u.session.Entry().Height
	if u.session.Timeline.Player() != nil {
		height += 30
	}
	if height != l.height {
		l.height = height
		size := imgui.Vec2{X: viewport.WorkSize().X, Y: max(1, min(u.Kit.Px(height), viewport.WorkSize().Y/2))}
		imgui.InternalDockBuilderSetNodeSize(l.below, size)
	}
	imgui.SetNextWindowBgAlpha(0)
	imgui.DockSpaceOverViewportV(id, viewport, imgui.DockNodeFlagsNoDockingOverCentralNode, &imgui.WindowClass{})
}

func (u *UI) arrange(id imgui.ID, size imgui.Vec2) {
	size.X, size.Y = max(size.X, 100), max(size.Y, 100)
	imgui.InternalDockBuilderRemoveNode(id)
	imgui.InternalDockBuilderAddNodeV(id, imgui.DockNodeFlags(imgui.DockNodeFlagsDockSpace))
	imgui.InternalDockBuilderSetNodeSize(id, size)
	var left, right, below, middle imgui.ID
	side := min(u.Kit.Px(sideWidth), 0.3*size.X)
	imgui.InternalDockBuilderSplitNode(id, imgui.DirLeft, side/size.X, &left, &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirRight, side/(size.X-side), &right, &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirDown, 0.2, &below, &middle)
	for _, bare := range []imgui.ID{middle, below} {
		node := imgui.InternalDockBuilderGetNode(bare)
		node.InternalSetLocalFlags(node.LocalFlags() | imgui.DockNodeFlags(imgui.DockNodeFlagsNoTabBar))
	}
	imgui.InternalDockBuilderDockWindow(windowExplore, left)
	imgui.InternalDockBuilderDockWindow(windowScene, right)
	imgui.InternalDockBuilderDockWindow(windowList, right)
	imgui.InternalDockBuilderDockWindow(windowDetails, below)
	imgui.InternalDockBuilderDockWindow(windowView, middle)
	imgui.InternalDockBuilderFinish(id)
	u.layout = layout{built: true, scale: u.Kit.Px(1), below: below}
}
