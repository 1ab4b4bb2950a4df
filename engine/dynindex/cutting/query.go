package cutting

import (
	"math"
	"slices"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/dynindex/internal/cells"
	"github.com/homothet/homothet/engine/vd"
)

// run tries a search beside the others, and if it needs something built, starts
// again with the index to itself.
func (x *index) run(s *buckets.Search) {
	x.queries.Add(1)
	if !s.Tracing() && x.runShared(s) {
		return
	}
	x.building.Lock()
	defer x.building.Unlock()
	s.Restart()
	(&descent{Search: s, index: x, alone: true}).run()
}

func (x *index) runShared(s *buckets.Search) (done bool) {
	x.building.RLock()
	defer x.building.RUnlock()
	d := descent{Search: s, index: x}
	d.run()
	return !d.blocked
}

// descent is the query procedure of §4.1.
type descent struct {
	*buckets.Search
	index   *index
	alone   bool // it may build
	blocked bool // it had to, and has given up
	doubts  []doubt
}

// doubt is a node whose lists vouch only for distances below some height.
type doubt struct {
	node    *node
	bucket  int
	vouched float64
}

// run settles its doubts last, when the limit is lowest, and the deepest first.
func (d *descent) run() {
	for _, b := range d.index.Buckets {
		d.Bucket = b.Slot
		d.Record(anatomy.Step{Kind: anatomy.EnterBucket}, b.Part)
		d.visit(b.Part)
	}
	for _, doubt := range slices.Backward(d.doubts) {
		if d.Wants(dynindex.Hit{ID: -1, Distance: doubt.vouched}) {
			d.Bucket = doubt.bucket
			d.fallBack(doubt.node, anatomy.AboveCeiling)
		}
	}
}

func (d *descent) mayBuild() bool {
	d.blocked = d.blocked || !d.alone
	return d.alone
}

func (d *descent) visit(n *node) {
	switch {
	case d.blocked || d.Done():
	case n.isLeaf():
		for _, m := range n.members {
			d.Offer(m.Item)
		}
		d.Record(anatomy.Step{Kind: anatomy.Scan, Depth: n.depth}, n)
	case n.division != nil:
		d.visitClasses(n)
	case !n.mayDivide():
		d.fallBack(n, anatomy.NoStorage)
	case !d.index.affords(n.depth, d.index.pace.region):
		d.fallBack(n, anatomy.NotYetBuilt)
	case d.mayBuild():
		n.divide()
		d.visitClasses(n)
	}
}

// visitClasses goes on in one list of each class, if it can have them all.
func (d *descent) visitClasses(n *node) {
	places := make([]place, len(n.classes()))
	vouched := math.Inf(1)
	for i := range places {
		var obstacle anatomy.Reason
		if places[i], obstacle = d.locate(n, i); d.Done() {
			return
		} else if obstacle != 0 {
			d.fallBack(n, obstacle)
			return
		}
		vouched = min(vouched, places[i].vouched)
	}
	d.doubts = append(d.doubts, doubt{n, d.Bucket, vouched})
	for i, p := range places {
		if d.Tracing() && p.cone != nil {
			c := n.classes()[i]
			prism := &anatomy.Prism{Class: i, Sample: slices.Clone(c.sample), Cone: p.cone, Region: c.regions[p.cone.Site].Region, Ceiling: p.ceiling}
			d.Record(anatomy.Step{Kind: anatomy.EnterPrism, Depth: n.depth + 1, Prism: prism}, p.list)
		} else if p.list.Len() > 0 {
			d.Record(anatomy.Step{Kind: anatomy.EnterRest, Depth: n.depth + 1}, p.list)
		}
		if p.list.Len() > 0 {
			d.visit(p.list)
		}
	}
}

// place is where a query lies in one cutting.
type place struct {
	cone             *vd.PseudoCone
	list             *node
	ceiling, vouched float64
}

// locate finds the query's prism in class i, or says what stands in the way.
func (d *descent) locate(n *node, i int) (p place, obstacle anatomy.Reason) {
	c := n.classes()[i]
	if p.vouched = math.Inf(1); c.sample != nil {
		site := d.site(n, c)
		if d.Done() {
			return p, 0
		}
		// A limit that stays at the ceiling or above needs no prism.
		if p.ceiling = site.Distance; !d.Narrows() && d.Limit.Distance >= p.ceiling {
			return p, anatomy.AboveCeiling
		}
		if p.cone, obstacle = d.cone(n, c, site.ID); obstacle != 0 {
			return p, obstacle
		}
		p.vouched = c.vouched(site.ID, d.Query, p.ceiling)
	}
	p.list, obstacle = d.list(n, i, p.cone)
	return p, obstacle
}

// site returns the position of the second nearest of the sample, and its distance.
// An intersection query ends at a member that it meets, unless that has been deleted.
func (d *descent) site(n *node, c *class) dynindex.Hit {
	nearest := [level + 1]dynindex.Hit{{Distance: math.Inf(1)}, {Distance: math.Inf(1)}}
	for i := range c.sample {
		h := dynindex.Hit{ID: i, Distance: d.Measure(c.sample[i].Homothet)}
		if d.Detects() && d.witnesses(n, dynindex.Hit{ID: c.sample[i].ID, Distance: h.Distance}) {
			break
		}
		switch {
		case h.Distance < nearest[0].Distance:
			nearest[0], nearest[1] = h, nearest[0]
		case h.Distance < nearest[1].Distance:
			nearest[1] = h
		}
	}
	return nearest[level]
}

// witnesses keeps a hit on a member of a sample, if it is wanted and n still holds it.
func (d *descent) witnesses(n *node, h dynindex.Hit) bool {
	if h.Distance > d.Limit.Distance { // as most are, which spares looking them up
		return false
	}
	if _, live := n.find(&buckets.Item{ID: h.ID}); live && d.Wants(h) {
		d.Keep(h)
	}
	return d.Done()
}

func (d *descent) cone(n *node, c *class, site int) (*vd.PseudoCone, anatomy.Reason) {
	x, r := d.index, &c.regions[site]
	if r.Region == nil {
		if obstacle := d.obstacle(n, max(r.size, x.conesPerSite()), x.pace.region); obstacle != 0 {
			return nil, obstacle
		}
		if n.buildRegion(c, site); r.Region == nil {
			return nil, anatomy.NoStorage
		}
	}
	before := x.meter.reading()
	cone := r.Locate(d.Query.Center)
	if x.meter == nil {
		d.Evaluations += closedFormLocation
	} else if d.alone {
		d.Evaluations += x.meter.rewind(before) // so that a trace shows them
	}
	if cone == nil {
		return nil, anatomy.Degenerate
	}
	return cone, 0
}

func (d *descent) list(n *node, i int, cone *vd.PseudoCone) (*node, anatomy.Reason) {
	x, prisms := d.index, n.classes()[i].prisms
	for {
		p, price := prisms[cone], x.pace.list
		if cone == nil {
			price = 0
		}
		if p.list != nil {
			return p.list, 0
		}
		if p.size > x.longest(n.division.size) {
			return nil, anatomy.Degenerate
		}
		// A list that turns out not to fit leaves its size, which ends the loop.
		if obstacle := d.obstacle(n, p.size, price); obstacle != 0 {
			return nil, obstacle
		}
		n.buildList(i, cone)
	}
}

// obstacle returns what keeps the descent from building at n, or 0.
func (d *descent) obstacle(n *node, entries, price int) anatomy.Reason {
	switch {
	case !d.index.fits(n.depth, entries):
		return anatomy.NoStorage
	case !d.index.affords(n.depth, price) || !d.mayBuild():
		return anatomy.NotYetBuilt
	}
	return 0
}

// fallBack searches all of n through its partition tree.
func (d *descent) fallBack(n *node, reason anatomy.Reason) {
	if d.blocked || n.tree == nil && !d.mayBuild() {
		return
	}
	if n.tree == nil {
		n.tree = cells.Rebuild(d.index.Body, n.Items(), d.index.seed)
	}
	d.Record(anatomy.Step{Kind: anatomy.FallBack, Depth: n.depth, Reason: reason}, n)
	n.tree.Search(d.Search, n.depth)
}
