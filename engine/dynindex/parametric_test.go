package dynindex_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/cutting"
	"github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/dynindex/scan"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
)

// eachOfThePaper runs test on both of the paper's indexes, beside a scan. The last
// few homothets are inserted, so that there are several buckets.
func eachOfThePaper(t *testing.T, homothets []geom.Homothet, test func(t *testing.T, index dynindex.Parametric, oracle dynindex.Index)) {
	for name, build := range map[string]dynindex.Builder{"cutting": cutting.Builder(cutting.Options{}), "partition": partition.Builder(partition.Options{})} {
		t.Run(name, func(t *testing.T) {
			built := len(homothets) - 7
			index, err := build(t.Context(), geom.Ball{}, homothets[:built], nil)
			for id := built; id < len(homothets) && err == nil; id++ {
				err = index.Insert(id, homothets[id])
			}
			oracle, errOracle := scan.New(t.Context(), geom.Ball{}, homothets, nil)
			if err != nil || errOracle != nil {
				t.Fatal(err, errOracle)
			}
			test(t, index.(dynindex.Parametric), oracle)
		})
	}
}

func cost(index dynindex.Index, query func()) int {
	before := index.Stats().Evaluations
	query()
	return int(index.Stats().Evaluations - before)
}

// From the middle of a sphere no bound helps to find the nearest, but anything is a witness.
func TestAnyStopsAtItsFirstWitness(t *testing.T) {
	rng, sphere := rand.New(rand.NewPCG(1, 0)), make([]geom.Homothet, 1500)
	for i := range sphere {
		sphere[i].Center = r3.Unit(r3.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64(), Z: rng.NormFloat64()})
	}
	eachOfThePaper(t, sphere, func(t *testing.T, index dynindex.Parametric, _ dynindex.Index) {
		found := false
		if spent := cost(index, func() { _, found = index.Any(geom.Homothet{}, 2) }); !found || spent > 100 {
			t.Errorf("found is %v after %d evaluations", found, spent)
		}
	})
}

// The members of the samples are the first that a cutting measures, deleted or not.
func TestAWitnessIsNeverOneThatWasDeleted(t *testing.T) {
	homothets := bodytest.Scenes(geom.Ball{}, 1500, 1)[0].Homothets
	eachOfThePaper(t, homothets, func(t *testing.T, index dynindex.Parametric, _ dynindex.Index) {
		for range 60 {
			hit, found := index.Any(homothets[0], math.Inf(1))
			if h, held := index.Get(hit.ID); !found || !held || hit.Distance != geom.Distance(geom.Ball{}, homothets[0], h) {
				t.Fatalf("the witness is %v, %v", hit, found)
			}
			// The id comes back as another homothet, in another bucket.
			if index.Delete(hit.ID); hit.ID%2 == 0 {
				if err := index.Insert(hit.ID, homothets[1]); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

// The conformance suite compares the answers. Here the rounds must tell a true story.
func TestParametricSearchIsABinarySearchAmongCriticalValues(t *testing.T) {
	for _, scene := range bodytest.Scenes(geom.Ball{}, 400, 2) {
		t.Run(scene.Name, func(t *testing.T) {
			eachOfThePaper(t, scene.Homothets, func(t *testing.T, index dynindex.Parametric, oracle dynindex.Index) {
				rng := rand.New(rand.NewPCG(2, 0))
				middle := r3.Add(scene.Origin, r3.Scale(scene.Width/2, r3.Vec{X: 1, Y: 1, Z: 1}))
				for _, q := range []geom.Homothet{{Center: middle}, scene.Homothets[399], {Center: scene.Point(rng)}, {Center: scene.Point(rng), Size: scene.Width}} {
					want, _ := oracle.Nearest(q)
					expectSearch(t, index, q, want)
				}
			})
		})
	}
}

func expectSearch(t *testing.T, index dynindex.Parametric, q geom.Homothet, want dynindex.Hit) {
	t.Helper()
	var rounds []dynindex.Round
	var got, witness dynindex.Hit
	spent := cost(index, func() { got, _ = index.ParametricNearest(q, func(r dynindex.Round) { rounds = append(rounds, r) }) })
	lo, hi := math.Inf(-1), math.Inf(1)
	for i, r := range rounds {
		spent -= r.Evaluations
		if n := len(r.Critical); (n == 0) != (i == len(rounds)-1) || !slices.IsSorted(r.Critical) || 1<<len(r.Decisions) > max(1, 2*n) {
			t.Fatalf("round %d of %d has %d decisions for %v", i, len(rounds), len(r.Decisions), r.Critical)
		}
		for _, d := range r.Decisions {
			if !slices.Contains(r.Critical, d.Gap) || d.Gap < lo || d.Gap > hi || d.Found && d.Witness.Distance > d.Gap {
				t.Fatalf("%+v is no decision from %v to %v among %v", d, lo, hi, r.Critical)
			}
			if spent -= d.Evaluations; d.Found {
				hi, witness = d.Witness.Distance, d.Witness
			} else {
				lo = d.Gap
			}
		}
	}
	if got != want || witness != want || lo > want.Distance || spent != 0 || len(rounds) > 24 {
		t.Fatalf("%d rounds found %v from %v on, with the witness %v and %d evaluations untold; want %v", len(rounds), got, lo, witness, spent, want)
	}
}
