package shallow

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/groups"
	"github.com/homothet/homothet/engine/internal/parallel"
	"github.com/homothet/homothet/engine/vd"
)

const (
	// hair is how far a function may be above the ceiling and count as on it, as a share
	// of the way from the site to being nested with it. Without it nothing could be
	// shown where all functions tie, as in the middle of a sphere of centres.
	hair = 0x1p-22
	// mostSplits is how many parts of one prism's ceiling are split before it is given up.
	mostSplits = 1 << 14
)

// ProvenLevel returns a level of the whole input that the ceiling is nowhere below:
// over every point, more than this many functions are on or under it. That is n/t
// rounded up, and at most n − 1, for a cutting made with [Options.Proven], and else
// the sample's own level.
//
// A function that is above the ceiling by less than 2⁻²² of the distance between its
// centre and the site's may be counted as on it.
func (c *Cutting) ProvenLevel() int { return max(c.proven, c.level) }

// proof counts the functions that are wholly under the ceiling of each prism.
type proof struct {
	*Cutting
	// The sample has q + 1 on or under the ceiling everywhere, so only the rest are
	// tested, and this many of them are wanted.
	rest   *groups.Tree
	wanted int
}

// lowPoints returns places where the ceiling could not be shown to reach a level, in
// order of prism. Unless all are asked for, it may stop at any one of them.
func (c *Cutting) lowPoints(ctx context.Context, level int, all bool) []r3.Vec {
	if level <= c.level {
		return nil
	}
	var rest []geom.Homothet
	for id, h := range c.homothets {
		if _, sampled := slices.BinarySearch(c.sample, id); !sampled {
			rest = append(rest, h)
		}
	}
	if len(rest) == 0 { // the ceiling is its own level, and no higher
		return c.points
	}
	p := proof{c, groups.New(ctx, c.body, rest), level - c.level}
	low := make([][]r3.Vec, c.Len())
	var first atomic.Int64 // so that the same prism fails first on any number of threads
	first.Store(math.MaxInt64)
	parallel.RunsOn(ctx, c.opts.workers(), c.Len(), 1, func(_, prism, _ int) {
		if int64(prism) > first.Load() && !all {
			return
		}
		if part, found := p.lowPart(ctx, prism); found {
			low[prism] = []r3.Vec{part.Point()}
			for known := first.Load(); int64(prism) < known && !first.CompareAndSwap(known, int64(prism)); {
				known = first.Load()
			}
		}
	})
	points := slices.Concat(low...)
	if !all {
		points = points[:min(1, len(points))]
	}
	return append(points, c.Unsettled()...)
}

// lowPart splits a prism's ceiling until each part has enough under it, or returns
// one that has not.
func (p proof) lowPart(ctx context.Context, prism int) (part vd.Ceiling, found bool) {
	site := p.homothets[p.Site(prism)]
	strict := func(h geom.Homothet) bool { return part.Above(h) }
	lenient := func(h geom.Homothet) bool { return part.Above(p.grown(h, site)) }
	for open, splits := p.cones[prism].Ceilings(), 0; len(open) > 0; {
		part, open = open[len(open)-1], open[:len(open)-1]
		if p.rest.AtLeast(p.wanted, strict, lenient) {
			continue
		}
		parts, ok := part.Split()
		if splits++; !ok || splits > mostSplits || ctx.Err() != nil || p.lowAt(part.Point(), site) {
			return part, true
		}
		open = append(open, parts...)
	}
	return part, false
}

// grown returns h with a hair more.
func (p proof) grown(h, site geom.Homothet) geom.Homothet {
	h.Size += hair * max(0, p.body.Norm(r3.Sub(h.Center, site.Center))-math.Abs(h.Size-site.Size))
	return h
}

// lowAt reports that the ceiling is too low over x, so that splitting cannot help.
func (p proof) lowAt(x r3.Vec, site geom.Homothet) bool {
	ceiling := p.Ceiling(x)
	under := func(h geom.Homothet) bool { return geom.Distance(p.body, geom.Homothet{Center: x}, h) <= ceiling }
	return !p.rest.AtLeast(p.wanted, under, func(h geom.Homothet) bool { return under(p.grown(h, site)) })
}
