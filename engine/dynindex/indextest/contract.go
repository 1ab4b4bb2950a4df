package indextest

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

func invalidHomothets() []geom.Homothet {
	return []geom.Homothet{
		{Size: -1}, {Size: math.NaN()}, {Size: math.Inf(1)},
		{Center: r3.Vec{X: math.NaN()}}, {Center: r3.Vec{Y: math.Inf(-1)}}, {Center: r3.Vec{Z: 1e201}},
	}
}

func invalidIDs() []int { return []int{-1, dynindex.MaxID + 1, math.MinInt, math.MaxInt} }

func (s suite) refusedBuilds(t *testing.T) {
	two := s.plain(2).Homothets
	for _, h := range invalidHomothets() {
		if _, err := s.build(t.Context(), s.body, []geom.Homothet{two[0], h}, nil); err == nil {
			t.Errorf("built with the homothet %v", h)
		}
	}
	lists := [][]int{{}, {0}, {0, 1, 2}, {1, 1}, {dynindex.MaxID, dynindex.MaxID}, {-5, -7}}
	for _, id := range invalidIDs() {
		lists = append(lists, []int{0, id})
	}
	for _, ids := range lists {
		if _, err := s.build(t.Context(), s.body, two, ids); err == nil {
			t.Errorf("built two homothets with the ids %v", ids)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.build(ctx, s.body, s.plain(s.Size).Homothets, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled build returned the error %v", err)
	}
}

func (s suite) refusedUpdates(t *testing.T) {
	p := s.newPair(t, s.plain(s.Size), s.Size, nil)
	for _, h := range invalidHomothets() {
		p.insert(s.Size, h)
		p.insert(0, h)
	}
	for _, id := range invalidIDs() {
		p.insert(id, p.member())
		p.delete(id)
	}
	p.insert(0, geom.Homothet{Size: 1}) // in use
	p.delete(s.Size)                    // absent
	p.insert(s.Size, p.member())        // no refusal has claimed this id
	p.drain(p.query())
}

func (s suite) invalidQueries(t *testing.T) {
	for _, n := range []int{0, 2} {
		index := s.newPair(t, s.plain(2), n, nil).got
		mustPanic := func(name string, q geom.Homothet, query func()) {
			defer func() {
				if recover() == nil {
					t.Errorf("%s did not panic on %v, with %d stored", name, q, n)
				}
			}()
			query()
		}
		for _, q := range invalidHomothets() {
			mustPanic("Nearest", q, func() { index.Nearest(q) })
			mustPanic("KNearest", q, func() { index.KNearest(nil, q, 1) })
			mustPanic("Any", q, func() { index.Any(q, 0) })
			mustPanic("All", q, func() { index.All(nil, q, 0) })
		}
		var q geom.Homothet
		mustPanic("Any with a NaN gap", q, func() { index.Any(q, math.NaN()) })
		mustPanic("All with a NaN gap", q, func() { index.All(nil, q, math.NaN()) })
	}
}

func (s suite) inputIsNotKept(t *testing.T) {
	scene := s.plain(s.Size)
	ids := rand.New(rand.NewPCG(s.Seed, 2)).Perm(s.Size)
	homothets, order := slices.Clone(scene.Homothets), slices.Clone(ids)
	p := s.newPair(t, scene, s.Size, ids)
	if !slices.Equal(scene.Homothets, homothets) || !slices.Equal(ids, order) {
		t.Fatal("the builder changed its input")
	}
	clear(scene.Homothets)
	clear(ids)
	p.drain(homothets[0])
}

func (s suite) stats(t *testing.T) {
	p := s.newPair(t, s.plain(s.Size), s.Size, nil)
	before := p.got.Stats()
	if before.Stored < s.Size {
		t.Errorf("Stored = %d with %d homothets", before.Stored, s.Size)
	}
	hits := p.got.All(nil, p.query(), math.Inf(1))
	if spent := p.got.Stats().Evaluations - before.Evaluations; spent < int64(len(hits)) {
		t.Errorf("%d evaluations gave %d distances", spent, len(hits))
	}
	if p.drain(p.query()); p.got.Stats().Stored != 0 {
		t.Errorf("Stored = %d in an empty index", p.got.Stats().Stored)
	}
}

// concurrentReaders queries a new index, and again after updates, since those
// are the times when a structure may have work left over for its readers.
func (s suite) concurrentReaders(t *testing.T) {
	p := s.newPair(t, s.plain(s.Size), s.Size, nil)
	for round := range 2 {
		var wg sync.WaitGroup
		for i := range 4 {
			reader := p
			reader.rng = rand.New(rand.NewPCG(s.Seed, uint64(4*round+i)))
			wg.Go(func() {
				for id := range 1 + s.Updates/4 {
					reader.checkQueries(reader.query())
					reader.got.Get(id)
					reader.got.Stats()
				}
			})
		}
		wg.Wait()
		for id := round; id < s.Size; id += 4 {
			p.delete(id)
			p.insert(s.Size+id, p.member())
		}
	}
}

// memory deletes all but one in a hundred, evenly, so that every part of the
// structure keeps something.
func (s suite) memory(t *testing.T) {
	homothets := s.plain(s.MemorySize).Homothets
	base := liveHeap()
	index, err := s.build(t.Context(), s.body, homothets, nil)
	if err != nil {
		t.Fatal(err)
	}
	index.Nearest(homothets[0])
	full := liveHeap() - base
	for id := range homothets {
		if id%100 != 0 {
			index.Delete(id)
		}
	}
	const noise = 16 << 10
	if left := liveHeap() - base; left > full/10+noise {
		t.Errorf("%d homothets took %d bytes, and the last %d still take %d", len(homothets), full, index.Len(), left)
	}
	runtime.KeepAlive(index)
	runtime.KeepAlive(homothets)
}

func liveHeap() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC() // empties every sync.Pool
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}
