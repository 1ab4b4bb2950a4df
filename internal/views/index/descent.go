package index

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/views/internal/surface"
)

// fate is what a query has made of a homothet so far.
type fate uint8

const (
	candidate fate = iota
	ruledOut
	measured
)

// descent is one query. On the timeline, 0 comes before it, i after steps[i−1],
// and the last place shows its answer.
type descent struct {
	hits  []dynindex.Hit
	steps []step
	ids   []int // all that the index holds, ascending
}

type step struct {
	anatomy.Step
	// dropped is the homothets that the step rules out.
	dropped []int
	// The homothets that are still candidates after it, and those measured so far.
	left, measured int
	base           *surface.Cone // of its prism
}

// last returns the last place on the timeline, or 0 for no frame.
func (f *frame) last() int {
	if f == nil || len(f.hits) == 0 {
		return 0
	}
	return len(f.steps) + 1
}

// evaluations returns the cost of a query that has hits.
func (d descent) evaluations() int { return d.steps[len(d.steps)-1].Evaluations }

func (o order) descend(held map[int]geom.Homothet) descent {
	ids := slices.Sorted(maps.Keys(held))
	hits, traced := o.trace(ids)
	d := descent{hits: hits, ids: ids}
	fates, count := map[int]fate{}, [measured + 1]int{candidate: len(held)}
	for i := range traced {
		s := step{Step: traced[i], dropped: dropped(traced, i)}
		s.apply(fates, &count)
		if s.left, s.measured = count[candidate], count[measured]; s.Prism != nil {
			s.base = o.mesh(s.Prism)
		}
		d.steps = append(d.steps, s)
	}
	return d
}

// dropped returns what step i rules out. A node locates the query in all its
// cuttings before it enters the first list, which rules out whatever is in none.
func dropped(steps []anatomy.Step, i int) []int {
	s := steps[i]
	if s.Kind == anatomy.SkipCell {
		return s.Candidates
	}
	if !isList(s) || steps[i-1].Depth >= s.Depth || steps[i-1].Kind != anatomy.EnterBucket && !isList(steps[i-1]) {
		return nil
	}
	listed := map[int]bool{}
	for _, next := range steps[i:] {
		if next.Depth < s.Depth {
			break
		}
		if next.Depth == s.Depth && isList(next) {
			for _, id := range next.Candidates {
				listed[id] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(steps[i-1].Candidates), func(id int) bool { return listed[id] })
}

func isList(s anatomy.Step) bool { return s.Kind == anatomy.EnterPrism || s.Kind == anatomy.EnterRest }

// apply changes the fates by the step, and keeps count of each. A measured homothet stays so.
func (s step) apply(fates map[int]fate, count *[measured + 1]int) {
	set := func(ids []int, to fate) {
		for _, id := range ids {
			if from := fates[id]; from != measured {
				fates[id] = to
				count[from]--
				count[to]++
			}
		}
	}
	set(s.dropped, ruledOut)
	switch s.Kind {
	case anatomy.Scan:
		set(s.Candidates, measured)
	case anatomy.FallBack: // takes up what a list had ruled out
		set(s.Candidates, candidate)
	}
}

// fates returns the fates after this many steps. An absent id is a candidate.
func (d descent) fates(steps int) map[int]fate {
	fates := map[int]fate{}
	for _, s := range d.steps[:steps] {
		s.apply(fates, new([measured + 1]int))
	}
	return fates
}

// mesh returns a prism's base, clipped some way beyond the query.
func (o order) mesh(p *anatomy.Prism) *surface.Cone {
	m := surface.Mesher{Body: o.snapshot.Body, Region: p.Region}
	for _, member := range p.Sample {
		m.Homothets = append(m.Homothets, member.Homothet)
	}
	m.Reach = max(1.5*m.Body.Norm(r3.Sub(o.query.Center, m.Homothets[p.Cone.Site].Center)), 3*o.snapshot.Spacing())
	return m.Cone(p.Cone)
}
