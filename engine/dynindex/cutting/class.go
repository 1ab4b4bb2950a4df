package cutting

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
)

// class is the cutting Ξ_i, as far as it has been built.
type class struct {
	sample  []anatomy.Member
	regions []region // by position in the sample
	prisms  map[*vd.PseudoCone]prism
}

// region is one site's part of the ceiling.
type region struct {
	*vd.Region // nil until it is built and fits
	size       int
	// drop is how far below the ceiling the lists end. Where many functions pass
	// through one vertex, as for centres on a sphere, each prism that touches it
	// would otherwise list them all.
	drop float64
}

type prism struct {
	list *node // nil if it was too long, or did not fit
	size int
	// borrowed is set if the list is counted under another prism, which shares it.
	borrowed bool
}

// dropShare is a region's drop, as a share of the median distance from its site
// to the rest of the sample. It is well above the slack of [vd.Prism.MayEnter].
const dropShare = 0x1p-18

func newClass(sample []*buckets.Item) *class {
	c := &class{regions: make([]region, len(sample)), prisms: map[*vd.PseudoCone]prism{}}
	for _, item := range sample {
		c.sample = append(c.sample, anatomy.Member{ID: item.ID, Homothet: item.Homothet})
	}
	return c
}

func (c *class) sampled() []geom.Homothet {
	homothets := make([]geom.Homothet, len(c.sample))
	for i, m := range c.sample {
		homothets[i] = m.Homothet
	}
	return homothets
}

func (c *class) cones() (count int) {
	for _, r := range c.regions {
		if r.Region != nil {
			count += r.size
		}
	}
	return count
}

// lists yields the conflict lists that have been built, in no order.
func (c *class) lists(yield func(*node) bool) {
	for _, p := range c.prisms {
		if p.list != nil && !p.borrowed && !yield(p.list) {
			return
		}
	}
}

// buildRegion decomposes one site's region, and keeps it if it fits.
func (n *node) buildRegion(c *class, site int) {
	x, r := n.index, &c.regions[site]
	defer x.meter.rewind(x.meter.reading())
	x.paid += x.pace.region
	cones, err := vd.DecomposeSite(context.Background(), x.regionBody(), c.sampled(), site, level, vd.Options{})
	if err != nil {
		r.size = math.MaxInt // never fits, so queries fall back
		return
	}
	if r.size = len(cones.Cones()); x.fits(n.depth, r.size) {
		x.keepRegion(c, cones)
	}
}

func (x *index) keepRegion(c *class, cones *vd.Region) {
	site, sampled := cones.Site(), c.sampled()
	apart := make([]float64, len(sampled))
	for i, h := range sampled {
		apart[i] = x.Body.Norm(r3.Sub(h.Center, sampled[site].Center))
	}
	slices.Sort(apart)
	c.regions[site] = region{cones, len(cones.Cones()), dropShare * apart[len(apart)/2]}
	x.stored += len(cones.Cones())
}

// conflicts returns the test for the list of a cone.
func (c *class) conflicts(cone *vd.PseudoCone) func(geom.Homothet) bool {
	test, drop := cone.Prism(), c.regions[cone.Site].drop
	return func(h geom.Homothet) bool { return test.MayEnter(geom.Homothet{Center: h.Center, Size: h.Size - drop}) }
}

// buildList works out the conflict list of a cone of class i, and keeps it if it
// is short enough (P3) and fits. The cone of the last class is nil.
func (n *node) buildList(i int, cone *vd.PseudoCone) {
	x, c := n.index, n.classes()[i]
	defer x.meter.rewind(x.meter.reading())
	enters := func(geom.Homothet) bool { return true }
	if cone != nil {
		x.paid += x.pace.list
		enters = c.conflicts(cone)
	}
	var members []*member
	var items []*buckets.Item
	for j := range n.members {
		switch m := &n.members[j]; {
		case m.class != i || !enters(m.Homothet):
		case len(m.lists) == x.kappa:
			n.demote(m) // P4
		default:
			members, items = append(members, m), append(items, m.Item)
		}
	}
	p := prism{size: len(items)}
	if p.size <= x.longest(n.division.size) && x.fits(n.depth, p.size) {
		p.list = x.newNode(items, n.depth+1)
		for _, m := range members {
			m.lists = append(m.lists, p.list)
		}
	}
	c.prisms[cone] = p
}

// underflow is a length below which errors are no longer relative.
const underflow = 0x1p-850

// vouched returns the distance from q below which a list has every function of
// its class, given the distance to the site. It stays short of the lowered
// ceiling by far more than rounding, and than vd moves a point to locate it.
func (c *class) vouched(site int, q geom.Homothet, ceiling float64) float64 {
	const margin = 0x1p-28
	return ceiling - c.regions[site].drop - margin*(math.Abs(ceiling)+q.Size+c.sample[site].Size) - underflow
}
