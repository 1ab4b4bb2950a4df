package cli

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/cli/flags"
)

type forestOptions struct {
	within   float64
	method   graphs.Method
	isolated bool
}

func mstCommand(r *run) *cobra.Command {
	opts := forestOptions{within: math.Inf(1)}
	c := &cobra.Command{
		Use:   "mst FILE [--within R]",
		Short: "Find a minimum spanning tree or forest of the centres",
		Long: `Find a minimum spanning forest of the centres, with edges no longer than R in
the body's norm. Sizes are ignored. Columns: from,to,weight, shortest first, with
from < to. Coincident centres are joined at weight 0, and a centre with no edge
is a tree of its own, which --isolated lists.`,
		Example: `  homothet mst galaxies.csv
  homothet mst protein.pdb --within 1.9 --isolated --labels
  homothet mst points.xyz --body lp:1 --method paper --stats`,
		Args: arguments("FILE"),
		RunE: func(_ *cobra.Command, args []string) error {
			if err := checkWithin(opts.within); err != nil {
				return err
			}
			return r.mst(args[0], opts)
		},
	}
	flags.Number(c.Flags(), &opts.within, "within", "use only edges no longer than `R` (default: no limit)")
	methodFlag(c, &opts.method, "Prim on a closest pair")
	c.Flags().BoolVar(&opts.isolated, "isolated", false, "end with a row for each centre that has no edge, with to and weight empty")
	return c
}

func (r *run) mst(path string, opts forestOptions) error {
	g, err := r.readGraph(path)
	if err != nil {
		return err
	}
	stop := r.running()
	forest, err := graphs.SpanningForest(r.ctx, g.Input, opts.within, opts.method)
	stop()
	if err != nil {
		return err
	}
	trees, isolated := len(g.Homothets)-len(forest.Edges), isolatedIDs(forest)
	r.count("trees", int64(trees))
	r.count("isolated", int64(len(isolated)))
	r.countWork(forest.Counts)
	r.nameIndex(opts.method == graphs.Auto)
	if !opts.isolated {
		if trees > 1 && len(isolated) > 0 && !r.quiet {
			fmt.Fprintf(r.stderr, "note: the forest has %d trees, %d of them a single centre; --isolated lists those\n", trees, len(isolated))
		}
		isolated = nil
	}
	return r.writeForest(g, forest.Edges, isolated)
}

func isolatedIDs(forest graphs.Forest) (ids []int) {
	joined := make([]bool, len(forest.Component))
	for _, e := range forest.Edges {
		joined[e.From], joined[e.To] = true, true
	}
	for id := range joined {
		if !joined[id] {
			ids = append(ids, id)
		}
	}
	return ids
}

func (r *run) writeForest(g *graph, edges []graphs.Edge, isolated []int) error {
	t := r.newTable([]string{"from", "to", "weight"}, labelColumn{"from_label", g.labels}, labelColumn{"to_label", g.labels})
	for _, e := range edges {
		t.Int(e.From).Int(e.To).Float(e.Weight)
		if err := t.end(e.From, e.To); err != nil {
			return err
		}
	}
	for _, id := range isolated {
		t.Int(id).Absent().Absent()
		if err := t.end(id, graphs.None); err != nil {
			return err
		}
	}
	return t.Close()
}
