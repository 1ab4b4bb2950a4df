package graphs_test

import (
	"math"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/graphs"
)

func expectWitness(t *testing.T, in graphs.Input, q graphs.PathQuery, got graphs.ReversePath) {
	t.Helper()
	hops, longest := len(got.Path)-1, graphs.Edge{Weight: math.Inf(-1)}
	for i, to := range got.Path[1:] {
		if d := distance(in, got.Path[i], to); d > longest.Weight {
			longest = graphs.Edge{From: got.Path[i], To: to, Weight: d}
		}
	}
	if got.Path[0] != q.From || got.Path[hops] != q.To || hops > q.Hops || got.Tangent != longest || got.Gap != longest.Weight {
		t.Fatalf("%+v: %+v is no witness; its longest edge is %+v", q, got, longest)
	}
}

// expectLeast checks an answer without listing pairs: there is a witness, and a
// BFS at the next lower number fails.
func expectLeast(t *testing.T, in graphs.Input, q graphs.PathQuery) graphs.ReversePath {
	t.Helper()
	got := must(graphs.ReverseShortestPath(t.Context(), in, q))
	expectWitness(t, in, q, got)
	visits := must(graphs.BFS(t.Context(), in, q.From, math.Nextafter(got.Gap, math.Inf(-1)))).Visits
	if slices.ContainsFunc(visits, func(v graphs.Visit) bool { return v.ID == q.To && v.Depth <= q.Hops }) {
		t.Fatalf("%+v: a gap below %v is enough", q, got.Gap)
	}
	return got
}

func TestReverseShortestPath(t *testing.T) {
	n := size(36, 150)
	eachScene(t, n, func(t *testing.T, in graphs.Input) {
		values := criticalValues(in)
		for i, hops := range []int{1, 2, 4, math.MaxInt} {
			q := graphs.PathQuery{From: i, To: n - 1 - i, Hops: hops, Seed: uint64(i)}
			auto := must(graphs.ReverseShortestPath(t.Context(), in, q))
			expectWitness(t, in, q, auto)
			if want := leastGap(in, values, q); auto.Gap != want {
				t.Fatalf("%+v: the gap is %v, want %v", q, auto.Gap, want)
			}
			expectSame(t, "over scan", must(graphs.ReverseShortestPath(t.Context(), overScan(in), q)).Path, auto.Path)
			q.Method = graphs.Paper
			// All by shrinking, the usual split, and all by bifurcation.
			for _, q.Critical = range []int{1, 0, n * n} {
				paper := must(graphs.ReverseShortestPath(t.Context(), in, q))
				expectWitness(t, in, q, paper)
				expectSame(t, "the paper's path", paper.Path, auto.Path)
			}
		}
	})
}

func TestReverseShortestPathOnLattices(t *testing.T) {
	side := size(14, 30)
	// At 0.1, rounding splits each tie into a crowd of values a few bits apart.
	for _, spacing := range []float64{1, 0.1} {
		in := lattice(side, spacing)
		for name, method := range methods {
			for _, hops := range []int{2, 5, side, 2 * side, 3 * side, 10 * side} {
				got := expectLeast(t, in, graphs.PathQuery{To: len(in.Homothets) - 1, Hops: hops, Method: method})
				if got.Counts.Decisions > 25 {
					t.Errorf("%s, spacing %v, %d hops: %+v", name, spacing, hops, got.Counts)
				}
			}
		}
	}
}

func TestReverseShortestPathOnTraps(t *testing.T) {
	for name, in := range traps(size(1000, 8000)) {
		for _, method := range methods {
			for _, to := range []int{1, len(in.Homothets) - 1} {
				for _, hops := range []int{3, 30, len(in.Homothets)} {
					got := expectLeast(t, in, graphs.PathQuery{From: 2, To: to, Hops: hops, Method: method})
					if method == graphs.Auto && got.Counts.Decisions > 30 {
						t.Errorf("%s, to %d in %d hops: %+v", name, to, hops, got.Counts)
					}
				}
			}
		}
	}
}

// The events must tell a true story: the interval only closes and always holds
// r*, shrinking leaves what it says, and the forks form search trees.
func TestShrinkAndBifurcate(t *testing.T) {
	in := uniform(500)
	values, events := criticalValues(in), record(&in)
	forks := 0
	for seed := range uint64(10) {
		*events = nil
		q := graphs.PathQuery{From: 2, To: 3 + int(seed), Hops: 8, Method: graphs.Paper, Seed: seed, Critical: 200}
		got := must(graphs.ReverseShortestPath(t.Context(), in, q))
		lo, hi := math.Inf(-1), math.Inf(1)
		for _, e := range ofKind(*events, graphs.Bracket, graphs.Yes, graphs.No, graphs.Resolve, graphs.Tangent) {
			if e.Lo < lo || e.Hi > hi || e.Lo >= got.Gap || e.Hi < got.Gap {
				t.Fatalf("%+v follows (%v, %v], and r* is %v", e, lo, hi, got.Gap)
			}
			lo, hi = e.Lo, e.Hi
		}
		censuses := ofKind(*events, graphs.Census)
		last := censuses[len(censuses)-1]
		inside := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= last.Lo || v >= last.Hi })
		if last.Size != len(inside) || last.Size > q.Critical {
			t.Fatalf("shrinking ends with %+v, but leaves %d values", last, len(inside))
		}
		expectForkTrees(t, in, *events, got.Counts)
		forks += got.Counts.Forks
	}
	if forks < 50 {
		t.Fatalf("only %d forks in all", forks)
	}
}

func expectForkTrees(t *testing.T, in graphs.Input, events []graphs.Event, counts graphs.Counts) {
	t.Helper()
	forks, children := ofKind(events, graphs.Fork), map[int]int{}
	for _, e := range ofKind(events, graphs.Fork, graphs.Leaf) {
		if e.Kind == graphs.Fork && (e.Value != distance(in, e.ID, e.Other) || e.Value <= e.Lo || e.Value >= e.Hi) {
			t.Fatalf("%+v needs no fork", e)
		}
		if children[e.Size]++; e.Size == 0 {
			continue
		}
		p := forks[e.Size-1]
		if half := [...]float64{e.Lo, e.Hi}; e.Depth != p.Depth+1 || half != [...]float64{p.Lo, p.Value} && half != [...]float64{p.Value, p.Hi} {
			t.Fatalf("%+v is not a branch of %+v", e, p)
		}
	}
	for _, f := range forks {
		if children[f.Counts.Forks] != 2 {
			t.Fatalf("%+v has %d branches", f, children[f.Counts.Forks])
		}
	}
	if len(forks) != counts.Forks || children[0] != counts.Phases || len(ofKind(events, graphs.Decide)) != counts.Decisions {
		t.Fatalf("%d forks in %d trees, but the counts are %+v", len(forks), children[0], counts)
	}
}
