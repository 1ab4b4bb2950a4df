package explore_test

import (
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

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/config"
	"github.com/homothet/homothet/internal/scene/formats"
	"github.com/homothet/homothet/internal/views"
)

func session() *explore.Session {
	return explore.New(views.Catalog(), explore.Indexer{Name: "boxtree", Build: boxtree.New})
}

func settle(t *testing.T, s *explore.Session) {
	t.Helper()
	if err := s.Settle(t.Context()); err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, path string) *explore.Session {
	t.Helper()
	s := session()
	s.OpenFile(path, formats.Options{})
	settle(t, s)
	return s
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// The fixture must never be edited: it stands for the files that users have saved.
func TestVersion1OpensWhole(t *testing.T) {
	s := open(t, "testdata/version1.json")
	h, _ := s.Doc.Get(2)
	if want := (geom.Homothet{Center: r3.Vec{X: math.Nextafter(1.2, 2), Y: 1e-300}, Size: 0.75}); h != want || !math.Signbit(h.Center.Z) {
		t.Errorf("homothet 2 is %v", h)
	}
	if d := s.Doc; d.Len() != 3 || d.Has(1) || d.NextID() != 8 || d.Label(2) != "Å %s" || d.Element(2) != "Fe" || d.Spec().Turn.Z != 30 {
		t.Errorf("%d homothets of %v, next id %d, label %q", d.Len(), d.Spec(), d.NextID(), d.Label(2))
	}
	var file struct{ Setting explore.Setting }
	if err := json.Unmarshal([]byte(read(t, "testdata/version1.json")), &file); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(s.Setting(), file.Setting) || !math.IsInf(*s.Params.Within, 1) || s.Player().Step() != 2 {
		t.Errorf("the setting is %+v", s.Setting())
	}
}

func TestEveryParameterHasANameInFiles(t *testing.T) {
	for field := range reflect.TypeFor[explore.Params]().Fields() {
		if !strings.HasSuffix(field.Tag.Get("json"), ",omitzero") {
			t.Errorf("%s has no tag", field.Name)
		}
	}
}

func TestEveryViewIsSavedAndRestored(t *testing.T) {
	for _, entry := range views.Catalog() {
		s, path := session(), filepath.Join(t.TempDir(), "scene.json")
		s.Generate("uniform", 60)
		settle(t, s)
		s.Report(errors.Join(s.Doc.Delete(3), s.Show(entry.Name)))
		settle(t, s)
		if player := s.Player(); player != nil {
			player.Seek(1)
		}
		s.Screen.Yaw = 1.0 / 3
		s.Save(path, nil)
		settle(t, s)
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
		s := open(t, "testdata/version1.json")
		s.OpenFile(write(t, "bad.json", `{"format": "homothet-scene", "version": 1, "setting": `+setting+`}`), formats.Options{})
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
		s := session()
		s.Insert(geom.Homothet{})
		s.Save(path, func() { t.Error("it went on as if saved") })
		if err := s.Settle(t.Context()); err == nil || !s.Doc.Modified() {
			t.Errorf("%s: error %v, modified %v", path, err, s.Doc.Modified())
		}
	}
}

func TestExportKeepsLabelsAsText(t *testing.T) {
	s, path := open(t, "testdata/version1.json"), filepath.Join(t.TempDir(), "out.csv")
	s.Export(s.Exports()[0], path)
	settle(t, s)
	if text := read(t, path); !strings.HasPrefix(text, "x,y,z,r,label\n0,0,0,1,'=1+1\n") {
		t.Errorf("the export is %q", text)
	}
}

func TestEditsAreOfferedAfterACrashButNotBefore(t *testing.T) {
	for _, name := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(name, t.TempDir())
	}
	s, autosave := open(t, "testdata/version1.json"), explore.NewAutosave()
	s.Insert(geom.Homothet{Size: 9})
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
	if err := os.Rename(copies[0], filepath.Join(folder, "unsaved-crashed.json")); err != nil {
		t.Fatal(err)
	}
	autosave.Discard()

	s, autosave = session(), explore.NewAutosave()
	autosave.Restore(s, autosave.Offers[0])
	settle(t, s)
	if h, _ := s.Doc.Get(8); h.Size != 9 || !s.Doc.Modified() || s.Doc.Name() != "version1.json" || s.Doc.Path() != "" {
		t.Errorf("restored %v as %q, modified %v", h, s.Doc.Name(), s.Doc.Modified())
	}
	s.Save(filepath.Join(t.TempDir(), "kept.json"), nil)
	settle(t, s)
	autosave.Update(s)
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("after saving, the folder holds %v", left)
	}
}
