package apollonius

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd/internal/polytope"
)

const (
	// horizon is where infinity begins, in distances between the nearest sites.
	// Their bisectors part by 1/horizon there, 2¹⁵ times the rounding.
	horizon = 0x1p16
	// margin is how far a quantity must exceed its doubt to count. Clipping leaves
	// four times the doubt, so with eight it halves a piece.
	margin     = 8
	shellRatio = 16
	// patience is how many parts a fine piece may have for each of its sites before
	// it is left unsettled. The scenes of the tests need under a quarter of that.
	patience = 1 << 14
)

// pieceSearch finds vertices under any strictly convex body. It cuts space into
// convex pieces until each has fewer than four sites that may be nearest, or is
// as flat as rounding can tell.
type pieceSearch struct {
	ctx         context.Context
	frame       frame
	running     chan struct{} // a token for each goroutine
	wg          sync.WaitGroup
	mu          sync.Mutex
	found, lost []sighting // vertices, and unsettled places
}

// searchPieces returns the sightings of the vertices and the places left
// unsettled, in an order that does not depend on the threads.
func searchPieces(ctx context.Context, t *tree, threads int) ([]sighting, []sighting) {
	origin := slices.MinFunc(t.sites, func(a, b site) int { return cmp.Compare(a.noise, b.noise) }).center
	s := pieceSearch{ctx: ctx, frame: frame{t, origin}, running: make(chan struct{}, threads)}
	all, near, far := make([]tangent, len(t.sites)), math.Inf(1), 0.0
	for i := range all {
		all[i].site = &t.sites[i]
		if d := t.body.Norm(r3.Sub(t.sites[i].center, origin)); d > 0 {
			near, far = min(near, d), max(far, d)
		}
	}
	// A box, then shells of six frusta, each shellRatio times as wide as the last. So
	// no corner is rounded much more coarsely than the points of its piece.
	x, y, z := t.body.Support(r3.Vec{X: 1}), t.body.Support(r3.Vec{Y: 1}), t.body.Support(r3.Vec{Z: 1})
	begin := func(place func(r3.Vec) r3.Vec) {
		s.running <- struct{}{}
		s.fork(polytope.Hexahedron(func(v r3.Vec) r3.Vec {
			v = r3.Scale(near*math.E, place(v)) // e keeps the faces off the planes of a lattice
			return r3.Vec{X: x * v.X, Y: y * v.Y, Z: z * v.Z}
		}), all)
	}
	for begin(func(v r3.Vec) r3.Vec { return v }); near < horizon*far; near *= shellRatio {
		for side := range 6 {
			begin(func(v r3.Vec) r3.Vec {
				u := [3]float64{v.X, v.Y, float64(side/3*2 - 1)}
				return r3.Scale(max(1, shellRatio*v.Z), r3.Vec{X: u[side%3], Y: u[(side+1)%3], Z: u[(side+2)%3]})
			})
		}
	}
	s.wg.Wait()
	order := func(a, b sighting) int {
		return cmp.Or(compareVertices(a.Vertex, b.Vertex), cmp.Compare(a.blur, b.blur))
	}
	slices.SortFunc(s.found, order)
	slices.SortFunc(s.lost, order)
	return s.found, s.lost
}

// fork searches a shape in a new goroutine, for which the caller has a token.
func (s *pieceSearch) fork(shape polytope.Polytope, sites []tangent) {
	s.wg.Go(func() {
		s.search(&piece{frame: s.frame}, shape, sites, nil)
		<-s.running
	})
}

// record adds to a list of s.
func (s *pieceSearch) record(list *[]sighting, v sighting) {
	s.mu.Lock()
	defer s.mu.Unlock()
	*list = append(*list, v)
}

// search finds the vertices in a shape, where no other sites can be nearest. p is
// scratch space. The parts of a fine piece share a budget, which is nil above it.
func (s *pieceSearch) search(p *piece, shape polytope.Polytope, sites []tangent, budget *int) {
	if budget != nil {
		*budget--
	}
	if len(shape) == 0 || budget != nil && *budget < 0 || s.ctx.Err() != nil || !p.narrow(shape, sites) {
		return
	}
	if p.fine && budget == nil {
		budget = new(patience * len(p.sites))
		defer func() {
			if *budget < 0 {
				s.record(&s.lost, sighting{Vertex: Vertex{Center: r3.Add(p.origin, p.middle)}})
			}
		}()
	}
	if p.part == nil {
		p.part = &piece{frame: p.frame, whole: p}
	}
	steep := p.spread > margin*max(p.slack, p.noise)
	if p.slack <= p.noise && s.solve(p, steep) {
		return
	}
	middle, normal := p.middle, p.steepest
	if len(p.sites) == 4 {
		if shape = p.contract(); steep || len(shape) == 0 {
			s.search(p.part, shape, p.sites, budget)
			return
		}
		middle, _ = shape.Middle()
	}
	if !steep {
		if p.fine && s.follow(p) {
			return
		}
		normal = p.bend()
	}
	// The halves overlap by more than the rounding of their corners.
	overlap := rounding * (math.Abs(normal.X)*p.extent.X + math.Abs(normal.Y)*p.extent.Y + math.Abs(normal.Z)*p.extent.Z) / margin
	for _, side := range [...]float64{1, -1} {
		p.half = shape.Clip(p.half, r3.Scale(side, normal), middle, overlap)
		if budget == nil && len(p.sites) > margin*leaders {
			select {
			case s.running <- struct{}{}:
				s.fork(slices.Clone(p.half), slices.Clone(p.sites))
				continue
			default:
			}
		}
		s.search(p.part, p.half, p.sites, budget)
	}
}
