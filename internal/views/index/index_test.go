package index_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/index"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/internal/views/viewtest"
	"github.com/homothet/homothet/scene"
)

func open(t *testing.T, body, parameters string) (*explore.Session, *index.View) {
	t.Helper()
	s := viewtest.New(t, index.Entry, viewtest.Reef(t, body))
	s.Seed = 1
	viewtest.Set(t, s, parameters)
	viewtest.Settle(t, s)
	return s, s.View().(*index.View)
}

// settled checks the answer by brute force, and that the buckets hold the scene.
func settled(t *testing.T, s *explore.Session) index.Status {
	t.Helper()
	viewtest.Settle(t, s)
	status, _ := s.View().(*index.View).Status(s)
	var want []dynindex.Hit
	for id, h := range s.Doc.All() {
		want = append(want, dynindex.Hit{ID: id, Distance: geom.Distance(s.Doc.Body(), query.Query.Get(s), h)})
	}
	slices.SortFunc(want, dynindex.Hit.Compare)
	if want = want[:min(len(want), query.K.Get(s))]; !slices.Equal(status.Hits, want) {
		t.Errorf("%s answers %v, want %v", index.Kind.Get(s), status.Hits, want)
	}
	var held []int
	for _, b := range status.Buckets {
		held = append(held, b.IDs...)
	}
	if slices.Sort(held); len(held) > 0 && !slices.Equal(held, s.Doc.Snapshot().IDs) {
		t.Errorf("the buckets hold %v", held)
	}
	return status
}

func sizes(status index.Status) (list []int) {
	for _, b := range status.Buckets {
		list = append(list, len(b.IDs))
	}
	return list
}

func TestEveryStepAccountsForTheCandidates(t *testing.T) {
	s, v := open(t, "ball", "")
	for _, p := range []string{"", `"storage": 200`, `"nearest": 60`, `"index": "partition"`, `"index": "scan"`, `"index": "boxtree"`} {
		viewtest.Set(t, s, p)
		status, player := settled(t, s), v.Player()
		left, measured := -1, 0
		for step := range player.Last() + 1 {
			player.Seek(step)
			if plot, ok := v.Candidates(s); ok {
				if _, err := fmt.Sscanf(plot.Y.Title, "%d candidates left, %d measured", &left, &measured); err != nil || step == 0 && left != 200 {
					t.Errorf("%+v: step %d has %q", p, step, plot.Y.Title)
				}
			}
			if len(s.Picture().Items) < 2 || v.Sentence(s) == "" {
				t.Errorf("%+v: step %d shows nothing", p, step)
			}
		}
		if left != 0 || measured < len(status.Hits) || index.Kind.Get(s) != index.Scan && measured == 200 {
			t.Errorf("%+v: in the end %d are left and %d measured", p, left, measured)
		}
	}
}

func TestEditsAreRealUpdates(t *testing.T) {
	s, v := open(t, "ball", "")
	index.Insert(s, 7)
	if got := sizes(settled(t, s)); !slices.Equal(got, []int{200, 4, 2, 1}) {
		t.Errorf("after 7 insertions the buckets have %v", got)
	}
	s.Editor.Insert(query.Query.Get(s))
	if status := settled(t, s); !slices.Equal(sizes(status), []int{200, 8}) || status.Events[7].String() != "Inserted 207: 4 merge into one of 8" {
		t.Errorf("after 8 the buckets have %v: %v", sizes(status), status.Events)
	}
	s.Editor.Undo()
	s.Report(s.Doc.Set(206, geom.Homothet{Size: 1}))
	if status := settled(t, s); !slices.Equal(sizes(status), []int{200, 6, 1}) || status.Insertions != 9 || status.Deletions != 2 {
		t.Errorf("after an undo and a move the buckets have %v: %+v", sizes(status), status.Tally)
	}
	viewtest.Drag(t, s, "move", r2.Vec{X: 80})
	v.Rebuild()
	if got := sizes(settled(t, s)); !slices.Equal(got, []int{207}) {
		t.Errorf("built anew, the buckets have %v", got)
	}
}

func TestManyEditsAreOneStepOfUndo(t *testing.T) {
	s, _ := open(t, "ball", `"index": "partition"`)
	index.Insert(s, 100)
	index.Delete(s, 10)
	s.Editor.Undo()
	if s.Editor.Selected = 250; s.Doc.Len() != 300 || s.Messages.Status != "Undid delete 10 homothets" {
		t.Errorf("%q leaves %d", s.Messages.Status, s.Doc.Len())
	}
	s.Editor.Undo()
	if settled(t, s); s.Doc.Len() != 200 || s.Doc.Modified() || s.Editor.Selected != scene.None {
		t.Errorf("the second undo leaves %d, with %d selected", s.Doc.Len(), s.Editor.Selected)
	}
	s.Editor.Redo()
	if settled(t, s); s.Doc.Len() != 300 || s.Doc.RedoName() != "delete 10 homothets" {
		t.Errorf("redo leaves %d, before %q", s.Doc.Len(), s.Doc.RedoName())
	}
}

func TestTheCounterRunsDownToARebuilding(t *testing.T) {
	s, v := open(t, "ball", "")
	index.Insert(s, 200)
	v.Rebuild()
	start := settled(t, s).Buckets[0].CounterStart
	if start < 2 {
		t.Fatalf("the counter starts at %d", start)
	}
	for left := start - 1; left >= 0; left-- {
		index.Delete(s, 1)
		status := settled(t, s)
		rebuilt := strings.Contains(status.Events[len(status.Events)-1].String(), "χ ran out")
		if rebuilt != (left == 0) || left > 0 && status.Buckets[0].Counter != left {
			t.Errorf("with %d to go, the counter is %d: %v", left, status.Buckets[0].Counter, status.Events)
		}
	}
}

func TestAFullIndexRecovers(t *testing.T) {
	s, _ := open(t, "ball", `"storage": 201`)
	index.Insert(s, 1)
	index.Insert(s, 1)
	viewtest.Refuses(t, s, "storage of 201")
	s.Editor.Undo()
	if status := settled(t, s); status.Stored != 201 || status.Insertions != 1 {
		t.Errorf("it stores %d after %+v", status.Stored, status.Tally)
	}
}

func TestTradeoff(t *testing.T) {
	s, v := open(t, "ball", `"index": "partition"`)
	index.Delete(s, 1)
	settled(t, s)
	figures, n := v.Figures()
	seen := map[string]bool{}
	for _, f := range figures {
		seen[f.Index] = true
		if f.Stored < n || f.Budget > 0 && f.Stored > f.Budget || (f.Index == index.Scan) != (f.Evaluations == 199) {
			t.Errorf("for n = %d: %+v", n, f)
		}
	}
	if n != 199 || len(seen) != 4 || figures[len(figures)-1].Stored < 4*n || len(v.Plots(s)) != 2 {
		t.Errorf("for n = %d the figures are %+v", n, figures)
	}
	var table bytes.Buffer
	err := v.Exports(s)[0].Encodings[0].Write(&table)
	if err != nil || !strings.HasPrefix(table.String(), "index,n,budget,stored,evaluations,theorem\nscan,199,,199,199,34.08") {
		t.Errorf("the table is %s (%v)", &table, err)
	}
}

func TestScenes(t *testing.T) {
	s, _ := open(t, "ball", "")
	viewtest.Awkward(t, s, `"index": "unknown", "storage": 0, "nearest": 2147483646`)
	viewtest.Install(t, s)
	settled(t, s)
	index.Insert(s, 1)
	settled(t, s)
	index.Delete(s, 10)
	settled(t, s)
	viewtest.Install(t, s, make([]geom.Homothet, 100_001)...)
	viewtest.Refuses(t, s, "smaller scene")

	s, _ = open(t, "lp:1", `"index": "boxtree"`)
	settled(t, s)
	index.Kind.Set(s, index.Cutting)
	viewtest.Refuses(t, s, "flat faces")
}
