package shallow

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/survey"
)

const (
	// trialPoints is how many points choose a sample and its first level. A level that
	// they miss costs a decomposition.
	trialPoints = 1024
	// mostDoubts is how many ceilings may fail without a point at which they are too low.
	mostDoubts = 4
)

// newProven raises a ceiling until it is shown to reach the level n/t. Every round
// adds to the sample's level, and at the level n/t itself nothing is left to show.
func newProven(ctx context.Context, body geom.Body, homothets []geom.Homothet, t int, opts Options) (*Cutting, error) {
	n := len(homothets)
	size, _ := Parameters(n, t)
	size = min(n, max(2, size/2))
	in, err := newInput(ctx, body, homothets, size, 0, opts)
	if err != nil {
		return nil, err
	}
	r := raising{input: in, target: min((n+t-1)/t, n-1)}
	r.draw(ctx, size)
	for doubts := 0; ; {
		c, err := in.cut(ctx, r.sample, r.level)
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			return nil, fmt.Errorf("no ceiling was proven to reach the level %d: at the level %d of a sample of %d, %w", r.target, r.level, len(r.sample), err)
		}
		low := c.lowPoints(ctx, r.target, r.atTop())
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(low) == 0 {
			c.proven, c.draws = r.target, mostDraws
			return c, nil
		}
		if !r.raise(ctx, low) {
			doubts++
		}
		if doubts == mostDoubts {
			return nil, fmt.Errorf("no ceiling was proven to reach the level %d: bounds left %d of them in doubt, the last near (%g, %g, %g)",
				r.target, doubts, low[0].X, low[0].Y, low[0].Z)
		}
	}
}

// raising is the search for a sample and a level whose ceiling reaches the target.
type raising struct {
	*input
	target int
	sample []int
	level  int
}

// atTop reports that the ceiling is the sample's upper envelope.
func (r *raising) atTop() bool { return r.level == len(r.sample)-1 }

// draw chooses the sample that needs the lowest level at some points, near and far.
func (r *raising) draw(ctx context.Context, size int) {
	rng, n := r.opts.random(drawStream), len(r.homothets)
	witnesses := survey.Pick(r.homothets, survey.Draw(rng, n, min(n, mostWitnesses/4)))
	points := survey.Points(rng, r.homothets, trialPoints)
	heights := make([]float64, len(points))
	for i := range points {
		if i%4 == 0 {
			points[i] = r3.Add(points[i], r3.Scale(16, r3.Sub(points[i], points[i+1])))
		}
		heights[i] = survey.At(r.body, witnesses, points[i]).Height(r.target * len(witnesses) / n)
	}
	r.level = math.MaxInt
	for draws, fewest := 0, 0; draws < mostDraws && (draws == 0 || ctx.Err() == nil); draws++ {
		sample := survey.Draw(rng, n, size)
		sampled, level, count := survey.Pick(r.homothets, sample), 0, 0 // count points need that level
		for i := 0; i < len(points) && level <= r.level; i++ {
			if under, _ := survey.At(r.body, sampled, points[i]).Levels(heights[i]); under > level {
				level, count = under, 1
			} else if under == level {
				count++
			}
		}
		if level < r.level || level == r.level && count < fewest {
			r.sample, r.level, fewest = sample, level, count
		}
	}
	r.level = min(max(1, r.level), r.target, size-1)
}

// raise lifts the ceiling, and reports whether it was too low at one of these points.
// An upper envelope is lifted by the highest functions over them that it lacks.
func (r *raising) raise(ctx context.Context, points []r3.Vec) (wasLow bool) {
	if !r.atTop() {
		wasLow = r.isLow(survey.At(r.body, r.homothets, points[0]))
		r.level++
		return wasLow
	}
	for i := 0; i < len(points) && ctx.Err() == nil; i++ {
		if p := survey.At(r.body, r.homothets, points[i]); r.isLow(p) {
			r.addHighest(p)
			wasLow = true
		}
	}
	if !wasLow {
		r.addHighest(survey.At(r.body, r.homothets, points[0]))
	}
	return wasLow
}

func (r *raising) isLow(p survey.Profile) bool {
	sampled := survey.Profile(survey.Pick(p, r.sample))
	ceiling := sampled.Height(r.level)
	_, reached := p.Levels(ceiling)
	_, own := sampled.Levels(ceiling) // on a front two of the sample tie, and beside it they do not
	return reached-(own-r.level) < r.target
}

// addHighest needs a function that is not in the sample. An upper envelope of all
// of them is on the last level, and is never raised.
func (r *raising) addHighest(p survey.Profile) {
	best := -1
	for id := range p {
		if _, sampled := slices.BinarySearch(r.sample, id); !sampled && (best < 0 || p[id] > p[best]) {
			best = id
		}
	}
	r.sample = slices.Sorted(slices.Values(append(slices.Clip(r.sample), best)))
	r.level++
}
