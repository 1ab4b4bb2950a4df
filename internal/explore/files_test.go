package explore_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/config"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views"
	"github.com/homothet/homothet/internal/views/viewtest"
	"github.com/homothet/homothet/scene/formats"
)

func open(t *testing.T, path string) *explore.Session {
	t.Helper()
	s := viewtest.Empty(views.Catalog...)
	s.Files.OpenFile(path, formats.Options{})
	viewtest.Settle(t, s)
	return s
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	viewtest.Must(t, err)
	return string(text)
}

// The fixture must never be edited: it stands for the files that users have saved.
func TestVersion1OpensWhole(t *testing.T) {
	s := open(t, "../../scene/testdata/version1.json")
	h, _ := s.Doc.Get(2)
	if want := (geom.Homothet{Center: r3.Vec{X: math.Nextafter(1.2, 2), Y: 1e-300}, Size: 0.75}); h != want || !math.Signbit(h.Center.Z) {
		t.Errorf("homothet 2 is %v", h)
	}
	if d := s.Doc; d.Len() != 3 || d.Has(1) || d.NextID() != 8 || d.Label(2) != "Å %s" || d.Element(2) != "Fe" || d.Spec() != "ellipsoid:1.5,1,0.75:10,20,30" {
		t.Errorf("%d homothets of %v, next id %d, label %q", d.Len(), d.Spec(), d.NextID(), d.Label(2))
	}
	if s.Timeline.Player().Step() != 2 || s.Show("mst") != nil || !math.IsInf((&setting.Of[float64]{Name: "within"}).Get(s), 1) {
		t.Errorf("the setting is %+v", s.Setting())
	}
}

func TestEveryVersionIsSavedAsItWasRead(t *testing.T) {
	for _, name := range []string{"version1.json", "version2.json", "version2-facets.json"} {
		var file, saved struct {
			Version int
			Body    string
			Setting explore.Setting
		}
		var text bytes.Buffer
		path := "../../scene/testdata/" + name
		err := errors.Join(json.Unmarshal([]byte(read(t, path)), &file), open(t, path).Files.Content().Write(&text), json.Unmarshal(text.Bytes(), &saved))
		want, _ := json.Marshal(file)
		if got, _ := json.Marshal(saved); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s became %s (%v)", want, got, err)
		}
	}
}

func TestEveryViewIsSavedAndRestored(t *testing.T) {
	for _, entry := range views.Catalog {
		s, path := viewtest.Empty(views.Catalog...), filepath.Join(t.TempDir(), "scene.json")
		s.Files.Generate("uniform", 60)
		viewtest.Settle(t, s)
		s.Report(errors.Join(s.Doc.Delete(3), s.Show(entry.Name)))
		viewtest.Settle(t, s)
		if player := s.Timeline.Player(); player != nil {
			player.Seek(1)
		}
		s.Screen.Yaw = 1.0 / 3
		s.Files.Save(path, nil)
		viewtest.Settle(t, s)
		again := open(t, path)
		if s.Doc.Modified() || !reflect.DeepEqual(again.Setting(), s.Setting()) || !reflect.DeepEqual(again.Doc.Snapshot(), s.Doc.Snapshot()) {
			t.Errorf("%s: saved %+v, opened %+v", entry.Name, s.Setting(), again.Setting())
		}
	}
}

func TestABadSettingLeavesTheOpenScene(t *testing.T) {
	for setting, want := range map[string]string{
		`{"view": "cone"}`: "cone", `{"parameters": {"k": -1}}`: "parameter k", `{"zoom": 2}`: "zoom",
		`{"parameters": {"query": {"size": -1}}}`: "negative", `{"camera": {"pitch": 9}}`: "pitch",
	} {
		s := open(t, "../../scene/testdata/version1.json")
		s.Files.OpenFile(viewtest.File(t, "bad.json", `{"format": "homothet-scene", "version": 1, "setting": `+setting+`}`), formats.Options{})
		if err := s.Settle(t.Context()); err == nil || !strings.Contains(err.Error(), want) || s.Doc.Len() != 3 {
			t.Errorf("%s: got %v, want a word of %q", setting, err, want)
		}
	}
}

func TestAFailedSaveKeepsTheEditsUnsaved(t *testing.T) {
	for _, path := range []string{filepath.Join(t.TempDir(), "absent", "scene.json"), "/dev/full"} {
		if _, err := os.Stat(path); path == "/dev/full" && err != nil {
			continue
		}
		s := viewtest.Empty(views.Catalog...)
		s.Editor.Insert(geom.Homothet{})
		s.Files.Save(path, func() { t.Error("it went on as if saved") })
		if err := s.Settle(t.Context()); err == nil || !s.Doc.Modified() {
			t.Errorf("%s: error %v, modified %v", path, err, s.Doc.Modified())
		}
	}
}

func TestExportKeepsLabelsAsText(t *testing.T) {
	s, path := open(t, "../../scene/testdata/version1.json"), filepath.Join(t.TempDir(), "out.csv")
	export.Start(s, export.List(s)[0], path)
	viewtest.Settle(t, s)
	if text := read(t, path); !strings.HasPrefix(text, "x,y,z,r,label\n0,0,0,1,'=1+1\n") {
		t.Errorf("the export is %q", text)
	}
}

func TestEditsAreOfferedAfterACrashButNotBefore(t *testing.T) {
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	s, autosave := open(t, "../../scene/testdata/version1.json"), explore.NewAutosave()
	s.Editor.Insert(geom.Homothet{Size: 9})
	autosave.Update(s)
	folder, _ := config.Folder()
	var copies []string
	for deadline := time.Now().Add(time.Minute); len(copies) == 0 && time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		copies, _ = filepath.Glob(filepath.Join(folder, "*.json"))
	}
	if offers := explore.NewAutosave().Offers; len(copies) != 1 || len(offers) != 0 {
		t.Fatalf("%d copies, of which %d are offered while their window is open", len(copies), len(offers))
	}
	// What a crash leaves is the copy, with no one holding its lock.
	viewtest.Must(t, os.Rename(copies[0], filepath.Join(folder, "unsaved-crashed.json")))
	autosave.Discard()

	s, autosave = viewtest.Empty(views.Catalog...), explore.NewAutosave()
	autosave.Restore(s, autosave.Offers[0])
	viewtest.Settle(t, s)
	if h, _ := s.Doc.Get(8); h.Size != 9 || !s.Doc.Modified() || s.Doc.Name() != "version1.json" || s.Doc.Path() != "" {
		t.Errorf("restored %v as %q, modified %v", h, s.Doc.Name(), s.Doc.Modified())
	}
	s.Files.Save(filepath.Join(t.TempDir(), "kept.json"), nil)
	viewtest.Settle(t, s)
	autosave.Update(s)
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("after saving, the folder holds %v", left)
	}
}
