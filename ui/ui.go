// Package ui draws the explorer's panels. They read the session and ask it for
// edits; they hold no state of the scene themselves.
package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/lesson"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/ui/internal/widget"
)

// Host is what the panels need from the window around them.
type Host interface {
	// Render draws the picture at a size in window units, and returns its texture.
	Render(p *picture.Picture, size r2.Vec) (uint32, error)
	// Screenshot starts to save the 3D view.
	Screenshot(shot export.Shot)
	// Exporting returns the progress of a screenshot and the way to cancel it,
	// or a nil function if there is none.
	Exporting() (float64, func())
	// Record starts a film, and Recording is to it as Exporting is to a screenshot.
	Record(film export.Film)
	Recording() (done, total int, cancel func())
	Quit()
}

// UI is all panels.
type UI struct {
	Kit *widget.Kit
	// Shot is how the next screenshot is taken.
	Shot export.Shot
	// Course is the lesson being played, if any.
	Course     *lesson.Course
	Presenting bool // the 3D view has the whole screen

	session  *explore.Session
	autosave *explore.Autosave
	host     Host

	lessons []*lesson.Lesson
	docked  map[string]bool // by panel: it lies in the main dock, not over the 3D view
	layout  layout
	scene   scenePanel
	list    listPanel
	dialog  dialog
	film    export.Film                  // as last asked for
	body    picture.Memo[string, string] // in brief, by its spelling
	hideKey bool                         // hide the legend
}

// New returns the panels, for the current ImGui context.
func New(session *explore.Session, autosave *explore.Autosave, host Host) *UI {
	io := imgui.CurrentIO()
	io.SetConfigFlags(io.ConfigFlags() | imgui.ConfigFlagsDockingEnable)
	io.SetIniFilename("")
	io.SetConfigInputTextCursorBlink(false) // an idle window draws nothing
	u := &UI{Kit: widget.NewKit(), session: session, autosave: autosave, host: host, docked: map[string]bool{}}
	u.scene = scenePanel{kind: "clusters", count: 2000}
	u.Kit.Refuse = func(err error) { session.Report(err) }
	u.restoreLayout()
	var err error
	u.lessons, err = lesson.BuiltIn()
	session.Report(err)
	return u
}

// Draw lays out one frame.
func (u *UI) Draw() {
	presenting := u.Presenting // as the window was told before this frame
	u.Course.Update()
	u.shortcuts()
	if presenting {
		u.present()
	} else {
		u.panels()
	}
	u.questions()
	u.drawDialog()
}

func (u *UI) panels() {
	u.menuBar()
	u.statusBar()
	u.dock()
	u.window(windowExplore, u.explorePanel)
	u.window(windowScene, u.lessonCard, func() { u.scene.draw(u.Kit, u.session) })
	u.window(windowList, u.lessonCard, func() { u.list.draw(u.Kit, u.session) })
	if _, detailed := u.session.View().(explore.Detailed); detailed || u.session.Timeline.Player() != nil {
		u.window(windowDetails, u.detailsPanel)
	}
	if !imgui.IsAnyItemActive() {
		u.session.Doc.Seal()
	}
	u.viewport(windowView, 0)
}

func (u *UI) window(name string, contents ...func()) {
	flags := imgui.WindowFlagsNoCollapse | imgui.WindowFlagsNoFocusOnAppearing
	if u.docked[name] {
		// The whole window is cleared to the panels' colour. Painting it again
		// would cost a software renderer a third of the frame.
		flags |= imgui.WindowFlagsNoBackground
	}
	shown := imgui.BeginV(name, nil, flags)
	u.docked[name] = imgui.IsWindowDocked() && imgui.InternalCurrentWindow().RootWindowDockTree().Flags()&imgui.WindowFlagsNoDocking != 0
	u.Kit.Mark(name+" tab", "")
	if shown {
		for _, content := range contents {
			content()
		}
	}
	imgui.End()
}

func (u *UI) explorePanel() {
	k, s := u.Kit, u.session
	options, chosen := make([]form.Option, len(s.Catalog())), 0
	for i, e := range s.Catalog() {
		if options[i] = (form.Option{Label: e.Title, Tip: e.About}); e.Name == s.Entry().Name {
			chosen = i
		}
	}
	if i, clicked := k.Choice(chosen, min(len(options), 4), options...); clicked && i != chosen {
		s.Report(s.Show(s.Catalog()[i].Name))
		s.Update(0)
	}
	k.Note(s.Entry().About)
	imgui.PushIDStr(s.Entry().Name)
	s.Controls(k)
	imgui.PopID()
}

func (u *UI) detailsPanel() {
	if player := u.session.Timeline.Player(); player != nil {
		timeline(u.Kit, player)
	}
	if view, ok := u.session.View().(explore.Detailed); ok {
		view.Details(u.Kit, u.session)
	}
}
