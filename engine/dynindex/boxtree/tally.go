package boxtree

import (
	"sync/atomic"
	"unsafe"
)

// tally is a count that many goroutines add to. One cache line passed between
// cores would cost a good part of a query, so there are several.
type tally [7]struct {
	_     [56]byte
	count atomic.Int64
}

// add picks a line by the address of the goroutine's stack. Stacks lie a small
// multiple of a power of two apart, so an odd number of lines tells them apart.
func (t *tally) add(n int) {
	t[uintptr(unsafe.Pointer(&n))>>11%uintptr(len(t))].count.Add(int64(n))
}

func (t *tally) total() (sum int64) {
	for i := range t {
		sum += t[i].count.Load()
	}
	return sum
}
