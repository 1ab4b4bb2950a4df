package cutting

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/surface"
	"github.com/homothet/homothet/scene"
)

// maxBytes is the memory for cones. It allows about 80,000.
const maxBytes = 32 << 20

// subject is all that decides the cutting.
type subject struct {
	snapshot *scene.Snapshot
	Size
	seed   uint64
	around picture.Sphere
}

// model is a cutting. It never changes.
type model struct {
	subject
	cut    *shallow.Cutting
	sample *scene.Snapshot
	// By position in the sample: its region, or nil if that is empty, and the
	// number of its first prism.
	regions []*vd.Region
	first   []int
	// The levels of the whole scene that the ceiling was seen on.
	lowest, highest int
}

func (q subject) build(ctx context.Context, _ func(float64)) (*model, error) {
	all := q.snapshot
	cut, err := shallow.Draw(ctx, all.Body, all.Homothets, q.Sample, q.Level, shallow.Options{Seed: q.seed, MaxBytes: maxBytes})
	if large, ok := errors.AsType[*vd.TooLargeError](err); ok {
		return nil, fmt.Errorf("level %d of a sample of %d has about %d prisms, too many to show; choose a lower t, sample or level", q.Level, q.Sample, large.Cones)
	} else if err != nil {
		return nil, err
	}
	m := &model{
		subject: q, cut: cut, sample: &scene.Snapshot{Reach: all.Reach, Body: all.Body},
		regions: make([]*vd.Region, q.Sample), first: make([]int, q.Sample),
	}
	for _, i := range cut.Sample() {
		m.sample.Homothets, m.sample.IDs = append(m.sample.Homothets, all.Homothets[i]), append(m.sample.IDs, all.IDs[i])
	}
	for number := range cut.Len() {
		cone, region := cut.Cone(number)
		m.regions[cone.Site], m.first[cone.Site] = region, number-cone.Index
	}
	m.lowest, m.highest = cut.Levels()
	return m, nil
}

// site returns the id of the homothet that is a prism's ceiling.
func (m *model) site(number int) int { return m.snapshot.IDs[m.cut.Site(number)] }

// conflicts returns a prism's list, by id, or nothing once ctx is cancelled.
func (m *model) conflicts(ctx context.Context, number int) []int {
	list, _ := m.cut.Conflicts(ctx, number)
	for i, position := range list.IDs {
		list.IDs[i] = m.snapshot.IDs[position]
	}
	return list.IDs
}

// inside returns a point in a prism's base, not far beyond its front.
func (m *model) inside(number int) r3.Vec {
	cone, _ := m.cut.Cone(number)
	u := cone.Direction(0.5, 0.5)
	front, back := cone.Range(u)
	r := min((front+back)/2, front+m.radius()/4)
	return r3.Add(m.sample.Homothets[cone.Site].Center, r3.Scale(r, u))
}

// radius returns about the scene's radius in the body's norm.
func (m *model) radius() float64 { return m.around.Radius / m.snapshot.Reach }

func (m *model) mesher(site int, reach float64) surface.Mesher {
	return surface.Mesher{Body: m.sample.Body, Homothets: m.sample.Homothets, Region: m.regions[site], Reach: reach}
}

// choice is one prism, and where its base is clipped.
type choice struct {
	*model
	number       int     // or vd.None
	usual, reach float64 // of the other bases, and of this one
}

// choose returns the prism over x, with a reach that takes x in. That grows in
// steps, so that a drag within a base seldom meshes it again.
func (m *model) choose(x r3.Vec, clip float64) choice {
	c := choice{model: m, number: vd.None, usual: 0.8 * clip * m.radius()}
	if number, found := m.cut.Locate(x); found {
		far := m.sample.Body.Norm(r3.Sub(x, m.snapshot.Homothets[m.cut.Site(number)].Center))
		c.number, c.reach = number, c.usual*math.Pow(1.25, max(0, math.Ceil(math.Log(1.2*far/c.usual)/math.Log(1.25))))
	}
	return c
}

// prism is a choice with its conflict list and its base.
type prism struct {
	choice
	ids  []int
	base *surface.Cone
}

// list returns nil for a point that no prism was found over.
func (c choice) list(ctx context.Context, _ func(float64)) (p *prism, _ error) {
	if c.number != vd.None {
		cone, _ := c.cut.Cone(c.number)
		p = &prism{c, c.conflicts(ctx, c.number), c.mesher(cone.Site, c.reach).Cone(cone)}
	}
	return p, ctx.Err()
}
