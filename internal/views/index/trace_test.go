package index_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/index"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/internal/views/viewtest"
)

// play visits each step, all of which must have a sentence and the trace's plot.
func play(t *testing.T, s *explore.Session, plot string, visit func(sentence string)) {
	t.Helper()
	v := s.View().(*index.View)
	for step := range v.Player().Last() + 1 {
		v.Player().Seek(step)
		if plots := v.Plots(s); v.Sentence(s) == "" || plots[len(plots)-1].Name != plot || len(s.Picture().Items) < 2 {
			t.Fatalf("step %d says %q", step, v.Sentence(s))
		}
		visit(v.Sentence(s))
	}
}

func TestTheQueryGrowsAndShrinksToTheNearest(t *testing.T) {
	var met []bool
	for _, name := range []string{index.Cutting, index.Partition} {
		s, v := open(t, "ball", `"trace": "parametric", "index": "`+name+`"`)
		nearest, q := settled(t, s).Hits[0], query.Query.Get(s)
		play(t, s, "Parametric search", func(sentence string) {
			if !strings.Contains(sentence, "the query meets") {
				return
			}
			meets, color := !strings.Contains(sentence, "nothing"), picture.Purple
			if met = append(met, meets); meets {
				color = picture.Green
			}
			for _, grown := range viewtest.Solids(s.Picture(), picture.Alpha(color, 0.3)) {
				if grown.Center != q.Center || meets != (grown.Size >= q.Size+nearest.Distance) {
					t.Errorf("%s draws %v for %q, and the nearest is %v", name, grown, sentence, nearest)
				}
			}
		})
		if !strings.HasPrefix(v.Sentence(s), fmt.Sprintf("The nearest is %d,", nearest.ID)) {
			t.Errorf("%s says %q, but the nearest is %v", name, v.Sentence(s), nearest)
		}
		index.Kind.Set(s, index.Scan)
		viewtest.Refuses(t, s, "choose Cutting or Partition")
	}
	if !slices.Contains(met, true) || !slices.Contains(met, false) {
		t.Errorf("the decisions are all alike: %v", met)
	}
}

func TestThePaperWinsInsideAShell(t *testing.T) {
	s, _ := open(t, "lp:1", `"index": "scan"`)
	index.OpenShell(s)
	nearest := settled(t, s).Hits[0]
	v := s.View().(*index.View)
	if costs := v.Finishers(); len(costs) != 4 || costs[index.Scan] != 2000 || costs[index.Cutting] > 250 {
		t.Errorf("the evaluations are %v", costs)
	}
	var sentences []string
	play(t, s, "Race", func(sentence string) { sentences = append(sentences, sentence) })
	if !strings.Contains(sentences[0], "none") || !strings.Contains(sentences[10], index.Cutting) || strings.Contains(sentences[10], index.Scan) ||
		!strings.HasPrefix(v.Sentence(s), fmt.Sprintf("Each index finds %d ", nearest.ID)) {
		t.Errorf("the race goes %q", sentences)
	}
	v.Player().Seek(7)
	index.Kind.Set(s, index.BoxTree)
	if settled(t, s); v.Player().Step() != 7 {
		t.Errorf("choosing another index moves the clock to %d", v.Player().Step())
	}
}

func TestARaceFollowsTheSceneAndLeavesOutWhoCannotRun(t *testing.T) {
	s, v := open(t, "lp:1", `"index": "boxtree", "trace": "race"`)
	index.Insert(s, 3)
	settled(t, s)
	viewtest.Drag(t, s, "move", r2.Vec{X: 80})
	if costs := v.Finishers(); len(costs) != 2 || costs[index.Scan] != 203 {
		t.Errorf("the evaluations are %v", costs)
	}
	play(t, s, "Race", func(string) {})
}

func TestTracesOfAwkwardScenes(t *testing.T) {
	s, _ := open(t, "ball", "")
	for _, trace := range []string{index.Parametric, index.Race} {
		viewtest.Awkward(t, s, `"trace": "`+trace+`"`)
		viewtest.Install(t, s)
		index.Trace.Set(s, trace)
		settled(t, s)
		if v := s.View().(*index.View); len(s.Picture().Items) == 0 || len(v.Plots(s)) > 0 || !strings.Contains(v.Sentence(s), "empty") {
			t.Errorf("the %s of nothing says %q", trace, v.Sentence(s))
		}
	}
}

func TestTheCellsAreCutOneByOne(t *testing.T) {
	s, v := open(t, "ball", `"trace": "build", "index": "partition"`)
	index.Insert(s, 200)
	v.Rebuild()
	root, cells := settled(t, s).Buckets[0], 0
	play(t, s, "Weights", func(sentence string) {
		if !strings.HasPrefix(sentence, "Cell") {
			return
		}
		plots, r := v.Plots(s), root.Rounds[cells]
		doubled := 0
		for _, bar := range plots[len(plots)-1].Plot.Bands {
			if bar.Color == picture.Vermillion {
				doubled++
			}
		}
		if drawn := viewtest.Solids(s.Picture(), picture.Identity(cells)); len(drawn) != len(r.IDs) || doubled != len(r.Crossing) {
			t.Errorf("%q draws %d homothets and %d doubled weights", sentence, len(drawn), doubled)
		}
		cells++
	})
	if cells != 8 || !strings.HasPrefix(v.Sentence(s), "The query's range crosses") || strings.Contains(v.Sentence(s), "crosses 0") {
		t.Errorf("after %d cells it says %q", cells, v.Sentence(s))
	}
	index.Kind.Set(s, index.Cutting)
	viewtest.Refuses(t, s, "choose Partition")
}
