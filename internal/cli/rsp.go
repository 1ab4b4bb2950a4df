package cli

import (
	"cmp"
	"math"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/cli/flags"
)

func rspCommand(r *run) *cobra.Command {
	var q graphs.PathQuery
	c := &cobra.Command{
		Use:   "rsp FILE --from ID --to ID --hops K",
		Short: "Find the least gap that joins two homothets in at most K edges",
		Long: `Solve the reverse shortest path problem: find the least gap G at which a path of
at most K edges joins two homothets. G is exactly one pair's distance, and is
negative if the homothets could shrink. One row, gap,growth,hops,path: G; G/2,
by which every size would grow; the path's number of edges; and its ids.
--labels adds those of the pair whose distance is G.

--method paper is far slower. It simulates a search on blocks of the cutting
index, and decides on the paper's indexes unless the file is too large, the body
has flat faces or --index names another. --stats says which it ran on.`,
		Example: `  homothet rsp protein.pdb --from 0 --to 900 --hops 12
  homothet rsp packing.csv --from 3 --to 77 --hops 5 --method paper --stats`,
		Args: arguments("FILE"),
		PreRunE: func(*cobra.Command, []string) error {
			if q.Critical > 0 && q.Method != graphs.Paper {
				return usagef("--critical goes with --method paper")
			}
			if q.Block > 0 && q.Method != graphs.Paper {
				return usagef("--block goes with --method paper")
			}
			q.Seed = r.Seed
			return nil
		},
		RunE: onGraph(r, func(in graphs.Input) (graphs.ReversePath, error) {
			if q.Method == graphs.Paper {
				r.chooseTradeoff(len(in.Homothets))
			}
			return graphs.ReverseShortestPath(r.ctx, in, q)
		}, r.printPath),
	}
	idFlag(c, &q.From, "from", "start at the homothet `ID`")
	idFlag(c, &q.To, "to", "end at the homothet `ID`")
	flags.Count(c.Flags(), &q.Hops, "hops", "", 0, math.MaxInt, "allow at most `K` edges")
	_ = c.MarkFlagRequired("hops") // fails only for a flag that does not exist
	methodFlag(c, &q.Method, "shrink-and-bifurcate")
	flags.Count(c.Flags(), &q.Critical, "critical", "", 1, math.MaxInt32, "shrink until at most `L` critical values are left (default 4√n)")
	flags.Count(c.Flags(), &q.Block, "block", "", 1, math.MaxInt, "simulate on blocks of `B` homothets (default n^(1/3))")
	return c
}

func (r *run) printPath(g *graph, answer graphs.ReversePath) error {
	r.count("decisions", int64(answer.Counts.Decisions))
	r.count("forks", int64(answer.Counts.Forks))
	r.count("phases", int64(answer.Counts.Phases))
	r.countWork(answer.Counts)
	r.nameStructures(answer)
	t := r.newTable([]string{"gap", "growth", "hops", "path"},
		labelColumn{"tangent_from_label", g.labels}, labelColumn{"tangent_to_label", g.labels})
	t.Float(answer.Gap).Float(answer.Growth()).Int(len(answer.Path) - 1).Ints(answer.Path)
	return cmp.Or(t.end(answer.Tangent.From, answer.Tangent.To), t.Close())
}
