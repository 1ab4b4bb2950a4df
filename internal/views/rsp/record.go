package rsp

import (
	"context"
	"math"
	"sort"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/views/internal/replay"
)

// The most edges kept of one search, and of all together. An edge takes 16 bytes.
const (
	maxEdges    = 1 << 15
	maxAllEdges = 1 << 21
)

// recording is a finished run. Its ids are positions in the snapshot, but for the
// answer's. A step of a search is a whole layer, which lets the decisions, and not
// their thousands of queries, set the pace.
type recording struct {
	inputs
	tape      replay.Tape
	decisions []*decision
	simulated trail
	phases    []phase
	path      []int
	answer    graphs.ReversePath
	// first is the widest finite interval that the run knows or tries.
	first Interval
}

// edge is a homothet being reached. It shows from the step at its time on.
type edge struct{ id, parent, depth, time int32 }

// trail is the tree of one search, thinned evenly if it is large.
type trail struct {
	edges   []edge
	skip    int // edges dropped for each one kept
	offered int
}

// decision is one run of the decision procedure.
type decision struct {
	trail
	gap      float64
	before   Interval
	yes      bool
	answered int   // the time of its Yes or No
	unseen   []int // see View.countUnseen
}

// recorder is a recording in progress.
type recorder struct {
	*recording
	known   Interval
	advance graphs.Event // the simulated layer so far, with its Size
	room    int          // for the edges of one search
	stored  int
}

func record(ctx context.Context, in inputs, build dynindex.Builder) (*recording, error) {
	r := recorder{recording: &recording{inputs: in, first: Interval{math.Inf(1), math.Inf(-1)}}, room: maxEdges}
	g := graphs.Input{Body: in.snapshot.Body, Homothets: in.snapshot.Homothets, Index: build, Observer: r.observe}
	found, err := graphs.ReverseShortestPath(ctx, g, in.PathQuery)
	if err != nil {
		return nil, err
	}
	r.tape.Close()
	ids := in.snapshot.IDs
	r.path, found.Path = found.Path, make([]int, len(found.Path))
	for i, position := range r.path {
		found.Path[i] = ids[position]
	}
	found.Tangent.From, found.Tangent.To = ids[found.Tangent.From], ids[found.Tangent.To]
	r.answer = found
	return r.recording, nil
}

func (r *recorder) observe(e graphs.Event) {
	if r.advance.Size > 0 && (e.Kind != graphs.Advance || e.Depth != r.advance.Depth) {
		r.tape.Add(r.advance)
		r.advance.Size = 0
	}
	switch e.Kind {
	case graphs.Root, graphs.Query:
	case graphs.Reach:
		r.extend(&r.decisions[len(r.decisions)-1].trail, e)
	case graphs.Advance:
		r.extend(&r.simulated, e)
		e.Size = r.advance.Size + 1
		r.advance = e
	case graphs.Layer:
		if e.Lo, e.Hi = r.known.Lo, r.known.Hi; e.Depth > 0 {
			r.tape.Add(e)
		}
	case graphs.Fork, graphs.Leaf:
		r.phases[len(r.phases)-1].add(e, r.tape.Now)
		e.Lo, e.Hi = r.known.Lo, r.known.Hi
		r.tape.Keep(e)
	case graphs.Hop:
		r.tape.Add(e)
	default:
		r.narrow(e)
		r.tape.Keep(e)
	}
}

// narrow takes note of an event that carries the interval known.
func (r *recorder) narrow(e graphs.Event) {
	r.known = Interval{e.Lo, e.Hi}
	r.first = r.first.with(e.Lo).with(e.Hi)
	switch e.Kind {
	case graphs.Decide:
		r.decisions = append(r.decisions, &decision{gap: e.Value, before: r.known})
		r.first = r.first.with(e.Value)
	case graphs.Yes, graphs.No:
		d := r.decisions[len(r.decisions)-1]
		d.yes, d.answered = e.Kind == graphs.Yes, r.tape.Now
	case graphs.Phase:
		r.phases = append(r.phases, phase{began: r.tape.Now, forksBefore: e.Counts.Forks})
	}
}

func (r *recorder) extend(t *trail, e graphs.Event) {
	if t.offered++; (t.offered-1)%(t.skip+1) != 0 {
		return
	}
	t.edges = append(t.edges, edge{int32(e.ID), int32(e.Other), int32(e.Depth), int32(r.tape.Now)})
	r.stored++
	r.fit(t)
	for r.stored > maxAllEdges && r.room > 1 {
		r.room /= 2
		r.fit(&r.simulated)
		for _, d := range r.decisions {
			r.fit(&d.trail)
		}
	}
}

// fit drops every second edge of a trail until it has room.
func (r *recorder) fit(t *trail) {
	for len(t.edges) > r.room {
		kept := make([]edge, (len(t.edges)+1)/2)
		for i := range kept {
			kept[i] = t.edges[2*i]
		}
		r.stored -= len(t.edges) - len(kept)
		t.edges, t.skip = kept, 2*t.skip+1
	}
}

// upTo returns the edges that show at a time.
func (t *trail) upTo(time int) []edge {
	return t.edges[:sort.Search(len(t.edges), func(i int) bool { return int(t.edges[i].time) > time })]
}

// deciding reports whether a step is part of a decision.
func deciding(step replay.Step) bool {
	return step.Kind == graphs.Decide || step.Kind == graphs.Layer || step.Kind == graphs.Yes || step.Kind == graphs.No
}

// concluding reports whether a step shows the answer.
func concluding(step replay.Step) bool { return step.Kind == graphs.Hop || step.Kind == graphs.Tangent }

// decisionAt returns the latest decision to have started by a step, or nil.
func (r *recording) decisionAt(step replay.Step) *decision {
	if step.Counts.Decisions == 0 {
		return nil
	}
	return r.decisions[step.Counts.Decisions-1]
}
