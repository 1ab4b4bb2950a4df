package boxtree

import (
	"context"
	"math/bits"
	"slices"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/parallel"
)

const (
	// parallelSize is the length of a run: the entries worth a goroutine, or a
	// look at the context. A place within a run fits in 16 bits.
	parallelSize = 1 << 14
	// bucketSize entries fit in a core's own cache, and with a little over, in
	// three levels of nodes.
	bucketSize = 12_000
	// For a small input, fresh memory for so large a bucket would cost more than
	// the work on it. These fit in two levels.
	smallInput, smallBucket = 80_000, 1_300
	mostLevels              = 13
)

// source is a builder's input.
type source struct {
	homothets []geom.Homothet
	ids       []int // or nil
}

func (s *source) idOf(i int) int {
	if s.ids == nil {
		return i
	}
	return s.ids[i]
}

func (s *source) entry(i int) entry { return newEntry(s.idOf(i), s.homothets[i]) }

// loader builds a large tree without a copy of the whole input. The top levels
// of the k-d tree are chosen on a sample. One pass sorts each run of the input
// into the buckets below them, and then each bucket is gathered and built alone.
type loader struct {
	*tree
	source
	levels, buckets int
	// splitters is a heap: 1 is the top, and below j are 2j and 2j+1.
	splitters []splitter
	// places lists each run's places by bucket. For each run, starts has where
	// each bucket begins in that list, and its end.
	places, starts []uint16
	subtrees       []*node // by bucket
}

// splitter sends left the entries that precede it along its axis.
type splitter struct {
	key  float64
	axis uint8
	entry
}

// load fills the empty tree, whose ids are reserved. If ctx is cancelled the tree
// is unfinished.
func (t *tree) load(ctx context.Context, in source) {
	n := len(in.homothets)
	if n <= 2*smallBucket {
		if n > 0 {
			t.root = t.build(in.sample(n))
		}
		return
	}
	size, samples := bucketSize, 256
	if n <= smallInput {
		size, samples = smallBucket, 64
	}
	l := loader{tree: t, source: in, levels: min(bits.Len(uint((n-1)/size)), mostLevels)}
	l.buckets = 1 << l.levels
	l.splitters = make([]splitter, l.buckets)
	l.choose(1, in.sample(l.buckets*samples))
	l.places, l.starts = make([]uint16, n), make([]uint16, (n+parallelSize-1)/parallelSize*(l.buckets+1))
	scratch := make([][]uint16, parallel.Workers())
	parallel.RunsOn(ctx, len(scratch), n, parallelSize, func(worker, from, to int) {
		scratch[worker] = slices.Grow(scratch[worker][:0], to-from)
		l.sortRun(from, to, scratch[worker][:to-from])
	})
	if l.buildBuckets(ctx); ctx.Err() == nil {
		t.root = l.top(1, (l.levels-1)%3+1)
	}
}

// sample returns so many entries, from all over the input.
func (s *source) sample(count int) []entry {
	entries, n := make([]entry, count), int64(len(s.homothets))
	if count == len(s.homothets) {
		for i, p := range asPoints(s.homothets) {
			entries[i].at, entries[i].id = p, int32(s.idOf(i))
		}
		return entries
	}
	stride := int(n) / count
	for i := range entries {
		entries[i] = s.entry(int(int64(i)*n/int64(count)) + scatter(i, stride) - i*stride)
	}
	return entries
}

// choose sets the splitters from j down.
func (l *loader) choose(j int, sample []entry) {
	if j >= l.buckets {
		return
	}
	axis, _, _ := l.widestAxis(sample)
	k := selectNear(sample, axis, len(sample)/2, len(sample)/256)
	l.splitters[j] = splitter{sample[k].at[axis], axis, sample[k]}
	l.choose(2*j, sample[:k])
	l.choose(2*j+1, sample[k:])
}

// sortRun fills in the places and starts of one run. It notes in bucket where
// each homothet goes.
func (l *loader) sortRun(from, to int, bucket []uint16) {
	const block = 256 // stays in the nearest cache through all the levels
	for i := 0; i < len(bucket); i += block {
		l.descend(from+i, bucket[i:min(i+block, len(bucket))])
	}
	starts := l.starts[from/parallelSize*(l.buckets+1):][:l.buckets+1]
	for _, j := range bucket {
		starts[int(j)-l.buckets]++
	}
	for b := range l.buckets {
		starts[b+1] += starts[b]
	}
	places := l.places[from:to]
	for i, j := range slices.Backward(bucket) {
		start := &starts[int(j)-l.buckets]
		*start--
		places[*start] = uint16(i)
	}
}

// descend takes the homothets from the given one on to the foot of the heap. It
// goes a level at a time, so that no step waits for the one before.
func (l *loader) descend(from int, reached []uint16) {
	for i := range reached {
		reached[i] = 1
	}
	points := asPoints(l.homothets[from:][:len(reached)])
	for range l.levels {
		if !stepDown(l.splitters, points, reached) {
			continue
		}
		for i, j := range reached {
			if s := &l.splitters[j/2]; points[i][s.axis&3] == s.key {
				e := l.entry(from + i)
				reached[i] -= uint16(bit(compare(&e, &s.entry) < 0))
			}
		}
	}
}

// stepDown moves each point one level. Those level with their splitters go right,
// and it reports whether there were any.
func stepDown(splitters []splitter, points []point, reached []uint16) (tied bool) {
	points = points[:len(reached)]
	for i, j := range reached {
		s := &splitters[j]
		x := points[i][s.axis&3]
		reached[i] = 2*j + uint16(bit(x >= s.key))
		if x == s.key {
			tied = true
		}
	}
	return tied
}

// eachPart calls visit with each run's share of bucket b.
func (l *loader) eachPart(b int, visit func(from int, places []uint16)) {
	for from := 0; from < len(l.places); from += parallelSize {
		starts := l.starts[from/parallelSize*(l.buckets+1)+b:]
		visit(from, l.places[from:][starts[0]:starts[1]])
	}
}

func (l *loader) buildBuckets(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	first := append(make([]int, 0, l.buckets+1), 1) // each bucket's first leaf
	largest := 0
	for b := range l.buckets {
		count := 0
		l.eachPart(b, func(_ int, places []uint16) { count += len(places) })
		first, largest = append(first, first[b]+leavesFor(count)), max(largest, count)
	}
	l.homes.leaves, l.subtrees = make([]*leaf, first[l.buckets]), make([]*node, l.buckets)
	scratch := make([][]entry, parallel.Workers())
	parallel.RunsOn(ctx, len(scratch), l.buckets, 1, func(worker, b, _ int) {
		leaves := l.homes.leaves[first[b]:first[b+1]]
		for i := range leaves {
			leaves[i] = &leaf{number: int32(first[b] + i)}
		}
		scratch[worker] = l.collect(slices.Grow(scratch[worker][:0], largest), b)
		l.subtrees[b] = l.buildOn(leaves, scratch[worker])
	})
}

// collect appends the entries of bucket b.
func (l *loader) collect(entries []entry, b int) []entry {
	l.eachPart(b, func(from int, places []uint16) {
		points, done := asPoints(l.homothets[from:]), len(entries)
		entries = entries[:done+len(places)]
		part := entries[done:]
		for i, place := range places { // nothing else, so that many cache misses overlap
			part[i].at = points[place]
		}
		for i, place := range places {
			part[i].id = int32(l.idOf(from + int(place)))
		}
	})
	return entries
}

// top returns the node that has so many levels of splitters, from j down.
func (l *loader) top(j, levels int) *node {
	if j >= l.buckets {
		return l.subtrees[j-l.buckets]
	}
	n := &node{n: 1 << levels}
	for level := range levels {
		width := n.n >> level
		for i := range 1 << level {
			s := &l.splitters[j<<level+i]
			n.setCut(i*width, i*width+width/2, (i+1)*width, s.key, s.axis)
		}
	}
	for i := range n.n {
		n.adopt(i, child{node: l.top(j<<levels+i, 3)})
	}
	return n
}
