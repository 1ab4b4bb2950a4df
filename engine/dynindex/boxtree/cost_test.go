package boxtree

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func largeSize() int {
	if long() {
		return million
	}
	return 40_000
}

// checkNearest checks that Nearest is right and computes few distances.
func checkNearest(t *testing.T, tr *tree, homothets []geom.Homothet) {
	t.Helper()
	oracle, err := scan.New(t.Context(), geom.Ball{}, homothets, nil)
	if err != nil {
		t.Fatal(err)
	}
	const queries = 50
	rng := rand.New(rand.NewPCG(6, 0))
	for range queries {
		q := geom.Homothet{Center: inCube(rng)}
		got, _ := tr.Nearest(q)
		if want, _ := oracle.Nearest(q); got != want {
			t.Fatalf("Nearest(%v) = %v, want %v", q, got, want)
		}
	}
	if mean := tr.Stats().Evaluations / queries; mean > 10*leafSize {
		t.Errorf("a query computes %d distances among %d homothets", mean, tr.Len())
	}
	if height := checkStructure(t, tr); height > 2*maxHeight(tr.Len()) {
		t.Errorf("the height is %d for %d homothets", height, tr.Len())
	}
}

func TestNoInputOrOrderDegradesTheTree(t *testing.T) {
	// Each point of the spiral lies outside all before it, on ever another side.
	spiral := input{"spiral", func(_ *rand.Rand, i, n int) geom.Homothet {
		sin, cos := math.Sincos(float64(i))
		return geom.Homothet{Center: r3.Scale(math.Pow(1e60, float64(i)/float64(n)-0.5), r3.Vec{X: cos, Y: sin})}
	}}
	for _, in := range append(inputs(), spiral) {
		t.Run(in.name, func(t *testing.T) {
			homothets := in.make(largeSize())
			checkNearest(t, mustBuild(t, geom.Ball{}, homothets), homothets)
			checkNearest(t, grown(t, homothets), homothets)
			slices.Reverse(homothets)
			checkNearest(t, grown(t, homothets), homothets)
		})
	}
}

func TestTreeStaysLowOnceTheRootMayNotSplit(t *testing.T) {
	for _, name := range []string{"uniform", "line"} {
		homothets := inputNamed(name).make(10_000)
		tr := mustBuild(t, geom.Ball{}, nil)
		for id, h := range homothets {
			tr.lifts = math.MaxInt32
			mustInsert(t, tr, id, h)
		}
		if height := checkStructure(t, tr); height > maxHeight(tr.Len()) {
			t.Errorf("%s: the height is %d", name, height)
		}
		checkNearest(t, tr, homothets)
	}
}

func TestDuplicatesComeOutByIDAtLittleCost(t *testing.T) {
	for _, b := range awkward.StrictBodies() {
		const n = 5000
		tr := mustBuild(t, b.Body, inputNamed("duplicates").make(n))
		for id := range n {
			if got, _ := tr.Nearest(geom.Homothet{}); got.ID != id || !tr.Delete(id) {
				t.Fatalf("%s: the nearest is %d, want %d", b.Name, got.ID, id)
			}
		}
		if mean := tr.Stats().Evaluations / n; mean > 2*leafSize {
			t.Errorf("%s: a query computes %d distances", b.Name, mean)
		}
	}
}

func TestQueriesAllocateNothing(t *testing.T) {
	homothets, hits := inputNamed("sizes").make(2000), make([]dynindex.Hit, 0, 2000)
	for _, b := range awkward.Bodies() {
		var index dynindex.Index = mustBuild(t, b.Body, homothets)
		if n := testing.AllocsPerRun(10, func() {
			index.Nearest(homothets[0])
			index.KNearest(hits, homothets[1], 50)
			index.Any(homothets[2], 0)
			index.All(hits, homothets[3], 0.2)
		}); n != 0 {
			t.Errorf("%s: %v allocations", b.Name, n)
		}
	}
}

func TestANewTreeTakesAtMost80BytesAHomothet(t *testing.T) {
	homothets := inputNamed("uniform").make(largeSize())
	base := liveHeap()
	tr := mustBuild(t, geom.Ball{}, homothets)
	if each := (liveHeap() - base) / float64(tr.Len()); each > 80 {
		t.Errorf("%.1f bytes a homothet", each)
	}
	runtime.KeepAlive(homothets)
}

func TestUpdatesLeaveAtMost80BytesAHomothet(t *testing.T) {
	n := largeSize()
	for _, name := range []string{"uniform", "sorted", "grid", "duplicates"} {
		rng, homothets := rand.New(rand.NewPCG(9, 0)), inputNamed(name).make(n)
		live := rng.Perm(n)
		base := liveHeap()
		check := func(after string, tr *tree) {
			if each := (liveHeap() - base) / float64(tr.Len()); each > 80 {
				t.Errorf("%s, %s: %.1f bytes a homothet", name, after, each)
			}
			checkStructure(t, tr)
		}
		check("inserted one at a time", grown(t, homothets))
		tr := mustBuild(t, geom.Ball{}, homothets)
		for next := n; next < 5*n; next++ {
			i := rng.IntN(n)
			tr.Delete(live[i])
			mustInsert(t, tr, next, homothets[rng.IntN(n)])
			if live[i] = next; next%n == n-1 {
				check("replaced at random", tr)
			}
		}
		for _, id := range live[:n/2] {
			tr.Delete(id)
		}
		check("half deleted", tr)
		runtime.KeepAlive([]any{homothets, live})
	}
}

// fuse is a context that is cancelled once Err has been called so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestBuildStopsWheneverItIsCancelled(t *testing.T) {
	homothets := inputNamed("uniform").make(4 * parallelSize)
	for calls := int64(0); ; calls++ {
		ctx := &fuse{Context: t.Context()}
		ctx.left.Store(calls)
		index, err := New(ctx, geom.Ball{}, homothets, nil)
		if ctx.left.Load() >= 0 {
			if err != nil || calls < 8 {
				t.Errorf("the build looked at its context %d times and returned %v", calls, err)
			}
			return
		}
		if index != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("cancelled at look %d, the build returned the error %v", calls, err)
		}
	}
}
