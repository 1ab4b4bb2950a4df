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
		RunE: func(_ *cobra.Command, args []string) error { return r.components(args[0], gap) },
	}
	edgeGapFlag(c, &gap)
	return c
}

func (r *run) components(path string, gap float64) error {
	g, err := r.readGraph(path)
	if err != nil {
		return err
	}
	stop := r.running()
	partition, err := graphs.Components(r.ctx, g.Input, gap)
	stop()
	if err != nil {
		return err
	}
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
