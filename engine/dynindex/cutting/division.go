package cutting

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/internal/buckets"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/survey"
)

// division is a node's partition into the classes G_1, …, G_u.
type division struct {
	size    int // ν, when it was made
	counter int // χ
	t       int // its ceilings were drawn to reach the level ν/t
	points  []r3.Vec
	// The last class holds the functions that were left, and has no sample: its
	// cutting is one prism without a ceiling.
	classes []*class
}

// depth returns ν/t, the level that a new ceiling must reach (P2).
func (d *division) depth() int { return (d.size + d.t - 1) / d.t }

// mayDivide reports whether the budget has room for a division that is of some
// use: its samples, a region and a list.
func (n *node) mayDivide() bool {
	x := n.index
	return x.fits(n.depth, 2*x.sample+x.conesPerSite()+n.Len()/4)
}

// divideIfRoot divides a root at once, so that its counter always runs. Any
// other node waits for a query.
func (n *node) divideIfRoot(ctx context.Context) {
	switch {
	case n.depth > 0 || n.isLeaf():
	case n.index.eager:
		n.buildEagerly(ctx)
	case n.mayDivide():
		n.divide()
	}
}

// divide makes the classes. Each cutting is of all the functions that are left,
// G_i*, with a sample in proportion, so all have ceilings of the same level. It
// keeps the good functions and leaves the bad to the next.
func (n *node) divide() {
	x, left := n.index, n.Items()
	rng := rand.New(rand.NewPCG(x.seed, fingerprint(left)))
	d := &division{size: n.Len(), counter: x.lifetime(n.Len()), t: x.t, points: survey.Points(rng, buckets.Homothets(left), surveyPoints)}
	for size := x.sample; size >= leastSample; size = x.sample * len(left) / d.size {
		sample, bad := d.drawSample(x, rng, left, size)
		if sample == nil {
			break
		}
		d.classes, left = append(d.classes, newClass(sample)), bad
		x.stored += len(sample)
		for _, item := range bad {
			i, _ := n.find(item)
			n.members[i].class++
		}
	}
	d.classes = append(d.classes, newClass(nil))
	n.division = d
}

// fingerprint gives each set its own random stream, so that a node comes out the
// same whichever query builds it.
func fingerprint(items []*buckets.Item) (sum uint64) {
	for _, item := range items {
		sum = sum*0x9e3779b97f4a7c15 + uint64(item.ID) + 1
	}
	return sum
}

// drawSample returns a sample of the items whose ceiling has the property P2 at
// the division's points, and the items that are bad under it. The sample is nil
// if none was found.
func (d *division) drawSample(x *index, rng *rand.Rand, items []*buckets.Item, size int) (sample, bad []*buckets.Item) {
	profiles := d.profiles(x.Body, buckets.Homothets(items))
	for range mostDraws {
		drawn := survey.Draw(rng, len(items), size)
		if heights, high := ceilings(profiles, drawn, d.depth()); high {
			return survey.Pick(items, drawn), survey.Pick(items, badOnes(profiles, heights))
		}
	}
	return nil, nil
}

func (d *division) profiles(body geom.Body, homothets []geom.Homothet) []survey.Profile {
	profiles := make([]survey.Profile, len(d.points))
	for i, point := range d.points {
		profiles[i] = survey.At(body, homothets, point)
	}
	return profiles
}

// ceilings returns the height of a sample's ceiling over each point, and whether
// all are on or above the given level.
func ceilings(profiles []survey.Profile, sample []int, depth int) (heights []float64, high bool) {
	for _, p := range profiles {
		height := survey.Profile(survey.Pick(p, sample)).Height(level)
		if _, reached := p.Levels(height); reached < depth {
			return nil, false
		}
		heights = append(heights, height)
	}
	return heights, true
}

// badOnes returns the functions that are below the ceiling far more often than
// most. The count at a few points stands in for that in all the lists.
func badOnes(profiles []survey.Profile, heights []float64) (bad []int) {
	counts, total := make([]int, len(profiles[0])), 0
	for i, p := range profiles {
		for f, value := range p {
			if value < heights[i] {
				counts[f]++
				total++
			}
		}
	}
	// With a mean below one, chance alone would make many bad.
	limit := badness * max(total, len(counts))
	for f, count := range counts {
		if count*len(counts) > limit {
			bad = append(bad, f)
		}
	}
	return bad
}

// demote moves a member that has reached κ lists to the last class, whose list
// is then made anew.
func (n *node) demote(m *member) {
	for _, list := range m.lists {
		list.remove(m.Item, func(int, int) {})
	}
	last := len(n.classes()) - 1
	m.class, m.lists = last, nil
	for list := range n.classes()[last].lists {
		list.Release()
		for i := range n.members {
			if n.members[i].class == last {
				n.members[i].lists = nil
			}
		}
	}
	clear(n.classes()[last].prisms)
}
