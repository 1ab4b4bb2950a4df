package app

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"sync"

	"github.com/AllenDang/cimgui-go/imgui"
	implglfw "github.com/AllenDang/cimgui-go/impl/glfw"
	"github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/homothet/homothet/app/internal/launch"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/render"
	"github.com/homothet/homothet/ui"
)

const (
	adviceDisplay = "Run it in a desktop session, or over ssh -X. Without a display, " +
		"--screenshot OUT.png saves the picture, and the homothet command does the computing."
	adviceOpenGL = "Update the graphics driver, or use Mesa's software renderer: on Debian or Ubuntu, " +
		"apt-get install libgl1-mesa-dri, and set LIBGL_ALWAYS_SOFTWARE=1."
)

func open(s *explore.Session, options *launch.Options) (*explorer, error) {
	if err := startGLFW(); err != nil {
		return nil, fmt.Errorf("cannot open a window: %w\n%s", err, adviceDisplay)
	}
	a := &explorer{options: options, session: s}
	if err := a.createWindow(); err != nil {
		glfw.Terminate()
		return nil, fmt.Errorf("the explorer needs OpenGL 3.3: %w\n%s", err, adviceOpenGL)
	}
	a.display = a.renderer.NewDisplay()
	imgui.CreateContext()
	a.autosave = explore.NewAutosave()
	a.ui = ui.New(a.session, a.autosave, a)
	a.ui.Shot = options.Shot
	if options.Lesson != "" {
		a.ui.StartLesson(options.Lesson)
	}
	a.window.SetKeyCallback(keepChordsWhole) // ImGui calls it before its own
	implglfw.InitForOpenGL(implglfw.NewGLFWwindowFromC(a.window.Handle()), true)
	opengl3.InitV("#version 330 core")

	a.window.SetDropCallback(func(_ *glfw.Window, paths []string) { a.drop(paths) })
	a.window.SetRefreshCallback(func(*glfw.Window) { a.owed = settleFrames })
	a.window.SetCloseCallback(func(*glfw.Window) {
		a.owed = settleFrames
		a.session.Files.Guard(a.Quit)
	})
	a.session.Jobs.Wake, a.session.Chores.Wake = a.waker.wake, a.waker.wake
	return a, nil
}

// keepChordsWhole puts a change of modifier off to a new frame. ImGui judges a chord
// by the modifiers at the end of a frame's events, so on a slow frame Ctrl+O would
// pass for O if Ctrl came up in it too. It never changes one key twice in a frame,
// so a tap of an unused key ends the frame's events there.
func keepChordsWhole(_ *glfw.Window, key glfw.Key, _ int, action glfw.Action, _ glfw.ModifierKey) {
	if key >= glfw.KeyLeftShift && key <= glfw.KeyRightSuper && action != glfw.Repeat {
		imgui.CurrentIO().AddKeyEvent(imgui.KeyF24, true)
		imgui.CurrentIO().AddKeyEvent(imgui.KeyF24, false)
	}
}

// startGLFW turns the library's failure to find a display, which Init only logs
// and the next call panics on, into an error.
func startGLFW() (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("there is no display")
		}
	}()
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.DefaultWindowHints()
	return nil
}

func (a *explorer) createWindow() (err error) {
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.AutoIconify, glfw.False) // a presentation stays up beside other windows
	glfw.WindowHintString(glfw.X11ClassName, "Homothet")
	glfw.WindowHintString(glfw.X11InstanceName, "homothet-explorer")
	if a.window, err = glfw.CreateWindow(a.options.Window.X, a.options.Window.Y, "Homothet", nil, nil); err != nil {
		return err
	}
	if a.window == nil {
		return errors.New("the window could not be made")
	}
	scale := a.scale()
	width, height := int(float32(a.options.Window.X)*scale), int(float32(a.options.Window.Y)*scale)
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		if _, _, roomX, roomY := monitor.GetWorkarea(); roomX > 0 && roomY > 0 {
			width, height = min(width, roomX), min(height, roomY)
		}
	}
	a.window.SetSize(width, height)
	a.window.SetSizeLimits(480, 320, glfw.DontCare, glfw.DontCare)
	a.window.Show()
	a.window.MakeContextCurrent()
	glfw.SwapInterval(1)
	a.renderer, err = render.New()
	return err
}

// density returns the framebuffer pixels for one window unit: 2 on a Retina
// display, and 1 where window units are pixels, as on X11 and Windows.
func (a *explorer) density() float64 {
	pixels, _ := a.window.GetFramebufferSize()
	units, _ := a.window.GetSize()
	if pixels == 0 || units == 0 {
		return 1
	}
	return float64(pixels) / float64(units)
}

// scale returns the part of the display's scale that density does not supply.
func (a *explorer) scale() float32 {
	content, _ := a.window.GetContentScale()
	scale := cmp.Or(float32(a.options.Scale), max(1, content/float32(a.density())))
	if !a.windowed.Empty() {
		scale *= ui.PresentationScale
	}
	return scale
}

// followPresentation takes the whole screen for a presentation, and gives it back.
func (a *explorer) followPresentation() {
	if a.ui.Presenting != a.windowed.Empty() {
		return
	}
	a.owed = settleFrames
	if old := a.windowed; !old.Empty() {
		a.windowed = image.Rectangle{}
		a.window.SetMonitor(nil, old.Min.X, old.Min.Y, old.Dx(), old.Dy(), 0)
		return
	}
	corner := image.Pt(a.window.GetPos())
	a.windowed = image.Rectangle{corner, corner.Add(image.Pt(a.window.GetSize()))}
	if monitor := monitorAt(corner.Add(a.windowed.Size().Div(2))); monitor != nil {
		mode := monitor.GetVideoMode()
		a.window.SetMonitor(monitor, 0, 0, mode.Width, mode.Height, mode.RefreshRate)
	}
}

// monitorAt returns the monitor that shows a point, such as a projector, or else
// the primary one.
func monitorAt(p image.Point) *glfw.Monitor {
	for _, monitor := range glfw.GetMonitors() {
		mode := monitor.GetVideoMode()
		if mode != nil && p.Sub(image.Pt(monitor.GetPos())).In(image.Rect(0, 0, mode.Width, mode.Height)) {
			return monitor
		}
	}
	return glfw.GetPrimaryMonitor()
}

func (a *explorer) retitle() {
	title := a.session.Doc.Name() + " — Homothet"
	if a.session.Doc.Modified() {
		title = "• " + title
	}
	if title != a.title {
		a.title = title
		a.window.SetTitle(title)
	}
}

func (a *explorer) drop(paths []string) {
	a.owed = settleFrames
	if len(paths) > 1 {
		a.session.Report(fmt.Errorf("%d files were dropped; the explorer opens one at a time", len(paths)))
	} else if len(paths) == 1 {
		a.ui.Open(paths[0])
	}
}

// close also runs when the loop panics; unsaved edits are then kept for next time.
func (a *explorer) close() {
	if a.quitting {
		a.autosave.Discard()
		a.ui.RememberLayout()
		_ = a.session.Preferences.Save() // not worth keeping the user from leaving
	} else {
		a.autosave.Rescue(a.session)
	}
	a.session.Close()
	a.waker.stop()
	if !a.quitting {
		return // ImGui may be in mid-frame, and would hide the panic behind its own
	}
	opengl3.Shutdown()
	implglfw.Shutdown()
	imgui.DestroyContext()
	a.window.Destroy()
	glfw.Terminate()
}

// waker lets workers end the loop's sleep, for as long as GLFW is running.
type waker struct {
	lock    sync.Mutex
	stopped bool
}

func (w *waker) wake() {
	w.lock.Lock()
	defer w.lock.Unlock()
	if !w.stopped {
		glfw.PostEmptyEvent()
	}
}

func (w *waker) stop() {
	w.lock.Lock()
	defer w.lock.Unlock()
	w.stopped = true
}
