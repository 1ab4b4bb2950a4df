//go:build linux

package app

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/config"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func TestUnsavedEditsAreAskedAbout(t *testing.T) {
	u := startRow(t)
	s, other := u.s, viewtest.File(t, "one.xyzr", "0.5 0 0 1\n")
	u.click("At this centre")
	u.do(func() { u.app.drop([]string{other}) })
	u.click("Cancel")
	u.key("ctrl+q")
	u.click("Cancel")
	u.until("the edit is still there", func() bool { return s.Doc.Len() == 5 && !u.app.quitting })

	u.do(func() { u.app.drop([]string{other}) })
	u.click("Save")
	u.enter("Name", "kept")
	u.until("it saved, and then went on", func() bool { return s.Doc.Len() == 1 })
	saved, _ := filepath.Abs("kept.json")
	u.click("File", "Open recent", saved)
	u.until("the saved scene is back", func() bool { return s.Doc.Len() == 5 && s.Doc.Label(1) == "a##b" && !s.Doc.Modified() })

	u.click("File", "Export", "Homothets…", "XYZR", "Export")
	u.rest()
	if text, err := os.ReadFile("homothets.xyzr"); err != nil || strings.Count(string(text), "\n") != 5 {
		t.Errorf("the export is %q (%v)", text, err)
	}
}

func TestImportDialogReassignsColumns(t *testing.T) {
	u := start(t, viewtest.File(t, "odd.csv", "who,north,east,up\np,1,2,3\nq,4,5,6\n"))
	for column, role := range map[string]string{"Column 2": "y", "Column 3": "x", "Column 4": "z"} {
		u.click(column, column+"/"+role)
	}
	u.click("Give all the same size", "Import")
	u.rest()
	if h, want := u.homothet(1), (geom.Homothet{Center: r3.Vec{X: 5, Y: 4, Z: 6}, Size: 1}); h != want {
		t.Errorf("read %v, want %v", h, want)
	}
}

func TestRestoreAndRemember(t *testing.T) {
	home := t.TempDir()
	t.Run("a start that leaves a copy", func(t *testing.T) {
		u := startIn(t, home)
		folder, _ := config.Folder()
		u.do(func() {
			u.s.Editor.Insert(geom.Homothet{Size: 3})
			u.s.Files.Save(filepath.Join(folder, "unsaved-crashed.json"), nil)
		})
		u.rest()
		u.click("Not now")
		u.key("t")
	})
	t.Run("the next", func(t *testing.T) {
		u := startIn(t, home)
		u.click("Restore")
		u.until("all is as it was", func() bool {
			p := u.s.Preferences
			return u.s.Doc.Len() == 201 && u.s.Doc.Modified() && p.Light && p.Welcomed && strings.Contains(p.Layout.Dock, "Explore")
		})
		if view := u.place("view").Size(); view.X < 700 || view.Y < 600 {
			t.Errorf("in the restored layout the 3D view is %v", view)
		}
		if left, _ := os.ReadDir("."); len(left) != 0 {
			t.Errorf("the working folder holds %v", left)
		}
	})
}

func TestLessonsAndPresentation(t *testing.T) {
	u := start(t)
	at := func(lesson, step int) func() bool {
		return func() bool {
			if !u.app.ui.Course.Running() {
				return false
			}
			l, s := u.app.ui.Course.Place()
			return slices.Equal([]int{l, s}, []int{lesson, step}) && !u.app.ui.Course.Done
		}
	}
	u.click("Start")
	u.until("the first step is up", at(0, 0))
	u.click("Lens")
	u.until("the task is noticed", func() bool { return u.app.ui.Course.Done })
	u.click("Next")
	u.until("the second step is up", at(0, 1))

	u.key("F5")
	u.until("the text is larger", func() bool { return u.app.ui.Kit.Scale() == 1.5 })
	u.move(u.place("view").Center())
	u.key("Next") // X11's name for PageDown
	u.until("the third step is up", at(0, 2))
	u.key("Escape")
	if view := u.place("view").Size(); view.X != 2732 || view.Y != 1536 {
		t.Errorf("without the lesson, the presentation shows %v of the screen", view)
	}
	u.key("Escape")
	u.until("the lesson's scene is left to explore", func() bool {
		return !u.app.ui.Course.Running() && u.s.Doc.Len() == 5 && u.app.ui.Kit.Scale() == 1
	})
	u.place("Generate")
}
