// Package buckets makes a dynamic index of a structure that can only delete, by
// the logarithmic method of Bentley and Saxe, and holds the query that such
// structures answer together.
package buckets

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/bits"
	"slices"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/check"
	"github.com/homothet/homothet/engine/geom"
)

// Item is a stored homothet. Structures refer to it, and never change it.
type Item struct {
	ID int
	geom.Homothet
	slot int
}

// ByID orders items.
func ByID(a, b *Item) int { return cmp.Compare(a.ID, b.ID) }

// IDs returns the ids of the items, in ascending order.
func IDs(items []*Item) []int {
	ids := make([]int, len(items))
	for i, item := range items {
		ids[i] = item.ID
	}
	slices.Sort(ids)
	return ids
}

// Homothets returns the homothets of the items.
func Homothets(items []*Item) []geom.Homothet {
	homothets := make([]geom.Homothet, len(items))
	for i, item := range items {
		homothets[i] = item.Homothet
	}
	return homothets
}

// Part is the structure in one bucket.
type Part interface {
	Len() int
	Items() []*Item
	// Delete removes one of its items.
	Delete(item *Item)
	// Release is called when the part is given up.
	Release()
}

// Bucket is a part of at most 2^Slot items, and at least one.
type Bucket[P Part] struct {
	Slot int
	Part P
}

// Kind is what a set needs to know of its structure.
type Kind[P Part] struct {
	Name string
	Most int // homothets that are practical
	// Storage, unless 0, is a further limit on their number.
	Storage int
	// Build is given items in order of id. Only ctx can make it fail.
	Build func(ctx context.Context, items []*Item) (P, error)
}

// Set has the methods of a dynindex.Index that are not queries.
type Set[P Part] struct {
	Buckets []Bucket[P] // the largest slot first

	kind     Kind[P]
	items    map[int]*Item
	peak     int // of len(items) since the map was made
	changes  []anatomy.Change
	updating int // the slot that is being deleted from
}

// Init checks a builder's input and puts all of it in one bucket.
func (s *Set[P]) Init(ctx context.Context, kind Kind[P], body geom.Body, homothets []geom.Homothet, ids []int) error {
	if !body.StrictlyConvex() {
		return fmt.Errorf("use the boxtree index for this body, not %s: %w", kind.Name, geom.ErrNotStrictlyConvex)
	}
	s.kind, s.items = kind, map[int]*Item{}
	idOf, err := check.IDs(ids, len(homothets))
	if err := cmp.Or(err, s.fits(len(homothets)), ctx.Err()); err != nil || len(homothets) == 0 {
		return err
	}
	for i, h := range homothets {
		if err := check.Entry(idOf(i), h, s.items[idOf(i)] != nil); err != nil {
			return err
		}
		s.items[idOf(i)] = &Item{ID: idOf(i), Homothet: h}
	}
	s.peak = len(homothets)
	return s.fill(ctx, bits.Len(uint(len(homothets)-1)), slices.Collect(maps.Values(s.items)))
}

func (s *Set[P]) fits(n int) error {
	if n > s.kind.Most {
		return fmt.Errorf("the %s index is practical for up to %d homothets, not %d; use the boxtree index", s.kind.Name, s.kind.Most, n)
	}
	if s.kind.Storage != 0 && n > s.kind.Storage {
		return fmt.Errorf("a storage of %d entries cannot hold %d homothets; each needs at least one", s.kind.Storage, n)
	}
	return nil
}

// fill adds a bucket, whose slot is below all the others.
func (s *Set[P]) fill(ctx context.Context, slot int, items []*Item) error {
	slices.SortFunc(items, ByID)
	for _, item := range items {
		item.slot = slot
	}
	part, err := s.kind.Build(ctx, items)
	s.Buckets = append(s.Buckets, Bucket[P]{slot, part})
	return err
}

// Len returns the number of homothets.
func (s *Set[P]) Len() int { return len(s.items) }

// Get returns the homothet stored under id.
func (s *Set[P]) Get(id int) (geom.Homothet, bool) {
	if item := s.items[id]; item != nil {
		return item.Homothet, true
	}
	return geom.Homothet{}, false
}

// Insert merges h with the buckets below the first empty slot, or fewer if
// deletions have left room. It calls makeRoom, if not nil, once h is accepted.
func (s *Set[P]) Insert(id int, h geom.Homothet, makeRoom func()) error {
	s.changes = nil
	if err := cmp.Or(check.Entry(id, h, s.items[id] != nil), s.fits(s.Len()+1)); err != nil {
		return err
	}
	s.items[id] = &Item{ID: id, Homothet: h}
	s.peak = max(s.peak, s.Len())
	items, merge := []*Item{s.items[id]}, anatomy.Change{Kind: anatomy.Merge}
	for last := len(s.Buckets) - 1; last >= 0 && s.Buckets[last].Slot <= merge.Bucket; last-- {
		b := s.Buckets[last]
		items, merge.From = append(items, b.Part.Items()...), append(merge.From, b.Slot)
		merge.Bucket = bits.Len(uint(len(items) - 1))
		b.Part.Release()
		s.Buckets = slices.Delete(s.Buckets, last, last+1)
	}
	if makeRoom != nil {
		makeRoom()
	}
	merge.Size = len(items)
	s.Note(merge)
	return s.fill(context.Background(), merge.Bucket, items)
}

// Delete removes id and reports whether it was present.
func (s *Set[P]) Delete(id int) bool {
	s.changes = nil
	item := s.items[id]
	if item == nil {
		return false
	}
	delete(s.items, id)
	if s.Len() < s.peak/4 {
		// A map gives memory back only if it is made anew.
		s.items, s.peak = maps.Collect(maps.All(s.items)), s.Len()
	}
	i := slices.IndexFunc(s.Buckets, func(b Bucket[P]) bool { return b.Slot == item.slot })
	part := s.Buckets[i].Part
	s.updating = item.slot
	if part.Delete(item); part.Len() == 0 {
		part.Release()
		s.Buckets = slices.Delete(s.Buckets, i, i+1)
	}
	return true
}

// Note records a change that the present update has caused.
func (s *Set[P]) Note(c anatomy.Change) { s.changes = append(s.changes, c) }

// NoteRebuild records that the present deletion has used up a node's counter.
func (s *Set[P]) NoteRebuild(depth, size int) {
	s.Note(anatomy.Change{Kind: anatomy.Rebuild, Bucket: s.updating, Depth: depth, Size: size})
}

// Changes returns what the last update set off.
func (s *Set[P]) Changes() []anatomy.Change { return slices.Clone(s.changes) }

// Validate checks that the buckets fit their slots and hold each item once, and
// then each part with validate.
func (s *Set[P]) Validate(validate func(P) error) error {
	seen := map[int]bool{}
	for i, b := range s.Buckets {
		if n := b.Part.Len(); n == 0 || n > 1<<b.Slot || i > 0 && b.Slot >= s.Buckets[i-1].Slot {
			return fmt.Errorf("bucket %d is out of order, or cannot hold %d homothets", b.Slot, n)
		}
		for _, item := range b.Part.Items() {
			if s.items[item.ID] != item || item.slot != b.Slot || seen[item.ID] {
				return fmt.Errorf("homothet %d does not belong in bucket %d", item.ID, b.Slot)
			}
			seen[item.ID] = true
		}
		if err := validate(b.Part); err != nil {
			return fmt.Errorf("bucket %d: %w", b.Slot, err)
		}
	}
	if len(seen) != s.Len() {
		return fmt.Errorf("the buckets hold %d of %d homothets", len(seen), s.Len())
	}
	return nil
}
