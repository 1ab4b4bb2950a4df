package shallow

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/parallel"
	"github.com/homothet/homothet/engine/internal/survey"
)

// Options tunes the construction. The zero value is good.
type Options struct {
	// Seed chooses the sample. Threads and MaxBytes never change it.
	Seed uint64
	// Threads is how many goroutines work at once; 0 means every CPU.
	Threads int
	// MaxBytes is the memory that the cones may take; 0 means [vd.DefaultMaxBytes].
	MaxBytes int64
	// Proven asks [New] for a ceiling that lies on or above the level n/t
	// everywhere; see [Cutting.ProvenLevel]. Its lists are longer. [Draw] and
	// [FromSample] have no t, and refuse it.
	Proven bool
}

const (
	pointStream = iota
	drawStream
)

func (o Options) random(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(o.Seed, stream)) }

func (o Options) workers() int {
	if o.Threads <= 0 {
		return parallel.Workers()
	}
	return o.Threads
}

const (
	surveyPoints   = 64   // at which a sample's ceiling is looked at
	mostWitnesses  = 4096 // homothets among which its level is estimated
	mostDraws      = 64   // for a sample with a good ceiling
	mostCuttings   = 3    // for such a sample with short lists too
	surveyedPrisms = 48   // whose lists are measured to decide that
)

var (
	errEmpty       = errors.New("there are no homothets, so there is no cutting")
	errNoParameter = errors.New("a proven ceiling needs the parameter t, not a sample and a level")
)

// Parameters returns the sample's size r and its level q for a cutting of n ≥ 1
// homothets with the parameter t ≥ 1: q is ln t rounded, but at least 1, and r
// is (q+1)·t/2, which puts the ceiling at the level 2n/t on average.
func Parameters(n, t int) (size, level int) {
	level = max(1, int(math.Round(math.Log(float64(t)))))
	size = min(n, max(level+1, ((level+1)*t+1)/2))
	return size, min(level, size-1)
}

// New returns a vertical (n/t)-shallow cutting, for 1 ≤ t ≤ n: [Draw] with the
// [Parameters] of t.
//
// With [Options.Proven] it takes a sample half as large, and raises its level
// until every prism has n/t functions wholly under its ceiling. It fails with a
// [*vd.TooLargeError] if the cones outgrow the memory first, and with another
// error if bounds leave the count in doubt at level after level.
func New(ctx context.Context, body geom.Body, homothets []geom.Homothet, t int, opts Options) (*Cutting, error) {
	n := len(homothets)
	if n > 0 && (t < 1 || t > n) {
		return nil, fmt.Errorf("t is %d; with %d homothets it runs from 1 to %d", t, n, n)
	}
	if opts.Proven {
		return newProven(ctx, body, homothets, t, opts)
	}
	size, level := Parameters(n, t)
	return Draw(ctx, body, homothets, size, level, opts)
}

// Draw returns the cutting under the given level of a random sample of this
// size. It draws again while the ceiling is too low or too high at one of 64
// points, or one of 48 lists is too long. Some scenes have no good sample, such
// as copies of one homothet, so in the end it settles for the best.
//
// It fails with [geom.ErrNotStrictlyConvex] for a body with flat faces, and with
// a [*vd.TooLargeError] if the cones would not fit in memory.
func Draw(ctx context.Context, body geom.Body, homothets []geom.Homothet, size, level int, opts Options) (*Cutting, error) {
	if opts.Proven {
		return nil, errNoParameter
	}
	in, err := newInput(ctx, body, homothets, size, level, opts)
	if err != nil {
		return nil, err
	}
	d := newDrawing(in, size, level)
	var best *Cutting
	shortest := math.MaxInt
	for range mostCuttings {
		c, err := in.cut(ctx, d.goodSample(ctx), level)
		if err != nil {
			return nil, err
		}
		if longest := d.longestSeen(ctx, c); longest < shortest {
			best, shortest = c, longest
		}
		if float64(shortest) <= d.longest*float64(len(homothets)) || size == len(homothets) {
			break
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	best.draws = d.draws
	return best, nil
}

// drawing is the search for a good sample.
type drawing struct {
	*input
	rng         *rand.Rand
	size, level int
	profiles    []survey.Profile // of the witnesses, over each point
	draws       int
	// What is still good, as shares of the input.
	lowest, highest, longest float64
}

// newDrawing sets the limits. In units of n/(r+1), the ceiling's level at one
// point is about a Gamma(q+1) variable in any scene, and each limit on it cuts
// off from 1 to 5 in a hundred.
func newDrawing(in *input, size, level int) *drawing {
	d := &drawing{input: in, rng: in.opts.random(drawStream), size: size, level: level}
	unit, q := 1/float64(size+1), float64(level)
	d.lowest, d.highest = unit*q/3, unit*(q+1+3*math.Sqrt(q+1))
	d.longest = 2 * d.highest
	witnesses := survey.Pick(in.homothets, survey.Draw(d.rng, len(in.homothets), min(len(in.homothets), mostWitnesses)))
	for _, x := range in.points {
		d.profiles = append(d.profiles, survey.At(in.body, witnesses, x))
	}
	return d
}

// goodSample returns the first sample whose ceiling is within the limits at
// every point, or else the one that fails at the fewest.
func (d *drawing) goodSample(ctx context.Context) (best []int) {
	fewest := math.MaxInt
	for range mostDraws {
		d.draws++
		sample := survey.Draw(d.rng, len(d.homothets), d.size)
		// Among so few witnesses, the level of a larger sample is mostly noise.
		if d.size == len(d.homothets) || d.size > mostWitnesses/4 {
			return sample
		}
		if faults := d.faults(survey.Pick(d.homothets, sample)); faults < fewest {
			best, fewest = sample, faults
		}
		if fewest == 0 || ctx.Err() != nil {
			break
		}
	}
	return best
}

func (d *drawing) faults(sample []geom.Homothet) (count int) {
	for i, x := range d.points {
		least, most := d.profiles[i].Levels(survey.At(d.body, sample, x).Height(d.level))
		if n := float64(len(d.profiles[i])); float64(max(0, most)) < math.Floor(d.lowest*n) || float64(least) > d.highest*n {
			count++
		}
	}
	return count
}

func (d *drawing) longestSeen(ctx context.Context, c *Cutting) (longest int) {
	for _, prism := range survey.Draw(d.rng, c.Len(), min(c.Len(), surveyedPrisms)) {
		if ctx.Err() == nil {
			longest = max(longest, c.roughLength(ctx, prism))
		}
	}
	return longest
}
