package bisector_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/bisector"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func view(s *explore.Session) *bisector.View { return s.View().(*bisector.View) }

func checkSurface(t *testing.T, s *explore.Session) {
	t.Helper()
	vertices := view(s).Meshes()[0].Vertices
	if len(vertices) == 0 {
		t.Fatal("there is no surface")
	}
	for _, v := range vertices {
		if i, j := viewtest.Distance(s, site.ID.Get(s), v.At), viewtest.Distance(s, bisector.Other.Get(s), v.At); math.Abs(i-j) > 1e-4 {
			t.Fatalf("%v: a vertex is %v from one and %v from the other", s.Doc.Spec(), i, j)
		}
	}
}

func TestSurfaceFollowsMovesAndBodies(t *testing.T) {
	s := viewtest.Open(t, bisector.Entry, "")
	checkSurface(t, s)
	before, _ := s.Doc.Get(bisector.Other.Get(s))
	viewtest.Drag(t, s, "homothet "+s.Describe(bisector.Other.Get(s)), r2.Vec{X: 60, Y: 30})
	if after, _ := s.Doc.Get(bisector.Other.Get(s)); after == before {
		t.Fatal("the drag moved nothing")
	}
	checkSurface(t, s)
	for _, body := range []string{"lp:4", "lp:1.5", "lens", "ellipsoid:2,1,0.5"} {
		s.Report(s.Doc.SetBody(body))
		viewtest.Settle(t, s)
		checkSurface(t, s)
	}
}

func TestEachCrossingAddsOneNearerHomothet(t *testing.T) {
	s := viewtest.Open(t, bisector.Entry, "--body lp:4")
	before := bisector.Ray.Get(s)
	if viewtest.Drag(t, s, "ray", r2.Vec{X: 20, Y: 90}); bisector.Ray.Get(s) == before {
		t.Fatal("the ray has not moved")
	}
	own, _ := s.Doc.Get(site.ID.Get(s))
	nearer := func(x r3.Vec) (count int) {
		for id := range s.Doc.All() {
			if viewtest.Distance(s, id, x) < viewtest.Distance(s, site.ID.Get(s), x) {
				count++
			}
		}
		return count
	}
	list, total := view(s).Crossings()
	if want := nearer(r3.Add(own.Center, bisector.Ray.Get(s))); total != want || len(list) != want || want == 0 {
		t.Fatalf("%d crossings, of which %d are marked, want %d", total, len(list), want)
	}
	for i, c := range list {
		if got := nearer(r3.Add(c.At, r3.Scale(1e-8, bisector.Ray.Get(s)))); got != i+1 || c.Order != i+1 {
			t.Errorf("past crossing %d, %d homothets are nearer", c.Order, got)
		}
	}
}

func TestThirdBringsTheCurve(t *testing.T) {
	s := viewtest.Open(t, bisector.Entry, "")
	bisector.Third.Set(s, bisector.Suggest(s))
	viewtest.Settle(t, s)
	pieces := 0
	for _, item := range s.Picture().Items {
		for _, e := range item.Layer.Segments {
			if e.Width < 4 {
				continue
			}
			if pieces++; math.Abs(viewtest.Distance(s, bisector.Third.Get(s), e.A)-viewtest.Distance(s, bisector.Other.Get(s), e.A)) > 1e-4 {
				t.Fatalf("%v is not on the curve", e.A)
			}
		}
	}
	if meshes := len(view(s).Meshes()); pieces == 0 || meshes != 3 {
		t.Errorf("%d surfaces meet in a curve of %d pieces", meshes, pieces)
	}
}

func TestWhatHasNoBisectorSaysWhy(t *testing.T) {
	s := viewtest.Open(t, bisector.Entry, "")
	s.Report(s.Doc.Delete(bisector.Other.Get(s)))
	viewtest.Refuses(t, s, "was deleted")
	s.Editor.Undo()
	viewtest.Settle(t, s)
	bisector.Other.Set(s, site.ID.Get(s))
	viewtest.Refuses(t, s, "chosen twice")
	viewtest.Install(t, s)
	viewtest.Refuses(t, s, "no homothets")
	viewtest.Install(t, s, geom.Homothet{Size: 1})
	viewtest.Refuses(t, s, "takes two")
	s.Editor.Insert(geom.Homothet{Center: r3.Vec{X: 1}, Size: 3})
	viewtest.Settle(t, s)
	if notes := view(s).Notes(); len(notes) != 1 || !strings.HasPrefix(notes[0], "1 contains 0") {
		t.Errorf("a nested pair has the notes %q", notes)
	}
	s.Report(s.Doc.SetBody("lp:inf"))
	viewtest.Refuses(t, s, "not strictly convex")
}

func TestAwkwardScenes(t *testing.T) {
	viewtest.Awkward(t, viewtest.Open(t, bisector.Entry, ""), `"site": 0, "other": 1, "third": 2`)
}
