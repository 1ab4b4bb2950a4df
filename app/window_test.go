//go:build linux

package app

import (
	"context"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/internal/views/viewtest"
	"github.com/homothet/homothet/scene"
)

// row is four balls along x; the last is apart from the others.
const row = "x,y,z,r,label\n0,0,0,1,%s%n\n1.9,0,0,1,a##b\n3.8,0,0,1,third\n8,0,0,1,apart\n"

// front looks along y, so that the row lies across the screen.
var front = []string{"--yaw", "-90", "--pitch", "0"}

func startRow(t *testing.T, args ...string) *user {
	t.Helper()
	return start(t, append(append([]string{viewtest.File(t, "row.csv", row)}, front...), args...)...)
}

// onBall returns a position on the ball at x that is clear of its knobs.
func (u *user) onBall(x float64) r2.Vec { return u.seen(r3.Vec{X: x - 0.2, Z: -0.45}) }

func (u *user) colorAt(at r2.Vec) color.NRGBA { return u.look().NRGBAAt(int(at.X), int(at.Y)) }

func warm(c color.NRGBA) bool { return int(c.R) > int(c.B)+50 }

func (u *user) homothet(id int) (h geom.Homothet) {
	u.do(func() { h, _ = u.s.Doc.Get(id) })
	return h
}

func TestSelectInsertDeleteUndo(t *testing.T) {
	for _, scale := range []string{"1", "1.5"} {
		t.Run("scale "+scale, func(t *testing.T) {
			u := startRow(t, "--scale", scale)
			s, at := u.s, u.onBall(8)
			plain := u.colorAt(at)
			u.move(at)
			u.until("3 is under the pointer", func() bool { return s.Pointer.Hover.ID == 3 && strings.Contains(s.Pointer.Hover.Text, "apart") })
			u.clickAt(at)
			u.until("3 is selected", func() bool { return s.Editor.Selected == 3 })
			if c := u.colorAt(at); warm(plain) || !warm(c) {
				t.Errorf("the ball went from %v to %v, want from blue to orange", plain, c)
			}

			u.key("Delete")
			u.until("3 has left the index", func() bool { return !s.Doc.Has(3) && s.Doc.Index().Len() == 3 })
			if c := u.colorAt(at); c != picture.Dark.Background() {
				t.Errorf("where the ball was, the colour is %v", c)
			}
			u.key("ctrl+z")
			u.until("3 is back", func() bool { return s.Editor.Selected == 3 && s.Doc.Index().Len() == 4 })
			if c := u.colorAt(at); !warm(c) {
				t.Errorf("the restored ball is %v", c)
			}

			place := r3.Vec{X: 5, Z: 3}
			u.key("i")
			u.clickAt(u.seen(place))
			if h := u.homothet(4); r3.Norm(r3.Sub(h.Center, place)) > 0.05 || h.Size != 1 {
				t.Errorf("a click at %v inserted %v", place, h)
			}
			u.key("ctrl+z", "ctrl+y", "Escape")
			u.until("redo restored 4", func() bool { return s.Doc.Has(4) && !s.Editor.Inserting })
		})
	}
}

func TestDragAndType(t *testing.T) {
	u := startRow(t)
	s := u.s
	u.clickAt(u.onBall(8))
	u.drag("1", u.onBall(8), u.seen(r3.Vec{X: 6.8, Z: 1.55}))
	if h := u.homothet(3); r3.Norm(r3.Sub(h.Center, r3.Vec{X: 7, Z: 2})) > 0.05 {
		t.Errorf("dragged to %v, want (7, 0, 2)", h.Center)
	}
	u.key("ctrl+z")
	u.drag("1", u.seen(r3.Vec{X: 9}), u.seen(r3.Vec{X: 8.5}))
	if h := u.homothet(3); math.Abs(h.Size-0.5) > 0.05 || h.Center != (r3.Vec{X: 8}) {
		t.Errorf("after undo and a resize to 0.5 it is %v", h)
	}

	u.enter("Size ρ", "-2")
	u.until("the size is refused", func() bool {
		return len(s.Messages.Problems) == 1 && strings.Contains(s.Messages.Problems[0].Text, "negative")
	})
	u.click("Dismiss")
	u.key("Escape")
	u.enter("Centre z", "-2.5")
	u.enter("Size ρ", "0.75")
	u.click("At this centre")
	if h, want := u.homothet(4), (geom.Homothet{Center: r3.Vec{Z: -2.5}, Size: 0.75}); h != want {
		t.Errorf("inserted %v, want %v", h, want)
	}
}

func TestCamera(t *testing.T) {
	u := startRow(t)
	s, empty := u.s, u.seen(r3.Vec{X: 4, Z: 3})
	before := u.seen(r3.Vec{})
	u.drag("3", empty, r2.Add(empty, r2.Vec{X: 30, Y: 40}))
	if moved := r2.Sub(u.seen(r3.Vec{}), before); r2.Norm(r2.Sub(moved, r2.Vec{X: 30, Y: 40})) > 1 {
		t.Errorf("a pan of (30, 40) moved the scene by %v", moved)
	}
	u.move(u.onBall(8))
	u.do(func() { imgui.CurrentIO().SetMouseDoubleClickTime(60) })
	u.xdotool("click", "--repeat", "2", "1")
	u.until("the pivot is on 3", func() bool { return s.Screen.Target == r3.Vec{X: 8} })
	var distance float64
	u.do(func() { distance = s.Screen.Distance })
	u.xdotool("click", "4")
	u.until("the wheel zoomed in", func() bool { return s.Screen.Distance < 0.9*distance })
	u.key("f", "o")
	u.drag("1", empty, r2.Add(empty, r2.Vec{Y: 60}))
	u.until("it is fitted, orthographic and turned", func() bool {
		return s.Screen.Target == r3.Vec{X: 4} && s.Screen.Orthographic && s.Screen.Pitch > 0.3
	})
}

func TestBodyAndTheme(t *testing.T) {
	u := startRow(t, "--orthographic")
	corner := u.seen(r3.Vec{X: 8.9, Z: 0.9}) // outside the ball, inside the box
	if c := u.colorAt(corner); c != picture.Dark.Background() {
		t.Errorf("beside the ball the colour is %v", c)
	}
	u.click("Lp ball", "∞")
	if c := u.colorAt(corner); c == picture.Dark.Background() {
		t.Error("the box has no corner")
	}
	u.clickAt(corner)
	u.until("the corner picks the box", func() bool { return u.s.Editor.Selected == 3 })
	u.slide("p", 0.05)
	u.key("t")
	if c := u.colorAt(corner); c != picture.Light.Background() {
		t.Errorf("with p near 1 in the light theme, the corner is %v", c)
	}
	u.key("ctrl+z", "ctrl+z", "ctrl+z")
	u.until("the body is the ball again", func() bool { return u.s.Doc.Spec() == "ball" })
}

func TestQuery(t *testing.T) {
	u := startRow(t, "--query", "0,0,3,0.5")
	u.click("Query")
	ids := func() (ids []int) {
		for _, hit := range u.s.View().(*query.View).Hits {
			ids = append(ids, hit.ID)
		}
		return ids
	}
	expect := func(want ...int) {
		t.Helper()
		u.until("the answer is right", func() bool { return reflect.DeepEqual(ids(), want) })
	}
	expect(0)
	u.drag("1", u.seen(r3.Vec{Z: 3}), u.seen(r3.Vec{X: 7, Z: 3}))
	expect(3)
	if near, far := u.colorAt(u.onBall(8)), u.colorAt(u.onBall(0)); !warm(near) || warm(far) {
		t.Errorf("the nearest is %v and the farthest %v; only the nearest should be yellow", near, far)
	}
	u.slide("k", 0.99)
	expect(3, 2, 1, 0)
	u.click("All hits")
	expect()
	u.drag("1", u.seen(r3.Vec{X: 7, Z: 3}), u.seen(r3.Vec{X: 0.95, Z: 0.5}))
	expect(0, 1)
	u.click("Any hit")
	u.until("one of the two is found", func() bool { return len(ids()) == 1 && ids()[0] <= 1 })
}

func TestStepBFS(t *testing.T) {
	u := startRow(t)
	s := u.s
	u.clickAt(u.onBall(0))
	u.click("BFS")
	u.rest()
	u.key("Home")
	second, steps := u.onBall(1.9), 0
	for ; !warm(u.colorAt(second)); steps++ {
		if u.key("Right"); steps > 5 {
			t.Fatal("the neighbour never joined the frontier")
		}
	}
	u.until("the keys stepped", func() bool { return steps > 0 && s.Timeline.Player().Step() == steps })
	if u.key("Left"); warm(u.colorAt(second)) {
		t.Error("a step back left the neighbour on the frontier")
	}
	u.key("plus", "plus", "plus", "minus", "space")
	var last int
	u.until("it played to the end", func() bool {
		last = s.Timeline.Player().Last()
		return s.Timeline.Player().Speed() == 4 && !s.Timeline.Player().Playing && s.Timeline.Player().Step() == last
	})
	u.slide("Gap", 0.99)
	u.until("a wider gap reached the last ball", func() bool { return fact(s, "gap") > 2.2 && s.Timeline.Player().Last() > last })
	u.slide("Step", 0.01)
	u.until("it is scrubbed back", func() bool { return s.Timeline.Player().Step() == 0 })
}

func TestScreenshotIsTheSameWithoutAWindow(t *testing.T) {
	args := []string{"--size", "301x200", "--transparent", "--body", "lens", "--opacity", "0.6"}
	u := start(t, args...)
	u.key("F12")
	u.rest()
	shown := decode(t, "homothet-1.png")
	if shown.Rect != image.Rect(0, 0, 301, 200) || shown.NRGBAAt(0, 0).A != 0 || shown.NRGBAAt(150, 100).A < 200 {
		t.Errorf("size %v, corner %v, middle %v", shown.Rect, shown.NRGBAAt(0, 0), shown.NRGBAAt(150, 100))
	}
	options := parse(t, append(args, "--screenshot", "plain.png")...)
	t.Setenv("DISPLAY", "")
	viewtest.Must(t, screenshot(t.Context(), options.Session(), options.Shot))
	if !reflect.DeepEqual(shown, decode(t, "plain.png")) {
		t.Error("the window's screenshot differs from the one made without a display")
	}
}

func decode(t *testing.T, path string) *image.NRGBA {
	t.Helper()
	content, err := os.ReadFile(path)
	viewtest.Must(t, err)
	img, err := png.Decode(strings.NewReader(string(content)))
	viewtest.Must(t, err)
	return img.(*image.NRGBA)
}

func TestOpen(t *testing.T) {
	u := start(t)
	s := u.s
	u.key("ctrl+o")
	u.enter("Name", viewtest.File(t, "bad.xyzr", "0.5 0 0 1\n1 1 1 -0.5\n"))
	u.until("the error shows and the scene stays", func() bool {
		return len(s.Messages.Problems) == 1 && strings.Contains(s.Messages.Problems[0].Text, "bad.xyzr:2") && s.Doc.Len() == 200
	})
	u.click("File", "Open…")
	u.enter("Name", filepath.Dir(viewtest.File(t, "100%s ##.csv", row)))
	u.click("files/100%s ##.csv", "Open")
	u.until("the file is open", func() bool { return s.Doc.Len() == 4 })

	u.click("Table tab", "homothets/2")
	u.until("the row is selected", func() bool { return s.Editor.Selected == 2 })
	u.enter("Find", "A##")
	u.click("found/1")
	u.until("the label was found", func() bool { return s.Editor.Selected == 1 })

	dropped := viewtest.File(t, "one.xyzr", "0.5 0 0 1\n")
	u.do(func() { u.app.drop([]string{dropped}) })
	u.until("the dropped file is open", func() bool { return s.Doc.Len() == 1 && s.Editor.Selected == scene.None })
}

func TestAChordEndingInOneFrameStaysAChord(t *testing.T) {
	u := startRow(t)
	u.xdotool("keydown", "ctrl")
	var err error
	u.do(func() { err = exec.Command("xdotool", "keydown", "o", "keyup", "ctrl", "keyup", "o").Run() }) // holds the frame up
	viewtest.Must(t, err)
	u.place("Name")
}

func TestCancelKeepsTheScene(t *testing.T) {
	u := startRow(t)
	u.do(func() {
		u.s.Files.Open("Waiting", func(ctx context.Context, progress func(float64)) (scene.Source, error) {
			progress(0.5)
			<-ctx.Done()
			return scene.Source{}, nil
		}, nil)
	})
	u.click("Cancel")
	u.rest()
	u.until("the scene is as it was", func() bool { return u.s.Doc.Len() == 4 })
	u.enter("Count", "50")
	u.click("Generate")
	u.until("a scene is generated", func() bool { return u.s.Doc.Len() == 50 })
}

func TestIdleWindowDrawsNothing(t *testing.T) {
	u := startRow(t)
	u.until("the picture is final", func() bool { _, pending := u.app.display.Pending(); return !pending })
	// The last frames and the tooltip's timer run out at the machine's own pace.
	for range 10 {
		before := u.drawn.Load()
		if time.Sleep(3 * tooltipDelay); u.drawn.Load() == before {
			return
		}
	}
	t.Error("the window never stopped drawing")
}

func TestNoDisplaySaysWhatToDo(t *testing.T) {
	t.Setenv("DISPLAY", "")
	failed := make(chan error)
	onMain <- func() { failed <- show(nil, nil) }
	if err := <-failed; err == nil || !strings.Contains(err.Error(), "--screenshot") {
		t.Errorf("got %v, want advice", err)
	}
}
