package cutting

import (
	"cmp"
	"context"
	"slices"

	"github.com/homothet/homothet/engine/internal/bitset"
	"github.com/homothet/homothet/engine/vd"
)

// conflict is a cone with its own conflict list.
type conflict struct {
	cone   *vd.PseudoCone
	list   bitset.Set
	size   int        // of the list
	middle [3]float64 // the mean of the list's centres
}

// bundle is prisms that share a list, the union of their own. A list for
// each prism takes hundreds of entries for each homothet, whatever the sample's size,
// so sharing is what lets less storage hold a whole cutting.
type bundle struct {
	conflicts []conflict
	union     bitset.Set
	size      int // of the union
}

func newBundle(conflicts []conflict) bundle {
	b := bundle{conflicts: conflicts, union: make(bitset.Set, len(conflicts[0].list))}
	for _, c := range conflicts {
		b.size += b.union.Join(c.list)
	}
	return b
}

// splitEvenly halves the bundle with the longest list, again and again, while all lists
// fit in room entries. It returns none if that leaves one above longest.
func splitEvenly(ctx context.Context, conflicts []conflict, room, longest int) (bundles []bundle) {
	if len(conflicts) == 0 {
		return nil
	}
	bySize := func(a, b bundle) int { return a.size - b.size }
	open := []bundle{newBundle(conflicts)} // the longest last
	for room -= open[0].size; len(open) > 0 && room >= 0 && ctx.Err() == nil; {
		b := open[len(open)-1]
		if !slices.ContainsFunc(b.conflicts, func(c conflict) bool { return c.size < b.size }) {
			open, bundles = open[:len(open)-1], append(bundles, b) // its lists are all the same
			continue
		}
		halves := b.halves()
		more := halves[0].size + halves[1].size - b.size
		if more > room {
			break
		}
		open, room = open[:len(open)-1], room-more
		for _, half := range halves {
			i, _ := slices.BinarySearchFunc(open, half, bySize)
			open = slices.Insert(open, i, half)
		}
	}
	if room < 0 || len(open) > 0 && open[len(open)-1].size > longest {
		return nil
	}
	return append(bundles, open...)
}

// halves cuts two or more prisms apart by the middles of their lists, across the axis
// that leaves the least in the two unions.
func (b bundle) halves() (best [2]bundle) {
	for axis := range 3 {
		order := slices.Clone(b.conflicts)
		slices.SortFunc(order, func(a, b conflict) int { return cmp.Compare(a.middle[axis], b.middle[axis]) })
		cut := evenCut(order)
		halves := [2]bundle{newBundle(order[:cut]), newBundle(order[cut:])}
		if axis == 0 || halves[0].size+halves[1].size < best[0].size+best[1].size {
			best = halves
		}
	}
	return best
}

// evenCut returns a place among two or more lists at which the unions before and after
// are about equal. The smaller takes the next list from its end, until they meet.
func evenCut(conflicts []conflict) int {
	from, to := 1, len(conflicts)-1
	before, after := slices.Clone(conflicts[0].list), slices.Clone(conflicts[to].list)
	for lead := conflicts[0].size - conflicts[to].size; from < to; {
		if lead < 0 || lead == 0 && from < len(conflicts)-to {
			lead += before.Join(conflicts[from].list)
			from++
		} else {
			to--
			lead -= after.Join(conflicts[to].list)
		}
	}
	return from
}
