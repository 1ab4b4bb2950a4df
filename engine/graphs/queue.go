package graphs

import "slices"

type entry struct {
	length float64
	point  int32
}

// queue is a binary heap that holds each point at most once, so that it stays
// O(n) however often paths improve. container/heap would box every entry.
type queue struct {
	heap []entry
	slot []int32 // each point's place in heap; None before it is queued
}

func newQueue(n int) queue { return queue{slot: slices.Repeat([]int32{None}, n)} }

func (q *queue) put(i int, e entry) {
	q.heap[i] = e
	q.slot[e.point] = int32(i)
}

// lower adds a point, or shortens one that has not been popped.
func (q *queue) lower(e entry) {
	i := int(q.slot[e.point])
	if i == None {
		i = len(q.heap)
		q.heap = append(q.heap, e)
	}
	for ; i > 0 && e.length < q.heap[(i-1)/2].length; i = (i - 1) / 2 {
		q.put(i, q.heap[(i-1)/2])
	}
	q.put(i, e)
}

func (q *queue) pop() entry {
	n := len(q.heap) - 1
	top, last := q.heap[0], q.heap[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		// heap[n] is still last, so it may be looked at, and never moves up.
		child += bit(q.heap[child+1].length < q.heap[child].length)
		if last.length <= q.heap[child].length {
			break
		}
		q.put(i, q.heap[child])
		i = child
	}
	q.put(i, last)
	q.heap = q.heap[:n]
	return top
}

// bit compiles to no branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
