package spheremap

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

const (
	patchRows = 8 // of the coarsest grid, whose patches are π/8 across
	// A patch is halved at least minDepth times, and fineDepth times unless a
	// single edge runs plainly through it. Around a peak or pit of the
	// difference of two functions it is halved up to maxDepth times.
	minDepth, fineDepth, maxDepth = 2, 4, 12
	// Around a dispute it is halved disputedDepth times before anything is dropped.
	disputedDepth = 8
	// crowd is the most functions in a patch that are compared two by two.
	crowd = 24
	// maxSplits ends the halving past fineDepth where rounding makes the peaks.
	maxSplits = 1 << 10
)

// doubt is two functions that may cross in a patch.
type doubt struct {
	a, b           int     // places in the patch's list
	across, down   float64 // how far their difference may stray along θ and along φ
	steady, peaked bool    // it is monotone along φ; it is so along neither θ nor φ
}

// patch is a node of a quadtree over the sphere.
type patch struct {
	box
	fns      []fn // those that may be the front or the back here
	values   []grid
	k        int     // less the weight of the functions that are larger than the front
	doubts   []doubt // unless there is a crowd
	creased  bool    // a crease of the body runs through it
	children *[4]patch
}

func (p *patch) side() float64 { return p.south - p.north }

// plain reports whether at most one edge crosses the patch, once on a meridian.
func (p *patch) plain() bool {
	return len(p.fns) <= crowd && (len(p.doubts) == 0 || len(p.doubts) == 1 && p.doubts[0].steady)
}

// steady reports whether the difference of s is known to be monotone along φ.
func (p *patch) steady(s swap) bool {
	return slices.ContainsFunc(p.doubts, func(d doubt) bool {
		return d.steady && (s == swap{d.a, d.b} || s == swap{d.b, d.a})
	})
}

// surveyor builds the quadtree.
type surveyor struct {
	*family
	best     leaders
	splits   int // past fineDepth
	disputes []point
	knotty   []*patch // the leaves that are not plain
}

// height returns function j in direction u.
func (f *family) height(j fn, u geom.Heading) float64 { return f.surfaces[j].height(u) * f.scale }

func (s *Surface) height(u geom.Heading) float64 {
	if s == nil {
		return 0
	}
	return s.Bisector.Reciprocal(u)
}

// noise returns a bound on the rounding in function j, where its value is h.
func (f *family) noise(j fn, h float64) float64 { return f.surfaces[j].noise(h) }

func (s *Surface) noise(h float64) float64 {
	if s == nil {
		return 0
	}
	return 0x1p-36*s.unit + 0x1p-46*h*(h/s.unit)
}

func (f *Frame) heading(m meridian, phi float64) geom.Heading {
	return geom.NewHeading(f.body, f.fromRound(m.point(phi)))
}

// survey returns the coarsest patches, by column and row.
func (s *surveyor) survey(ctx context.Context) (*[2 * patchRows][patchRows]patch, error) {
	var roots [2 * patchRows][patchRows]patch
	for column := range roots {
		for row := range roots[column] {
			p := &roots[column][row]
			p.box, p.k, p.creased = gridBox(patchRows, column, row), s.k, true
			if s.gather(p) < s.horizon {
				return nil, ErrHorizon
			}
		}
	}
	for column := range roots {
		for row := range roots[column] {
			s.refine(ctx, &roots[column][row], 0)
		}
	}
	return &roots, ctx.Err()
}

// gather fills a coarsest patch, and returns a lower bound on its back.
func (s *surveyor) gather(p *patch) float64 {
	var directions [3][3]r3.Vec
	var headings [3][3]geom.Heading
	for i := range 3 {
		for j := range 3 {
			directions[i][j] = s.frame.Direction(p.west+float64(i)*p.side()/2, p.north+float64(j)*p.side()/2)
			headings[i][j] = geom.NewHeading(s.frame.body, directions[i][j])
		}
	}
	p.fns, p.values = []fn{infinity}, []grid{{}}
	s.best.k = s.k
	s.best.reset()
	for j := fn(1); int(j) < len(s.surfaces) && s.peak(j) >= s.best.floor()*(1-0x1p-20); j++ {
		if s.staysBelow(j, s.best.floor(), &directions, p.side()) {
			continue
		}
		var g grid
		for a := range g {
			for b := range g[a] {
				g[a][b] = s.height(j, headings[a][b])
			}
		}
		lo, _ := g.bounds(p.side())
		s.best.offer(j, lo)
		p.fns, p.values = append(p.fns, j), append(p.values, g)
	}
	return s.best.floor()
}

// staysBelow reports whether function j is less than floor throughout a patch.
// It compares distances where the rays reach that height, which needs no root.
func (s *surveyor) staysBelow(j fn, floor float64, directions *[3][3]r3.Vec, side float64) bool {
	surface, h := s.surfaces[j], floor/s.scale
	if least := 0x1p-20 * surface.unit; floor < least {
		h = -least / s.scale
	}
	var lead grid
	for a := range lead {
		for b := range lead[a] {
			lead[a][b] = (s.frame.body.Norm(r3.Sub(directions[a][b], r3.Scale(h, surface.Offset)))-1)/h - surface.Growth
			if lead[a][b] <= 0 {
				return false
			}
		}
	}
	lo, _ := lead.bounds(side)
	return lo > 0
}

func (s *surveyor) refine(ctx context.Context, p *patch, depth int) {
	p.creased = p.creased && s.frame.creased(p.box)
	if depth >= minDepth && depth < disputedDepth && s.disputed(p.box) {
		s.descend(ctx, p, depth)
		return
	}
	s.prune(p)
	peaked := slices.ContainsFunc(p.doubts, func(d doubt) bool { return d.peaked })
	switch {
	case depth == minDepth && ctx.Err() != nil:
		return
	case depth < minDepth && len(p.fns) > 1:
	case p.plain():
		return
	case depth >= maxDepth || depth >= fineDepth && (!peaked || s.splits >= maxSplits):
		s.knotty = append(s.knotty, p)
		return
	}
	if depth >= fineDepth {
		s.splits++
	}
	s.descend(ctx, p, depth)
}

// disputed reports whether b is within its own side of a dispute.
func (s *surveyor) disputed(b box) bool {
	theta, phi := b.middle()
	reach := 1.5 * (b.south - b.north)
	return slices.ContainsFunc(s.disputes, func(p point) bool { return math.Abs(p.x-theta) < reach && math.Abs(p.y-phi) < reach })
}

func (s *surveyor) descend(ctx context.Context, p *patch, depth int) {
	s.split(p)
	for i := range p.children {
		s.refine(ctx, &p.children[i], depth+1)
	}
}

// split gives p four children, west before east and north before south.
func (s *surveyor) split(p *patch) {
	n := len(p.fns)
	p.children = new([4]patch)
	values := make([]grid, 4*n)
	for q := range p.children {
		p.children[q] = patch{box: p.quarter(q/2, q%2), fns: slices.Clone(p.fns), values: values[q*n : (q+1)*n], k: p.k, creased: p.creased}
	}
	for a := range 5 {
		on := meridianAt(p.west + float64(a)*p.side()/4)
		for b := range 5 {
			known := a%2 == 0 && b%2 == 0
			var u geom.Heading
			if !known {
				u = s.frame.heading(on, p.north+float64(b)*p.side()/4)
			}
			for i, j := range p.fns {
				h := p.values[i][a/2][b/2]
				if !known {
					h = s.height(j, u)
				}
				for east := max(0, (a-1)/2); east <= min(1, a/2); east++ {
					for south := max(0, (b-1)/2); south <= min(1, b/2); south++ {
						values[(2*east+south)*n+i][a-2*east][b-2*south] = h
					}
				}
			}
		}
	}
	p.fns, p.values, p.doubts = nil, nil, nil
}
