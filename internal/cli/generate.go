package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/scene/generate"
)

func generateCommand(r *run) *cobra.Command {
	n := 1000
	c := &cobra.Command{
		Use:   "generate KIND",
		Short: "Make a scene from a seed",
		Long:  "Make a scene from a seed, spaced for --body. Columns: x,y,z,r. The kinds:\n",
		Example: `  homothet generate clusters -n 5000 --seed 7 > clusters.csv
  homothet generate packing -n 1e5 --body lp:4 | homothet info -`,
		Args: arguments("KIND"),
		RunE: func(_ *cobra.Command, args []string) error { return r.generate(args[0], n) },
	}
	for _, kind := range generate.Kinds() {
		c.Long += fmt.Sprintf("\n  %-10s%s", kind.Name, kind.Summary)
		c.ValidArgs = append(c.ValidArgs, kind.Name)
	}
	flags.Count(c.Flags(), &n, "count", "n", 0, generate.MaxCount, "make `N` homothets (default 1000)")
	return c
}

func (r *run) generate(kind string, n int) error {
	if _, err := generate.Find(kind); err != nil {
		return usageError{err}
	}
	stop := r.running()
	homothets, err := generate.Generate(r.ctx, kind, n, r.Body(), r.Seed)
	stop()
	if err != nil {
		return err
	}
	r.Resize(homothets)
	r.count("homothets", int64(n))
	return r.printHomothets(homothets, nil)
}
