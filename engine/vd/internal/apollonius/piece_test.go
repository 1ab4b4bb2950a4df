package apollonius

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/internal/awkward"
	"github.com/homothet/homothet/engine/vd/internal/polytope"
)

// newPiece returns an empty piece of the homothets, unscaled, and all their sites.
func newPiece(body geom.Body, homothets []geom.Homothet) (*piece, []tangent) {
	f := newFrame(newTree(body, space{body: body, original: body}.sites(homothets)))
	f.origin = r3.Vec{}
	all := make([]tangent, len(f.sites))
	for i := range all {
		all[i].site = &f.sites[i]
	}
	return &piece{frame: f}, all
}

func box(middle r3.Vec, half float64) polytope.Polytope {
	return polytope.Hexahedron(func(v r3.Vec) r3.Vec { return r3.Add(middle, r3.Scale(half, v)) })
}

func inBox(rng *rand.Rand, middle r3.Vec, half float64) r3.Vec {
	side := func() float64 { return max(-1, min(1, 3*rng.Float64()-1.5)) } // often on a face
	return r3.Add(middle, r3.Scale(half, r3.Vec{X: side(), Y: side(), Z: side()}))
}

// Boxes of any size, near and far, keep each site that is nearest somewhere in them,
// and their gaps hold.
func TestNarrowingKeepsTheNearest(t *testing.T) {
	for _, b := range awkward.HardBodies(1) {
		rng, homothets, kept, dropped := rand.New(rand.NewPCG(1, 1)), uniform(60, 0.3, 1), 0, 0
		p, all := newPiece(b.Body, homothets)
		for range 300 {
			far := math.Pow(1000, math.Pow(rng.Float64(), 3))
			middle, half := inBox(rng, r3.Vec{X: 2, Y: 2, Z: 2}, 2*far), far*math.Pow(0.1, rng.Float64())
			if !p.narrow(box(middle, half), all) {
				continue
			}
			kept, dropped = kept+1, dropped+len(all)-len(p.sites)
			for range 30 {
				x := inBox(rng, middle, half)
				distance := func(t tangent) float64 { return geom.Distance(b.Body, geom.Homothet{Center: x}, homothets[t.site.id]) }
				nearest := func(sites []tangent) (least float64) {
					least = math.Inf(1)
					for _, t := range sites {
						least = min(least, distance(t))
					}
					return least
				}
				if nearest(p.sites) != nearest(all) {
					t.Fatalf("%s: the site nearest to %v is dropped", b.Name, x)
				}
				g := p.gaps[0]
				if stray := distance(p.sites[1]) - distance(p.sites[0]) - g.height - r3.Dot(g.slope, r3.Sub(x, middle)); stray > g.above+g.noise || stray < -g.below-g.noise {
					t.Fatalf("%s: at %v the gap %v strays by %v", b.Name, x, g, stray)
				}
			}
		}
		if kept < 50 || dropped < 20*kept {
			t.Errorf("%s: %d boxes dropped only %d sites", b.Name, kept, dropped)
		}
	}
}

func tetrahedron() []geom.Homothet {
	return []geom.Homothet{ball(1, 1, 1, 0), ball(1, -1, -1, 0), ball(-1, 1, -1, 0), ball(-1, -1, 1, 0)}
}

func square() []geom.Homothet {
	return []geom.Homothet{ball(1, 1, 0, 0), ball(1, -1, 0, 0), ball(-1, 1, 0, 0), ball(-1, -1, 0, 0)}
}

func TestContractionIsQuadratic(t *testing.T) {
	p, all := newPiece(named("lp:4"), tetrahedron())
	for _, half := range []float64{1e-2, 1e-4, 1e-6} {
		p.narrow(box(r3.Vec{X: half / 3}, half), all)
		shape := p.contract()
		for _, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
			if lo, hi := shape.Span(axis, r3.Vec{}); !(lo < 0 && hi > 0 && hi-lo < 30*half*half) {
				t.Errorf("a box of %g around the vertex shrinks to %g…%g", half, lo, hi)
			}
		}
	}
}

func TestShellsCoverSpace(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	p, _ := newPiece(named("lp:1.5:1,2,0.75"), tetrahedron())
	shapes := p.shells(1, 1000)
	for range 300 {
		x := inBox(rng, r3.Vec{}, math.Pow(1000, rng.Float64())/4)
		if !slices.ContainsFunc(shapes, func(shape polytope.Polytope) bool {
			for _, normal := range []r3.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}} {
				shape = shape.Clip(nil, normal, x, 1e-6)
			}
			return len(shape) > 0
		}) {
			t.Fatalf("%v is in no shell", x)
		}
	}
}

func TestWhichSitesBendAlike(t *testing.T) {
	for _, c := range []struct {
		name, body string
		homothets  []geom.Homothet
		rank       int
		parallel   bool
	}{
		{"tetrahedron", "lp:4", tetrahedron(), 3, false},
		{"square", "lp:4", square(), 2, false},
		{"square under a flat side", "lp:20", square(), 2, true},
		{"rounded square", "lp:4", append(square()[:3], ball(-1, -1, 1e-5, 0)), 2, false},
		{"square of two sizes", "lp:4", append(square()[:3], ball(-1, -1, 0, 0.01)), 3, false},
		{"row", "lp:4", []geom.Homothet{ball(0, 0, 0, 0), ball(1, 2, 0, 0.1), ball(2, 4, 0, 0.2), ball(3, 6, 0, 0.3)}, 1, false},
	} {
		p, all := newPiece(named(c.body), c.homothets)
		for _, of := range all {
			p.sites = append(p.sites, p.touch(of.site, r3.Vec{Z: 4}, 0))
		}
		if p.rank(alikeShare) != c.rank || p.parallel() != c.parallel {
			t.Errorf("%s: rank %d, parallel %v", c.name, p.rank(alikeShare), p.parallel())
		}
	}
}

func TestFollowingASharedEdge(t *testing.T) {
	for _, c := range []struct {
		name      string
		homothets []geom.Homothet
		alike, ok bool
		found     int
	}{
		{"a tie", square(), false, true, 0},
		{"a near miss", append(square()[:3], ball(-1-1e-9, -1, 0, 0)), true, true, 0},
		{"a near miss that needs a proof", append(square()[:3], ball(-1-1e-9, -1, 0, 0)), false, false, 0},
		{"a crossing", append(square()[:3], ball(-1-1e-8, -1, 1e-8, 0)), true, true, 1},
	} {
		p, all := newPiece(named("lp:2"), c.homothets)
		var s pieceSearch
		p.narrow(box(r3.Vec{Z: 1.001}, 0.01), all)
		if p.alike = c.alike; s.follow(p) != c.ok || len(s.found) != c.found {
			t.Errorf("%s: found %v", c.name, s.found)
		}
	}
}

func TestConfirmingAVertex(t *testing.T) {
	for _, c := range []struct {
		name      string
		homothets []geom.Homothet
		x         r3.Vec
		sites     int
	}{
		{"a vertex", tetrahedron(), r3.Vec{}, 4},
		{"a point beside it", tetrahedron(), r3.Vec{X: 1e-11}, 0},
		{"a fifth site", append(tetrahedron(), ball(1, 1, -1, 0)), r3.Vec{}, 5},
		{"a nearer site", append(tetrahedron(), ball(1, 1, -1, 1e-11)), r3.Vec{}, 0},
		{"a shared edge", square(), r3.Vec{Z: 1}, 0},
		{"an edge that grazes a site", []geom.Homothet{ball(2, 0, 0, 1), ball(-2, 0, 0, 1), ball(0, 2, 0, 1), ball(0, -1, 0, 0)}, r3.Vec{}, 4},
	} {
		p, all := newPiece(named("lp:2"), c.homothets)
		first := all[slices.IndexFunc(all, func(t tangent) bool { return t.site.id == 0 })]
		if v, ok := p.confirm(first.site, c.x); ok != (c.sites > 0) || ok && len(v.Sites) != c.sites {
			t.Errorf("%s: got %v, %v", c.name, v, ok)
		}
	}
}

func TestDistinctSightings(t *testing.T) {
	at := func(x, blur float64, sites ...int) sighting {
		return sighting{Vertex{Sites: sites, Center: r3.Vec{X: x}}, blur}
	}
	var got []float64
	for _, v := range distinct([]sighting{
		at(0.1, 0.2, 0, 1, 2, 3), // a part of the next
		at(0, 0.01, 0, 1, 2, 3, 4),
		at(0.01, 0.2, 0, 1, 2, 5), // another site
		at(1, 0.2, 0, 1, 2, 3),    // another place
		at(1.1, 0.3, 0, 1, 2, 3),  // the same, less sharply
	}) {
		got = append(got, v.Center.X)
	}
	if !slices.Equal(got, []float64{0, 0.01, 1}) {
		t.Errorf("kept those at %v", got)
	}
}
