//go:build unix

package boxtree

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
)

// cpuTime is the process's user and system time. The benchmarks report it beside
// the wall clock, since other work on the machine disturbs it less.
func cpuTime() time.Duration {
	var u syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &u); err != nil {
		panic(err)
	}
	return time.Duration(u.Utime.Nano() + u.Stime.Nano())
}

func cpuTimeOf(work func()) time.Duration {
	start := cpuTime()
	work()
	return cpuTime() - start
}

// reportCPU reports the time for each of the items in one iteration.
func reportCPU(b *testing.B, spent time.Duration, items int) {
	b.ReportMetric(spent.Seconds()*1e6/float64(b.N)/float64(items), "cpu-µs/item")
}

func eachInput(b *testing.B, run func(b *testing.B, homothets []geom.Homothet)) {
	for _, in := range inputs() {
		b.Run(in.name, func(b *testing.B) { run(b, in.make(million)) })
	}
}

// BenchmarkBuild alternates with slices.Sort of as many random float64s, and
// reports the ratio of the two CPU times.
func BenchmarkBuild(b *testing.B) {
	eachInput(b, func(b *testing.B, homothets []geom.Homothet) {
		rng, keys := rand.New(rand.NewPCG(2, 0)), make([]float64, len(homothets))
		var sorting, building time.Duration
		var t *tree
		base := liveHeap()
		for b.Loop() {
			b.StopTimer()
			for i := range keys {
				keys[i] = rng.Float64()
			}
			sorting += cpuTimeOf(func() { slices.Sort(keys) })
			b.StartTimer()
			building += cpuTimeOf(func() { t = mustBuild(b, geom.Ball{}, homothets) })
		}
		reportCPU(b, building, million)
		b.ReportMetric(float64(building)/float64(sorting), "sorts")
		b.ReportMetric((liveHeap()-base)/float64(t.Len()), "B/homothet")
		runtime.KeepAlive([]any{t, keys, homothets})
	})
}

// timeQueries times query on random points of the unit cube.
func timeQueries(b *testing.B, t *tree, query func(geom.Homothet)) {
	rng, before := rand.New(rand.NewPCG(3, 0)), t.Stats().Evaluations
	runtime.GC()
	b.ReportAllocs()
	start := cpuTime()
	for b.Loop() {
		query(geom.Homothet{Center: inCube(rng)})
	}
	reportCPU(b, cpuTime()-start, 1)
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

// timeEdits makes a million edits in each iteration, to the tree that start
// returns. It reports the slowest run of 100 too.
func timeEdits(b *testing.B, start func() *tree, edit func(t *tree, i int)) (t *tree) {
	var spent, worst time.Duration
	for b.Loop() {
		t = start()
		runtime.GC()
		for first := 0; first < million; first += 100 {
			took := cpuTimeOf(func() {
				for i := range 100 {
					edit(t, first+i)
				}
			})
			spent, worst = spent+took, max(worst, took)
		}
	}
	reportCPU(b, spent, million)
	b.ReportMetric(worst.Seconds()*1000, "worst-cpu-ms")
	return t
}

// BenchmarkInsert fills an empty tree in the input's order.
func BenchmarkInsert(b *testing.B) {
	eachInput(b, func(b *testing.B, homothets []geom.Homothet) {
		base := liveHeap()
		t := timeEdits(b, func() *tree { return mustBuild(b, geom.Ball{}, nil) },
			func(t *tree, id int) { mustInsert(b, t, id, homothets[id]) })
		b.ReportMetric((liveHeap()-base)/float64(t.Len()), "B/homothet")
		runtime.KeepAlive([]any{t, homothets})
	})
}

// BenchmarkDelete empties a tree in random order.
func BenchmarkDelete(b *testing.B) {
	homothets := inputNamed("uniform").make(million)
	timeEdits(b, func() *tree { return mustBuild(b, geom.Ball{}, homothets) }, func(t *tree, id int) { t.Delete(id) })
}

// BenchmarkMixed times an insertion, a deletion and a query, a million live.
func BenchmarkMixed(b *testing.B) {
	rng := rand.New(rand.NewPCG(4, 0))
	live := rng.Perm(million)
	base := liveHeap()
	t := mustBuild(b, geom.Ball{}, inputNamed("uniform").make(million))
	start := cpuTime()
	for next := million; b.Loop(); next++ {
		i := rng.IntN(million)
		mustInsert(b, t, next, geom.Homothet{Center: inCube(rng)})
		t.Delete(live[i])
		live[i] = next
		t.Nearest(geom.Homothet{Center: inCube(rng)})
	}
	reportCPU(b, cpuTime()-start, 1)
	b.ReportMetric((liveHeap()-base)/float64(t.Len()), "B/homothet")
	runtime.KeepAlive([]any{t, live})
}

// BenchmarkEmptying deletes uniform points as queries find them.
func BenchmarkEmptying(b *testing.B) {
	homothets := inputNamed("uniform").make(million)
	run := func(name string, n int, empty func(t *tree)) {
		b.Run(name, func(b *testing.B) {
			var spent time.Duration
			for b.Loop() {
				t := mustBuild(b, geom.Ball{}, homothets[:n])
				spent += cpuTimeOf(func() { empty(t) })
			}
			reportCPU(b, spent, n)
		})
	}
	run("flood", million, func(t *tree) {
		queue := make([]dynindex.Hit, 1, million+1)
		for i := 0; i < len(queue); i++ {
			reached := len(queue)
			queue = t.All(queue, homothets[queue[i].ID], degree12)
			for _, h := range queue[reached:] {
				t.Delete(h.ID)
			}
		}
	})
	run("chain", million, func(t *tree) {
		for h, ok := t.Nearest(homothets[0]); ok; h, ok = t.Nearest(homothets[h.ID]) {
			t.Delete(h.ID)
		}
	})
	// From one fixed point, the whole wall of the hole is almost equally near.
	run("peel", million/10, func(t *tree) {
		for h, ok := t.Nearest(homothets[0]); ok; h, ok = t.Nearest(homothets[0]) {
			t.Delete(h.ID)
		}
	})
}
