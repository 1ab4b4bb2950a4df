package cli

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/cli/flags"
	"github.com/homothet/homothet/scene/formats"
)

// levelRequest is the flags of the level command.
type levelRequest struct {
	k, site   int
	oneSite   bool
	points    string
	columns   []formats.Role
	memoryMiB int
	roles     bool
	validate  bool
}

func levelCommand(r *run) *cobra.Command {
	q := levelRequest{memoryMiB: vd.DefaultMaxBytes >> 20}
	c := &cobra.Command{
		Use:   "level FILE -k K [--site ID] [--locate POINTS]",
		Short: "Decompose the k-level into pseudo-cones, or locate points in them",
		Long: `Divide space by the (K+1)-th nearest homothet, the site, and cut each site's part
into pseudo-cones. The 0-level is the Voronoi diagram.

Columns: cone,site,front,back,defining. A cone lies between the site's bisectors
with front and back; front is empty if it starts at the site's centre, and back
if it never ends. defining lists the at most seven homothets that fix it.

With --locate the columns are point,cone,site,front,back. Cones are numbered
from 0 in the order in which the same command without --locate lists them.`,
		Example: `  homothet level balls.csv -k 2 --stats
  homothet level protein.pdb -k 0 --site 120 --roles
  echo 1 2 3 | homothet level balls.csv -k 1 --body lp:4 --locate -`,
		Args: arguments("FILE"),
		RunE: func(c *cobra.Command, args []string) error {
			q.oneSite = c.Flags().Changed("site")
			switch {
			case c.Flags().Changed("locate") && q.points == "":
				return usagef("--locate needs a file of points")
			case q.points == "-" && args[0] == "-":
				return usagef("only one file can be standard input")
			case q.points != "" && q.roles:
				return usagef("--roles describes cones, and does not go with --locate")
			}
			return r.level(args[0], q)
		},
	}
	flags.Count(c.Flags(), &q.k, "level", "k", 0, math.MaxInt, "the level `K`, on which K homothets are nearer than the site (default 0)")
	flags.Count(c.Flags(), &q.site, "site", "", math.MinInt, math.MaxInt, "only the cones of the homothet `ID`")
	c.Flags().StringVar(&q.points, "locate", "", "find the cone of each point of the file `POINTS`")
	c.Flags().BoolVar(&q.roles, "roles", false, "add the columns frustum,top,bottom,left,right")
	c.Flags().BoolVar(&q.validate, "validate", false, "check that each site's trapezoids tile the sphere")
	flags.Count(c.Flags(), &q.memoryMiB, "memory", "", 1, math.MaxInt32,
		fmt.Sprintf("refuse a decomposition of more than `MIB` mebibytes (default %d)", q.memoryMiB))
	queryColumnsFlag(c, &q.columns)
	return c
}

// decomposition is the cones of a whole level or of one site.
type decomposition struct {
	regions []*vd.Region
	locate  func(r3.Vec) *vd.PseudoCone
	number  func(*vd.PseudoCone) int
}

func (r *run) level(path string, q levelRequest) error {
	data, err := r.readFile(path)
	var points *formats.Data
	if err == nil && q.points != "" {
		points, err = r.readQueries(q.points, q.columns)
	}
	if err != nil {
		return err
	}
	d, err := r.decompose(data.Homothets, q)
	if _, large := errors.AsType[*vd.TooLargeError](err); large {
		return fmt.Errorf("%w; ask for one --site or a lower -k, or raise --memory", err)
	} else if err != nil {
		return err
	}
	if err := r.inspectCones(d, q.validate); err != nil {
		return err
	}
	if points != nil {
		return r.locateInCones(d, points, data.Labels, q.oneSite)
	}
	return r.listCones(d, data.Labels, q.roles)
}

func (r *run) decompose(homothets []geom.Homothet, q levelRequest) (decomposition, error) {
	opts := vd.Options{MaxBytes: int64(q.memoryMiB) << 20}
	if q.oneSite {
		defer r.building()()
		region, err := vd.DecomposeSite(r.ctx, r.Body(), homothets, q.site, q.k, opts)
		return decomposition{[]*vd.Region{region}, region.Locate, func(c *vd.PseudoCone) int { return c.Index }}, err
	}
	// Below this a pass over the homothets costs a site less than its sweep.
	const worthAnIndex = 1024
	if len(homothets) > worthAnIndex {
		index, err := r.buildIndex(homothets)
		if err != nil {
			return decomposition{}, err
		}
		opts.Neighbors = indexNeighbors{index}
	}
	defer r.building()()
	level, err := vd.Decompose(r.ctx, r.Body(), homothets, q.k, opts)
	if err != nil {
		return decomposition{}, err
	}
	return decomposition{level.Regions(), level.Locate, level.Number}, nil
}

// indexNeighbors answers for [vd.Neighbors] from an index.
type indexNeighbors struct{ index dynindex.Index }

func (n indexNeighbors) Nearest(x r3.Vec, count int) []int {
	hits := n.index.KNearest(nil, geom.Homothet{Center: x}, count)
	ids := make([]int, len(hits))
	for i, hit := range hits {
		ids[i] = hit.ID
	}
	return ids
}

// inspectCones counts for --stats, and validates if asked.
func (r *run) inspectCones(d decomposition, validate bool) error {
	var sites, frustums, cones, unbounded int64
	for _, region := range d.regions {
		if validate {
			if err := errors.Join(r.ctx.Err(), region.Validate()); err != nil {
				return err
			}
		}
		sites += int64(min(1, len(region.Cones())))
		frustums += int64(region.Frustums())
		for i := range region.Cones() {
			cones++
			if region.Cones()[i].Unbounded() {
				unbounded++
			}
		}
	}
	r.count("sites", sites)
	r.count("frustums", frustums)
	r.count("cones", cones)
	r.count("unbounded", unbounded)
	return nil
}
