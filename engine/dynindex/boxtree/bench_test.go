package boxtree

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/awkward"
)

const million = 1_000_000

func liveHeap() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc)
}

func eachInput(b *testing.B, run func(b *testing.B, homothets []geom.Homothet)) {
	for _, in := range inputs() {
		b.Run(in.name, func(b *testing.B) { run(b, in.make(million)) })
	}
}

// BenchmarkBuild alternates with slices.Sort of as many random float64s, and
// reports the ratio of the two times.
func BenchmarkBuild(b *testing.B) {
	eachInput(b, func(b *testing.B, homothets []geom.Homothet) {
		rng, keys := rand.New(rand.NewPCG(2, 0)), make([]float64, len(homothets))
		var sorting time.Duration
		var t *tree
		base := liveHeap()
		for b.Loop() {
			b.StopTimer()
			for i := range keys {
				keys[i] = rng.Float64()
			}
			start := time.Now()
			slices.Sort(keys)
			sorting += time.Since(start)
			b.StartTimer()
			t = mustBuild(b, geom.Ball{}, homothets)
		}
		b.ReportMetric(float64(b.Elapsed())/float64(sorting), "sorts")
		b.ReportMetric((liveHeap()-base)/float64(t.Len()), "B/homothet")
		runtime.KeepAlive([]any{t, keys, homothets})
	})
}

// timeQueries times query on random points of the unit cube.
func timeQueries(b *testing.B, t *tree, query func(geom.Homothet)) {
	rng, before := rand.New(rand.NewPCG(3, 0)), t.Stats().Evaluations
	runtime.GC()
	b.ReportAllocs()
	for b.Loop() {
		query(geom.Homothet{Center: inCube(rng)})
	}
	b.ReportMetric(float64(t.Stats().Evaluations-before)/float64(b.N), "distances/op")
}

func timeNearest(b *testing.B, t *tree) { timeQueries(b, t, func(q geom.Homothet) { t.Nearest(q) }) }

func BenchmarkNearest(b *testing.B) {
	eachInput(b, func(b *testing.B, homothets []geom.Homothet) { timeNearest(b, mustBuild(b, geom.Ball{}, homothets)) })
}

func BenchmarkNearestAfterInserts(b *testing.B) {
	eachInput(b, func(b *testing.B, homothets []geom.Homothet) { timeNearest(b, grown(b, homothets)) })
}

func BenchmarkBodies(b *testing.B) {
	homothets := inputNamed("uniform").make(million)
	for _, body := range awkward.Bodies() {
		b.Run(body.Name, func(b *testing.B) { timeNearest(b, mustBuild(b, body.Body, homothets)) })
	}
}

// degree12 is the gap within which a point has 12 of a million uniform others.
const degree12 = 0.0142

func BenchmarkQueries(b *testing.B) {
	t := mustBuild(b, geom.Ball{}, inputNamed("uniform").make(million))
	hits := make([]dynindex.Hit, 0, 100)
	b.Run("KNearest10", func(b *testing.B) { timeQueries(b, t, func(q geom.Homothet) { t.KNearest(hits, q, 10) }) })
	b.Run("Any", func(b *testing.B) { timeQueries(b, t, func(q geom.Homothet) { t.Any(q, degree12) }) })
	b.Run("All", func(b *testing.B) { timeQueries(b, t, func(q geom.Homothet) { t.All(hits, q, degree12) }) })
}

// BenchmarkInsert fills an empty tree in the input's order.
func BenchmarkInsert(b *testing.B) {
	eachInput(b, func(b *testing.B, homothets []geom.Homothet) {
		var t *tree
		var worst time.Duration
		stalls, base := 0, liveHeap()
		for b.Loop() {
			t = mustBuild(b, geom.Ball{}, nil)
			last := time.Now()
			for id, h := range homothets {
				mustInsert(b, t, id, h)
				took := time.Since(last)
				last, worst, stalls = last.Add(took), max(worst, took), stalls+bit(took > time.Second/60)
			}
		}
		reportEach(b)
		b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		b.ReportMetric(float64(stalls)/float64(b.N), "stalls/op")
		b.ReportMetric((liveHeap()-base)/float64(t.Len()), "B/homothet")
		runtime.KeepAlive([]any{t, homothets})
	})
}

func reportEach(b *testing.B) {
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/million, "ns/homothet")
}

// BenchmarkMixed times an insertion, a deletion and a query, a million live.
func BenchmarkMixed(b *testing.B) {
	rng := rand.New(rand.NewPCG(4, 0))
	live := rng.Perm(million)
	base := liveHeap()
	t := mustBuild(b, geom.Ball{}, inputNamed("uniform").make(million))
	for next := million; b.Loop(); next++ {
		i := rng.IntN(million)
		mustInsert(b, t, next, geom.Homothet{Center: inCube(rng)})
		t.Delete(live[i])
		live[i] = next
		t.Nearest(geom.Homothet{Center: inCube(rng)})
	}
	b.ReportMetric((liveHeap()-base)/float64(t.Len()), "B/homothet")
	runtime.KeepAlive([]any{t, live})
}

// BenchmarkEmptying deletes a million points as the graph algorithms do.
func BenchmarkEmptying(b *testing.B) {
	homothets := inputNamed("uniform").make(million)
	run := func(name string, empty func(t *tree)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				t := mustBuild(b, geom.Ball{}, homothets)
				b.StartTimer()
				empty(t)
			}
			reportEach(b)
		})
	}
	run("flood", func(t *tree) {
		queue := make([]dynindex.Hit, 1, million+1)
		for i := 0; i < len(queue); i++ {
			reached := len(queue)
			queue = t.All(queue, homothets[queue[i].ID], degree12)
			for _, h := range queue[reached:] {
				t.Delete(h.ID)
			}
		}
	})
	run("chain", func(t *tree) {
		for h, ok := t.Nearest(homothets[0]); ok; h, ok = t.Nearest(homothets[h.ID]) {
			t.Delete(h.ID)
		}
	})
}

// BenchmarkPeel deletes the nearest to one fixed point until none is left. Each
// query must look over the whole wall of the growing hole.
func BenchmarkPeel(b *testing.B) {
	homothets := inputNamed("uniform").make(million / 10)
	for b.Loop() {
		t := mustBuild(b, geom.Ball{}, homothets)
		for h, ok := t.Nearest(homothets[0]); ok; h, ok = t.Nearest(homothets[0]) {
			t.Delete(h.ID)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(homothets)), "ns/homothet")
}
