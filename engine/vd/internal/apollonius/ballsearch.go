package apollonius

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/homothet/homothet/engine/vd/internal/regular"
)

// ballSearch reads the vertices of balls from their regular triangulation in R⁴.
//
// The balls at a vertex are a face of the lifted hull, so some four of them are a
// facet of a simplex. Each facet's tangent spheres are therefore candidates. The
// triangulation is exact, and so cuts a tie into arbitrary pieces; a flood from
// the firmest piece finds all the sites that touch, and absorbs the other pieces.
type ballSearch struct {
	sites     []site
	simplices []regular.Simplex
	found     []sighting

	flood    int32   // counts the floods, from 1
	met      []int32 // by site: the last flood that met it, negated if it touched
	visits   []visit // by simplex
	queue    []int32 // the simplices of this flood
	touching []int   // the ids of its sites
	ids      []int   // spare room for the Sites of sightings
}

type visit struct {
	flood    int32  // the last that entered the simplex
	shared   int32  // 1 + the index in found of the last shared vertex that did
	absorbed uint16 // a bit for each choice of a candidate
}

// candidate is a tangent sphere of a facet. From the highest bits down, it has the
// exponent of its doubt, its simplex, and its choice: twice the facet plus the root.
type candidate uint64

func (c candidate) simplex() int32 { return int32(c >> 4) }
func (c candidate) choice() int    { return int(c & 15) }

// ballSightings returns the vertices of balls, none of which is inside another.
func ballSightings(ctx context.Context, sites []site, threads int) []sighting {
	if flat(sites) {
		return nil
	}
	s := &ballSearch{sites: sites, simplices: triangulate(ctx, sites), met: make([]int32, len(sites))}
	const run = 1024
	runs := make([][]candidate, len(s.simplices)/run+1)
	inBatches(ctx, len(runs), threads, func() func(int) {
		return func(i int) {
			for at := i * run; at < min((i+1)*run, len(s.simplices)); at++ {
				runs[i] = s.appendCandidates(runs[i], int32(at))
			}
		}
	})
	candidates := slices.Concat(runs...)
	slices.Sort(candidates) // the firmest first
	s.visits, s.found = make([]visit, len(s.simplices)), make([]sighting, 0, len(candidates))
	for _, c := range candidates {
		if ctx.Err() != nil {
			return nil
		}
		if s.visits[c.simplex()].absorbed>>c.choice()&1 == 0 {
			s.try(c)
		}
	}
	return s.found
}

// flat reports whether the points (c, ρ) lie in a plane, up to the noise of the
// input. Then there is no vertex, and the triangulation would be one of the noise.
func flat(sites []site) bool {
	origin := slices.MinFunc(sites, func(a, b site) int { return cmp.Compare(a.noise, b.noise) })
	var axes [3]vec4 // Gram–Schmidt, each time on the farthest point
	for rank := range axes {
		longest := 0.0
		for i := range sites {
			var r rival
			r.setBall(&origin, &sites[i])
			rest, noise := r.row(), origin.noise+sites[i].noise
			for _, axis := range axes[:rank] {
				rest = rest.plus(-rest.dot(axis), axis)
			}
			if square := rest.dot(rest); square > max(longest, noise*noise) {
				longest, axes[rank] = square, vec4{}.plus(1/math.Sqrt(square), rest)
			}
		}
		if longest == 0 {
			return true
		}
	}
	return false
}

// triangulate rounds the sites by 2⁻²⁰ of the second least noise, which is at most
// the noise between any two.
func triangulate(ctx context.Context, sites []site) []regular.Simplex {
	points, least, second := make([]regular.Point, len(sites)), math.Inf(1), math.Inf(1)
	for i := range sites {
		points[i], least, second = sites[i].point(), min(least, sites[i].noise), min(second, max(least, sites[i].noise))
	}
	return regular.Triangulate(ctx, points, 0x1p-20*second)
}

// spheres holds the tangent spheres of a facet, as seen from one of its sites.
type spheres struct {
	viewer *site
	points [2]vec4
	n      int
	doubt  float64
}

// solve looks from the site with the least noise. From a giant or an outlier, the
// other three could not be told apart.
func (s *ballSearch) solve(facet [4]int32) (t spheres) {
	for i := 1; i < len(facet); i++ {
		if s.sites[facet[i]].noise < s.sites[facet[0]].noise {
			facet[0], facet[i] = facet[i], facet[0]
		}
	}
	var rivals [3]rival
	t.viewer = &s.sites[facet[0]]
	for i := range rivals {
		rivals[i].setBall(t.viewer, &s.sites[facet[i+1]])
	}
	t.points, t.n, t.doubt = tangentSpheres(&rivals[0], &rivals[1], &rivals[2])
	return t
}

// appendCandidates appends the spheres that neither of the two opposite corners
// enters, for the facets that a simplex shares with later ones.
func (s *ballSearch) appendCandidates(list []candidate, at int32) []candidate {
	simplex := &s.simplices[at]
	for i, next := range simplex.Next {
		facet := simplex.Facet(i)
		if next < at || slices.Contains(facet[:], regular.None) {
			continue
		}
		t := s.solve(facet)
		for root, x := range t.points[:t.n] {
			if s.side(t.viewer, x, simplex.Corner[i]) >= 0 && s.side(t.viewer, x, s.simplices[next].Corner[simplex.Back[i]]) >= 0 {
				list = append(list, candidate(math.Float64bits(t.doubt)>>52<<52|uint64(at)<<4|uint64(2*i+root)))
			}
		}
	}
	return list
}

// side returns −1, 0 or 1 as a corner is nearer to x than the viewer is, as near,
// or farther.
func (s *ballSearch) side(viewer *site, x vec4, corner int32) int {
	if corner == regular.None {
		return 1
	}
	var r rival
	r.setBall(viewer, &s.sites[corner])
	return sign(r.power-r.row().dot(x), r.noise*(x.w+math.Abs(r.delta)))
}
