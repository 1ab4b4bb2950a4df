package closestpair

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views/viewtest"
)

// check compares the pair on show with the closest of all pairs.
func check(t *testing.T, s *explore.Session) {
	t.Helper()
	viewtest.Settle(t, s)
	want := graphs.Pair{Distance: math.Inf(1)}
	for i, a := range s.Doc.All() {
		for j, b := range s.Doc.All() {
			if Blue.Get(s)[i] || !Blue.Get(s)[j] {
				continue
			}
			if d := geom.Distance(s.Doc.Body(), a, b); d < want.Distance {
				want = graphs.Pair{Red: i, Blue: j, Distance: d}
			}
		}
	}
	if got, _ := s.View().(*View).Pair(); got != want {
		t.Fatalf("the pair is %+v, want %+v", got, want)
	}
}

func TestPairFollowsEditsWithoutARebuild(t *testing.T) {
	s, rng := viewtest.New(t, Entry, viewtest.Reef(t, "ellipsoid:2,1,1")), rand.New(rand.NewPCG(1, 2))
	check(t, s)
	v := s.View().(*View)
	structure, built, queries := v.keeper.pairs, viewtest.Counter(t, v.Story(s), "Queries"), 0
	const edits = 150
	for range edits {
		found, _ := v.Pair()
		h := geom.Homothet{Center: r3.Vec{X: 4 * rng.NormFloat64(), Y: 4 * rng.NormFloat64()}, Size: rng.Float64()}
		switch rng.IntN(5) {
		case 0:
			s.Editor.Insert(h)
		case 1:
			viewtest.Must(t, s.Doc.Delete(found.Red))
		case 2:
			viewtest.Must(t, s.Doc.Set(found.Blue, h))
		case 3:
			Swap(s, found.Blue)
		case 4:
			s.Editor.Undo()
		}
		check(t, s)
		queries += viewtest.Counter(t, v.Story(s), "Queries")
	}
	if v.keeper.pairs != structure || queries > edits*built/4 {
		t.Errorf("%d edits took %d queries, and a construction %d", edits, queries, built)
	}
	viewtest.Must(t, s.Doc.SetBody("ball"))
	check(t, s)
	for _, rule := range Split.Words() {
		viewtest.Set(t, s, `"split": "`+rule+`"`)
		check(t, s)
	}
}

func TestAbandonedUpdatesLeaveTheStructureRight(t *testing.T) {
	s := viewtest.New(t, Entry, viewtest.Reef(t, "ball"))
	v := s.View().(*View)
	v.Task.Patience = 0
	for i := range 200 {
		viewtest.Set(t, s, `"split": "`+Split.Words()[i%4]+`"`)
		Swap(s, i)
		v.Update(s)
	}
	check(t, s)
}

func TestTimelineHoldsTheLatestUpdate(t *testing.T) {
	s := viewtest.New(t, Entry, viewtest.Chain(40))
	check(t, s)
	v, construction := s.View().(*View), s.Timeline.Player().Last()
	viewtest.Must(t, s.Doc.Delete(19))
	check(t, s)
	if s.Timeline.Player().Seek(0); !strings.HasPrefix(v.Story(s).Sentence, "19 is deleted from the red side") || s.Timeline.Player().Last() > 8 {
		t.Errorf("%d steps, the first: %s", s.Timeline.Player().Last(), v.Story(s).Sentence)
	}
	v.Rebuild()
	if check(t, s); s.Timeline.Player().Last() < construction-2 {
		t.Errorf("a rebuild has %d steps, and the first construction had %d", s.Timeline.Player().Last(), construction)
	}
}

func TestClickSwapsAColour(t *testing.T) {
	s := viewtest.New(t, Entry, viewtest.Chain(2))
	check(t, s)
	v := s.View().(*View)
	v.Painting = true
	at, _ := s.Screen.Project(r3.Vec{X: 1})
	for _, click := range []r2.Vec{at, {X: 1, Y: 1}} {
		s.Pointer.Press(click, false)
		s.Pointer.Release()
	}
	viewtest.Settle(t, s)
	if _, found := v.Pair(); found || slices.Contains(Blue.Get(s), true) || !strings.Contains(v.Story(s).Sentence, "no pair") {
		t.Errorf("colours %v: %s", Blue.Get(s), v.Story(s).Sentence)
	}
}
