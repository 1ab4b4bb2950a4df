package cli

import (
	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene/formats"
)

func convertCommand(r *run) *cobra.Command {
	return &cobra.Command{
		Use:   "convert FILE [OUT]",
		Short: "Write a file's homothets in another format",
		Long: "Write a file's homothets as x,y,z,r on standard output, or to OUT in the format\n" +
			"that its name says: " + formats.Writable + ".\n" +
			"OUT is replaced only once the new file is complete. --labels keeps the labels.",
		Example: `  homothet convert protein.pdb protein.xyzr
  homothet convert run.dump.gz --frame 10 --labels > frame10.csv`,
		Args: arguments("FILE", "[OUT]"),
		RunE: func(_ *cobra.Command, args []string) error { return r.convert(args[0], append(args, "-")[1]) },
	}
}

func (r *run) convert(path, out string) error {
	if _, err := formats.WriterFor(out); err != nil && out != "-" {
		return usageError{err}
	}
	data, err := r.readFile(path)
	if err != nil {
		return err
	}
	r.count("homothets", int64(len(data.Homothets)))
	if out == "-" {
		return r.printHomothets(data.Homothets, data.Labels)
	}
	if !r.labels {
		data.Labels = nil
	}
	return formats.WriteFile(r.ctx, out, data.Homothets, data.Labels)
}

func (r *run) printHomothets(homothets []geom.Homothet, labels *formats.Labels) error {
	t := r.newTable([]string{"x", "y", "z", "r"}, labelColumn{"label", labels})
	for i, h := range homothets {
		t.Float(h.Center.X).Float(h.Center.Y).Float(h.Center.Z).Float(h.Size)
		if err := t.end(i); err != nil {
			return err
		}
	}
	return t.Close()
}
