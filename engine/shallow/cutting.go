package shallow

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/groups"
	"github.com/homothet/homothet/engine/internal/survey"
	"github.com/homothet/homothet/engine/vd"
)

// Cutting is a vertical shallow cutting. Homothets are named by their positions
// in the slice it was built from, and prisms by the numbers from 0 to Len − 1.
// Its methods may be called from many goroutines.
type Cutting struct {
	*input
	sample  []int
	sampled []geom.Homothet
	level   int
	ceiling *vd.Level
	cones   []*vd.PseudoCone
	draws   int
	proven  int
}

// input is what the draws of one cutting share.
type input struct {
	body      geom.Body
	homothets []geom.Homothet
	groups    *groups.Tree
	points    []r3.Vec // where the ceiling's level is looked at
	opts      Options
}

// FromSample returns the cutting under the given level of exactly this sample,
// however good it is. It fails as [Draw] does.
func FromSample(ctx context.Context, body geom.Body, homothets []geom.Homothet, sample []int, level int, opts Options) (*Cutting, error) {
	if opts.Proven {
		return nil, errNoParameter
	}
	in, err := newInput(ctx, body, homothets, len(sample), level, opts)
	if err != nil {
		return nil, err
	}
	sample = slices.Sorted(slices.Values(sample))
	for i, id := range sample {
		if id < 0 || id >= len(homothets) {
			return nil, fmt.Errorf("the sample has the id %d; ids run from 0 to %d", id, len(homothets)-1)
		}
		if i > 0 && id == sample[i-1] {
			return nil, fmt.Errorf("the sample has the id %d twice", id)
		}
	}
	return in.cut(ctx, sample, level)
}

func newInput(ctx context.Context, body geom.Body, homothets []geom.Homothet, size, level int, opts Options) (*input, error) {
	switch n := len(homothets); {
	case !body.StrictlyConvex():
		return nil, geom.ErrNotStrictlyConvex
	case n == 0:
		return nil, errEmpty
	case size < 1 || size > n:
		return nil, fmt.Errorf("the sample's size is %d; with %d homothets it runs from 1 to %d", size, n, n)
	case level < 0 || level >= size:
		return nil, fmt.Errorf("the level is %d; a sample of %d has the levels 0 to %d", level, size, size-1)
	}
	for id, h := range homothets {
		if err := h.Validate(); err != nil {
			return nil, fmt.Errorf("homothet %d: %w", id, err)
		}
	}
	in := &input{body: body, homothets: slices.Clone(homothets), opts: opts}
	in.points = survey.Points(opts.random(pointStream), homothets, surveyPoints)
	in.groups = groups.New(ctx, body, in.homothets)
	return in, ctx.Err()
}

func (in *input) cut(ctx context.Context, sample []int, level int) (*Cutting, error) {
	c := &Cutting{input: in, sample: sample, sampled: survey.Pick(in.homothets, sample), level: level, draws: 1}
	var err error
	c.ceiling, err = vd.Decompose(ctx, in.body, c.sampled, level, vd.Options{Threads: in.opts.Threads, MaxBytes: in.opts.MaxBytes})
	if err != nil {
		return nil, err
	}
	c.cones = make([]*vd.PseudoCone, 0, c.ceiling.Len())
	for _, region := range c.ceiling.Regions() {
		for i := range region.Cones() {
			c.cones = append(c.cones, &region.Cones()[i])
		}
	}
	return c, nil
}

// Sample returns the ids of the sample, in ascending order.
func (c *Cutting) Sample() []int { return slices.Clone(c.sample) }

// Level returns q: the ceiling is the q-level of the sample.
func (c *Cutting) Level() int { return c.level }

// Len returns the number of prisms.
func (c *Cutting) Len() int { return len(c.cones) }

// Site returns the id of the homothet whose function is a prism's ceiling.
func (c *Cutting) Site(prism int) int { return c.sample[c.cones[prism].Site] }

// Cone returns a prism's base and the region that it is part of. The homothets
// that they name are positions in [Cutting.Sample].
func (c *Cutting) Cone(prism int) (*vd.PseudoCone, *vd.Region) {
	cone := c.cones[prism]
	return cone, c.ceiling.Regions()[cone.Site]
}

// Locate returns the prism whose base contains x. It reports false where
// [vd.Level.Locate] finds no cone.
func (c *Cutting) Locate(x r3.Vec) (prism int, found bool) {
	cone := c.ceiling.Locate(x)
	if cone == nil {
		return 0, false
	}
	return c.ceiling.Number(cone), true
}

// Unsettled returns the places that [vd.Region.Unsettled] reports of the prisms' bases.
func (c *Cutting) Unsettled() (points []r3.Vec) {
	for _, region := range c.ceiling.Regions() {
		points = append(points, region.Unsettled()...)
	}
	return points
}

// Ceiling returns the height of the ceiling over x: its distance to the
// (q+1)-th nearest of the sample.
func (c *Cutting) Ceiling(x r3.Vec) float64 {
	return survey.At(c.body, c.sampled, x).Height(c.level)
}
