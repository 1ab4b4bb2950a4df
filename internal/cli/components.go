package cli

import (
	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
)

func componentsCommand(r *run) *cobra.Command {
	var gap float64
	c := &cobra.Command{
		Use:   "components FILE [--gap G]",
		Short: "Find the connected components of the intersection graph",
		Long: `Find the groups of homothets that are connected by pairs at a distance of at
most G. Columns: id,component; a component is named by its lowest id.`,
		Example: `  homothet components packing.csv --gap 0.001
  homothet components cloud.ply --radius 0.05 --stats`,
		Args: arguments("FILE"),
		RunE: onGraph(r, func(in graphs.Input) (graphs.Partition, error) {
			return graphs.Components(r.ctx, in, gap)
		}, r.printComponents),
	}
	edgeGapFlag(c, &gap)
	return c
}

func (r *run) printComponents(g *graph, partition graphs.Partition) error {
	t := r.newTable([]string{"id", "component"}, labelColumn{"label", g.labels})
	var components int64
	for id, component := range partition.Component {
		if id == component {
			components++
		}
		t.Int(id).Int(component)
		if err := t.end(id); err != nil {
			return err
		}
	}
	r.count("components", components)
	r.countSearch(g, partition.Counts)
	return t.Close()
}
