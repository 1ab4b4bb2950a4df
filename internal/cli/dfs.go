package cli

import (
	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
)

func dfsCommand(r *run) *cobra.Command {
	return r.searchCommand(graphs.DFS, &cobra.Command{
		Use:   "dfs FILE --from ID [--gap G]",
		Short: "Search the intersection graph depth first",
		Long: `Search depth first from one homothet, always stepping to the nearest neighbour
not yet reached. An edge is a pair at a distance of at most G. Columns:
id,parent,depth of those reached, in visiting order.`,
		Example: `  homothet dfs protein.pdb --from 0
  homothet generate chain -n 1e6 | homothet dfs - --from 0 | tail -1`,
	})
}
