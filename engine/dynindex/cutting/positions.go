package cutting

import "math/bits"

// positions is a set of places among a node's members, one bit for each.
type positions []uint64

func newPositions(members int) positions { return make(positions, (members+63)/64) }

func (p positions) add(i int) { p[i/64] |= 1 << (i % 64) }

// join adds those of o, and returns how many were new.
func (p positions) join(o positions) (added int) {
	for i, word := range o {
		added += bits.OnesCount64(word &^ p[i])
		p[i] |= word
	}
	return added
}

func (p positions) count() (count int) {
	for _, word := range p {
		count += bits.OnesCount64(word)
	}
	return count
}

// all yields them in ascending order.
func (p positions) all(yield func(int) bool) {
	for i, word := range p {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
