package boxtree

import (
	"math"
	"math/bits"
	"slices"
)

// compare orders entries that are level on the axis of a cut. It keeps equal
// homothets together, and since ids differ it leaves no ties: duplicates and
// grids divide as evenly as any other input.
func compare(a, b *entry) int {
	for i := range a.at {
		if a.at[i] != b.at[i] {
			return 1 - 2*bit(a.at[i] < b.at[i])
		}
	}
	return int(a.id - b.id)
}

// swap goes field by field, which stays in registers.
func swap(a, b *entry) {
	a.at[0], b.at[0] = b.at[0], a.at[0]
	a.at[1], b.at[1] = b.at[1], a.at[1]
	a.at[2], b.at[2] = b.at[2], a.at[2]
	a.at[3], b.at[3] = b.at[3], a.at[3]
	a.id, b.id = b.id, a.id
	a.home, b.home = b.home, a.home
}

// bit compiles to no branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// scatter returns a place in the i-th run of stride places, chosen so that no
// period in the input lines up with it.
func scatter(i, stride int) int {
	return i*stride + int(uint64(uint32(i+stride)*0x9e3779b9)*uint64(stride)>>32)
}

// selectNear reorders entries about a position k within tolerance of mark, so
// that along axis all before k precede entries[k] and all after it follow.
func selectNear(entries []entry, axis uint8, mark, tolerance int) int {
	lo, hi := 0, len(entries)
	for tries := 8 + 2*bits.Len(uint(hi)); tries > 0; tries-- {
		part := entries[lo:hi]
		k := lo + partition(part, axis, pivot(part, axis, mark-lo))
		switch {
		case k < mark-tolerance:
			lo = k + 1
		case k > mark+tolerance:
			hi = k
		default:
			return k
		}
	}
	// Input that defeats the pivots costs a sort and no more.
	slices.SortFunc(entries[lo:hi], func(a, b entry) int {
		if a.at[axis] != b.at[axis] {
			return 1 - 2*bit(a.at[axis] < b.at[axis])
		}
		return compare(&a, &b)
	})
	return mark
}

// pivot returns the position of an entry whose rank is probably close to mark.
func pivot(entries []entry, axis uint8, mark int) int {
	n := len(entries)
	if n < 128 {
		return smallPivot(entries, axis, mark)
	}
	samples := 2 * int(math.Sqrt(float64(n)))
	for i := range samples {
		j := scatter(i, n/samples)
		swap(&entries[i], &entries[j])
	}
	return selectNear(entries[:samples], axis, int(int64(mark)*int64(samples)/int64(n)), 0)
}

// smallPivot ranks a few entries by counting, which needs no branch.
func smallPivot(entries []entry, axis uint8, mark int) int {
	const most = 7
	var keys [most]float64
	samples := min(most, len(entries))
	stride := len(entries) / samples
	for i := range samples {
		keys[i] = entries[i*stride].at[axis&3]
	}
	want, found := mark*samples/len(entries), 0
	for i, key := range keys[:samples] {
		rank := 0
		for _, other := range keys[:i] {
			rank += bit(other <= key)
		}
		for _, other := range keys[i+1 : samples] {
			rank += bit(other < key)
		}
		found += i * bit(rank == want)
	}
	return found * stride
}

// partition moves entries[p] to its place in the order and returns that place.
// It first notes each entry's side in a bit, with no branch to guess, and then
// swaps only those that are on the wrong one.
func partition(entries []entry, axis uint8, p int) int {
	last := len(entries) - 1
	swap(&entries[p], &entries[last])
	var buffer [8]uint64
	words := wordsFor(len(entries))
	before := slices.Grow(buffer[:0], words)[:words]
	k := 0
	for w := range before {
		before[w] = classify(entries[min(w*64, last):min(w*64+64, last)], axis, &entries[last])
		k += bits.OnesCount64(before[w])
	}
	exchange(entries, before, k)
	swap(&entries[k], &entries[last])
	return k
}

// classify returns a bit for each of up to 64 entries, set if it precedes pivot.
func classify(entries []entry, axis uint8, pivot *entry) uint64 {
	key := pivot.at[axis&3]
	var below, notAbove uint64
	for i := len(entries) - 1; i >= 0; i-- {
		x := entries[i].at[axis&3]
		below, notAbove = 2*below+uint64(bit(x < key)), 2*notAbove+uint64(bit(x <= key))
	}
	for level := notAbove &^ below; level != 0; level &= level - 1 {
		i := bits.TrailingZeros64(level)
		below |= uint64(bit(compare(&entries[i], pivot) < 0)) << i
	}
	return below
}
