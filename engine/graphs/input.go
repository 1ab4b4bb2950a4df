package graphs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs/internal/kernel"
	"github.com/homothet/homothet/engine/internal/direct"
)

// None stands where there is no id, such as the parent of a root.
const None = -1

// Input is what every algorithm runs on.
type Input struct {
	Body geom.Body
	// Homothets are the vertices; ids are positions. They are never changed.
	Homothets []geom.Homothet
	// Index builds the indexes that the algorithm queries and deletes from.
	Index dynindex.Builder
	// Observer, if not nil, is told each step.
	Observer Observer
}

// check reports a missing part, a NaN limit, or an id that is not a vertex.
func (in Input) check(limit float64, ids ...int) error {
	if in.Body == nil || in.Index == nil {
		return errors.New("the input needs a body and an index builder")
	}
	if math.IsNaN(limit) {
		return errors.New("the limit on an edge's length is NaN")
	}
	n := len(in.Homothets)
	for _, id := range ids {
		if n == 0 {
			return fmt.Errorf("there is no id %d: there are no homothets", id)
		}
		if id < 0 || id >= n {
			return fmt.Errorf("there is no id %d: ids run from 0 to %d", id, n-1)
		}
	}
	return nil
}

// run is the state that one call of an algorithm shares among its parts.
type run struct {
	Input
	ctx    context.Context
	counts Counts
}

// start checks the input, and returns a run with an index of all of it.
func start(ctx context.Context, in Input, limit float64, ids ...int) (*run, dynindex.Index, error) {
	if err := in.check(limit, ids...); err != nil {
		return nil, nil, err
	}
	index, err := in.Index(ctx, in.Body, in.Homothets, nil)
	return &run{Input: in, ctx: ctx}, index, err
}

func (r *run) emit(e Event) {
	if r.Observer != nil {
		e.Counts = r.counts
		r.Observer(e)
	}
}

func (r *run) remove(index dynindex.Index, id int) {
	index.Delete(id)
	r.counts.Deletions++
}

func (r *run) insert(index reporter, id int, h geom.Homothet) error {
	r.counts.Insertions++
	return index.Insert(id, h)
}

// startOnCentres checks the input, and returns a run on its centres alone.
func startOnCentres(ctx context.Context, in Input, within float64, method Method, ids ...int) (*run, error) {
	if err := cmp.Or(in.check(within, ids...), method.check(), ctx.Err()); err != nil {
		return nil, err
	}
	sized := false
	for id, h := range in.Homothets {
		if err := h.Validate(); err != nil {
			return nil, fmt.Errorf("homothet %d: %w", id, err)
		}
		sized = sized || h.Size != 0
	}
	if sized {
		points := make([]geom.Homothet, len(in.Homothets))
		for id, h := range in.Homothets {
			points[id].Center = h.Center
		}
		in.Homothets = points
	}
	return &run{Input: in, ctx: ctx}, nil
}

// openTree returns a box tree of the run's points.
func (r *run) openTree() (*kernel.Tree, error) {
	index, err := boxtree.New(r.ctx, r.Body, r.Homothets, nil)
	if err != nil {
		return nil, err
	}
	return &kernel.Tree{Tree: index.(direct.Index).Open()}, nil
}

func (r *run) distance(a, b int) float64 {
	return geom.Distance(r.Body, r.Homothets[a], r.Homothets[b])
}

// below returns the largest number less than x: d < x exactly when d ≤ below(x).
func below(x float64) float64 { return math.Nextafter(x, math.Inf(-1)) }
