package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
)

func bfsCommand(r *run) *cobra.Command {
	return r.searchCommand(graphs.BFS, &cobra.Command{
		Use:   "bfs FILE --from ID [--gap G]",
		Short: "Search the intersection graph breadth first",
		Long: `Search breadth first from one homothet. An edge is a pair at a distance of at
most G. Columns: id,parent,depth of those reached, in visiting order; a parent's
children come by id, and depth is the fewest edges from the start.`,
		Example: `  homothet bfs protein.pdb --from 0 --labels
  homothet bfs packing.csv --from 17 --gap 0.01 --stats`,
	})
}

type searchFunc func(ctx context.Context, in graphs.Input, from int, gap float64) (graphs.Traversal, error)

// searchCommand gives c the arguments, flags and output that bfs and dfs share.
func (r *run) searchCommand(search searchFunc, c *cobra.Command) *cobra.Command {
	var from int
	var gap float64
	c.Args = arguments("FILE")
	c.RunE = onGraph(r, func(in graphs.Input) (graphs.Traversal, error) { return search(r.ctx, in, from, gap) }, r.printVisits)
	idFlag(c, &from, "from", "start at the homothet `ID`")
	edgeGapFlag(c, &gap)
	return c
}

func (r *run) printVisits(g *graph, found graphs.Traversal) error {
	r.count("reached", int64(len(found.Visits)))
	r.countSearch(g, found.Counts)
	t := r.newTable([]string{"id", "parent", "depth"}, labelColumn{"label", g.labels})
	for _, v := range found.Visits {
		t.Int(v.ID).ID(v.Parent).Int(v.Depth)
		if err := t.end(v.ID); err != nil {
			return err
		}
	}
	return t.Close()
}
