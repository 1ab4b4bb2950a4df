package rsp

import (
	"math"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/replay"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func openReef(t *testing.T, method string) (*explore.Session, *View) {
	t.Helper()
	s := viewtest.New(t, Entry, viewtest.Reef(t, "lp:3"))
	viewtest.Must(t, s.Doc.Delete(3)) // so that ids and positions differ
	replay.Method.Set(s, method)
	viewtest.Settle(t, s)
	return s, s.View().(*View)
}

// leastGap relaxes every pair once for each hop.
func leastGap(s *explore.Session, v *View) float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, s.Doc.NextID())
	best[v.Source.ID] = math.Inf(-1)
	for range v.Hops {
		before := slices.Clone(best)
		for i, a := range s.Doc.All() {
			for j, b := range s.Doc.All() {
				best[j] = min(best[j], max(before[i], geom.Distance(s.Doc.Body(), a, b)))
			}
		}
	}
	return best[v.Target.ID]
}

func TestNumberLineClosesOnTheLeastGap(t *testing.T) {
	for _, method := range []string{replay.Paper, replay.Auto} {
		s, v := openReef(t, method)
		want, known := leastGap(s, v), Interval{math.Inf(-1), math.Inf(1)}
		for step := range s.Timeline.Player().Last() + 1 {
			s.Timeline.Player().Seek(step)
			line, _ := v.NumberLine()
			if k := line.Known; k.Lo < known.Lo || k.Hi > known.Hi || k.Lo >= want || k.Hi < want || line.Near.Hi < k.Hi {
				t.Fatalf("%s, step %d: %+v after %+v, with r* = %v", method, step, line, known, want)
			}
			if slices.ContainsFunc(line.Verdicts, func(v Verdict) bool { return v.Yes != (v.Gap >= want) }) {
				t.Fatalf("%s: verdicts %v, with r* = %v", method, line.Verdicts, want)
			}
			known = line.Known
			grown := func(item picture.Item) bool { return item.Haze && item.Grow == line.Trying/2 }
			if !math.IsNaN(line.Trying) && !slices.ContainsFunc(s.Picture().Items, grown) {
				t.Fatalf("%s, step %d: nothing is grown by half of %v", method, step, line.Trying)
			}
		}
		answer, _ := v.Answer()
		if !known.Closed() || answer.Gap != want || answer.Path[0] != v.Source.ID || answer.Path[len(answer.Path)-1] != v.Target.ID {
			t.Errorf("%s: %+v in %+v, want %v", method, answer, known, want)
		}
	}
}

func TestTangentPairIsDrawnTouching(t *testing.T) {
	s, v := openReef(t, "")
	pair := viewtest.Solids(s.Picture(), picture.Orange)
	if len(pair) != 2 || math.Abs(geom.Distance(s.Doc.Body(), pair[0], pair[1])) > 1e-12 {
		t.Fatalf("the tangent pair is %v", pair)
	}
	contact := geom.Homothet{Center: v.Shown.contact(v.Shown.tape.Steps[s.Timeline.Player().Last()])}
	for _, h := range pair {
		if d := geom.Distance(s.Doc.Body(), h, contact); math.Abs(d) > 1e-12 {
			t.Errorf("the point of contact is %v off %v", d, h)
		}
	}
}

func TestResolvedTreeHasOneTrueLeaf(t *testing.T) {
	s, v := openReef(t, replay.Paper)
	forks := 0
	for i, step := range v.Shown.tape.Steps {
		if step.Kind != graphs.Resolve {
			continue
		}
		s.Timeline.Player().Seek(i)
		tree, _ := v.ForkTree()
		proved := 0
		for _, b := range tree.Branches {
			if b.Parent >= 0 {
				if above := tree.Branches[b.Parent]; (b.X < above.X) != (b.Assumes.Hi <= above.Gap) || b.Depth != above.Depth+1 {
					t.Errorf("%+v hangs under %+v", b, above)
				}
			}
			if b.Proved == b.RuledOut {
				t.Errorf("%+v is not settled", b)
			}
			if b.Proved && !b.Fork {
				proved++
			}
		}
		if forks += step.Size; proved != 1 || len(tree.Branches) != 2*step.Size+1 {
			t.Errorf("%d true leaves among %d branches, for %d forks", proved, len(tree.Branches), step.Size)
		}
	}
	if forks < 3 || forks != v.Shown.answer.Counts.Forks {
		t.Errorf("the trees hold %d of the %d forks", forks, v.Shown.answer.Counts.Forks)
	}
}

func TestSelectingSetsTheEnds(t *testing.T) {
	s := viewtest.New(t, Entry, viewtest.Chain(9))
	v := s.View().(*View)
	for _, step := range []struct {
		pick             Pick
		id, source, goal int
	}{{PickTarget, 1, 1, 8}, {PickTarget, 5, 1, 5}, {PickTarget, 1, 1, 5}, {PickSource, 2, 2, 5}, {PickNeither, 7, 2, 5}} {
		v.Pick, s.Editor.Selected = step.pick, step.id
		if viewtest.Settle(t, s); v.Source.ID != step.source || v.Target.ID != step.goal {
			t.Errorf("%+v: from %d to %d", step, v.Source.ID, v.Target.ID)
		}
	}
	To.Set(s, 2)
	viewtest.Refuses(t, s, "the same")
}

func TestEdgesOfManySearchesStayBounded(t *testing.T) {
	r := recorder{recording: &recording{}, room: maxEdges}
	for range 150 {
		r.observe(graphs.Event{Kind: graphs.Decide})
		for id := range 40_000 {
			r.extend(&r.decisions[len(r.decisions)-1].trail, graphs.Event{ID: id})
		}
	}
	stored := 0
	for _, d := range r.decisions {
		stored += len(d.edges)
		for i, e := range d.edges {
			if int(e.id) != i*(d.skip+1) {
				t.Fatalf("edge %d is %d, with 1 in %d kept", i, e.id, d.skip+1)
			}
		}
	}
	if stored > maxAllEdges || stored < maxAllEdges/4 {
		t.Errorf("%d edges are stored", stored)
	}
}

func TestFormatTellsTheEndsApart(t *testing.T) {
	for v, want := range map[Interval]string{{1, 2.123456}: "2.123", {1.0000011, 1.0000024}: "1.0000024", {math.Inf(-1), 3}: "3"} {
		if got := v.Format(v.Hi); got != want {
			t.Errorf("%v: %s, want %s", v, got, want)
		}
	}
}
