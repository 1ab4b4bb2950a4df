package cli

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/indexes"
)

const (
	// A search discards cuttings about as fast as it builds them, which takes
	// milliseconds for each query. A partition tree is built anew for most decisions.
	mostOnCuttings, mostOnPartition = 300, 5_000
	// mostStorage is the default of --storage.
	mostStorage = 2_000_000
)

// nameIndex adds to --stats the index that a method has run on. Under --method auto,
// mst and dijkstra have a box tree of their own.
func (r *run) nameIndex(ownTree bool) {
	if ownTree || r.Index == indexes.Auto {
		r.name("index", "boxtree")
	} else {
		r.name("index", r.Index)
	}
}

// chooseTradeoff resolves --index auto and --storage for the decisions of
// shrink-and-bifurcate among n homothets. §5 has the storage n^(3/2); the partition
// tree is the same trade-off at the storage n.
func (r *run) chooseTradeoff(n int) {
	switch body := r.Body(); {
	case r.Index != indexes.Auto || !body.StrictlyConvex():
	case n <= mostOnCuttings && geom.ClosedForm(body):
		r.Index = "cutting"
	case n <= mostOnPartition:
		r.Index = "partition"
	}
	if r.Index == "cutting" && r.Storage == 0 {
		r.Storage = int(min(math.Ceil(math.Pow(float64(n), 1.5)), mostStorage))
	}
}

// nameStructures adds to --stats what the reverse shortest path has run on.
func (r *run) nameStructures(answer graphs.ReversePath) {
	if r.nameIndex(false); r.Index == "cutting" && r.Storage > 0 {
		r.count("storage", int64(r.Storage))
	}
	if answer.Block > 0 {
		r.name("block_index", "cutting")
		r.count("block", int64(answer.Block))
	}
}

// chooseParametric resolves --index auto for parametric search: the structure of
// Theorem 1.1 at the storage n, unless --storage asks for another.
func (r *run) chooseParametric() error {
	switch {
	case r.Index == indexes.Auto && r.Storage > 0:
		r.Index = "cutting"
	case r.Index == indexes.Auto:
		r.Index = "partition"
	case r.Index != "cutting" && r.Index != "partition":
		return usagef("--method paper searches the paper's indexes, cutting and partition, not %s", r.Index)
	}
	return nil
}

// parametricBatch is batch for the nearest by parametric search.
func (r *run) parametricBatch(index dynindex.Index, queries []geom.Homothet, emit emitter) error {
	searched, ok := index.(dynindex.Parametric)
	if !ok {
		return errors.New("this index has no parametric search")
	}
	var rounds, decisions atomic.Int64
	observe := func(round dynindex.Round) {
		rounds.Add(1)
		decisions.Add(int64(len(round.Decisions)))
	}
	err := r.batch(queries, func(dst []dynindex.Hit, q geom.Homothet) []dynindex.Hit {
		hit, _ := searched.ParametricNearest(q, observe)
		return append(dst, hit)
	}, emit)
	r.nameIndex(false)
	r.count("rounds", rounds.Load())
	r.count("decisions", decisions.Load())
	return err
}

// name adds a word to the command's own counts.
func (s *stats) name(key, word string) { s.counts = fmt.Appendf(s.counts, ",%q:%q", key, word) }
