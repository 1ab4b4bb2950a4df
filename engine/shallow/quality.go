package shallow

import (
	"context"

	"github.com/homothet/homothet/engine/internal/parallel"
	"github.com/homothet/homothet/engine/internal/survey"
)

// Quality says how well a cutting came out.
type Quality struct {
	// LowestLevel and HighestLevel are those of [Cutting.Levels].
	LowestLevel, HighestLevel int
	// Lengths has the length of every conflict list, by prism.
	Lengths []int
	// LongestList and MeanList sum up Lengths.
	LongestList int
	MeanList    float64
}

// Draws returns how many samples were drawn to find this one.
func (c *Cutting) Draws() int { return c.draws }

// Levels returns the fewest and the most functions of the whole input that were
// seen below the ceiling, over the 64 points at which the sample was judged.
// Elsewhere the ceiling may be lower or higher.
func (c *Cutting) Levels() (lowest, highest int) {
	lowest = len(c.homothets)
	for _, x := range c.points {
		level, _ := survey.At(c.body, c.homothets, x).Levels(c.Ceiling(x))
		lowest, highest = min(lowest, level), max(highest, level)
	}
	return lowest, highest
}

// Quality measures every conflict list, which takes about as long as listing them.
func (c *Cutting) Quality(ctx context.Context) (Quality, error) {
	q := Quality{Lengths: make([]int, c.Len())}
	parallel.RunsOn(ctx, c.opts.workers(), c.Len(), 1, func(_, prism, _ int) {
		list, _ := c.Conflicts(ctx, prism) // a cancellation is reported below
		q.Lengths[prism] = len(list.IDs)
	})
	if err := ctx.Err(); err != nil {
		return Quality{}, err
	}
	q.LowestLevel, q.HighestLevel = c.Levels()
	for _, length := range q.Lengths {
		q.LongestList = max(q.LongestList, length)
		q.MeanList += float64(length)
	}
	q.MeanList /= float64(c.Len())
	return q, nil
}
