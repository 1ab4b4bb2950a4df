//go:build linux

package app

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/viewtest"
)

// patience is how long a test waits for the window before it fails.
const patience = 3 * time.Minute

// onMain carries work to the main thread, which GLFW needs.
var onMain = make(chan func())

func init() { runtime.LockOSThread() }

// TestMain gives the tests an X server of their own, so that they never touch
// the user's screen, and lends them the main thread.
func TestMain(m *testing.M) {
	stop, err := startXvfb()
	if err != nil {
		fmt.Fprintln(os.Stderr, "the window's tests need Xvfb and xdotool; make test installs them:", err)
		os.Exit(1)
	}
	status := 0
	go func() {
		status = m.Run()
		close(onMain)
	}()
	for work := range onMain {
		work()
	}
	stop()
	os.Exit(status)
}

func startXvfb() (stop func(), err error) {
	if _, err := exec.LookPath("xdotool"); err != nil {
		return nil, err
	}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "2732x1536x24", "-nolisten", "tcp", "-noreset")
	server.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	out, err := server.StdoutPipe()
	if err := errors.Join(err, server.Start()); err != nil {
		return nil, err
	}
	number, err := bufio.NewReader(out).ReadString('\n')
	stop = func() { _, _ = server.Process.Signal(syscall.SIGTERM), server.Wait() }
	return stop, errors.Join(err, os.Setenv("DISPLAY", ":"+strings.TrimSpace(number)))
}

// user works the real window with real mouse and key events, and looks at its
// state between frames.
type user struct {
	t     testing.TB
	app   *explorer
	s     *explore.Session
	tasks chan func()
	drawn atomic.Int64 // frames
}

// start opens the window with a command line, in an empty working folder.
func start(t testing.TB, args ...string) *user {
	t.Helper()
	return startIn(t, t.TempDir(), args...)
}

// startIn is start with a given configuration folder.
func startIn(t testing.TB, config string, args ...string) *user {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("XDG_CONFIG_HOME", config)
	options := parse(t, args...)
	u := &user{t: t, s: options.Session(), tasks: make(chan func(), 1)}
	opened, closed := make(chan error), make(chan struct{})
	onMain <- func() {
		defer close(closed)
		a, err := open(u.s, options)
		if err == nil {
			defer a.close()
			u.app, a.ui.Kit.Places, a.beforeSwap = a, map[string]r2.Box{}, u.serve
		}
		if opened <- err; err == nil {
			a.loop()
		}
	}
	viewtest.Must(t, <-opened)
	t.Cleanup(func() {
		u.tasks <- func() { u.app.Quit() }
		u.app.waker.wake()
		<-closed
	})
	u.rest()
	u.move(r2.Vec{X: 600, Y: 3})
	return u
}

func (u *user) serve() {
	u.drawn.Add(1)
	select {
	case task := <-u.tasks:
		task()
	default:
	}
}

// do runs f on the window's thread, at the end of a frame. f must not stop the test.
func (u *user) do(f func()) {
	u.t.Helper()
	done := make(chan struct{})
	u.tasks <- func() { f(); close(done) }
	u.app.waker.wake()
	select {
	case <-done:
	case <-time.After(patience):
		u.t.Fatal("the window has stopped drawing")
	}
}

// until waits for a condition on the window's state.
func (u *user) until(what string, holds func() bool) {
	u.t.Helper()
	for deadline := time.Now().Add(patience / 3); time.Now().Before(deadline); {
		var ok bool
		if u.do(func() { ok = holds() }); ok {
			return
		}
	}
	u.t.Fatalf("it never came true that %s", what)
}

// handled waits until the events sent so far have had their effect.
func (u *user) handled() {
	u.t.Helper()
	u.do(func() { u.app.window.GetCursorPos() }) // a round trip, behind the events
	u.do(glfw.PollEvents)
	u.until("the input is used up", func() bool { return !inputWaiting() })
	u.do(func() {})
}

// rest waits until all work is done.
func (u *user) rest() {
	u.t.Helper()
	for range 2 {
		u.until("the work is done", func() bool { return len(u.s.Running()) == 0 && u.app.export == nil })
	}
}

func (u *user) xdotool(args ...string) {
	u.t.Helper()
	if out, err := exec.Command("xdotool", args...).CombinedOutput(); err != nil {
		u.t.Fatalf("xdotool %v: %v: %s", args, err, out)
	}
	u.handled()
}

func (u *user) key(keys ...string) { u.t.Helper(); u.xdotool(append([]string{"key"}, keys...)...) }

func (u *user) write(text string) { u.t.Helper(); u.xdotool("type", "--delay", "1", "--", text) }

// move takes the mouse to a position in the window.
func (u *user) move(at r2.Vec) {
	u.t.Helper()
	var x, y int
	u.do(func() { x, y = u.app.window.GetPos() })
	u.xdotool("mousemove", strconv.Itoa(x+int(at.X+0.5)), strconv.Itoa(y+int(at.Y+0.5)))
}

// single has the next click count as a first one, however soon it comes.
func (u *user) single() {
	u.do(func() { imgui.CurrentIO().SetMouseDoubleClickTime(0) })
}

func (u *user) clickAt(at r2.Vec) {
	u.t.Helper()
	u.move(at)
	u.single()
	u.xdotool("click", "1")
}

func (u *user) drag(button string, from, to r2.Vec) {
	u.t.Helper()
	u.move(from)
	u.single()
	u.xdotool("mousedown", button)
	u.move(r2.Scale(0.5, r2.Add(from, to)))
	u.move(to)
	u.xdotool("mouseup", button)
}

// place returns where the control with this label is.
func (u *user) place(label string) (box r2.Box) {
	u.t.Helper()
	u.do(func() { clear(u.app.ui.Kit.Places) })
	u.until("the window shows "+label, func() (ok bool) { box, ok = u.app.ui.Kit.Places[label]; return ok })
	return box
}

// click clicks the controls with these labels, in turn.
func (u *user) click(labels ...string) {
	u.t.Helper()
	for _, label := range labels {
		u.clickAt(u.place(label).Center())
	}
}

// slide clicks a slider at a share of its length.
func (u *user) slide(label string, share float64) {
	u.t.Helper()
	box := u.place(label)
	u.clickAt(r2.Vec{X: box.Min.X + share*box.Size().X, Y: box.Center().Y})
}

// enter replaces the text of a field.
func (u *user) enter(label, text string) {
	u.t.Helper()
	u.click(label)
	u.key("ctrl+a")
	u.write(text)
	u.key("Return")
}

// seen returns where in the window a point of the scene appears.
func (u *user) seen(p r3.Vec) (at r2.Vec) {
	u.t.Helper()
	corner := u.place("view").Min
	u.do(func() {
		at, _ = u.s.Screen.Project(p)
		at = r2.Add(corner, r2.Scale(u.app.ui.Kit.Scale(), at))
	})
	return at
}

// look returns the window's pixels. With HOMOTHET_SHOTS set to a folder, they are
// saved there too.
func (u *user) look() *image.NRGBA {
	u.t.Helper()
	var img *image.NRGBA
	u.rest()
	u.do(func() {
		width, height := u.app.window.GetFramebufferSize()
		img = image.NewNRGBA(image.Rect(0, 0, width, height))
		for y := range height {
			gl.ReadPixels(0, int32(height-1-y), int32(width), 1, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(&img.Pix[y*img.Stride]))
		}
	})
	for i := 3; i < len(img.Pix); i += 4 {
		img.Pix[i] = 255
	}
	if folder := os.Getenv("HOMOTHET_SHOTS"); folder != "" {
		f, err := os.CreateTemp(folder, strings.ReplaceAll(u.t.Name(), "/", "-")+time.Now().Format("-150405.00-*.png"))
		if err != nil || errors.Join(png.Encode(f, img), f.Close()) != nil {
			u.t.Fatal("cannot save a picture in ", folder)
		}
	}
	return img
}

// fact returns a setting that is a number.
func fact(s *explore.Session, name string) float64 {
	x, _ := strconv.ParseFloat(s.Fact(name), 64)
	return x
}
