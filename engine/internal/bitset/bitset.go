// Package bitset holds sets of small integers.
package bitset

import "math/bits"

// Set has one bit for each integer below some bound.
type Set []uint64

// New returns an empty set of integers below n.
func New(n int) Set { return make(Set, (n+63)/64) }

// Add puts i in the set.
func (s Set) Add(i int) { s[i/64] |= 1 << (i % 64) }

// Join adds those of o, and returns how many were new.
func (s Set) Join(o Set) (added int) {
	for i, word := range o {
		added += bits.OnesCount64(word &^ s[i])
		s[i] |= word
	}
	return added
}

// Count returns the number of members.
func (s Set) Count() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// All yields the members in ascending order.
func (s Set) All(yield func(int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
