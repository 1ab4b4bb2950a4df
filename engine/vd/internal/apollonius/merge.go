package apollonius

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// sighting is a vertex as one part of a search sees it.
type sighting struct {
	Vertex
	blur float64 // sightings within this Euclidean distance are one vertex
}

// For balls, a sighting's blur is blurShare of the distance to its nearest centre,
// plus blurNoise times the noise of the input.
const (
	blurShare = 0x1p-32
	blurNoise = 16
)

func (s *sighting) coincides(other *sighting) bool {
	return r3.Norm(r3.Sub(other.Center, s.Center)) <= min(s.blur, other.blur)
}

// merge makes one vertex of each group of sightings that coincide. It has the
// sites of them all, and the place of the one that saw most.
func merge(sightings []sighting) []Vertex {
	type key struct {
		along float64
		index int
	}
	axis := r3.Unit(r3.Vec{X: 1, Y: math.Sqrt2, Z: math.E}) // along no row of a lattice
	order := make([]key, len(sightings))
	for i := range sightings {
		order[i] = key{r3.Dot(axis, sightings[i].Center), i}
	}
	slices.SortFunc(order, func(a, b key) int {
		if a.along < b.along || a.along == b.along && a.index < b.index {
			return -1
		}
		return 1
	})

	vertices := make([]Vertex, 0, len(sightings))
	taken := make([]bool, len(order))
	for i, first := range order {
		if taken[i] {
			continue
		}
		lead := &sightings[first.index]
		best, sites := lead, slices.Clip(lead.Sites)
		for j := i + 1; j < len(order) && order[j].along-first.along <= lead.blur; j++ {
			other := &sightings[order[j].index]
			if taken[j] || !lead.coincides(other) {
				continue
			}
			taken[j], sites = true, append(sites, other.Sites...)
			if len(other.Sites) > len(best.Sites) {
				best = other
			}
		}
		slices.Sort(sites)
		vertices = append(vertices, Vertex{slices.Clip(slices.Compact(sites)), best.Center, best.Radius})
	}
	return vertices
}

// sortVertices orders by sites, then by position. Ids are below n.
func sortVertices(vertices []Vertex, n int) {
	groups := make([][]Vertex, n)
	counts := make([]int, n)
	for _, v := range vertices {
		counts[v.Sites[0]]++
	}
	rest := vertices
	for id, count := range counts {
		groups[id], rest = rest[:0], rest[count:]
	}
	for _, v := range slices.Clone(vertices) {
		groups[v.Sites[0]] = append(groups[v.Sites[0]], v)
	}
	for _, group := range groups {
		slices.SortFunc(group, compareVertices)
	}
}

func compareVertices(a, b Vertex) int {
	if c := slices.Compare(a.Sites, b.Sites); c != 0 {
		return c
	}
	return cmp.Or(cmp.Compare(a.Center.X, b.Center.X), cmp.Compare(a.Center.Y, b.Center.Y), cmp.Compare(a.Center.Z, b.Center.Z))
}
