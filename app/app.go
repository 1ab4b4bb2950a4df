// Package app is the explorer: its flags, window, input and frame loop, and the
// files that it writes without a window.
package app

import (
	"image"
	"math"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
	implglfw "github.com/AllenDang/cimgui-go/impl/glfw"
	"github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/go-gl/glfw/v3.3/glfw"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/app/internal/launch"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/render"
	"github.com/homothet/homothet/ui"
)

const (
	// settleFrames is how many frames ImGui needs to show the effect of an event.
	settleFrames = 3
	// tooltipDelay is when a last frame is drawn, in case a tooltip is due.
	tooltipDelay = 500 * time.Millisecond
	// progressInterval is the time between frames while work runs.
	progressInterval = 100 * time.Millisecond
)

// explorer is the open window. It belongs to the main thread.
type explorer struct {
	options  *launch.Options
	session  *explore.Session
	window   *glfw.Window
	renderer *render.Renderer
	display  *render.Display
	ui       *ui.UI
	export   *still
	recorder *recorder
	waker    waker
	autosave *explore.Autosave
	quitting bool
	windowed image.Rectangle // the window's place before a presentation; else empty

	owed    int  // frames to draw before the loop may sleep
	tooltip bool // a tooltip may yet be due
	worked  bool // work was running before this frame
	last    time.Time
	title   string
	// beforeSwap lets tests look at a finished frame and the state behind it.
	beforeSwap func()
}

// show shows the window until it is closed.
func show(s *explore.Session, options *launch.Options) error {
	a, err := open(s, options)
	if err != nil {
		return err
	}
	defer a.close()
	a.loop()
	return nil
}

func (a *explorer) loop() {
	for a.owed = settleFrames; !a.finished(); a.wait() {
		a.frame()
	}
}

// wait returns when there is a reason to draw.
func (a *explorer) wait() {
	pause := time.Duration(math.MaxInt64)
	if a.tooltip {
		pause = tooltipDelay
	}
	working := len(a.session.Running()) > 0
	if working {
		pause = progressInterval
	} else if a.worked {
		a.owed = settleFrames // to lay out what the work brought
	}
	a.worked = working
	if soon, pending := a.display.Pending(); pending {
		pause = min(pause, soon)
	}
	if a.owed > 0 || a.export != nil || a.recorder != nil || a.playing() || a.finished() {
		pause = 0
	}
	a.owed = max(0, a.owed-1)
	switch pause {
	case 0:
		glfw.PollEvents()
	case math.MaxInt64:
		glfw.WaitEvents()
	default:
		begun := time.Now()
		glfw.WaitEventsTimeout(pause.Seconds())
		a.tooltip = a.tooltip && time.Since(begun) < tooltipDelay
	}
	if inputWaiting() {
		a.owed, a.tooltip = settleFrames, true
	}
}

// inputWaiting reports whether events are queued. ImGui takes only a few in a frame.
func inputWaiting() bool { return imgui.CurrentContext().InputEventsQueue().Size > 0 }

func (a *explorer) playing() bool {
	player := a.session.Timeline.Player()
	return player != nil && player.Playing
}

func (a *explorer) frame() {
	now := time.Now()
	a.session.Update(min(now.Sub(a.last).Seconds(), 0.25))
	a.last = now
	a.stepExport()
	a.stepFilm()
	a.followPresentation()
	a.ui.Kit.Style(a.session.Look.Theme, a.scale())

	opengl3.NewFrame()
	implglfw.NewFrame()
	imgui.NewFrame()
	a.ui.Draw()
	imgui.Render()
	width, height := a.window.GetFramebufferSize()
	render.ClearWindow(width, height, a.ui.Kit.Palette().Panel)
	opengl3.RenderDrawData(imgui.CurrentDrawData())
	if a.beforeSwap != nil {
		a.beforeSwap()
	}
	a.window.SwapBuffers()
	a.retitle()
	a.autosave.Update(a.session)
}

// Render implements ui.Host.
func (a *explorer) Render(p *picture.Picture, size r2.Vec) (uint32, error) {
	density := a.density()
	pixels := image.Pt(max(1, int(math.Round(size.X*density))), max(1, int(math.Round(size.Y*density))))
	f := render.Frame{Picture: p, Camera: a.session.Screen.Camera, Size: pixels, LineScale: density * a.ui.Kit.Scale()}
	return a.display.Show(f, inputWaiting())
}

// Quit implements ui.Host.
func (a *explorer) Quit() { a.quitting = true }

// finished reports whether the user has quit, and all files are written.
func (a *explorer) finished() bool {
	return a.quitting && a.export == nil && a.recorder == nil && !a.session.Files.Writing()
}
