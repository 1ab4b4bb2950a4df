package cli

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/cli/flags"
)

func mstCommand(r *run) *cobra.Command {
	within, method, isolated := math.Inf(1), graphs.Auto, false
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
		Args:    arguments("FILE"),
		PreRunE: func(*cobra.Command, []string) error { return checkWithin(within) },
		RunE: onGraph(r, func(in graphs.Input) (graphs.Forest, error) {
			r.nameIndex(method == graphs.Auto)
			return graphs.SpanningForest(r.ctx, in, within, method)
		}, func(g *graph, forest graphs.Forest) error { return r.printForest(g, forest, isolated) }),
	}
	flags.Number(c.Flags(), &within, "within", "use only edges no longer than `R` (default: no limit)")
	methodFlag(c, &method, "Prim on a closest pair")
	c.Flags().BoolVar(&isolated, "isolated", false, "end with a row for each centre that has no edge, with to and weight empty")
	return c
}

func (r *run) printForest(g *graph, forest graphs.Forest, listIsolated bool) error {
	trees, isolated := len(g.Homothets)-len(forest.Edges), isolatedIDs(forest)
	r.count("trees", int64(trees))
	r.count("isolated", int64(len(isolated)))
	r.countWork(forest.Counts)
	if !listIsolated {
		if trees > 1 && len(isolated) > 0 && !r.quiet {
			fmt.Fprintf(r.stderr, "note: the forest has %d trees, %d of them a single centre; --isolated lists those\n", trees, len(isolated))
		}
		isolated = nil
	}
	t := r.newTable([]string{"from", "to", "weight"}, labelColumn{"from_label", g.labels}, labelColumn{"to_label", g.labels})
	for _, e := range forest.Edges {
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
