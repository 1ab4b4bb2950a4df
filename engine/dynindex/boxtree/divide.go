package boxtree

import (
	"math"
	"math/bits"
)

// divide is the quick way to cut entries along an axis, on which a sample of them
// spans lo…hi. It interpolates for a key that has mark entries below it, give or
// take tolerance, and only then moves them to the front. It gives up on ties and
// on very uneven input, which are left to [selectNear].
func divide(entries []entry, sides []uint64, axis uint8, lo, hi float64, mark, tolerance int) (k int, key float64, ok bool) {
	underLo, underHi, stalls := 0, len(entries), 0
	for try := 0; try < 10 && stalls < 3; try++ {
		part := float64(mark-underLo) / float64(underHi-underLo)
		if try > 1 {
			part = min(max(part, 0.25), 0.75)
		}
		key = lo + float64(part*(hi-lo))
		k = markBelow(entries, axis, key, sides)
		stalls += bit(k == underLo || k == underHi)
		switch {
		case k < mark-tolerance:
			lo, underLo = key, k
		case k > mark+tolerance:
			hi, underHi = key, k
		default:
			exchange(entries, sides, k)
			return k, key, true
		}
	}
	return 0, 0, false
}

// wordsFor returns the length of the sides of n entries.
func wordsFor(n int) int { return n/64 + 1 }

// markBelow sets the bit in sides of each entry that is below key, clears the
// others, and counts them.
func markBelow(entries []entry, axis uint8, key float64, sides []uint64) (count int) {
	sides = sides[:wordsFor(len(entries))]
	if vector() && len(entries) >= 8 {
		sides[len(sides)-1] = 0
		return markBelowAVX2(&entries[0].at[axis&3], len(entries), key, &sides[0])
	}
	for w := range sides {
		var below uint64
		for i := min(w*64+64, len(entries)) - 1; i >= w*64; i-- {
			below = 2*below + uint64(bit(entries[i].at[axis&3] < key))
		}
		sides[w], count = below, count+bits.OnesCount64(below)
	}
	return count
}

// exchange moves to the front the k entries whose bits are set. It pairs the zeros
// below k with the ones from k on, of which there are as many.
func exchange(entries []entry, sides []uint64, k int) {
	sides = sides[:wordsFor(len(entries))]
	if vector() {
		exchangeAVX2(&entries[0], sides, k)
		return
	}
	low, high := 0, k/64
	zeros, ones := ^sides[low], sides[high]&^(1<<(k%64)-1)
	for {
		for ones == 0 && high+1 < len(sides) {
			high++
			ones = sides[high]
		}
		if ones == 0 {
			return
		}
		for zeros == 0 {
			low++
			zeros = ^sides[low]
		}
		swap(&entries[low*64+bits.TrailingZeros64(zeros)], &entries[high*64+bits.TrailingZeros64(ones)])
		zeros, ones = zeros&(zeros-1), ones&(ones-1)
	}
}

// widestAxis returns the axis along which the entries spread most, as the body
// measures it, and their range on it. It asks a sample, which is quicker and
// overlooks rare outliers, unless the sample is all alike.
func (t *tree) widestAxis(entries []entry) (axis uint8, lo, hi float64) {
	stride := len(entries)/64 | 1 // odd, so as not to keep step with a grid
	if axis, lo, hi = t.widestOf(entries, stride); lo == hi && stride > 1 {
		return t.widestOf(entries, 1)
	}
	return axis, lo, hi
}

func (t *tree) widestOf(entries []entry, stride int) (axis uint8, lo, hi float64) {
	least, most := entries[0].at, entries[0].at
	if vector() {
		rangeAVX2(entries, stride, &least, &most)
	} else {
		for i := stride; i < len(entries); i += stride {
			for a, x := range &entries[i].at {
				least[a], most[a] = min(least[a], x), max(most[a], x)
			}
		}
	}
	// Widths are not negative, so their bits compare as they do, with no branch.
	var widest uint64
	for a := range least {
		width := math.Float64bits(math.Abs(most[a]-least[a]) * t.weight[a])
		axis += (uint8(a) - axis) & uint8(-bit(width > widest))
		widest = max(widest, width)
	}
	return axis, least[axis&3], most[axis&3]
}
