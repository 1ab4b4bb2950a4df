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
		entries[i], entries[j] = entries[j], entries[i]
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
// It swaps whether or not it must, since a wrong guess at a branch costs more.
func partition(entries []entry, axis uint8, p int) int {
	last := len(entries) - 1
	entries[p], entries[last] = entries[last], entries[p]
	pivot := &entries[last]
	key, k := pivot.at[axis&3], 0
	for i := range entries[:last] {
		a, b := &entries[i], &entries[k]
		x := a.at[axis&3]
		if x == key {
			k += bit(compare(a, pivot) < 0)
		} else {
			k += bit(x < key)
		}
		a.at[0], b.at[0] = b.at[0], a.at[0]
		a.at[1], b.at[1] = b.at[1], a.at[1]
		a.at[2], b.at[2] = b.at[2], a.at[2]
		a.at[3], b.at[3] = b.at[3], a.at[3]
		a.id, b.id = b.id, a.id
	}
	entries[k], entries[last] = entries[last], entries[k]
	return k
}
