//go:build unix

package graphs_test

import (
	"fmt"
	"math"
	"syscall"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/homothet/homothet/engine/graphs"
)

// cpuSeconds is disturbed far less than a clock by whatever else the machine runs.
func cpuSeconds() float64 {
	var usage syscall.Rusage
	must(0, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}

// fastest returns the least CPU time of a few runs: up to five, as long
// as they take under a second together.
func fastest(run func()) float64 {
	least := math.Inf(1)
	for runs, spent := 0, 0.0; runs < 5 && spent < 1; runs++ {
		start := cpuSeconds()
		run()
		took := cpuSeconds() - start
		least, spent = min(least, took), spent+took
	}
	return least
}

// reportGrowth reports the slope of log time against log n, and the time at the
// largest n.
func reportGrowth(b *testing.B, prepare func(n int) (run func())) {
	var logSizes, logTimes []float64
	for b.Loop() {
		for n := 2000; n <= 64000; n *= 2 {
			logSizes, logTimes = append(logSizes, math.Log(float64(n))), append(logTimes, math.Log(fastest(prepare(n))))
		}
	}
	_, slope := stat.LinearRegression(logSizes, logTimes, nil, false)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(slope, "exponent")
	b.ReportMetric(math.Exp(logTimes[len(logTimes)-1]), "s-at-64000")
}

// BenchmarkGrowth measures each algorithm on uniform points: in a sparse graph of
// degree 12, and in a dense one whose degree is n/10. The reverse shortest path
// joins two corners, in so many hops that its graph at r* is about as dense.
func BenchmarkGrowth(b *testing.B) {
	for _, density := range []string{"sparse", "dense"} {
		for i, a := range algorithms(0) {
			b.Run(density+"/"+a.name, func(b *testing.B) {
				reportGrowth(b, func(n int) func() {
					in, reach, stretch := uniform(n), reachFor(n, 12), 1.35
					if density == "dense" {
						reach, stretch = reachFor(n, float64(n)/10), 1
					}
					// A corner has few neighbours, so the ends move inward.
					in.Homothets[0].Center, in.Homothets[1].Center = diagonal(0.1), diagonal(0.9)
					run := algorithms(int(math.Round(stretch * distance(in, 0, 1) / reach)))[i].run
					return func() {
						if counts := must(run(b.Context(), in, reach)); counts.Queries < n/2 {
							b.Fatalf("the source is cut off: %+v", counts)
						}
					}
				})
			})
		}
	}
}

// BenchmarkGrowthOfClosestPair deletes an end of the closest pair, from each side
// in turn, and inserts a new point, n/2 times.
func BenchmarkGrowthOfClosestPair(b *testing.B) {
	reportGrowth(b, func(n int) func() {
		in := uniform(n + n/2)
		blue, fresh := in.Homothets[n/2:n], in.Homothets[n:]
		in.Homothets = in.Homothets[:n/2]
		return func() {
			pairs := must(graphs.NewClosestPair(b.Context(), in, blue))
			for i, h := range fresh {
				pair, _, err := pairs.Closest(b.Context())
				must(0, err)
				side, id := graphs.Side(i%2), [...]int{pair.Red, pair.Blue}[i%2]
				pairs.Delete(side, id)
				must(0, pairs.Insert(side, id, h))
			}
		}
	})
}

// BenchmarkReverseShortestPath reports the cost in runs of BFS, from the same
// source at the gap found. Both include building their indexes.
func BenchmarkReverseShortestPath(b *testing.B) {
	for name, n := range map[string]int{"auto": 100_000, "paper": 10_000} {
		in := uniform(n)
		for _, hops := range []int{2, 5, 20, 100, n} {
			b.Run(fmt.Sprintf("%s/n=%d/hops=%d", name, n, hops), func(b *testing.B) {
				q := graphs.PathQuery{From: 2, To: 3, Hops: hops, Method: methods[name]}
				var answer graphs.ReversePath
				var whole, search float64
				for b.Loop() {
					whole = fastest(func() { answer = must(graphs.ReverseShortestPath(b.Context(), in, q)) })
					search = fastest(func() { must(graphs.BFS(b.Context(), in, q.From, answer.Gap)) })
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(whole, "s")
				b.ReportMetric(whole/search, "BFS-runs")
				b.ReportMetric(float64(answer.Counts.Decisions), "decisions")
				b.ReportMetric(float64(answer.Counts.Forks), "forks")
				b.ReportMetric(float64(answer.Counts.Phases), "phases")
			})
		}
	}
}
