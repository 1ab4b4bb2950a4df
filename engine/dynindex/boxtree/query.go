package boxtree

import (
	"math"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

func (t *tree) Nearest(q geom.Homothet) (dynindex.Hit, bool) {
	s := search{goal: findNearest}
	s.run(t, q, math.Inf(1))
	return s.best, s.found
}

func (t *tree) Any(q geom.Homothet, gap float64) (dynindex.Hit, bool) {
	s := search{goal: findAny}
	s.run(t, q, gap)
	return s.best, s.found
}

func (t *tree) KNearest(dst []dynindex.Hit, q geom.Homothet, k int) []dynindex.Hit {
	k = max(0, min(k, t.count))
	dst = slices.Grow(dst, k)
	s := search{goal: findK, hits: dst[len(dst) : len(dst) : len(dst)+k]}
	s.run(t, q, math.Inf(2*bit(k > 0)-1))
	for end := len(s.hits) - 1; end > 0; end-- {
		last := s.hits[end]
		s.hits[end] = s.hits[0]
		sink(s.hits[:end], 0, last)
	}
	return dst[:len(dst)+len(s.hits)]
}

func (t *tree) All(dst []dynindex.Hit, q geom.Homothet, gap float64) []dynindex.Hit {
	s := search{goal: findAll, hits: dst}
	s.run(t, q, gap)
	sortByID(s.hits[len(dst):])
	return s.hits
}

func sortByID(hits []dynindex.Hit) {
	if len(hits) > 1 {
		slices.SortFunc(hits, func(a, b dynindex.Hit) int { return a.ID - b.ID })
	}
}

type goal int

const (
	findNearest goal = iota
	findAny
	findK
	findAll
)

// accept records a hit that precedes the limit, and tightens the limit.
func (s *search) accept(h dynindex.Hit) {
	switch s.goal {
	case findNearest:
		s.best, s.found, s.limit = h, true, h
	case findAny:
		s.best, s.found, s.limit.Distance = h, true, math.Inf(-1)
	case findAll:
		s.hits = append(s.hits, h)
	case findK:
		s.keep(h)
	}
}

// keep adds h to the cap(s.hits) nearest so far. Once there are that many they
// form a heap with the farthest on top.
func (s *search) keep(h dynindex.Hit) {
	if len(s.hits) == cap(s.hits) {
		sink(s.hits, 0, h)
	} else {
		if s.hits = append(s.hits, h); len(s.hits) < cap(s.hits) {
			return
		}
		for i := len(s.hits)/2 - 1; i >= 0; i-- {
			sink(s.hits, i, s.hits[i])
		}
	}
	s.limit = s.hits[0]
}

// sink overwrites heap[i] with h, and moves it down to its place.
func sink(heap []dynindex.Hit, i int, h dynindex.Hit) {
	for c := 2*i + 1; c < len(heap); i, c = c, 2*c+1 {
		if c+1 < len(heap) && precedes(heap[c], heap[c+1]) {
			c++
		}
		if !precedes(h, heap[c]) {
			break
		}
		heap[i] = heap[c]
	}
	heap[i] = h
}

// precedes is [dynindex.Hit.Compare] in a form that inlines.
func precedes(a, b dynindex.Hit) bool {
	return a.Distance <= b.Distance && (a.Distance < b.Distance || a.ID < b.ID)
}
