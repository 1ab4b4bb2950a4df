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
type directory struct {
	dense []*leaf
	used  int // entries of dense
	pages map[int]*page
	peak  int // of len(pages)
}

type page struct {
	present uint64
	leaves  []*leaf // one for each bit of present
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
	return directory{dense: make([]*leaf, reach), pages: map[int]*page{}}
}

// get returns nil for an absent id, of any value.
func (d *directory) get(id int) *leaf {
	if uint(id) < uint(len(d.dense)) {
		return d.dense[id]
	}
	if p := d.pages[id>>6]; p != nil {
		if i, bit := p.rank(id); p.present&bit != 0 {
			return p.leaves[i]
		}
	}
	return nil
}

// move changes the leaf of a present id. Different ids may move concurrently.
func (d *directory) move(id int, l *leaf) {
	if id < len(d.dense) {
		d.dense[id] = l
		return
	}
	p := d.pages[id>>6]
	i, _ := p.rank(id)
	p.leaves[i] = l
}

// add enters an absent id.
func (d *directory) add(id int, l *leaf) {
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
		d.dense[id] = nil
		if d.used--; d.used <= len(d.dense)/16 {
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
		if l != nil {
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
