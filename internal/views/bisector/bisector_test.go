package bisector_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/bodyspec"
	"github.com/homothet/homothet/internal/views/bisector"
	"github.com/homothet/homothet/internal/views/site/sitetest"
)

func view(s *explore.Session) *bisector.View { return s.View().(*bisector.View) }

func checkSurface(t *testing.T, s *explore.Session) {
	t.Helper()
	vertices := view(s).Meshes()[0].Vertices
	if len(vertices) == 0 {
		t.Fatal("there is no surface")
	}
	for _, v := range vertices {
		if i, j := sitetest.Distance(s, *s.Params.Site, v.At), sitetest.Distance(s, *s.Params.Other, v.At); math.Abs(i-j) > 1e-4 {
			t.Fatalf("%v: a vertex is %v from one and %v from the other", s.Doc.Spec(), i, j)
		}
	}
}

func TestSurfaceFollowsMovesAndBodies(t *testing.T) {
	s := sitetest.Open(t, "--view bisector")
	checkSurface(t, s)
	before, _ := s.Doc.Get(*s.Params.Other)
	sitetest.Drag(t, s, "homothet "+s.Describe(*s.Params.Other), r2.Vec{X: 60, Y: 30})
	if after, _ := s.Doc.Get(*s.Params.Other); after == before {
		t.Fatal("the drag moved nothing")
	}
	checkSurface(t, s)
	for _, body := range []string{"lp:4", "lp:1.5", "lens", "ellipsoid:2,1,0.5"} {
		spec, _ := bodyspec.Parse(body)
		s.Report(s.Doc.SetBody(spec))
		sitetest.Settle(t, s)
		checkSurface(t, s)
	}
}

func TestEachCrossingAddsOneNearerHomothet(t *testing.T) {
	s := sitetest.Open(t, "--view bisector --body lp:4")
	before := *s.Params.Ray
	if sitetest.Drag(t, s, "ray", r2.Vec{X: 20, Y: 90}); *s.Params.Ray == before {
		t.Fatal("the ray has not moved")
	}
	own, _ := s.Doc.Get(*s.Params.Site)
	nearer := func(x r3.Vec) (count int) {
		for id := range s.Doc.All() {
			if sitetest.Distance(s, id, x) < sitetest.Distance(s, *s.Params.Site, x) {
				count++
			}
		}
		return count
	}
	list, total := view(s).Crossings()
	if want := nearer(r3.Add(own.Center, *s.Params.Ray)); total != want || len(list) != want || want == 0 {
		t.Fatalf("%d crossings, of which %d are marked, want %d", total, len(list), want)
	}
	for i, c := range list {
		if got := nearer(r3.Add(c.At, r3.Scale(1e-8, *s.Params.Ray))); got != i+1 || c.Order != i+1 {
			t.Errorf("past crossing %d, %d homothets are nearer", c.Order, got)
		}
	}
}

func TestThirdBringsTheCurve(t *testing.T) {
	s := sitetest.Open(t, "--view bisector")
	s.Params.Third = new(bisector.Suggest(s))
	sitetest.Settle(t, s)
	pieces := 0
	for _, item := range s.Picture().Items {
		for _, e := range item.Layer.Segments {
			if e.Width < 4 {
				continue
			}
			if pieces++; math.Abs(sitetest.Distance(s, *s.Params.Third, e.A)-sitetest.Distance(s, *s.Params.Other, e.A)) > 1e-4 {
				t.Fatalf("%v is not on the curve", e.A)
			}
		}
	}
	if meshes := len(view(s).Meshes()); pieces == 0 || meshes != 3 {
		t.Errorf("%d surfaces meet in a curve of %d pieces", meshes, pieces)
	}
}

func TestWhatHasNoBisectorSaysWhy(t *testing.T) {
	s := sitetest.Open(t, "--view bisector")
	s.Report(s.Doc.Delete(*s.Params.Other))
	sitetest.Refuses(t, s, "was deleted")
	s.Undo()
	sitetest.Settle(t, s)
	s.Params.Other = s.Params.Site
	sitetest.Refuses(t, s, "chosen twice")
	sitetest.Install(t, s)
	sitetest.Refuses(t, s, "no homothets")
	sitetest.Install(t, s, geom.Homothet{Size: 1})
	sitetest.Refuses(t, s, "takes two")
	s.Insert(geom.Homothet{Center: r3.Vec{X: 1}, Size: 3})
	sitetest.Settle(t, s)
	if notes := view(s).Notes(); len(notes) != 1 || !strings.HasPrefix(notes[0], "1 contains 0") {
		t.Errorf("a nested pair has the notes %q", notes)
	}
	cube, _ := bodyspec.Parse("lp:inf")
	s.Report(s.Doc.SetBody(cube))
	sitetest.Refuses(t, s, "not strictly convex")
}

func TestAwkwardScenes(t *testing.T) {
	sitetest.Awkward(t, sitetest.Open(t, "--view bisector"), func(p *explore.Params) { p.Site, p.Other, p.Third = new(0), new(1), new(2) })
}
