package cli

import (
	"errors"
	"fmt"
	"math"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/scene/formats"
)

// question is what is asked about each query homothet.
type question struct {
	nearest  int // how many; 0 for any or all
	any, all bool
	gap      float64
	method   graphs.Method
}

// answer gives only the one nearest; more go through nearestBatch.
func (q question) answer(dst []dynindex.Hit, index dynindex.Index, h geom.Homothet) []dynindex.Hit {
	var hit dynindex.Hit
	var found bool
	switch {
	case q.all:
		return index.All(dst, h, q.gap)
	case q.any:
		hit, found = index.Any(h, q.gap)
	default:
		hit, found = index.Nearest(h)
	}
	if found {
		dst = append(dst, hit)
	}
	return dst
}

func queryCommand(r *run) *cobra.Command {
	var q question
	var columns []formats.Role
	c := &cobra.Command{
		Use:   "query FILE QUERIES {--nearest K | --any | --all}",
		Short: "Find the nearest homothets, or those that a query meets",
		Long: `For each homothet or point of QUERIES, find the nearest homothets of FILE, or
those that it meets. Columns: query,id,distance. Ties go to the lower id, and a
query that meets nothing has no row.`,
		Example: `  homothet query protein.pdb probes.xyzr --nearest 5 --labels
  homothet query packing.csv packing.csv --all --gap 0.01
  echo 0 0 0 2.5 | homothet query protein.pdb - --any`,
		Args: arguments("FILE", "QUERIES"),
		RunE: func(_ *cobra.Command, args []string) error {
			if (q.nearest > 0) == (q.any || q.all) || q.any && q.all {
				return usagef("give one of --nearest K, --any and --all")
			}
			if q.nearest > 0 && q.gap != 0 {
				return usagef("--gap goes with --any or --all")
			}
			if q.method == graphs.Paper {
				if q.nearest != 1 {
					return usagef("--method paper goes with --nearest 1")
				}
				if err := r.chooseParametric(); err != nil {
					return err
				}
			}
			return r.query(args[0], args[1], columns, q)
		},
	}
	flags.Count(c.Flags(), &q.nearest, "nearest", "", 1, math.MaxInt, "list the `K` nearest, nearest first")
	c.Flags().BoolVar(&q.any, "any", false, "list one homothet that the query meets")
	c.Flags().BoolVar(&q.all, "all", false, "list all that the query meets, by id")
	flags.Number(c.Flags(), &q.gap, "gap", "count a distance of at most `G` as meeting (default 0)")
	methodFlag(c, &q.method, "parametric search for --nearest 1")
	queryColumnsFlag(c, &columns)
	return c
}

func (r *run) query(path, queriesPath string, columns []formats.Role, q question) error {
	data, err := r.readFile(path)
	if err != nil {
		return err
	}
	queries, err := r.readQueries(queriesPath, columns)
	if err != nil {
		return err
	}
	if q.nearest > 0 && len(data.Homothets) == 0 && len(queries.Homothets) > 0 {
		return errors.New("there are no homothets, so none is nearest")
	}
	index, err := r.buildIndex(data.Homothets)
	if err != nil && q.method == graphs.Paper {
		return fmt.Errorf("--method paper needs one of the paper's indexes, and --method auto does not: %w", err)
	} else if err != nil {
		return err
	}
	if q.any && r.Index == "cutting" {
		// Its witness depends on what earlier queries have built.
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	}
	t := r.newTable([]string{"query", "id", "distance"},
		labelColumn{"query_label", queries.Labels}, labelColumn{"label", data.Labels})
	answer := func(dst []dynindex.Hit, h geom.Homothet) []dynindex.Hit { return q.answer(dst, index, h) }
	emit := func(i int, hit dynindex.Hit) error {
		t.Int(i).Int(hit.ID).Float(hit.Distance)
		return t.end(i, hit.ID)
	}
	switch {
	case q.method == graphs.Paper:
		err = r.parametricBatch(index, queries.Homothets, emit)
	case q.nearest > 0:
		err = r.nearestBatch(index, queries.Homothets, q.nearest, emit)
	default:
		err = r.batch(queries.Homothets, answer, emit)
	}
	if err != nil {
		return err
	}
	r.count("queries", int64(len(queries.Homothets)))
	r.countIndex(index.Stats())
	return t.Close()
}
