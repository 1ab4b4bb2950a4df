package cli

import (
	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/cli/flags"
)

func dijkstraCommand(r *run) *cobra.Command {
	var from int
	var within float64
	var method graphs.Method
	c := &cobra.Command{
		Use:   "dijkstra FILE --from ID --within R",
		Short: "Find the shortest paths from one centre to the others",
		Long: `Find the shortest paths from one centre, in steps no longer than R in the body's
norm. Sizes are ignored. Columns: id,parent,distance of those reached, nearest
first.`,
		Example: `  homothet dijkstra surface.ply --from 0 --within 0.1
  homothet dijkstra protein.pdb --from 0 --within 4 --method paper --labels`,
		Args:    arguments("FILE"),
		PreRunE: func(*cobra.Command, []string) error { return checkWithin(within) },
		RunE: onGraph(r, func(in graphs.Input) (graphs.PathTree, error) {
			r.nameIndex(method == graphs.Auto)
			return graphs.ShortestPaths(r.ctx, in, from, within, method)
		}, r.printRoutes),
	}
	idFlag(c, &from, "from", "start at the centre `ID`")
	flags.Number(c.Flags(), &within, "within", "take steps no longer than `R`")
	_ = c.MarkFlagRequired("within") // fails only for a flag that does not exist
	methodFlag(c, &method, "Dijkstra on a closest pair")
	return c
}

func (r *run) printRoutes(g *graph, tree graphs.PathTree) error {
	r.count("reached", int64(len(tree.Routes)))
	r.countWork(tree.Counts)
	t := r.newTable([]string{"id", "parent", "distance"}, labelColumn{"label", g.labels})
	for _, route := range tree.Routes {
		t.Int(route.ID).ID(route.Parent).Float(route.Distance)
		if err := t.end(route.ID); err != nil {
			return err
		}
	}
	return t.Close()
}
