// Package parallel divides a loop among all cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers bounds the worker numbers that [Runs] hands out.
func Workers() int { return runtime.GOMAXPROCS(0) }

// Runs cuts 0…n−1 into runs of the given size, the same on any number of cores,
// and calls do for each. Calls with the same worker never overlap. Once ctx is
// cancelled no further run starts.
func Runs(ctx context.Context, n, size int, do func(worker, from, to int)) {
	RunsOn(ctx, Workers(), n, size, do)
}

// RunsOn is [Runs] for a caller that keeps something for each of its workers.
func RunsOn(ctx context.Context, workers, n, size int, do func(worker, from, to int)) {
	var next atomic.Int64
	work := func(worker int) {
		for {
			from := int(next.Add(int64(size))) - size
			if from >= n || ctx.Err() != nil {
				return
			}
			do(worker, from, min(from+size, n))
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < workers && worker*size < n; worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
}
