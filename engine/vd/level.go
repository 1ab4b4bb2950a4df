package vd

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// Level is the regions of all sites. Together their cones tile space. Its
// methods may be called from many goroutines.
type Level struct {
	regions []*Region
	starts  []int // starts[i] cones belong to the sites before i
}

func (l *Level) number() {
	l.starts = make([]int, len(l.regions)+1)
	for i, r := range l.regions {
		l.starts[i+1] = l.starts[i] + len(r.cones)
	}
}

// Regions returns the region of each site, by id. The slice is the level's own.
func (l *Level) Regions() []*Region { return l.regions }

// Len returns the number of cones.
func (l *Level) Len() int { return l.starts[len(l.regions)] }

// Number returns the place of c among all the cones, from 0 to Len − 1, in order
// of site and then of Index.
func (l *Level) Number(c *PseudoCone) int { return l.starts[c.Site] + c.Index }

// Validate calls [Region.Validate] on every region.
func (l *Level) Validate() error {
	for _, r := range l.regions {
		if err := r.Validate(); err != nil {
			return err
		}
	}
	return nil
}

// Locate returns the cone that contains x. It walks from region to region, each
// of which says whether its site is too near or too far to be the (k+1)-th.
//
// It returns nil if x is not finite, or its site's region does not settle it; see
// [Region.Settles].
func (l *Level) Locate(x r3.Vec) *PseudoCone {
	if (geom.Homothet{Center: x}).Validate() != nil {
		return nil
	}
	if c := l.walk(x); c != nil {
		return c
	}
	// Sites tie at x. If x is also within rounding of a boundary after its
	// nudge, a longer one settles it.
	for _, share := range [...]float64{nudge, 64 * nudge} {
		for _, r := range l.regions {
			if c, _ := r.locate(x, share); c != nil {
				return c
			}
		}
	}
	return nil
}

// bracket is a range that holds the (k+1)-th least distance from a point.
type bracket struct {
	level  *Level
	point  geom.Homothet
	lo, hi float64
}

// holds returns the distance to a site, and whether it is within the bracket.
func (b *bracket) holds(site int) (float64, bool) {
	r := b.level.regions[site]
	d := geom.Distance(r.body, r.site, b.point)
	return d, d > b.lo && d < b.hi
}

// walk narrows a bracket until a region accepts x or no site is left in it.
func (l *Level) walk(x r3.Vec) *PseudoCone {
	b := bracket{l, geom.Homothet{Center: x}, math.Inf(-1), math.Inf(1)}
	for start := range l.regions {
		site := start
		distance, open := b.holds(site)
		for open {
			c, p := l.regions[site].locate(x, nudge)
			switch p {
			case before:
				b.lo = distance
			case beyond:
				b.hi = distance
			default:
				return c
			}
			around := l.regions[site].around
			open = false
			for _, next := range around {
				if d, ok := b.holds(next); ok && (!open || d < distance) {
					site, distance, open = next, d, true
				}
			}
		}
	}
	return nil
}
