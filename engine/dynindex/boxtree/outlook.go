package boxtree

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/internal/tangent"
	"github.com/homothet/homothet/engine/geom"
)

const (
	// A query is costly if it measures this many homothets more than its hits explain.
	costly = 1024
	// outlookPrice is what building an outlook costs for each homothet, in distances.
	outlookPrice = 64
	outlookLeaf  = 16
)

// lookout makes an outlook once costly queries have cost as much as building it. Each
// further one has to be paid for twice over, since one may be of no help.
type lookout struct {
	current atomic.Pointer[outlook]

	sync.Mutex
	debt, built int
	first       r3.Vec // the first costly query of the debt
}

// charge notes a costly query.
func (l *lookout) charge(t *tree, at r3.Vec, evaluations int) {
	l.Lock()
	defer l.Unlock()
	if l.debt == 0 {
		l.first = at
	}
	if l.debt += evaluations; l.debt>>l.built > outlookPrice*t.count && t.wild == 0 && tame(at) {
		l.current.Store(newOutlook(t, at, t.body.Norm(r3.Sub(at, l.first))))
		l.debt, l.built = 0, l.built+1
	}
}

// serving returns the outlook if q is near its anchor, compared with its answers.
func (l *lookout) serving(t *tree, q geom.Homothet, gap float64) *outlook {
	o := l.current.Load()
	if o == nil {
		return nil
	}
	reach := gap + q.Size
	if math.IsInf(gap, 1) {
		reach = o.root.Least
	}
	if !(4*t.body.Norm(r3.Sub(q.Center, o.anchor)) <= max(reach, 0)) || !tame(q.Center) {
		return nil
	}
	return o
}

// outlook is a second tree of all the homothets, by their tangent planes at an anchor.
// An entry's point is its gradient, and its value in place of the size.
type outlook struct {
	body             geom.Body
	anchor, steepest r3.Vec
	root             sector
	// updates is how many more it is good for. It is not kept in balance.
	updates int
}

// sector is a subtree of an outlook.
type sector struct {
	tangent.Planes
	entries []entry
	halves  *[2]sector
	axis    uint8
	pivot   entry // the first of the second half
}

// newOutlook is for queries that lie about spread apart.
func newOutlook(t *tree, anchor r3.Vec, spread float64) *outlook {
	o := &outlook{body: t.body, anchor: anchor, steepest: tangent.Steepest(t.body)}
	entries := make([]entry, 0, t.count)
	child{node: t.root}.eachLeaf(func(l *leaf) {
		for i := range l.n {
			entries = append(entries, o.plane(l.entry(i)))
		}
	})
	// Later queries may well be farther apart than the first few.
	spread *= 8
	o.updates = len(entries) - len(entries)/8
	o.root.fill(entries, &point{spread / o.steepest.X, spread / o.steepest.Y, spread / o.steepest.Z, 1})
	return o
}

func (o *outlook) plane(e entry) entry {
	p := tangent.Of(o.body, e.homothet(), o.anchor)
	return entry{at: point{p.Lo.X, p.Lo.Y, p.Lo.Z, p.Least}, id: e.id}
}

func (e *entry) planes() tangent.Planes {
	g := r3.Vec{X: e.at[0], Y: e.at[1], Z: e.at[2]}
	return tangent.Planes{Least: e.at[sizeAxis], Lo: g, Hi: g}
}

// fill halves the entries along the axis on which a sample is widest, by these weights.
func (s *sector) fill(entries []entry, weights *point) {
	defer s.refit()
	if len(entries) <= outlookLeaf {
		s.entries = slices.Clip(entries)
		return
	}
	widest, stride := -1.0, len(entries)/outlookLeaf
	for axis, weight := range weights {
		lo, hi := math.Inf(1), math.Inf(-1)
		for i := range outlookLeaf {
			key := entries[scatter(i, stride)].at[axis]
			lo, hi = min(lo, key), max(hi, key)
		}
		if width := weight * (hi - lo); width >= widest {
			widest, s.axis = width, uint8(axis)
		}
	}
	k := selectNear(entries, s.axis, len(entries)/2, len(entries)/8)
	s.pivot, s.halves = entries[k], new([2]sector)
	s.halves[0].fill(entries[:k], weights)
	s.halves[1].fill(entries[k:], weights)
}

func (s *sector) refit() {
	if s.halves != nil {
		s.Planes = s.halves[0].Join(s.halves[1].Planes)
		return
	}
	s.Planes = tangent.None()
	for i := range s.entries {
		s.Planes = s.Join(s.entries[i].planes())
	}
}

// toggle removes the plane if it is there, and otherwise adds it. It reports whether
// the leaf has stayed small.
func (s *sector) toggle(e *entry) bool {
	defer s.refit()
	if s.halves != nil {
		key, pivot := e.at[s.axis], s.pivot.at[s.axis]
		return s.halves[bit(key > pivot || key == pivot && compare(e, &s.pivot) >= 0)].toggle(e)
	}
	if i := slices.Index(s.entries, *e); i >= 0 {
		s.entries = slices.Delete(s.entries, i, i+1)
	} else {
		s.entries = append(s.entries, *e)
	}
	return len(s.entries) < costly/4
}

// toggle follows the insertion or deletion of e, or gives the outlook up.
func (l *lookout) toggle(e entry) {
	o := l.current.Load()
	if o == nil {
		return
	}
	p := o.plane(e)
	if o.updates--; o.updates < 0 || !tame(e.homothet().Center) || !o.root.toggle(&p) {
		l.current.Store(nil)
		l.built = max(0, l.built-1) // it was outgrown, not of no help
	}
}

// look offers s all that it may want of the tree.
func (o *outlook) look(t *tree, s *search, q geom.Homothet) {
	seen := tangent.NewQuery(q, o.anchor, o.steepest)
	var visit func(*sector)
	visit = func(part *sector) {
		for i := range part.entries {
			if p := part.entries[i].planes(); seen.Bound(&p) <= s.limit.Distance {
				id := part.entries[i].id
				h, present := t.Get(int(id))
				if d := geom.Distance(o.body, q, h); present && s.wants(d, id) {
					s.accept(dynindex.Hit{ID: int(id), Distance: d})
				}
			}
		}
		if s.evaluations += len(part.entries); part.halves != nil {
			bounds := [2]float64{seen.Bound(&part.halves[0].Planes), seen.Bound(&part.halves[1].Planes)}
			first := bit(bounds[1] < bounds[0])
			for _, i := range [...]int{first, 1 - first} {
				if bounds[i] <= s.limit.Distance { // an empty half has no bound, and is passed over
					visit(&part.halves[i])
				}
			}
		}
	}
	visit(&o.root)
}
