package cutting_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/cutting"
	"github.com/homothet/homothet/internal/views/site/sitetest"
)

func open(t *testing.T, flags string) (*explore.Session, *cutting.View) {
	t.Helper()
	s := sitetest.Open(t, "--view cutting "+flags)
	return s, s.View().(*cutting.View)
}

// checkList checks by brute force that the list has all that is below the ceiling at the probe.
func checkList(t *testing.T, s *explore.Session, v *cutting.View) (prism int) {
	t.Helper()
	sitetest.Settle(t, s)
	prism, site, list := v.Chosen()
	if !slices.Contains(list, site) {
		t.Fatalf("the list %v of prism %d lacks its site %d", list, prism, site)
	}
	ceiling := sitetest.Distance(s, site, *s.Params.Probe)
	for id := range s.Doc.All() {
		if sitetest.Distance(s, id, *s.Params.Probe) < ceiling && (!slices.Contains(list, id) || !v.Shows(s, id)) {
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
			s.Move(at)
			named := s.Hover.Text
			if !strings.HasPrefix(named, "Prism") {
				continue
			}
			s.Press(at, false)
			s.Release()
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
	if _, site, _ := v.Chosen(); sitetest.Distance(s, site, *s.Params.Probe) != at.Y {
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
	if err != nil {
		t.Fatal(err)
	}
	want := "prism,site,conflicts\n"
	for prism := range c.Len() {
		var ids []string
		list, err := c.Conflicts(t.Context(), prism)
		if err != nil {
			t.Fatal(err)
		}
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
	s.Undo()
	if checkList(t, s, v); !v.Shows(s, site) {
		t.Errorf("undo did not bring back the site %d", site)
	}
	sitetest.Drag(t, s, "probe", r2.Vec{X: 90})
	checkList(t, s, v)

	for _, p := range []explore.Params{
		{T: new(0)}, {Sample: new(0), Level: new(math.MaxInt32)}, {Sample: new(4), Bases: "none", Clip: new(0.0), Probe: &r3.Vec{X: 1e100}},
	} {
		s.Params = p
		checkList(t, s, v)
	}
	s.Params = explore.Params{T: new(math.MaxInt32)}
	sitetest.Refuses(t, s, "too many to show")
	s.Params = explore.Params{Sample: new(4), Plot: true, Segment: &[2]r3.Vec{}}
	sitetest.Refuses(t, s, "coincide")
}

func TestScenes(t *testing.T) {
	s, v := open(t, "--body lp:3 --sample 3 --bases probe")
	checkList(t, s, v)
	s, _ = open(t, "--sample 2 --bases probe")
	sitetest.Awkward(t, s, func(p *explore.Params) { p.Sample, p.Bases, p.Plot = new(5), cutting.OfSite, true })
	sitetest.Install(t, s, geom.Homothet{Size: 1})
	checkList(t, s, s.View().(*cutting.View))
	sitetest.Install(t, s)
	sitetest.Refuses(t, s, "no homothets")
	sitetest.Install(t, s, make([]geom.Homothet, 100_001)...)
	sitetest.Refuses(t, s, "smaller scene")

	s = sitetest.Open(t, "--body lp:1")
	s.Report(s.Show("cutting"))
	sitetest.Refuses(t, s, "flat faces")
}
