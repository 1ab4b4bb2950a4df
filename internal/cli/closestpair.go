package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/graphs"
)

func closestPairCommand(r *run) *cobra.Command {
	return &cobra.Command{
		Use:   "closest-pair FILE FILE",
		Short: "Find the closest pair between two files",
		Long: `Find the homothet a of the first file and b of the second that are closest.
Columns: a,b,distance; the distance is negative if they overlap. Ties go to the
lower a, then the lower b. --radius, --columns and --frame apply to both files.`,
		Example: `  homothet closest-pair receptor.pdb ligand.pdb --labels
  homothet closest-pair scan1.ply scan2.ply --body lp:4`,
		Args: arguments("FILE", "the second FILE"),
		RunE: func(_ *cobra.Command, args []string) error { return r.closestPair(args[0], args[1]) },
	}
}

func (r *run) closestPair(pathA, pathB string) error {
	a, err := r.readFile(pathA)
	if err != nil {
		return err
	}
	b, err := r.readFile(pathB)
	switch {
	case err != nil:
		return err
	case len(a.Homothets) == 0:
		return errors.New("the first file has no homothets, so there is no pair")
	case len(b.Homothets) == 0:
		return errors.New("the second file has no homothets, so there is no pair")
	}
	stop := r.building()
	pairs, err := graphs.NewClosestPair(r.ctx, graphs.Input{Body: r.Body(), Homothets: a.Homothets, Index: r.Builder()}, b.Homothets)
	stop()
	if err != nil {
		return err
	}
	stop = r.running()
	pair, _, err := pairs.Closest(r.ctx)
	stop()
	if err != nil {
		return err
	}
	r.countWork(pairs.Counts())
	t := r.newTable([]string{"a", "b", "distance"}, labelColumn{"a_label", a.Labels}, labelColumn{"b_label", b.Labels})
	t.Int(pair.Red).Int(pair.Blue).Float(pair.Distance)
	return cmp.Or(t.end(pair.Red, pair.Blue), t.Close())
}
