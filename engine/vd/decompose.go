package vd

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd/internal/spheremap"
)

// Neighbors finds the homothets near a point. It is called from many goroutines.
type Neighbors interface {
	// Nearest returns the ids of the count homothets nearest to x by
	// [geom.Distance], in any order.
	Nearest(x r3.Vec, count int) []int
}

// Options tunes a decomposition, and changes no cone. The zero value is good.
type Options struct {
	// Neighbors spares each site a pass over all the homothets.
	Neighbors Neighbors
	// Threads is how many sites are worked on at once; 0 means every CPU.
	Threads int
	// MaxBytes is the memory that the cones may take; 0 means [DefaultMaxBytes].
	MaxBytes int64
}

// Decompose returns the pseudo-cones of the k-level, for 0 ≤ k < len(homothets).
// It fails with [geom.ErrNotStrictlyConvex] for a body with flat faces, and with
// a [*TooLargeError] if the cones would not fit in memory.
func Decompose(ctx context.Context, body geom.Body, homothets []geom.Homothet, k int, opts Options) (*Level, error) {
	d, err := newDecomposer(body, homothets, k, len(homothets), opts)
	if err != nil {
		return nil, err
	}
	level := &Level{regions: make([]*Region, len(homothets))}
	group, running := errgroup.WithContext(ctx)
	if opts.Threads <= 0 {
		opts.Threads = runtime.GOMAXPROCS(0)
	}
	group.SetLimit(opts.Threads)
	for site := 0; site < len(homothets) && running.Err() == nil; site++ {
		group.Go(func() (err error) {
			level.regions[site], err = d.region(running, site)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	level.number()
	return level, nil
}

// DecomposeSite returns the same region for site as [Decompose] does, without
// the others.
func DecomposeSite(ctx context.Context, body geom.Body, homothets []geom.Homothet, site, k int, opts Options) (*Region, error) {
	d, err := newDecomposer(body, homothets, k, 1, opts)
	if err != nil {
		return nil, err
	}
	if site < 0 || site >= len(homothets) {
		return nil, fmt.Errorf("there is no site %d; ids run from 0 to %d", site, len(homothets)-1)
	}
	return d.region(ctx, site)
}

// decomposer is what the sites of one level share.
type decomposer struct {
	body      geom.Body
	frame     *spheremap.Frame
	homothets []geom.Homothet
	k         int
	neighbors Neighbors
	memory    *memoryBudget
}

func newDecomposer(body geom.Body, homothets []geom.Homothet, k, sites int, opts Options) (*decomposer, error) {
	switch n := len(homothets); {
	case !body.StrictlyConvex():
		return nil, geom.ErrNotStrictlyConvex
	case n == 0:
		return nil, errors.New("there are no homothets, so there is no level")
	case k < 0 || k >= n:
		return nil, fmt.Errorf("k is %d; with %d homothets the levels run from 0 to %d", k, n, n-1)
	}
	for id, h := range homothets {
		if err := h.Validate(); err != nil {
			return nil, fmt.Errorf("homothet %d: %w", id, err)
		}
	}
	frame := spheremap.NewFrame(body)
	memory, err := newMemoryBudget(frame, estimateCones(len(homothets), k, sites), opts.MaxBytes)
	if err != nil {
		return nil, err
	}
	return &decomposer{body, frame, homothets, k, opts.Neighbors, memory}, nil
}

// region works with the site's nearest neighbours, and with more of them until
// the rest are too far away to matter.
func (d *decomposer) region(ctx context.Context, site int) (*Region, error) {
	r := &Region{id: site, site: d.homothets[site], body: d.body, frame: d.frame}
	near := neighborhood{decomposer: d, site: site}
	for count := 256 * (1 + d.k/4); ; count *= 4 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		problem := near.problem(count)
		if problem.K < 0 {
			return r, nil
		}
		tiles, err := spheremap.Build(ctx, problem)
		if errors.Is(err, spheremap.ErrHorizon) {
			continue
		} else if err != nil {
			return nil, err
		}
		r.adopt(tiles)
		return r, nil
	}
}

// adopt makes a cone of each trapezoid whose rays meet the region.
func (r *Region) adopt(tiles *spheremap.Map) {
	first := func(s *spheremap.Surface) int {
		if s == nil {
			return None
		}
		return s.First
	}
	r.tiles, r.coneOf = tiles, make([]int32, len(tiles.Trapezoids))
	r.cones = make([]PseudoCone, 0, len(tiles.Trapezoids))
	for i := range tiles.Trapezoids {
		t := &tiles.Trapezoids[i]
		if t.Void {
			r.coneOf[i] = None
			continue
		}
		c := PseudoCone{
			Index: len(r.cones), Frustum: t.Frustum, Site: r.id, Front: None, Back: first(t.Back),
			Top: first(t.Top()), Bottom: first(t.Bottom()), Left: first(t.Left.By), Right: first(t.Right.By),
			LeftCut: t.Left.Cut, RightCut: t.Right.Cut, region: r, trapezoid: t,
		}
		if t.Front != nil {
			c.Front = t.Front.Last
		}
		r.coneOf[i], r.cones = int32(c.Index), append(r.cones, c)
		r.frustums = max(r.frustums, c.Frustum+1)
		r.around = append(r.around, c.Front, c.Back)
	}
	slices.Sort(r.around)
	r.around = slices.Clone(slices.DeleteFunc(slices.Compact(r.around), func(id int) bool { return id == None }))
}
