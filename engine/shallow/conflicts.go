package shallow

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/bitset"
	"github.com/homothet/homothet/engine/vd"
)

// ConflictList is the homothets whose functions cross one prism.
type ConflictList struct {
	// IDs names them in ascending order, the site among them. It may hold a few
	// more, that only touch the prism or come close.
	IDs []int
	// Touching has those instead, in ascending order, where they would be a large
	// part of IDs: with centres on a sphere, every function touches each prism at
	// its middle. [vd.Prism.Crosses] says where touching ends.
	Touching []int

	cutting *Cutting
	site    int
}

// Conflicts returns a prism's conflict list. Lists are not stored, since all of
// them together are thousands of times the size of the input; each call works
// one out. It fails only if ctx is cancelled.
func (c *Cutting) Conflicts(ctx context.Context, prism int) (ConflictList, error) {
	p := c.cones[prism].Prism()
	all := c.entering(ctx, p)
	l := ConflictList{IDs: all, cutting: c, site: c.Site(prism)}
	if c.leftOut(ctx, p, all) > 0 {
		l.IDs = nil
		for _, id := range all {
			if ctx.Err() == nil && p.Crosses(c.homothets[id]) {
				l.IDs = append(l.IDs, id)
			} else {
				l.Touching = append(l.Touching, id)
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return ConflictList{}, err
	}
	c.sort(l.IDs)
	c.sort(l.Touching)
	return l, nil
}

// At returns the list for a point x that [Cutting.Locate] puts in this prism. It
// has every homothet on or below the ceiling over x, however many tie there.
// It is IDs itself, unless one of Touching reaches the ceiling at x.
func (l ConflictList) At(x r3.Vec) []int {
	if len(l.Touching) == 0 {
		return l.IDs
	}
	c := l.cutting
	distance := func(id int) float64 { return geom.Distance(c.body, geom.Homothet{Center: x}, c.homothets[id]) }
	ceiling, ids := max(c.Ceiling(x), distance(l.site)), slices.Clip(l.IDs)
	for _, id := range l.Touching {
		if distance(id) <= ceiling {
			ids = append(ids, id)
		}
	}
	if len(ids) > len(l.IDs) {
		slices.Sort(ids)
	}
	return ids
}

// entering returns the homothets that may enter p, neighbours together.
func (c *Cutting) entering(ctx context.Context, p vd.Prism) []int {
	return c.groups.Passing(func(h geom.Homothet) bool { return ctx.Err() == nil && p.MayEnter(h) })
}

// leftOut returns about how many of these homothets only touch p, or 0 if that
// is at most a fifth of them. It asks a few, evenly spaced, since it can be dear
// to show that one does not cross.
func (c *Cutting) leftOut(ctx context.Context, p vd.Prism, ids []int) int {
	const mostAsked = 24
	asked, touching := min(len(ids), mostAsked), 0
	for i := 0; i < asked && ctx.Err() == nil; i++ {
		if !p.Crosses(c.homothets[ids[(2*i+1)*len(ids)/(2*asked)]]) {
			touching++
		}
	}
	if 5*touching <= asked {
		return 0
	}
	return len(ids) * touching / asked
}

// roughLength returns about the length of a prism's conflict list.
func (c *Cutting) roughLength(ctx context.Context, prism int) int {
	p := c.cones[prism].Prism()
	all := c.entering(ctx, p)
	return len(all) - c.leftOut(ctx, p, all)
}

// sort puts distinct ids in ascending order, in linear time.
func (c *Cutting) sort(ids []int) {
	if len(ids) < 2 {
		return
	}
	marks := bitset.New(len(c.homothets))
	for _, id := range ids {
		marks.Add(id)
	}
	i := 0
	for id := range marks.All {
		ids[i] = id
		i++
	}
}
