package graphs

import (
	"math"
	"math/rand/v2"

	"github.com/homothet/homothet/engine/graphs/internal/kdtree"
)

func (d *decider) shrinkAndBifurcate(block int) error {
	critical := d.Critical
	if critical == 0 {
		// The n^(1/78) of §5 is below 2 for any input that fits in memory,
		// which would leave nothing to the bifurcation.
		critical = int(4 * math.Sqrt(float64(len(d.Homothets))))
	}
	kd, err := kdtree.New(d.ctx, d.Body, d.Homothets)
	if err != nil {
		return err
	}
	if err := d.shrink(kd, critical); err != nil {
		return err
	}
	var simulated reporter
	if block > 0 {
		simulated, err = d.newBlocks(kd, block, d.Seed)
	} else {
		simulated, err = d.Index(d.ctx, d.Body, d.Homothets, nil)
	}
	if err != nil {
		return err
	}
	return d.bifurcate(simulated, critical)
}

// shrink narrows the interval until at most limit critical values, the
// distances of pairs, lie strictly inside it. Pairs that tie with an end do not
// count, so a tie of any size goes in one decision.
//
// A search among n random pairs leaves O(n) values, expected. From there it
// counts the values by range searching, and searches among a sample of them.
func (d *decider) shrink(kd *kdtree.Tree, limit int) error {
	rng := rand.New(rand.NewPCG(d.Seed, 0))
	n := len(d.Homothets)
	// A sample of size values stands for total of them.
	share := func(size int, total float64) int { return int(min(float64(size)*float64(limit)/total, float64(size))) }

	values := d.randomPairs(rng, n)
	d.report(Event{Kind: Sample, ID: None, Other: None, Size: len(values)})
	if err := d.locate(values, share(n, float64(n)*float64(n-1)/2)); err != nil {
		return err
	}
	for {
		sample := reservoir{values: make([]float64, 0, n), rng: rng}
		if err := kd.Between(d.ctx, d.lo, d.hi, sample.add); err != nil {
			return err
		}
		d.report(Event{Kind: Census, ID: None, Other: None, Size: sample.seen, Value: float64(limit)})
		if sample.seen <= limit {
			return nil
		}
		if err := d.locate(sample.values, share(len(sample.values), float64(sample.seen))); err != nil {
			return err
		}
		if len(sample.values) == sample.seen {
			// The sample was all of them, so it has already counted what is left.
			d.report(Event{Kind: Census, ID: None, Other: None, Size: len(d.inside(sample.values)), Value: float64(limit)})
			return nil
		}
	}
}

// randomPairs draws pairs, and returns the distances that are inside the interval.
func (d *decider) randomPairs(rng *rand.Rand, draws int) (values []float64) {
	n := len(d.Homothets)
	for range draws {
		a := rng.IntN(n)
		if v := d.distance(a, (a+1+rng.IntN(n-1))%n); d.lo < v && v < d.hi {
			values = append(values, v)
		}
	}
	return values
}

// reservoir keeps a uniform sample, of cap(values), of all that it is given.
type reservoir struct {
	values []float64
	seen   int
	rng    *rand.Rand
}

func (r *reservoir) add(v float64) {
	r.seen++
	if len(r.values) < cap(r.values) {
		r.values = append(r.values, v)
	} else if i := r.rng.IntN(r.seen); i < len(r.values) {
		r.values[i] = v
	}
}
