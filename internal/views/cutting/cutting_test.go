package cutting_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/cutting"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func open(t *testing.T, flags string) (*explore.Session, *cutting.View) {
	t.Helper()
	s := viewtest.Open(t, cutting.Entry, flags)
	return s, s.View().(*cutting.View)
}

// checkList checks by brute force that the list has all that is below the ceiling at the probe.
func checkList(t *testing.T, s *explore.Session, v *cutting.View) (prism int) {
	t.Helper()
	viewtest.Settle(t, s)
	prism, site, list := v.Chosen()
	if !slices.Contains(list, site) {
		t.Fatalf("the list %v of prism %d lacks its site %d", list, prism, site)
	}
	ceiling := viewtest.Distance(s, site, cutting.Probe.Get(s))
	for id := range s.Doc.All() {
		if viewtest.Distance(s, id, cutting.Probe.Get(s)) < ceiling && (!slices.Contains(list, id) || !v.Shows(s, id)) {
			t.Errorf("%d is below the ceiling, but not shown in the list of prism %d", id, prism)
		}
	}
	return prism
}

func TestClicksChooseAPrism(t *testing.T) {
	for _, flags := range []string{"--sample 8", "--sample 8 --bases site", "--sample 5 --bases all"} {
		s, v := open(t, flags)
		seen := map[int]bool{checkList(t, s, v): true}
		for i := 0; i < 49 && len(seen) < 5; i++ {
			at := r2.Vec{X: float64(280 + 40*(i%7)), Y: float64(180 + 40*(i/7))}
			s.Pointer.Move(at)
			named := s.Pointer.Hover.Text
			if !strings.HasPrefix(named, "Prism") {
				continue
			}
			s.Pointer.Press(at, false)
			s.Pointer.Release()
			prism := checkList(t, s, v)
			if seen[prism] = true; !strings.HasPrefix(named, fmt.Sprintf("Prism %d,", prism)) {
				t.Errorf("%s: a click on %q chose prism %d", flags, named, prism)
			}
		}
		if len(seen) < 5 || len(v.Meshes()) == 0 {
			t.Errorf("%s: clicks chose only %v, among %d meshes", flags, seen, len(v.Meshes()))
		}
	}
}

func TestPlots(t *testing.T) {
	s, v := open(t, "--sample 10")
	histogram, _ := v.Histogram()
	summary, _ := v.Summary()
	total := 0.0
	for _, bar := range histogram.Bands {
		total += bar.Upper[0].Y
	}
	if int(total) != summary.Prisms {
		t.Errorf("the histogram has %v of %d prisms", total, summary.Prisms)
	}
	v.PointHistogram(s, float64(summary.Longest), true)
	checkList(t, s, v)
	if _, _, list := v.Chosen(); len(list) < summary.Longest*9/10 {
		t.Errorf("the last bar led to a list of %d; the longest has %d", len(list), summary.Longest)
	}

	p, _ := v.Section(s)
	level, ceiling := p.Lines[len(p.Lines)-2].Points, p.Lines[len(p.Lines)-1].Points
	for i := range ceiling {
		if level[i].Y > ceiling[i].Y {
			t.Fatalf("at %v the heavy level is above the ceiling", ceiling[i].X)
		}
	}
	at := ceiling[len(ceiling)/3]
	v.PointSection(s, at.X, true, true)
	checkList(t, s, v)
	if _, site, _ := v.Chosen(); viewtest.Distance(s, site, cutting.Probe.Get(s)) != at.Y {
		t.Errorf("the plot's ceiling at %v is not on the site %d", at, site)
	}
	if plots := v.Plots(s); len(plots) != 2 {
		t.Errorf("%d plots are exported", len(plots))
	}
}

func TestExportIsTheEnginesCuttingUnderTheDocumentsIDs(t *testing.T) {
	s, v := open(t, "-t 5 --seed 3 --bases probe")
	s.Report(s.Doc.Delete(0))
	checkList(t, s, v)
	all := s.Doc.Snapshot()
	c, err := shallow.New(t.Context(), all.Body, all.Homothets, 5, shallow.Options{Seed: 3})
	viewtest.Must(t, err)
	want := "prism,site,conflicts\n"
	for prism := range c.Len() {
		var ids []string
		list, err := c.Conflicts(t.Context(), prism)
		viewtest.Must(t, err)
		for _, i := range list.IDs {
			ids = append(ids, fmt.Sprint(i+1))
		}
		want += fmt.Sprintf("%d,%d,%s\n", prism, c.Site(prism)+1, strings.Join(ids, " "))
	}
	var got bytes.Buffer
	if err := v.Exports(s)[0].Encodings[0].Write(&got); err != nil || got.String() != want {
		t.Errorf("the table starts %.200q, want %.200q (%v)", got.String(), want, err)
	}
}

func TestEditsAndOddSettings(t *testing.T) {
	s, v := open(t, "--sample 6 --bases probe --plot")
	_, site, _ := v.Chosen()
	s.Report(s.Doc.Delete(site))
	checkList(t, s, v)
	s.Editor.Undo()
	if checkList(t, s, v); !v.Shows(s, site) {
		t.Errorf("undo did not bring back the site %d", site)
	}
	viewtest.Drag(t, s, "probe", r2.Vec{X: 90})
	checkList(t, s, v)

	for _, p := range []string{`"t": 0`, `"sample": 0, "level": 2147483646`, `"sample": 4, "bases": "none", "clip": 0, "probe": {"X": 1e100}`} {
		viewtest.Set(t, s, p)
		checkList(t, s, v)
	}
	viewtest.Set(t, s, `"t": 2147483646`)
	viewtest.Refuses(t, s, "too many to show")
	viewtest.Set(t, s, `"sample": 4, "plot": true, "segment": [{}, {}]`)
	viewtest.Refuses(t, s, "coincide")
}

func TestScenes(t *testing.T) {
	s, v := open(t, "--body lp:3 --sample 3 --bases probe")
	checkList(t, s, v)
	s, _ = open(t, "--sample 2 --bases probe")
	viewtest.Awkward(t, s, `"sample": 5, "bases": "site", "plot": true`)
	viewtest.Install(t, s, geom.Homothet{Size: 1})
	checkList(t, s, s.View().(*cutting.View))
	viewtest.Install(t, s)
	viewtest.Refuses(t, s, "no homothets")
	viewtest.Install(t, s, make([]geom.Homothet, 100_001)...)
	viewtest.Refuses(t, s, "smaller scene")

	viewtest.Refuses(t, viewtest.New(t, cutting.Entry, viewtest.Reef(t, "lp:1")), "flat faces")
}
