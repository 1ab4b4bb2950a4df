package views

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/viewtest"
	"github.com/homothet/homothet/scene"
)

// open shows the source in a view, and waits for the result.
func open(t *testing.T, view string, source scene.Source, parameters string) *explore.Session {
	t.Helper()
	s := viewtest.New(t, Catalog[slices.Index(Catalog.Names(), view)], source)
	var p setting.Parameters
	viewtest.Must(t, json.Unmarshal([]byte("{"+parameters+"}"), &p))
	maps.DeleteFunc(p, func(name string, _ json.RawMessage) bool { _, listed := s.Values()[name]; return !listed })
	viewtest.Must(t, errors.Join(s.Adjust(p), s.Settle(t.Context())))
	return s
}

func exported(t *testing.T, s *explore.Session, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	_, err := export.Now(t.Context(), s, "", path)
	viewtest.Must(t, err)
	content, err := os.ReadFile(path)
	viewtest.Must(t, err)
	return string(content)
}

// row is three balls of size 0.5 at x = 0, 2 and 3, whose ids are not their positions.
func row() scene.Source {
	source := viewtest.Chain(3)
	source.Homothets[1].Center.X, source.Homothets[2].Center.X = 2, 3
	source.IDs, source.NextID = []int{4, 7, 9}, 10
	return source
}

func TestTablesHaveTheDocumentsIDs(t *testing.T) {
	for _, method := range []string{"paper", "auto"} {
		params := `"query": {}, "nearest": 2, "from": 4, "to": 9, "hops": 2, "gap": 1, "within": 2, "method": "` + method +
			`", "blue": [` + strings.Repeat("false, ", 9) + `true]`
		for view, want := range map[string]string{
			"query":        "query,id,distance 0,4,-0.5 0,7,1.5",
			"bfs":          "id,parent,depth 4,,0 7,4,1 9,7,2",
			"dfs":          "id,parent,depth 4,,0 7,4,1 9,7,2",
			"dijkstra":     "id,parent,distance 4,,0 7,4,2 9,7,3",
			"mst":          "from,to,weight 7,9,1 4,7,2",
			"closest-pair": "a,b,distance 7,9,0",
			"rsp":          "gap,growth,hops,path 1,0.5,2,4 7 9",
		} {
			if got := strings.Join(strings.Fields(exported(t, open(t, view, row(), params), "out.csv")), " "); got != want {
				t.Errorf("%s by %s: got %s, want %s", view, method, got, want)
			}
		}
	}
	cones := exported(t, open(t, "level", row(), `"site": 7`), "out.csv")
	if !strings.HasPrefix(cones, "cone,site,front,back,defining\n0,7,,") || !strings.Contains(cones, ",7,,4,4 7 9") || !strings.Contains(cones, ",7,,9,4 7 9") {
		t.Errorf("the cones are\n%s", cones)
	}
}

func TestAnEdgeEndsInBothLabels(t *testing.T) {
	source := row()
	source.Label = func(i int) string { return fmt.Sprint("ball ", i) }
	want := "from,to,weight,from_label,to_label\n7,9,1,ball 1,ball 2\n4,7,2,ball 0,ball 1\n"
	if got := exported(t, open(t, "mst", source, ""), "out.csv"); got != want {
		t.Errorf("got %q", got)
	}
}

func TestAMissingExportListsTheOthers(t *testing.T) {
	s := open(t, "bfs", row(), "")
	if _, err := export.Now(t.Context(), s, "", filepath.Join(t.TempDir(), "out.svg")); err == nil || !strings.Contains(err.Error(), "visits (.csv, .json)") {
		t.Errorf("got %v", err)
	}
}

func TestEveryPlotIsWellFormedSVG(t *testing.T) {
	for view, want := range map[string]int{"bisector": 1, "level": 2, "rsp": 2} {
		found := 0
		for _, e := range export.List(open(t, view, viewtest.Reef(t, "ball"), `"plot": true`)) {
			if e.Encodings[0].Extension != ".svg" {
				continue
			}
			found++
			var file bytes.Buffer
			viewtest.Must(t, e.Encodings[0].Write(&file))
			if text := file.String(); !strings.Contains(text, "<text") || !strings.Contains(text, "<polyline") || strings.Contains(text, "NaN") {
				t.Errorf("%s is\n%s", e.Name, text)
			}
			var err error
			for decoder := xml.NewDecoder(&file); err == nil; {
				_, err = decoder.Token()
			}
			if !errors.Is(err, io.EOF) {
				t.Errorf("%s: %v", e.Name, err)
			}
		}
		if found != want {
			t.Errorf("%s offers %d plots, want %d", view, found, want)
		}
	}
}

func TestEveryViewShowsFacets(t *testing.T) {
	source := viewtest.Reef(t, "facets:4:1,0.1,0:0,1,0.2:0.1,0,1:0.6,0.6,0.5")
	source.Homothets = source.Homothets[:8]
	for _, view := range Catalog.Names() {
		s := open(t, view, source, "")
		if p := s.Picture(); p.Body != source.Body || len(p.Items) == 0 {
			t.Errorf("%s shows %d items of the body %s", view, len(p.Items), p.Body)
		}
		if view == "bisector" || view == "level" || view == "cutting" {
			if mesh := exported(t, s, "out.obj"); strings.Count(mesh, "\nf ") < 10 || strings.Contains(mesh, "NaN") {
				t.Errorf("%s exports the mesh\n%.300s", view, mesh)
			}
		}
	}
}

// panel is a form without a window. It changes one input.
type panel struct {
	form.Form // what the controls of a setting must not need
	changed   string
}

func (p panel) Check(label, _ string, on *bool) bool {
	*on = true
	return label == p.changed
}

func (p panel) Slider(s form.Slider, v *float64) bool {
	*v = s.Lo
	return s.Label == p.changed
}

func TestAControlSetsTheSettingThatFlagsFilesAndFactsName(t *testing.T) {
	s := open(t, "level", row(), "")
	if site.Everyone.Control(panel{changed: "Clip"}, s) || !site.Clip.Control(panel{changed: "Clip"}, s) || s.Fact("everyone") != "false" ||
		s.Fact("clip") != "0.25" || string(s.Setting().Parameters["clip"]) != "0.25" {
		t.Errorf("the setting is %+v", s.Setting())
	}
}
