package cli

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/homothet/homothet/engine/dynindex"
)

// batch answers n queries on all threads and prints the hits in the order of
// the queries. Answering and printing take turns, so that memory is bounded
// whatever the output's size, and run_seconds leaves the printing out.
func (r *run) batch(n int, answer func(dst []dynindex.Hit, i int) []dynindex.Hit, emit func(i int, hit dynindex.Hit) error) error {
	buffers := make([][]dynindex.Hit, runtime.GOMAXPROCS(0))
	const roundSize = 1 << 16
	answers := make([][]dynindex.Hit, min(n, roundSize))
	for first := 0; first < n; {
		stop := r.running()
		done := r.round(answers[:min(len(answers), n-first)], buffers, func(dst []dynindex.Hit, i int) []dynindex.Hit {
			return answer(dst, first+i)
		})
		stop()
		if err := r.ctx.Err(); err != nil {
			return err
		}
		for i, hits := range answers[:done] {
			for _, hit := range hits {
				if err := emit(first+i, hit); err != nil {
					return err
				}
			}
		}
		first += done
	}
	return nil
}

// round fills answers from the start, one goroutine for each buffer, until the
// buffers are full. It returns how many it filled.
func (r *run) round(answers, buffers [][]dynindex.Hit, answer func(dst []dynindex.Hit, i int) []dynindex.Hit) int {
	const mostHits, share = 1 << 21, 16
	var next atomic.Int64
	var workers sync.WaitGroup
	for w := range buffers {
		workers.Go(func() {
			hits := buffers[w][:0]
			for len(hits) < mostHits/len(buffers) && r.ctx.Err() == nil {
				from := int(next.Add(share)) - share
				if from >= len(answers) {
					break
				}
				for i := from; i < min(from+share, len(answers)); i++ {
					start := len(hits)
					hits = answer(hits, i)
					answers[i] = hits[start:]
				}
			}
			buffers[w] = hits
		})
	}
	workers.Wait()
	return min(int(next.Load()), len(answers))
}
