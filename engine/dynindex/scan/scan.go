// Package scan is the index that keeps a list and looks at all of it for every
// query. Queries cost O(n) and updates O(1) amortized. It is the oracle for the
// other indexes, and enough for tiny sets.
package scan

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

type entry struct {
	id int
	geom.Homothet
}

type list struct {
	body        geom.Body
	entries     []entry
	position    map[int]int
	evaluations atomic.Int64
}

// New is the [dynindex.Builder] of the list.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
	id, err := check.IDs(ids, len(homothets))
	if err != nil {
		return nil, err
	}
	l := &list{body: body, entries: make([]entry, 0, len(homothets)), position: make(map[int]int, len(homothets))}
	for i, h := range homothets {
		if err := cmp.Or(ctx.Err(), l.Insert(id(i), h)); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (l *list) Len() int { return len(l.entries) }

func (l *list) Stats() dynindex.Stats {
	return dynindex.Stats{Stored: len(l.entries), Evaluations: l.evaluations.Load()}
}

func (l *list) Get(id int) (geom.Homothet, bool) {
	i, ok := l.position[id]
	if !ok {
		return geom.Homothet{}, false
	}
	return l.entries[i].Homothet, true
}

func (l *list) Insert(id int, h geom.Homothet) error {
	_, taken := l.position[id]
	if err := check.Entry(id, h, taken); err != nil {
		return err
	}
	l.position[id] = len(l.entries)
	l.entries = append(l.entries, entry{id, h})
	return nil
}

func (l *list) Delete(id int) bool {
	i, ok := l.position[id]
	if !ok {
		return false
	}
	last := len(l.entries) - 1
	l.entries[i] = l.entries[last]
	l.position[l.entries[i].id] = i
	l.entries = l.entries[:last]
	delete(l.position, id)
	if last < cap(l.entries)/4 {
		// Neither a slice nor a map gives memory back unless it is made anew.
		l.entries = append(make([]entry, 0, last), l.entries...)
		l.position = make(map[int]int, last)
		for i, e := range l.entries {
			l.position[e.id] = i
		}
	}
	return true
}

// each yields the distance from q to every entry until yield returns false.
func (l *list) each(q geom.Homothet, gap float64, yield func(dynindex.Hit) bool) {
	check.Query(q, gap)
	var count int64
	for _, e := range l.entries {
		count++
		if !yield(dynindex.Hit{ID: e.id, Distance: geom.Distance(l.body, q, e.Homothet)}) {
			break
		}
	}
	l.evaluations.Add(count)
}

func (l *list) Nearest(q geom.Homothet) (best dynindex.Hit, found bool) {
	l.each(q, 0, func(h dynindex.Hit) bool {
		if !found || h.Distance <= best.Distance && h.Compare(best) < 0 {
			best, found = h, true
		}
		return true
	})
	return best, found
}

func (l *list) KNearest(dst []dynindex.Hit, q geom.Homothet, k int) []dynindex.Hit {
	hits := make([]dynindex.Hit, 0, len(l.entries))
	l.each(q, 0, func(h dynindex.Hit) bool {
		hits = append(hits, h)
		return true
	})
	slices.SortFunc(hits, dynindex.Hit.Compare)
	return append(dst, hits[:max(0, min(k, len(hits)))]...)
}

func (l *list) Any(q geom.Homothet, gap float64) (hit dynindex.Hit, found bool) {
	l.each(q, gap, func(h dynindex.Hit) bool {
		if h.Distance <= gap {
			hit, found = h, true
		}
		return !found
	})
	return hit, found
}

func (l *list) All(dst []dynindex.Hit, q geom.Homothet, gap float64) []dynindex.Hit {
	start := len(dst)
	l.each(q, gap, func(h dynindex.Hit) bool {
		if h.Distance <= gap {
			dst = append(dst, h)
		}
		return true
	})
	slices.SortFunc(dst[start:], func(a, b dynindex.Hit) int { return cmp.Compare(a.ID, b.ID) })
	return dst
}
