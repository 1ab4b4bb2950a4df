package boxtree

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
)

// directory finds the leaf that holds an id. The ids of a build usually count
// from 0 and go into a slice. All others go into pages of 64 ids that store only
// those present, so memory follows the count however the ids are spread.
//
// Leaves go by numbers, which take half the room of pointers and cost the
// garbage collector nothing. The number 0 stands for none.
type directory struct {
	leaves []*leaf // by number
	vacant []int32 // numbers to use again
	dense  []int32
	used   int // entries of dense
	pages  map[int]*page
	peak   int // of len(pages)
}

type page struct {
	present uint64
	leaves  []int32 // one for each bit of present
}

// rank returns id's position in leaves, and its bit.
func (p *page) rank(id int) (int, uint64) {
	bit := uint64(1) << (id & 63)
	return bits.OnesCount64(p.present & (bit - 1)), bit
}

// newDirectory returns an empty directory that suits a builder's n ids.
func newDirectory(ids []int, n int) directory {
	reach := n
	if len(ids) > 0 {
		if reach = min(slices.Max(ids), dynindex.MaxID) + 1; reach < 0 || reach/2 > n {
			reach = 0
		}
	}
	return directory{leaves: []*leaf{nil}, dense: make([]int32, reach), pages: map[int]*page{}}
}

// pending is the number for an id that is yet to get its leaf.
const pending = -1

// newLeaf returns an empty leaf with a number.
func (d *directory) newLeaf() *leaf {
	l := &leaf{number: int32(len(d.leaves))}
	if last := len(d.vacant) - 1; last >= 0 {
		l.number, d.vacant = d.vacant[last], d.vacant[:last]
		d.leaves[l.number] = l
	} else {
		d.leaves = append(d.leaves, l)
	}
	return l
}

// dropLeaf forgets a leaf whose entries have gone to others.
func (d *directory) dropLeaf(l *leaf) {
	d.leaves[l.number], d.vacant = nil, append(d.vacant, l.number)
}

// tidy numbers the leaves anew once few numbers are in use.
func (d *directory) tidy() {
	if len(d.vacant) < 64 || len(d.vacant) < len(d.leaves)/16*15 {
		return
	}
	old := d.leaves
	d.leaves, d.vacant = []*leaf{nil}, nil
	for _, l := range old {
		if l != nil {
			l.number, d.leaves = int32(len(d.leaves)), append(d.leaves, l)
			for _, id := range l.id[:l.n] {
				d.move(int(id), l.number)
			}
		}
	}
}

// get returns nil for an absent id, of any value.
func (d *directory) get(id int) *leaf { return d.leaves[d.number(id)] }

func (d *directory) number(id int) int32 {
	if uint(id) < uint(len(d.dense)) {
		return d.dense[id]
	}
	if p := d.pages[id>>6]; p != nil {
		if i, bit := p.rank(id); p.present&bit != 0 {
			return p.leaves[i]
		}
	}
	return 0
}

// move changes the leaf of a present id. Different ids may move concurrently.
func (d *directory) move(id int, l int32) {
	if uint(id) < uint(len(d.dense)) {
		d.dense[id] = l
	} else {
		d.movePaged(id, l)
	}
}

// movePaged stays out of line so that move does not.
//
//go:noinline
func (d *directory) movePaged(id int, l int32) {
	p := d.pages[id>>6]
	i, _ := p.rank(id)
	p.leaves[i] = l
}

// add enters an absent id.
func (d *directory) add(id int, l int32) {
	if id < len(d.dense) {
		d.dense[id] = l
		d.used++
		return
	}
	p := d.pages[id>>6]
	if p == nil {
		p = new(page)
		d.pages[id>>6] = p
		d.peak = max(d.peak, len(d.pages))
	}
	i, bit := p.rank(id)
	p.present |= bit
	p.leaves = slices.Insert(p.leaves, i, l)
}

// remove drops a present id.
func (d *directory) remove(id int) {
	if id < len(d.dense) {
		d.dense[id] = 0
		if d.used--; d.used <= len(d.dense)/4 {
			d.dropDense()
		}
		return
	}
	p := d.pages[id>>6]
	i, bit := p.rank(id)
	p.present &^= bit
	p.leaves = slices.Delete(p.leaves, i, i+1)
	switch {
	case p.present == 0:
		d.dropPage(id >> 6)
	case len(p.leaves) < cap(p.leaves)/3:
		p.leaves = slices.Clone(p.leaves)
	}
}

// dropDense moves what is left of the slice into pages.
func (d *directory) dropDense() {
	dense := d.dense
	d.dense, d.used = nil, 0
	for id, l := range dense {
		if l != 0 {
			d.add(id, l)
		}
	}
}

func (d *directory) dropPage(key int) {
	delete(d.pages, key)
	if len(d.pages) < d.peak/8 {
		// A map gives memory back only when it is made anew.
		pages := make(map[int]*page, len(d.pages))
		maps.Copy(pages, d.pages)
		d.pages, d.peak = pages, len(pages)
	}
}
