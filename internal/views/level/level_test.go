package level_test

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/setting"
	"github.com/homothet/homothet/internal/views/internal/profile"
	"github.com/homothet/homothet/internal/views/internal/site"
	"github.com/homothet/homothet/internal/views/internal/slice"
	"github.com/homothet/homothet/internal/views/level"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func view(s *explore.Session) *level.View { return s.View().(*level.View) }

// ranked returns all ids by their distance from x.
func ranked(s *explore.Session, x r3.Vec) []int {
	ids, distance := slices.Clone(s.Doc.Snapshot().IDs), make([]float64, s.Doc.NextID())
	for _, id := range ids {
		distance[id] = viewtest.Distance(s, id, x)
	}
	slices.SortStableFunc(ids, func(a, b int) int { return cmp.Compare(distance[a], distance[b]) })
	return ids
}

// checkOnLevel checks that the site is as far as the (k+1)-th nearest on every mesh.
func checkOnLevel(t *testing.T, s *explore.Session) {
	t.Helper()
	meshes := view(s).Meshes()
	if len(meshes) == 0 {
		t.Fatal("there are no meshes")
	}
	for i := 0; i < len(meshes); i += 1 + len(meshes)/150 {
		x := meshes[i].Vertices[len(meshes[i].Vertices)/2].At
		if own, want := viewtest.Distance(s, site.ID.Get(s), x), viewtest.Distance(s, ranked(s, x)[level.K.Get(s)], x); math.Abs(own-want) > 2e-3 {
			t.Fatalf("at %v the site is %v away, and the level is at %v", x, own, want)
		}
	}
}

func TestEveryStageLiesOnTheLevel(t *testing.T) {
	for _, flags := range []string{"-k 2", "--site 141", "--body lp:4", "--body lp:1.5 -k 1", "--body lens"} {
		t.Run(flags, func(t *testing.T) {
			s, last := viewtest.Open(t, level.Entry, "--explode 0 "+flags), 0
			for _, stage := range []string{level.Region, level.Frustums, level.Cones} {
				level.Stage.Set(s, stage)
				viewtest.Settle(t, s)
				checkOnLevel(t, s)
				if n := len(view(s).Meshes()); n <= last {
					t.Errorf("the stage %s adds no walls", stage)
				} else {
					last = n
				}
			}
		})
	}
}

func TestProtein(t *testing.T) {
	const path = "../../../../shared/data/2isk.pdb"
	if _, err := os.Stat(path); err != nil {
		t.Skip(err)
	}
	checkOnLevel(t, viewtest.Open(t, level.Entry, path+" -k 1 --explode 0"))
}

func TestNeighborsAgreeWithAndWithoutTheIndex(t *testing.T) {
	s, x := viewtest.Open(t, level.Entry, ""), r3.Vec{X: 1, Y: 2}
	for _, asked := range []int{5, 50} {
		if got, want := site.Ask(s.Doc, x, asked).Nearest(x, 20), ranked(s, x)[:20]; !slices.Equal(got, want) {
			t.Errorf("after asking for %d the nearest are %v, want %v", asked, got, want)
		}
	}
}

func TestUnboundedConesAreMarked(t *testing.T) {
	s := viewtest.Open(t, level.Entry, "--site 141")
	count, _ := view(s).Count()
	if marked := func(k picture.Key) bool { return strings.Contains(k.Text, "unbounded") }; count.Unbounded == 0 || !slices.ContainsFunc(s.Picture().Legend, marked) {
		t.Errorf("%+v has the legend %v", count, s.Picture().Legend)
	}
}

func TestPointingNamesTheRolesAndLinksTheMap(t *testing.T) {
	s := viewtest.Open(t, level.Entry, "-k 1 --explode 0 --plot")
	v, at := view(s), r2.Vec{X: 430, Y: 240}
	s.Pointer.Move(at)
	cone := v.Pointed()
	if cone == vd.None {
		t.Fatal("no cone is under the pointer")
	}
	labels := fmt.Sprint(s.Picture().Labels)
	for _, r := range v.Roles(cone) {
		if !strings.Contains(s.Pointer.Hover.Text, fmt.Sprintf("%s: %d", r.Name, r.ID)) || !strings.Contains(labels, r.Name) {
			t.Errorf("%+v is missing from %q or %s", r, s.Pointer.Hover.Text, labels)
		}
	}
	s.Pointer.Press(at, false)
	s.Pointer.Release()
	s.Pointer.Leave()
	viewtest.Settle(t, s)
	chart, _ := v.Map(s)
	lit := chart.Bands[len(chart.Bands)-1]
	middle := r2.Scale(0.25, r2.Add(r2.Add(lit.Upper[0], lit.Lower[0]), r2.Add(lit.Upper[1], lit.Lower[1])))
	if v.PointMap(s, middle, true, false); v.Chosen(s) != cone || v.Pointed() != cone {
		t.Errorf("a click on cone %d chose %d and lit the trapezoid of %d", cone, v.Chosen(s), v.Pointed())
	}
	if v.PointMap(s, middle, true, true); v.Chosen(s) != vd.None {
		t.Error("a second click left the cone chosen")
	}
}

func TestEditsKeepTheChosenCone(t *testing.T) {
	s := viewtest.Open(t, level.Entry, "")
	v := view(s)
	v.PointMap(s, r2.Vec{X: 1, Y: 2.6}, true, true)
	viewtest.Settle(t, s)
	back := v.Roles(v.Chosen(s))[2].ID
	s.Report(s.Doc.Delete(ranked(s, r3.Vec{Z: 2.5})[0]))
	viewtest.Drag(t, s, "move homothet", r2.Vec{X: 5})
	if chosen := v.Chosen(s); chosen == vd.None || v.Roles(chosen)[2].ID != back {
		t.Errorf("cone %d is chosen, and not one whose back is %d", chosen, back)
	}
	checkOnLevel(t, s)
}

func TestSliceShowsTheLevelAndCuts(t *testing.T) {
	s := viewtest.Open(t, level.Entry, "-k 2 --slice y --cut")
	viewtest.Drag(t, s, "slide", r2.Vec{X: 25})
	viewtest.Drag(t, s, "turn", r2.Vec{Y: 40})
	p, v := s.Picture(), view(s)
	_, _, back := s.Screen.Basis()
	if slice.Offset.Get(s) == 0 || slice.Normal.Get(s).Z == 0 || !p.Items[0].Cut || r3.Dot(p.Cut.Normal, back) <= 0 {
		t.Errorf("the plane %v at %v cuts by %v", slice.Normal.Get(s), slice.Offset.Get(s), p.Cut)
	}
	for x := 300.0; x < 500; x += 7 {
		ray := s.Screen.Ray(r2.Vec{X: x, Y: x - 90})
		at, id := v.Slice.Hit(ray)
		point := ray.At(at)
		// A pixel's owner is that of its middle.
		if want := ranked(s, point)[2]; !(math.Abs(viewtest.Distance(s, id, point)-viewtest.Distance(s, want, point)) < 0.02) {
			t.Errorf("at %v the slice shows %d, want %d", point, id, want)
		}
	}
}

func TestPlotDrawsTheLevelHeavy(t *testing.T) {
	s := viewtest.Open(t, level.Entry, "-k 2 --segment -3,0,1,3,1,0")
	viewtest.Drag(t, s, "end B", r2.Vec{Y: -50})
	p, _ := view(s).Profile.Plot()
	a, b, heavy := profile.Segment.Get(s)[0], profile.Segment.Get(s)[1], 0
	for _, line := range p.Lines {
		for i := 0; line.Width > 2 && i < len(line.Points); i += 9 {
			x := r3.Add(a, r3.Scale(line.Points[i].X/p.X.To, r3.Sub(b, a)))
			if heavy++; math.Abs(line.Points[i].Y-viewtest.Distance(s, ranked(s, x)[2], x)) > 1e-9 {
				t.Fatalf("the heavy line passes %v, off the level", line.Points[i])
			}
		}
	}
	if heavy == 0 || b == (r3.Vec{X: 3, Y: 1}) {
		t.Errorf("%d heavy points along a segment to %v", heavy, b)
	}
}

func TestWhatHasNoLevelSaysWhy(t *testing.T) {
	s := viewtest.Open(t, level.Entry, "--slice z --plot")
	level.Cone.Set(s, 100000)
	viewtest.Refuses(t, s, "no cone 100000")
	setting.Unset(s, level.Cone)
	level.K.Set(s, 90)
	viewtest.Refuses(t, s, "too many cones")
	level.K.Set(s, 200)
	viewtest.Refuses(t, s, "levels run from 0 to 199")
	setting.Unset(s, level.K)
	s.Report(s.Doc.Delete(site.ID.Get(s)))
	viewtest.Refuses(t, s, "was deleted")
	s.Editor.Undo()
	viewtest.Settle(t, s)
	checkOnLevel(t, s)
	viewtest.Install(t, s)
	viewtest.Refuses(t, s, "no homothets")
	s.Editor.Insert(geom.Homothet{})
	viewtest.Settle(t, s)
	if count, _ := view(s).Count(); count.Unbounded != 1 || len(view(s).Meshes()) == 0 {
		t.Errorf("a lone point has %+v", count)
	}
	s.Report(s.Doc.SetBody("lp:inf"))
	viewtest.Refuses(t, s, "not strictly convex")
}

func TestAwkwardScenes(t *testing.T) {
	s := viewtest.Open(t, level.Entry, "")
	viewtest.Awkward(t, s, "")
	viewtest.Awkward(t, s, `"k": 2, "cut": true, "plot": true`)
}

// BenchmarkMove times all the work that follows a move of the site.
func BenchmarkMove(b *testing.B) {
	for _, flags := range []string{"-k 0", "-k 2", "-k 2 --slice y", "-k 0 --body lp:4", "-k 2 --body lp:4"} {
		b.Run(flags, func(b *testing.B) {
			s := viewtest.Open(b, level.Entry, ""+flags)
			for b.Loop() {
				h, _ := s.Doc.Get(site.ID.Get(s))
				h.Center.X += 1e-4
				s.Report(s.Doc.Set(site.ID.Get(s), h))
				viewtest.Settle(b, s)
			}
		})
	}
}
