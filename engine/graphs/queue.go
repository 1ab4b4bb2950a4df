package graphs

import "math"

type entry struct {
	length float64
	point  int32
}

// key orders as the length does, and compares without a branch.
func (e entry) key() uint64 { return math.Float64bits(e.length) }

// queue is a heap that holds each point at most once, so that it stays O(n)
// however often paths improve. Below i are the four from 4i+1 on.
type queue struct {
	heap   []entry
	points []pointState // by position
}

// pointState keeps a point's place in the heap beside what is wanted when it is
// popped, which its way up the heap then has brought into the cache.
type pointState struct {
	slot int32 // None before it is queued
	id   int32
	lastStep
}

// lastStep ends the best known path to a point. The parent is an id.
type lastStep struct{ parent, depth int32 }

func newQueue(ids []int32) queue {
	points := make([]pointState, len(ids))
	for i, id := range ids {
		points[i] = pointState{None, id, lastStep{parent: None}}
	}
	return queue{points: points}
}

func (q *queue) put(i int, e entry) {
	q.heap[i] = e
	q.points[e.point].slot = int32(i)
}

// lower adds a point, or shortens one that has not been popped.
func (q *queue) lower(e entry) {
	i := int(q.points[e.point].slot)
	if i == None {
		i = len(q.heap)
		q.heap = append(q.heap, e)
	}
	q.raise(i, e)
}

func (q *queue) raise(i int, e entry) {
	for ; i > 0 && e.length < q.heap[(i-1)/4].length; i = (i - 1) / 4 {
		q.put(i, q.heap[(i-1)/4])
	}
	q.put(i, e)
}

// pop takes the hole at the top down to the foot, and fills it with the last
// entry, which seldom has far to rise.
func (q *queue) pop() entry {
	n := len(q.heap) - 1
	top, last := q.heap[0], q.heap[n]
	i := 0
	for first := 1; first < n; first = 4*i + 1 {
		child := first + shortest(q.heap[first:min(first+4, n)])
		q.put(i, q.heap[child])
		i = child
	}
	q.raise(i, last)
	q.heap = q.heap[:n]
	return top
}

func shortest(entries []entry) (best int) {
	if len(entries) == 4 {
		a, b, c, d := entries[0].key(), entries[1].key(), entries[2].key(), entries[3].key()
		left, right := bit(b < a), 2+bit(d < c)
		return left + (right-left)&-bit(min(c, d) < min(a, b))
	}
	for i, e := range entries {
		if e.length < entries[best].length {
			best = i
		}
	}
	return best
}

// bit compiles to no branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
