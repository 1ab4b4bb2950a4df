package pair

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
	"github.com/homothet/homothet/internal/scene/bodyspec"
	rt "github.com/homothet/homothet/internal/views/replay/replaytest"
)

// check compares the pair on show with the closest of all pairs.
func check(t *testing.T, s *explore.Session) {
	t.Helper()
	rt.Must(t, rt.Wait(s))
	want := graphs.Pair{Distance: math.Inf(1)}
	for i, a := range s.Doc.All() {
		for j, b := range s.Doc.All() {
			if s.Params.Blue[i] || !s.Params.Blue[j] {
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
	s, rng := rt.Open(t, New, rt.Reef(t, "ellipsoid:2,1,1")), rand.New(rand.NewPCG(1, 2))
	check(t, s)
	v := s.View().(*View)
	structure, built, queries := v.keeper.pairs, rt.Counter(t, v.Story(), "Queries"), 0
	const edits = 150
	for range edits {
		found, _ := v.Pair()
		h := geom.Homothet{Center: r3.Vec{X: 4 * rng.NormFloat64(), Y: 4 * rng.NormFloat64()}, Size: rng.Float64()}
		switch rng.IntN(5) {
		case 0:
			s.Insert(h)
		case 1:
			rt.Must(t, s.Doc.Delete(found.Red))
		case 2:
			rt.Must(t, s.Doc.Set(found.Blue, h))
		case 3:
			Swap(s, found.Blue)
		case 4:
			s.Undo()
		}
		check(t, s)
		queries += rt.Counter(t, v.Story(), "Queries")
	}
	if v.keeper.pairs != structure || queries > edits*built/4 {
		t.Errorf("%d edits took %d queries, and a construction %d", edits, queries, built)
	}
	rt.Must(t, s.Doc.SetBody(bodyspec.Spec{}))
	check(t, s)
	for _, rule := range Splits() {
		Split(s, rule)
		check(t, s)
	}
}

func TestAbandonedUpdatesLeaveTheStructureRight(t *testing.T) {
	s := rt.Open(t, New, rt.Reef(t, "ball"))
	v := s.View().(*View)
	v.task.Patience = 0
	for i := range 200 {
		Split(s, Splits()[i%4])
		Swap(s, i)
		v.Update(s)
	}
	check(t, s)
}

func TestTimelineHoldsTheLatestUpdate(t *testing.T) {
	s := rt.Open(t, New, rt.Chain(40))
	check(t, s)
	v, construction := s.View().(*View), s.Player().Last()
	rt.Must(t, s.Doc.Delete(19))
	check(t, s)
	if s.Player().Seek(0); !strings.HasPrefix(v.Story().Sentence, "19 is deleted from the red side") || s.Player().Last() > 8 {
		t.Errorf("%d steps, the first: %s", s.Player().Last(), v.Story().Sentence)
	}
	v.Rebuild()
	if check(t, s); s.Player().Last() < construction-2 {
		t.Errorf("a rebuild has %d steps, and the first construction had %d", s.Player().Last(), construction)
	}
}

func TestClickSwapsAColour(t *testing.T) {
	s := rt.Open(t, New, rt.Chain(2))
	check(t, s)
	v := s.View().(*View)
	v.Painting = true
	at, _ := s.Screen.Project(r3.Vec{X: 1})
	for _, click := range []r2.Vec{at, {X: 1, Y: 1}} {
		s.Press(click, false)
		s.Release()
	}
	rt.Must(t, rt.Wait(s))
	if _, found := v.Pair(); found || slices.Contains(s.Params.Blue, true) || !strings.Contains(v.Story().Sentence, "no pair") {
		t.Errorf("colours %v: %s", s.Params.Blue, v.Story().Sentence)
	}
}
