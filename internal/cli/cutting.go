package cli

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/shallow"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/scene/formats"
)

// cuttingRequest is the flags of the cutting command.
type cuttingRequest struct {
	t, sample, level int
	points           string
	columns          []formats.Role
	lengths, proven  bool
	memoryMiB        int
}

func cuttingCommand(r *run) *cobra.Command {
	q := cuttingRequest{memoryMiB: vd.DefaultMaxBytes >> 20}
	c := &cobra.Command{
		Use:   "cutting FILE {-t T [--proven] | --sample R --level Q} [--locate POINTS]",
		Short: "Build a vertical shallow cutting, or locate points in its prisms",
		Long: `Draw a random sample of R homothets, and cut its Q-level, the ceiling, into
pseudo-cones. -t T chooses R and Q so that about 2n/T of the n homothets lie below
the ceiling at each point, and in places fewer than n/T. With --proven, Q is raised
until the ceiling is shown to lie on or above the level n/T everywhere.

Columns: prism,site,conflicts. Over a prism's cone, the site is the (Q+1)-th
nearest of the sample. conflicts lists every homothet that is as near as the site
somewhere in the cone. There are thousands of prisms, so the output is large.

With --locate the columns are point,prism,site,conflicts. The same --seed gives
the same prisms under the same numbers.`,
		Example: `  homothet cutting balls.csv -t 16 --lengths --stats
  echo 1 2 3 | homothet cutting balls.csv --sample 32 --level 1 --locate -`,
		Args: arguments("FILE"),
		RunE: func(c *cobra.Command, args []string) error {
			switch explicit := q.sample > 0; {
			case explicit == (q.t > 0) || explicit != c.Flags().Changed("level"):
				return usagef("give either -t T, or both --sample R and --level Q")
			case explicit && q.proven:
				return usagef("--proven needs -t T, since it chooses the sample and its level")
			case explicit && q.level >= q.sample:
				return usagef("--level is %d; a sample of %d has the levels 0 to %d", q.level, q.sample, q.sample-1)
			case c.Flags().Changed("locate") && q.points == "":
				return usagef("--locate needs a file of points")
			case q.points == "-" && args[0] == "-":
				return usagef("only one file can be standard input")
			}
			return r.cutting(args[0], q)
		},
	}
	flags.Count(c.Flags(), &q.t, "parameter", "t", 1, math.MaxInt, "an (n/`T`)-shallow cutting of the n homothets")
	flags.Count(c.Flags(), &q.sample, "sample", "", 1, math.MaxInt, "the sample's size `R`")
	flags.Count(c.Flags(), &q.level, "level", "", 0, math.MaxInt, "the sample's level `Q` that is the ceiling")
	c.Flags().BoolVar(&q.proven, "proven", false, "raise the ceiling until it is proven to reach the level n/T everywhere")
	c.Flags().StringVar(&q.points, "locate", "", "find the prism over each point of the file `POINTS`")
	c.Flags().BoolVar(&q.lengths, "lengths", false, "print each list's length, in place of its ids")
	flags.Count(c.Flags(), &q.memoryMiB, "memory", "", 1, math.MaxInt32,
		fmt.Sprintf("refuse a ceiling whose cones take more than `MIB` mebibytes (default %d)", q.memoryMiB))
	queryColumnsFlag(c, &q.columns)
	return c
}

func (r *run) cutting(path string, q cuttingRequest) error {
	data, err := r.readFile(path)
	var points *formats.Data
	if err == nil && q.points != "" {
		points, err = r.readQueries(q.points, q.columns)
	}
	if err != nil {
		return err
	}
	c, err := r.buildCutting(data.Homothets, q)
	if _, large := errors.AsType[*vd.TooLargeError](err); large && q.proven {
		return fmt.Errorf("%w; ask for a lower -t, or raise --memory", err)
	} else if large {
		return fmt.Errorf("%w; ask for a lower -t, --sample or --level, or raise --memory", err)
	} else if err != nil {
		return err
	}
	rows := prismRows{run: r, cutting: c, lengths: q.lengths}
	if points != nil {
		err = rows.locate(points, data.Labels)
	} else {
		err = rows.list(data.Labels)
	}
	rows.countQuality(q.proven)
	return err
}

func (r *run) buildCutting(homothets []geom.Homothet, q cuttingRequest) (*shallow.Cutting, error) {
	defer r.building()()
	opts := shallow.Options{Seed: r.Seed, MaxBytes: int64(q.memoryMiB) << 20, Proven: q.proven}
	if q.t > 0 {
		return shallow.New(r.ctx, r.Body(), homothets, q.t, opts)
	}
	return shallow.Draw(r.ctx, r.Body(), homothets, q.sample, q.level, opts)
}

// countQuality counts for --stats. The lists are those of the rows printed.
func (p *prismRows) countQuality(proven bool) {
	if !p.Stats {
		return
	}
	defer p.running()()
	lowest, highest := p.cutting.Levels()
	p.count("sample", int64(len(p.cutting.Sample())))
	p.count("level", int64(p.cutting.Level()))
	p.count("draws", int64(p.cutting.Draws()))
	p.count("prisms", int64(p.cutting.Len()))
	if proven {
		p.count("proven_level", int64(p.cutting.ProvenLevel()))
	}
	p.count("lowest_level", int64(lowest))
	p.count("highest_level", int64(highest))
	p.count("longest_list", int64(p.longest))
	p.count("conflicts", p.total)
}
