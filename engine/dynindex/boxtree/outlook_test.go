package boxtree

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// onShell returns a homothet whose surface is this far from (5, 5, 5).
func onShell(body geom.Body, rng *rand.Rand, gap, size float64) geom.Homothet {
	u := r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()}
	return geom.Homothet{Center: r3.Add(r3.Vec{X: 5, Y: 5, Z: 5}, r3.Scale((gap+size)/body.Norm(u), u)), Size: size}
}

// shellOf has a copy for one homothet in ten.
func shellOf(body geom.Body, rng *rand.Rand, n int) []geom.Homothet {
	homothets := make([]geom.Homothet, n)
	for i := range homothets {
		if homothets[i] = onShell(body, rng, 1, 0.1*float64(i%3)); i%10 == 9 {
			homothets[i] = homothets[rng.IntN(i)]
		}
	}
	return homothets
}

func TestOutlookAnswersAsAScanDoes(t *testing.T) {
	const n = 1500
	for _, b := range awkward.Bodies() {
		rng := rand.New(rand.NewPCG(1, 1))
		homothets := shellOf(b.Body, rng, n)
		tr, served := mustBuild(t, b.Body, homothets), 0
		oracle, err := scan.New(t.Context(), b.Body, homothets, nil)
		if err != nil {
			t.Fatal(err)
		}
		tr.lookout.current.Store(newOutlook(tr, onShell(b.Body, rng, 1e-3, 0).Center, 1e-3))
		for step := range 150 {
			q := onShell(b.Body, rng, []float64{0, 1e-9, 1e-3, 0.1}[step%4], 0)
			q.Size = float64(step%2) / 4
			want := oracle.KNearest(nil, q, 7)
			gap := want[step%7].Distance
			if tr.lookout.serving(tr, q, gap) != nil {
				served++
			}
			nearest, _ := tr.Nearest(q)
			witness, found := tr.Any(q, gap)
			_, phantom := tr.Any(q, want[0].Distance-1e-15)
			if nearest != want[0] || !slices.Equal(tr.KNearest(nil, q, 7), want) || !slices.Equal(tr.All(nil, q, gap), oracle.All(nil, q, gap)) ||
				!found || witness.Distance > gap || phantom {
				t.Fatalf("%s, step %d: the answers to %v differ from %v", b.Name, step, q, want)
			}
			fresh := onShell(b.Body, rng, 1-1e-3*rng.Float64(), 0)
			for _, index := range []dynindex.Index{tr, oracle} {
				if index.Delete(want[0].ID); index.Insert(want[0].ID, fresh) != nil {
					t.Fatal("an id was not freed")
				}
			}
		}
		if served < 100 {
			t.Errorf("%s: the outlook served %d queries", b.Name, served)
		}
	}
}

func TestConcurrentQueriesInsideAShellBecomeCheap(t *testing.T) {
	const n, queries = 10_000, 200
	rng := rand.New(rand.NewPCG(2, 2))
	tr := mustBuild(t, geom.Ball{}, shellOf(geom.Ball{}, rng, n))
	asked := make([]geom.Homothet, queries)
	witnesses := make([]dynindex.Hit, queries)
	for i := range asked {
		asked[i] = onShell(geom.Ball{}, rng, 1e-3, 0)
		witnesses[i], _ = tr.Any(asked[i], 1)
	}
	var workers sync.WaitGroup
	for range 3 {
		workers.Go(func() {
			for _, q := range asked {
				tr.Nearest(q)
			}
		})
	}
	workers.Wait()
	before := tr.Stats().Evaluations
	for _, q := range asked {
		tr.Nearest(q)
	}
	if each := (tr.Stats().Evaluations - before) / queries; each > n/10 {
		t.Errorf("a query measures %d of %d homothets", each, n)
	}
	for i, q := range asked {
		if witness, _ := tr.Any(q, 1); witness != witnesses[i] {
			t.Fatalf("the witness for %v was %v, and is now %v", q, witnesses[i], witness)
		}
	}
}

func TestPeelingFromOnePointStaysCheap(t *testing.T) {
	const n = 40_000
	tr, q, last := mustBuild(t, geom.Ball{}, inputNamed("uniform").make(n)), geom.Homothet{Center: r3.Vec{X: 0.5, Y: 0.5, Z: 0.5}}, dynindex.Hit{}
	for range n {
		hit, found := tr.Nearest(q)
		if !found || hit.Compare(last) < 0 || !tr.Delete(hit.ID) {
			t.Fatalf("%v follows %v", hit, last)
		}
		last = hit
	}
	if each := tr.Stats().Evaluations / n; each > costly/2 {
		t.Errorf("a query measures %d homothets", each)
	}
}
