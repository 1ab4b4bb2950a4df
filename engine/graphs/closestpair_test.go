package graphs_test

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
)

// mirrored applies each update to a ClosestPair and to two plain sets.
type mirrored struct {
	*testing.T
	body  geom.Body
	pairs *graphs.ClosestPair
	sets  [2]map[int]geom.Homothet
}

func newMirrored(t *testing.T, in graphs.Input, reds, blues int) mirrored {
	red, blue := in.Homothets[:reds], in.Homothets[reds:reds+blues]
	in.Homothets = red
	return mirrored{t, in.Body, must(graphs.NewClosestPair(t.Context(), in, blue)),
		[2]map[int]geom.Homothet{maps.Collect(slices.All(red)), maps.Collect(slices.All(blue))}}
}

// toggle deletes id if it is there, and otherwise inserts h under it.
func (m mirrored) toggle(s graphs.Side, id int, h geom.Homothet) {
	_, present := m.sets[s][id]
	if present && m.pairs.Insert(s, id, h) == nil || m.pairs.Delete(s, id) != present {
		m.Fatalf("id %d: present is %v, but the structure disagrees", id, present)
	}
	delete(m.sets[s], id)
	if !present {
		m.sets[s][id] = h
		must(0, m.pairs.Insert(s, id, h))
	}
}

func (m mirrored) check() (graphs.Pair, bool) {
	m.Helper()
	var want graphs.Pair
	found := false
	blues := slices.Sorted(maps.Keys(m.sets[graphs.Blue]))
	for _, a := range slices.Sorted(maps.Keys(m.sets[graphs.Red])) {
		for _, b := range blues {
			if d := geom.Distance(m.body, m.sets[graphs.Red][a], m.sets[graphs.Blue][b]); !found || d < want.Distance {
				want, found = graphs.Pair{Red: a, Blue: b, Distance: d}, true
			}
		}
	}
	got, ok, err := m.pairs.Closest(m.Context())
	if err != nil || ok != found || got != want || m.pairs.Len(graphs.Blue) != len(blues) {
		m.Fatalf("got %+v, %v, %v; want %+v, %v", got, ok, err, want, found)
	}
	return got, ok
}

func TestClosestPair(t *testing.T) {
	n := size(40, 120)
	eachScene(t, 2*n, func(t *testing.T, in graphs.Input) {
		rng := rand.New(rand.NewPCG(1, 2))
		m := newMirrored(t, in, rng.IntN(n), rng.IntN(n))
		for range 3 * n {
			m.toggle(graphs.Side(rng.IntN(2)), rng.IntN(n), in.Homothets[rng.IntN(2*n)])
			if rng.IntN(3) > 0 {
				m.check()
			}
		}
		for pair, ok := m.check(); ok; pair, ok = m.check() {
			s := rng.IntN(2)
			m.toggle(graphs.Side(s), [...]int{pair.Red, pair.Blue}[s], geom.Homothet{})
		}
	})
}

func TestClosestPairSurvivesCancellation(t *testing.T) {
	in, rng := uniform(200), rand.New(rand.NewPCG(3, 4))
	var linksLeft int
	var cancel context.CancelFunc = func() {}
	in.Observer = func(graphs.Event) {
		if linksLeft--; linksLeft == 0 {
			cancel()
		}
	}
	m, cancelled := newMirrored(t, in, 30, 30), 0
	for range 500 {
		for range 6 {
			m.toggle(graphs.Side(rng.IntN(2)), rng.IntN(30), in.Homothets[rng.IntN(200)])
		}
		var ctx context.Context
		ctx, cancel = context.WithCancel(t.Context())
		linksLeft = 1 + rng.IntN(80)
		if _, _, err := m.pairs.Closest(ctx); errors.Is(err, context.Canceled) {
			cancelled++
		} else {
			m.check()
		}
		cancel()
	}
	if cancelled < 50 || cancelled > 450 {
		t.Fatalf("%d of 500 calls were cancelled", cancelled)
	}
}

// Keeping each point's nearest neighbour would cost n queries for every deletion.
func TestClosestPairWhenAllShareOneNearestNeighbour(t *testing.T) {
	const n, updates = 4000, 2000
	in := hub(n)
	pairs := must(graphs.NewClosestPair(t.Context(), in, nil))
	for id := range updates {
		must(0, pairs.Insert(graphs.Blue, id, geom.Homothet{Size: float64(updates - id)}))
	}
	for id := range updates {
		if pair, _, err := pairs.Closest(t.Context()); err != nil || pair.Blue != id {
			t.Fatalf("got %+v, %v; want the blue %d", pair, err, id)
		}
		pairs.Delete(graphs.Blue, id)
	}
	if got, log := float64(pairs.Counts().Queries), math.Log2(n); got > updates*log*log/2 {
		t.Fatalf("%v queries for %d updates", got, updates)
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestClosestPairMemoryFollowsItsSize(t *testing.T) {
	const n = 20_000
	in := uniform(2 * n)
	blue := in.Homothets[n:]
	in.Homothets = in.Homothets[:n]
	before := liveBytes()
	pairs := must(graphs.NewClosestPair(t.Context(), in, blue))
	var full int64
	for id := range n - 10 {
		if id%100 == 0 {
			_, _, err := pairs.Closest(t.Context())
			must(0, err)
		}
		if id == 0 {
			full = liveBytes() - before
		}
		pairs.Delete(graphs.Red, id)
		pairs.Delete(graphs.Blue, id)
	}
	if left := liveBytes() - before; left > full/20 {
		t.Fatalf("%d of %d bytes remain", left, full)
	}
	runtime.KeepAlive(pairs)
	runtime.KeepAlive(blue)
}
