package cli

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

// mostHits bounds the hits that wait to be printed.
const mostHits = 1 << 21

type (
	answerer func(dst []dynindex.Hit, q geom.Homothet) []dynindex.Hit
	emitter  func(query int, hit dynindex.Hit) error
)

// nearestBatch is batch for the k nearest, where the number of hits is known and
// the queries can be answered in the fastest order.
func (r *run) nearestBatch(index dynindex.Index, queries []geom.Homothet, k int, emit emitter) (err error) {
	k = max(1, min(k, index.Len()))
	size := max(mostHits/k, runtime.GOMAXPROCS(0))
	var hits []dynindex.Hit
	for first := 0; first < len(queries); first += size {
		stop := r.running()
		hits, err = dynindex.NearestBatch(r.ctx, hits[:0], index, queries[first:min(first+size, len(queries))], k)
		if stop(); err != nil {
			return err
		}
		for i, hit := range hits {
			if err := emit(first+i/k, hit); err != nil {
				return err
			}
		}
	}
	return nil
}

// batch answers queries on all threads and prints the hits in the order of
// the queries. Answering and printing take turns, so that memory is bounded
// whatever the output's size, and run_seconds leaves the printing out.
func (r *run) batch(queries []geom.Homothet, answer answerer, emit emitter) error {
	n := len(queries)
	buffers := make([][]dynindex.Hit, runtime.GOMAXPROCS(0))
	const roundSize = 1 << 16
	answers := make([][]dynindex.Hit, min(n, roundSize))
	for first := 0; first < n; {
		stop := r.running()
		done := r.round(answers[:min(len(answers), n-first)], buffers, func(dst []dynindex.Hit, i int) []dynindex.Hit {
			return answer(dst, queries[first+i])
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
	const share = 16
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
