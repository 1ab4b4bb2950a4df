package views

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
	"github.com/homothet/homothet/internal/views/replay/replaytest"
)

// open shows the source in a view, and waits for the result.
func open(t *testing.T, view string, source scene.Source, params explore.Params) *explore.Session {
	t.Helper()
	doc, err := scene.New(source)
	replaytest.Must(t, err)
	s := explore.New(Catalog(), explore.Indexer{Name: "boxtree", Build: boxtree.New})
	t.Cleanup(s.Close)
	s.Install(doc)
	s.Params = params
	replaytest.Must(t, errors.Join(s.Show(view), replaytest.Wait(s)))
	return s
}

func exported(t *testing.T, s *explore.Session, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	_, err := s.ExportNow(context.Background(), "", path)
	replaytest.Must(t, err)
	content, err := os.ReadFile(path)
	replaytest.Must(t, err)
	return string(content)
}

// row is three balls of size 0.5 at x = 0, 2 and 3, whose ids are not their positions.
func row() scene.Source {
	source := replaytest.Chain(3)
	source.Homothets[1].Center.X, source.Homothets[2].Center.X = 2, 3
	source.IDs, source.NextID = []int{4, 7, 9}, 10
	return source
}

func TestTablesHaveTheDocumentsIDs(t *testing.T) {
	for _, method := range []string{"paper", "auto"} {
		params := explore.Params{
			Query: &geom.Homothet{}, Nearest: new(2), From: new(4), To: new(9), Hops: new(2), Gap: new(1.0), Within: new(2.0),
			Blue: []bool{9: true}, Method: method,
		}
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
	cones := exported(t, open(t, "level", row(), explore.Params{Site: new(7)}), "out.csv")
	if !strings.HasPrefix(cones, "cone,site,front,back,defining\n0,7,,") || !strings.Contains(cones, ",7,,4,4 7 9") || !strings.Contains(cones, ",7,,9,4 7 9") {
		t.Errorf("the cones are\n%s", cones)
	}
}

func TestAnEdgeEndsInBothLabels(t *testing.T) {
	source := row()
	source.Label = func(i int) string { return fmt.Sprint("ball ", i) }
	want := "from,to,weight,from_label,to_label\n7,9,1,ball 1,ball 2\n4,7,2,ball 0,ball 1\n"
	if got := exported(t, open(t, "mst", source, explore.Params{}), "out.csv"); got != want {
		t.Errorf("got %q", got)
	}
}

func TestAMissingExportListsTheOthers(t *testing.T) {
	s := open(t, "bfs", row(), explore.Params{})
	if _, err := s.ExportNow(context.Background(), "", filepath.Join(t.TempDir(), "out.svg")); err == nil || !strings.Contains(err.Error(), "visits (.csv, .json)") {
		t.Errorf("got %v", err)
	}
}

func TestEveryPlotIsWellFormedSVG(t *testing.T) {
	for view, want := range map[string]int{"bisector": 1, "level": 2, "rsp": 2} {
		found := 0
		for _, e := range open(t, view, replaytest.Reef(t, "ball"), explore.Params{Plot: true}).Exports() {
			if e.Encodings[0].Extension != ".svg" {
				continue
			}
			found++
			var file bytes.Buffer
			replaytest.Must(t, e.Encodings[0].Write(&file))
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
