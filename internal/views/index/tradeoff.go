package index

import (
	"context"
	"math/rand/v2"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/export"
	"github.com/homothet/homothet/internal/job"
	"github.com/homothet/homothet/internal/results"
	"github.com/homothet/homothet/internal/views/query"
	"github.com/homothet/homothet/scene"
)

const (
	// Queries is how many nearest-neighbour queries each figure is the mean of.
	Queries = 32
	// maxMeasured is the most homothets that the trade-off is measured on.
	maxMeasured = 5000
	// quiet is how long the scene must rest before it is measured again.
	quiet = 500 * time.Millisecond
	// nearby is the side of the box of nearby queries, as a share of the scene's.
	nearby = 0.02
)

// trial is all that decides the trade-off.
type trial struct {
	snapshot *scene.Snapshot
	seed     uint64
	// The queries are points spread evenly over the box with this middle and size.
	middle, size r3.Vec
}

// Figure is the cost of one index.
type Figure struct {
	Index       string
	Budget      int // 0 for an index that has none
	Stored      int // after the queries
	Evaluations float64
}

// tradeoff is a trial's figures, on n of its homothets.
type tradeoff struct {
	trial
	n       int
	figures []Figure
}

func newTrial(s *explore.Session) trial {
	snapshot := s.Doc.Snapshot()
	t := trial{snapshot, s.Seed, snapshot.Centers.Center(), snapshot.Centers.Size()}
	if Nearby.Get(s) {
		t.middle, t.size = query.Query.Get(s).Center, r3.Scale(nearby, t.size)
	}
	return t
}

func (t trial) work(again bool) job.Work[*tradeoff] {
	return func(ctx context.Context, progress func(float64)) (*tradeoff, error) {
		if again {
			rest(ctx, quiet)
		}
		part := thinned(t.snapshot)
		result := &tradeoff{trial: t, n: len(part.IDs)}
		recipes := t.recipes(result.n)
		for i, r := range recipes {
			progress(float64(i) / float64(len(recipes)))
			figure, err := t.measure(ctx, r, part)
			if err != nil {
				return nil, err
			}
			result.figures = append(result.figures, figure)
		}
		return result, nil
	}
}

// thinned returns evenly many of the homothets, by id, if there are too many.
func thinned(all *scene.Snapshot) *scene.Snapshot {
	n := len(all.IDs)
	if n <= maxMeasured {
		return all
	}
	part := &scene.Snapshot{Body: all.Body}
	for i := range maxMeasured {
		part.IDs, part.Homothets = append(part.IDs, i), append(part.Homothets, all.Homothets[i*n/maxMeasured])
	}
	return part
}

// recipes returns the indexes to measure: the cutting index last, from the least
// budget up.
func (t trial) recipes(n int) []recipe {
	if n == 0 {
		return nil
	}
	recipes := []recipe{{name: Scan}, {name: BoxTree}}
	if t.snapshot.Body.StrictlyConvex() {
		recipes = append(recipes, recipe{name: Partition, seed: t.seed})
		for _, storage := range [...]int{n, 2*n + 1500, 4*n + 4000, DefaultStorage} {
			recipes = append(recipes, recipe{name: Cutting, seed: t.seed, storage: storage})
		}
	}
	return recipes
}

func (t trial) measure(ctx context.Context, r recipe, part *scene.Snapshot) (Figure, error) {
	index, err := r.build(ctx, part)
	if err != nil {
		return Figure{}, err
	}
	rng := rand.New(rand.NewPCG(t.seed, 0))
	within := func(side float64) float64 { return side * (rng.Float64() - 0.5) }
	for i := 0; i < Queries && ctx.Err() == nil; i++ {
		index.Nearest(geom.Homothet{Center: r3.Add(t.middle, r3.Vec{X: within(t.size.X), Y: within(t.size.Y), Z: within(t.size.Z)})})
	}
	stats := index.Stats()
	return Figure{r.name, r.storage, stats.Stored, float64(stats.Evaluations) / Queries}, ctx.Err()
}

// Figures returns the trade-off as it was last measured, and on how many homothets.
func (v *View) Figures() (figures []Figure, n int) {
	if t := v.measuring.Value; t != nil {
		return t.figures, t.n
	}
	return nil, 0
}

// Exports returns the table of the trade-off.
func (v *View) Exports(s *explore.Session) []export.Export {
	figures, n := v.Figures()
	if len(figures) == 0 {
		return nil
	}
	columns := []string{"index", "n", "budget", "stored", "evaluations", "theorem"}
	return []export.Export{export.Table(s, "Trade-off", columns, len(figures), func(i int, t *results.Table) int {
		f := figures[i]
		if t.Text(f.Index).Int(n); f.Budget > 0 {
			t.Int(f.Budget)
		} else {
			t.Absent()
		}
		t.Int(f.Stored).Float(f.Evaluations).Float(theorem(n, float64(f.Stored)))
		return scene.None
	})}
}
