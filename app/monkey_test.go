//go:build linux

package app

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
)

// monkey makes random input. It goes straight into ImGui's queue, which is many
// times faster than through the X server.
type monkey struct {
	*user
	rng *rand.Rand
}

func (m monkey) pointIn(box r2.Box) {
	size := box.Size()
	imgui.CurrentIO().AddMousePosEvent(float32(box.Min.X+m.rng.Float64()*size.X), float32(box.Min.Y+m.rng.Float64()*size.Y))
}

func (m monkey) press(keys ...imgui.Key) {
	for _, down := range []bool{true, false} {
		for _, key := range keys {
			imgui.CurrentIO().AddKeyEvent(key, down)
		}
	}
}

func (m monkey) gesture(button int32, in r2.Box, moves int) {
	m.pointIn(in)
	imgui.CurrentIO().AddMouseButtonEvent(button, true)
	for range moves {
		m.pointIn(in)
	}
	imgui.CurrentIO().AddMouseButtonEvent(button, false)
}

// act queues one action, on what the last frames showed.
func (m monkey) act() {
	io, places := imgui.CurrentIO(), m.app.ui.Kit.Places
	defer clear(places)
	_, browsing := places["Up"]
	delete(places, "File") // it leads out of the test: to other folders, and to Quit
	delete(places, "Generate")
	labels := slices.Sorted(maps.Keys(places))
	switch n := m.rng.IntN(20); {
	case browsing || len(labels) == 0:
		m.press(imgui.KeyEscape)
	case io.WantTextInput():
		texts := []string{"0", "1", "3", "7", "-1", "0.25", "1e-9", "1e400", "nan", "%s", "##", ""}
		io.AddInputCharactersUTF8(texts[m.rng.IntN(len(texts))])
		m.press(imgui.KeyEnter)
	case n < 9:
		m.gesture(0, places[labels[m.rng.IntN(len(labels))]], 0)
	case n < 14:
		m.gesture(int32(n/13), places["view"], m.rng.IntN(2))
	case n < 15:
		m.pointIn(places["view"])
		io.AddMouseWheelEvent(0, float32(m.rng.IntN(5)-2))
	case n < 16:
		m.press(imgui.ModCtrl, []imgui.Key{imgui.KeyZ, imgui.KeyY}[m.rng.IntN(2)])
	default:
		keys := []imgui.Key{
			imgui.KeyDelete, imgui.KeyDelete, imgui.KeyI, imgui.KeyF, imgui.KeyO, imgui.KeyT, imgui.KeyL, imgui.KeySpace, imgui.KeyEscape,
			imgui.KeyLeftArrow, imgui.KeyRightArrow, imgui.KeyHome, imgui.KeyEnd, imgui.KeyPageDown, imgui.KeyPageUp, imgui.KeyF12,
		}
		m.press(keys[m.rng.IntN(len(keys))])
	}
}

// fault returns what is wrong with the session: a panic in a job, or an index that
// disagrees with scan.
func (m monkey) fault() error {
	s := m.s
	if text := fmt.Sprint(s.Messages.Err(), s.View().Err()); strings.Contains(text, "internal error") {
		return fmt.Errorf("in the view %s: %s", s.Entry().Name, text)
	}
	index := s.Doc.Index()
	if index == nil {
		return nil
	}
	oracle, err := s.Doc.Snapshot().BuildIndex(m.t.Context(), scan.New)
	if err != nil {
		return err
	}
	q := geom.Homothet{Center: s.Screen.Target}
	if got, want := index.KNearest(nil, q, s.Doc.NextID()), oracle.KNearest(nil, q, s.Doc.NextID()); !reflect.DeepEqual(got, want) {
		return fmt.Errorf("the index gives %v, and scan %v", got, want)
	}
	return nil
}

// reset brings the window to one fixed state, on a new scene.
func (m monkey) reset(kind string) {
	for range 3 {
		m.do(func() { m.press(imgui.KeyEscape) })
		m.drained()
	}
	m.do(func() {
		s := m.s
		s.Close()
		s.Doc.MarkSaved(s.Doc.State(), "")
		s.Report(s.Show("scene"))
		s.Look = explore.Look{Opacity: 1}
		s.Files.Generate(kind, 40)
	})
	m.rest()
}

// drained waits until the queue is empty and a frame has shown the result.
func (m monkey) drained() {
	m.until("the input is used up", func() bool { return !inputWaiting() })
}

// usage returns the live bytes of the Go heap, and the number of OpenGL objects.
func (m monkey) usage() (heap uint64, objects int) {
	m.reset("uniform")
	m.do(func() {
		var fresh uint32 // drivers hand out names from 1, reusing them or not
		gl.GenBuffers(1, &fresh)
		gl.DeleteBuffers(1, &fresh)
		for name := range fresh + 50_000 {
			for _, is := range []func(uint32) bool{gl.IsBuffer, gl.IsTexture, gl.IsVertexArray, gl.IsFramebuffer} {
				if is(name) {
					objects++
				}
			}
		}
	})
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc, objects
}

// spareTargets is the objects of the second set of render targets, which is kept
// once a draft has needed it.
const spareTargets = 15

func TestRandomActions(t *testing.T) {
	actions := 400
	if os.Getenv("HOMOTHET_LONG") != "" {
		actions = 10_000
	}
	m := monkey{start(t, "--scale", "0.5", "--size", "16x16"), rand.New(rand.NewPCG(8, 0))}
	heap, objects := m.usage()
	kinds, seen := explore.Generators(), map[string]int{}
	for i := range actions {
		if i%250 == 249 {
			m.reset(kinds[i/250%len(kinds)])
		}
		var err error
		m.do(func() {
			err = m.fault()
			seen[m.s.Entry().Name]++
			m.act()
		})
		if m.drained(); err != nil {
			t.Fatalf("before action %d: %v", i, err)
		}
	}
	heapAfter, objectsAfter := m.usage()
	t.Logf("actions by view: %v; heap %d → %d kB; OpenGL objects %d → %d", seen, heap>>10, heapAfter>>10, objects, objectsAfter)
	if heapAfter > heap+4<<20 || objectsAfter > objects+spareTargets {
		t.Error("the window holds more than it did in the same state before")
	}
}
