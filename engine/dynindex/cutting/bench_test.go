package cutting

import (
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/geom/bodytest"
	"github.com/homothet/homothet/engine/internal/awkward"
)

func mustBuild(b *testing.B, build dynindex.Builder, body geom.Body, s bodytest.Scene) dynindex.Index {
	index, err := build(b.Context(), body, s.Homothets, nil)
	if err != nil {
		b.Fatal(err)
	}
	return index
}

// BenchmarkFirstQuery builds on 2,000 homothets and asks once.
func BenchmarkFirstQuery(b *testing.B) {
	for _, named := range awkward.StrictBodies() {
		s, rng := sceneNamed(named.Body, "random", 2000), rand.New(rand.NewPCG(1, 0))
		b.Run(named.Name, func(b *testing.B) {
			for b.Loop() {
				mustBuild(b, Builder(Options{}), named.Body, s).Nearest(geom.Homothet{Center: s.Point(rng)})
			}
		})
	}
}

// BenchmarkMixed runs 1,000 operations on 2,000 balls, half of them queries. It
// reports all the memory that the process has taken from the system.
func BenchmarkMixed(b *testing.B) {
	s, rng := balls(2000), rand.New(rand.NewPCG(1, 0))
	for b.Loop() {
		index := mustBuild(b, Builder(Options{}), geom.Ball{}, s)
		for i := range 250 {
			if err := index.Insert(2000+i, geom.Homothet{Center: s.Point(rng), Size: rng.Float64() / 2}); err != nil {
				b.Fatal(err)
			}
			index.Nearest(geom.Homothet{Center: s.Point(rng)})
			index.Delete(8 * i)
			index.All(nil, geom.Homothet{Center: s.Point(rng), Size: 0.5}, 0)
		}
	}
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	b.ReportMetric(float64(m.Sys)/1e6, "MB")
}

// BenchmarkAgainstBoxTree times 200 nearest-neighbour queries among 20,000
// homothets, as multiples of the box tree's time: the first time that they are
// asked, and again.
func BenchmarkAgainstBoxTree(b *testing.B) {
	for _, c := range []struct {
		scene string
		reach float64 // of the queries from the middle
	}{{"random", 0.6}, {"cospherical", 0.01}} {
		s, rng := sceneNamed(geom.Ball{}, c.scene, maxLen), rand.New(rand.NewPCG(1, 0))
		middle, queries := r3.Vec{X: s.Width / 2, Y: s.Width / 2, Z: s.Width / 2}, make([]geom.Homothet, 200)
		for i := range queries {
			queries[i].Center = r3.Add(middle, r3.Scale(c.reach, r3.Sub(s.Point(rng), middle)))
		}
		for name, build := range map[string]dynindex.Builder{"cutting": Builder(Options{}), "partition": partition.Builder(partition.Options{})} {
			b.Run(c.scene+"/"+name, func(b *testing.B) {
				race(b, mustBuild(b, build, geom.Ball{}, s), mustBuild(b, boxtree.New, geom.Ball{}, s), queries)
			})
		}
	}
}

// race takes the quickest round of each index, which other work disturbed least.
func race(b *testing.B, index, tree dynindex.Index, queries []geom.Homothet) {
	round := func(index dynindex.Index) float64 {
		start := time.Now()
		for _, q := range queries {
			index.Nearest(q)
		}
		return time.Since(start).Seconds()
	}
	first := round(index)
	again, box := first, round(tree)
	for b.Loop() {
		again, box = min(again, round(index)), min(box, round(tree))
	}
	b.ReportMetric(first/box, "first/boxtree")
	b.ReportMetric(again/box, "again/boxtree")
}
