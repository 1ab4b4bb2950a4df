package tree

import (
	"context"
	"math"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
)

// graph returns the engine's input: the homothets, or their centres alone.
func (in inputs) graph(build dynindex.Builder) graphs.Input {
	g := graphs.Input{Body: in.snapshot.Body, Homothets: in.snapshot.Homothets, Index: build}
	if in.OnCentres {
		g.Homothets = make([]geom.Homothet, len(g.Homothets))
		for i, h := range in.snapshot.Homothets {
			g.Homothets[i].Center = h.Center
		}
	}
	return g
}

// ShareIndex builds g's index once, and has every later search on g use that one,
// so that each finds deleted what those before it reached.
func ShareIndex(ctx context.Context, g *graphs.Input) (dynindex.Index, error) {
	index, err := g.Index(ctx, g.Body, g.Homothets, nil)
	// Behind the plain interface, a search can take no short cut around Delete.
	plain := struct{ dynindex.Index }{index}
	g.Index = func(context.Context, geom.Body, []geom.Homothet, []int) (dynindex.Index, error) { return plain, nil }
	return index, err
}

// openingLimit returns a limit on the edges that makes for a full picture: 0 if
// that joins half the scene to the source, or else one that joins four fifths.
func openingLimit(ctx context.Context, in inputs, build dynindex.Builder) (float64, error) {
	g := in.graph(build)
	unreached, err := ShareIndex(ctx, &g)
	if err != nil {
		return 0, err
	}
	limit, share := 0.0, 0.5
	for {
		found, err := graphs.BFS(ctx, g, in.from, limit)
		if err != nil {
			return 0, err
		}
		if float64(len(found.Visits)) > share*float64(len(g.Homothets)) {
			break
		}
		exit := math.Inf(1)
		for i := 0; i < len(found.Visits); i += 1 + len(found.Visits)/1000 {
			hit, _ := unreached.Nearest(g.Homothets[found.Visits[i].ID])
			exit = min(exit, hit.Distance)
		}
		limit, share = explore.Round(max(1.4*limit, 1.1*exit)), 0.8
		for _, v := range found.Visits {
			if err := unreached.Insert(v.ID, g.Homothets[v.ID]); err != nil {
				return 0, err
			}
		}
	}
	if in.OnCentres {
		// A graph that barely holds together leaves no choice of paths.
		limit = explore.Round(1.3 * limit)
	}
	return limit, nil
}
