package cli

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/scene/formats"
)

// graph is a file as the input of a graph algorithm.
type graph struct {
	graphs.Input
	labels *formats.Labels
	// first is the first index that the algorithm filled, and stored its size then.
	first  dynindex.Index
	stored int
}

// readGraph reads FILE. The algorithms build their own indexes, so the first
// build's time is moved from run_seconds to build_seconds.
func (r *run) readGraph(path string) (*graph, error) {
	data, err := r.readFile(path)
	if err != nil {
		return nil, err
	}
	g := &graph{labels: data.Labels}
	g.Body, g.Homothets = r.Body(), data.Homothets
	g.Index = func(ctx context.Context, body geom.Body, homothets []geom.Homothet, ids []int) (dynindex.Index, error) {
		start := time.Now()
		index, err := r.Builder()(ctx, body, homothets, ids)
		if err == nil && g.first == nil && len(homothets) > 0 {
			spent := time.Since(start)
			r.buildTime, r.runTime = r.buildTime+spent, r.runTime-spent
			g.first, g.stored = index, index.Stats().Stored
		}
		return index, err
	}
	return g, nil
}

// onGraph returns the RunE of a command that runs an algorithm on FILE, and prints its result.
func onGraph[R any](r *run, solve func(graphs.Input) (R, error), report func(*graph, R) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		g, err := r.readGraph(args[0])
		if err != nil {
			return err
		}
		stop := r.running()
		result, err := solve(g.Input)
		stop()
		if err != nil {
			return err
		}
		return report(g, result)
	}
}

func (r *run) countWork(counts graphs.Counts) {
	r.count("queries", int64(counts.Queries))
	r.count("insertions", int64(counts.Insertions))
	r.count("deletions", int64(counts.Deletions))
}

// countSearch is countWork for an algorithm that uses one index throughout.
func (r *run) countSearch(g *graph, counts graphs.Counts) {
	r.countWork(counts)
	if g.first != nil {
		r.countIndex(dynindex.Stats{Stored: g.stored, Evaluations: g.first.Stats().Evaluations})
	}
}

// idFlag adds a required flag for an id. Whether it is one depends on the file,
// so the algorithm says.
func idFlag(c *cobra.Command, id *int, name, usage string) {
	flags.Count(c.Flags(), id, name, "", math.MinInt, math.MaxInt, usage)
	_ = c.MarkFlagRequired(name) // fails only for a flag that does not exist
}

func edgeGapFlag(c *cobra.Command, gap *float64) {
	flags.Number(c.Flags(), gap, "gap", "join pairs at a distance of at most `G` (default 0)")
}

func checkWithin(within float64) error {
	if within < 0 {
		return usagef("--within is %v; a distance between centres cannot be negative", within)
	}
	return nil
}

func methodFlag(c *cobra.Command, method *graphs.Method, paper string) {
	c.Flags().Func("method", "use the `METHOD` auto, the fastest, or paper, "+paper+" (default auto)", func(name string) error {
		chosen, ok := map[string]graphs.Method{"auto": graphs.Auto, "paper": graphs.Paper}[name]
		if !ok {
			return errors.New("the methods are auto and paper")
		}
		*method = chosen
		return nil
	})
}
