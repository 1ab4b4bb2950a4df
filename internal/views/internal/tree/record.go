package tree

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// recording is a finished run. Its ids are positions in the snapshot. The tape
// may be thinned, but nodes and spans are whole, so every step draws exactly.
type recording struct {
	inputs
	tape  replay.Tape
	nodes []node
	spans []span
	// unseen[i] counts the edges never looked at among nodes[:i+1].
	unseen []int

	Totals

	tree    replay.Reveal
	whole   *replay.Reveal
	centres replay.Reveal
}

// node is a homothet joining a tree or, for Borůvka, an edge joining two.
type node struct {
	id, parent, depth, tree int32
	time                    int
	value                   float64
}

// span is the time that a homothet spends in the queue, on the stack, on the
// closest pair's visited side or in the heap.
type span struct {
	id, parent  int32
	from, until int
}

// recorder is a recording in progress.
type recorder struct {
	*recording
	open     []int32 // by id: 1 + the place of its span, or 0
	offers   []int32 // by id: how many edges have been relaxed into it
	retired  graphs.Event
	progress func(float64)
}

func record(ctx context.Context, in inputs, build dynindex.Builder, progress func(float64)) (*recording, error) {
	g := in.graph(build)
	n := len(g.Homothets)
	r := recorder{recording: &recording{inputs: in}, open: make([]int32, n), offers: make([]int32, n), progress: progress}
	observed := g
	observed.Observer = r.observe
	if err := in.Run(ctx, observed, in.from, in.limit); err != nil {
		return nil, err
	}
	if r.Count, r.Reached = n, len(r.nodes); in.Merges {
		r.Trees = n - len(r.nodes)
	}
	r.flush()
	r.tape.Close()
	r.paint()
	return r.recording, r.countUnseen(ctx, g)
}

func (r *recorder) observe(e graphs.Event) {
	if r.Forest && e.Kind == graphs.Retire {
		// Prim retires a whole tree at once, which makes one step.
		e.Size = r.retired.Size + 1
		r.retired = e
		return
	}
	r.flush()
	switch e.Kind {
	case graphs.Root, graphs.Reach, graphs.Join:
		r.grow(e)
	case graphs.Relax:
		r.offers[e.ID]++
	}
	if slices.Contains(r.Enter, e.Kind) && r.open[e.ID] == 0 {
		r.spans = append(r.spans, span{int32(e.ID), int32(e.Other), r.tape.Now, math.MaxInt})
		r.open[e.ID] = int32(len(r.spans))
	} else if slices.Contains(r.Leave, e.Kind) && r.open[e.ID] != 0 {
		r.spans[r.open[e.ID]-1].until = r.tape.Now
	}
	r.tape.Add(e)
}

func (r *recorder) flush() {
	if r.retired.Size > 0 {
		r.tape.Add(r.retired)
		r.retired.Size = 0
	}
}

func (r *recorder) grow(e graphs.Event) {
	if e.Kind == graphs.Root {
		r.Trees++
	}
	r.nodes = append(r.nodes, node{int32(e.ID), int32(e.Other), int32(e.Depth), int32(r.Trees), r.tape.Now, e.Value})
	r.Depth, r.Farthest, r.Weight = max(r.Depth, e.Depth), max(r.Farthest, e.Value), r.Weight+e.Value
	r.progress(float64(len(r.nodes)) / float64(len(r.open)))
}

// countUnseen fills in unseen, unless the edges are too many to count.
func (r *recorder) countUnseen(ctx context.Context, g graphs.Input) (err error) {
	order, err := r.order(ctx, g)
	if err != nil {
		return err
	}
	if math.IsInf(r.limit, 1) { // every pair is an edge
		r.unseen = make([]int, len(order))
		for i := range r.unseen {
			r.unseen[i] = i * (i - 1) / 2
		}
	} else if r.unseen, err = replay.CountUnseen(ctx, g, order, r.limit); err != nil {
		return err
	}
	replaced := 0 // edges that the heap took, and then found better ones for
	for i := range r.unseen {
		replaced += max(0, int(r.offers[order[i]])-1)
		r.unseen[i] -= replaced
	}
	return nil
}

// order lists the reached so that each, roots aside, has an edge to an earlier one.
func (r *recorder) order(ctx context.Context, g graphs.Input) (order []int, err error) {
	if !r.Merges {
		for _, n := range r.nodes {
			order = append(order, int(n.id))
		}
		return order, nil
	}
	g.Observer = func(e graphs.Event) {
		if e.Kind == graphs.Root || e.Kind == graphs.Reach {
			order = append(order, e.ID)
		}
	}
	_, err = graphs.Components(ctx, g, r.limit)
	return order, err
}

// grown returns how many nodes there are at a step.
func (r *recording) grown(step replay.Step) int {
	return sort.Search(len(r.nodes), func(i int) bool { return r.nodes[i].time > step.Time })
}

// unseenAt returns the edges never looked at. Borůvka reaches every centre from
// the start, so its count is that of all edges outside the forest.
func (r *recording) unseenAt(step replay.Step) int {
	switch {
	case len(r.unseen) == 0:
		return replay.Uncounted
	case r.Merges:
		return r.unseen[len(r.unseen)-1]
	}
	return r.unseen[r.grown(step)-1]
}
