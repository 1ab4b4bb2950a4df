package apollonius

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// sighting is a vertex as one patch of one site sees it.
type sighting struct {
	Vertex
	blur float64 // sightings within this Euclidean distance are one vertex
}

// A sighting's blur is blurShare of the distance to its nearest centre, plus
// blurNoise times the noise of the input.
const (
	blurShare = 0x1p-32
	blurNoise = 16
)

// longList is the most rivals that a sighting lists, unless the viewer is the
// first of them all. That keeps memory linear where very many sites meet.
const longList = 16

// report records the vertex that the viewer shares with v.touching. It lies at x,
// to within the share doubt of reach, its distance from the viewer's centre.
func (v *view) report(x r3.Vec, reach, doubt float64) {
	touching := v.touching
	if len(touching) < 3 {
		return
	}
	nearest, noise, first := reach, v.site.noise, true
	for _, j := range touching {
		r := &v.rivals[j]
		nearest, noise, first = min(nearest, reach+r.delta), max(noise, r.noise), first && r.later == 1
	}
	if !first {
		touching = touching[:min(len(touching), longList)]
	}
	if len(v.ids) <= len(touching) {
		v.ids = make([]int, len(touching)+4096)
	}
	sites := append(v.ids[:0:len(touching)+1], v.site.id)
	v.ids = v.ids[len(touching)+1:]
	for _, j := range touching {
		sites = append(sites, v.tree.sites[v.rivals[j].index].id)
	}
	blur := (doubt + (blurShare*max(nearest, 0)+blurNoise*noise)/reach) * math.Sqrt(r3.Norm2(x))
	v.found = append(v.found, sighting{Vertex{sites, r3.Add(v.site.center, x), reach - v.site.size}, blur})
}

// justReported reports whether the last sighting is at x and has these rivals, as
// happens for all triples but one at a shared vertex.
func (v *view) justReported(x r3.Vec, triple [3]int32) bool {
	if len(v.found) == 0 {
		return false
	}
	last := &v.found[len(v.found)-1]
	if r3.Norm2(r3.Sub(r3.Add(v.site.center, x), last.Center)) > last.blur*last.blur {
		return false
	}
	for _, j := range triple {
		if !slices.Contains(last.Sites, v.tree.sites[v.rivals[j].index].id) {
			return false
		}
	}
	return true
}
