package cli

import (
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/scene/formats"
)

func verticesCommand(r *run) *cobra.Command {
	var allSites bool
	var merge float64
	c := &cobra.Command{
		Use:   "vertices FILE [--all-sites] [--merge D]",
		Short: "List the vertices of the Voronoi diagram",
		Long: `List the vertices of the Voronoi diagram, the 0-level: the points at which four
homothets are the nearest. Columns: a,b,c,d,x,y,z,r. The ids ascend, and r is the
distance to each of the four; it is negative where they overlap.

Four homothets with two vertices get two rows. A vertex that more than four
share, as in a lattice, gets one row, with the four lowest ids. Rounding a
crystal's coordinates splits such a vertex into a cluster, which --merge joins.

If the search cannot settle some place, it prints the vertices that it found,
names the place, and ends with status 1.`,
		Example: `  homothet vertices protein.pdb --stats
  homothet vertices crystal.xyz --all-sites --merge 1e-3
  homothet vertices balls.csv --body lp:4`,
		Args: arguments("FILE"),
		RunE: func(_ *cobra.Command, args []string) error {
			if merge < 0 || math.IsInf(merge, 1) {
				return usagef("--merge is %v; it must be a finite distance, 0 or more", merge)
			}
			return r.vertices(args[0], allSites, merge)
		},
	}
	c.Flags().BoolVar(&allSites, "all-sites", false, "add the column sites, with the ids of all that share the vertex")
	flags.Number(c.Flags(), &merge, "merge", "merge vertices that steps no longer than `D` connect (default 0)")
	return c
}

func (r *run) vertices(path string, allSites bool, merge float64) error {
	data, err := r.readFile(path)
	if err != nil {
		return err
	}
	stop := r.running()
	vertices, err := vd.Vertices(r.ctx, r.Body(), data.Homothets, vd.Options{Threads: r.Threads})
	unsettled, partial := errors.AsType[*vd.UnsettledError](err)
	if partial {
		err = nil
	}
	if err == nil && merge > 0 {
		vertices, err = vd.MergeVertices(r.ctx, r.Body(), vertices, merge)
	}
	stop()
	if err != nil {
		return err
	}
	var shared int64
	for _, v := range vertices {
		if len(v.Sites) > 4 {
			shared++
		}
	}
	if shared > 0 && !allSites {
		r.printNotes("homothet", []string{"some vertices are shared by more than four homothets; --all-sites lists them all"})
	}
	r.count("vertices", int64(len(vertices)))
	r.count("shared", shared)
	if err := r.writeVertices(vertices, data.Labels, allSites); err != nil || !partial {
		return err
	}
	return unsettled
}

func (r *run) writeVertices(vertices []vd.Vertex, labels *formats.Labels, allSites bool) error {
	columns := []string{"a", "b", "c", "d", "x", "y", "z", "r"}
	if allSites {
		columns = append(columns, "sites")
	}
	t := r.newTable(columns,
		labelColumn{"a_label", labels}, labelColumn{"b_label", labels}, labelColumn{"c_label", labels}, labelColumn{"d_label", labels})
	for _, v := range vertices {
		for _, id := range v.Sites[:4] {
			t.Int(id)
		}
		t.Float(v.Center.X).Float(v.Center.Y).Float(v.Center.Z).Float(v.Radius)
		if allSites {
			t.Ints(v.Sites)
		}
		if err := t.end(v.Sites[:4]...); err != nil {
			return err
		}
	}
	return t.Close()
}
