package vd

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/engine/vd/internal/spheremap"
)

// neighborhood turns the homothets near one site into bisectors.
type neighborhood struct {
	*decomposer
	site int
	all  []neighbor // every homothet in order, once that has been needed
}

// neighbor is a homothet with the least distance at which its bisector can lie.
type neighbor struct {
	id      int
	closest float64
}

func (n *neighborhood) ordered(ids []int) []neighbor {
	site := n.homothets[n.site]
	list := make([]neighbor, len(ids))
	for i, id := range ids {
		h := n.homothets[id]
		list[i] = neighbor{id, (n.body.Norm(r3.Sub(h.Center, site.Center)) - (h.Size - site.Size)) / 2}
	}
	slices.SortFunc(list, func(a, b neighbor) int {
		if a.closest != b.closest {
			return cmp.Compare(a.closest, b.closest)
		}
		return a.id - b.id
	})
	return list
}

// nearest returns up to count homothets, and a distance within which no other
// has its bisector.
func (n *neighborhood) nearest(count int) (list []neighbor, horizon float64) {
	if n.neighbors != nil && 4*count < len(n.homothets) {
		list = n.ordered(n.neighbors.Nearest(n.homothets[n.site].Center, count))
	} else {
		if n.all == nil {
			ids := make([]int, len(n.homothets))
			for id := range ids {
				ids[id] = id
			}
			n.all = n.ordered(ids)
		}
		if count >= len(n.all) {
			return n.all, math.Inf(1)
		}
		list = n.all[:count]
	}
	if len(list) == 0 {
		return nil, 0
	}
	// The margin keeps out those that tie with one left out, so the result does
	// not depend on how the neighbours were found.
	horizon = list[len(list)-1].closest*(1-0x1p-20) - 0x1p-40*n.homothets[n.site].Size
	for len(list) > 0 && list[len(list)-1].closest >= horizon {
		list = list[:len(list)-1]
	}
	return list, max(0, horizon)
}

// problem returns the site's problem among its count nearest homothets. Each
// homothet that contains the site is nearer everywhere, and lowers K by one.
func (n *neighborhood) problem(count int) spheremap.Problem {
	list, horizon := n.nearest(count)
	p := spheremap.Problem{Frame: n.frame, Horizon: horizon, K: n.k, Reserve: n.memory.reserve}
	site := n.homothets[n.site]
	for _, near := range list {
		other := n.homothets[near.id]
		bisector, err := geom.NewBisector(n.body, site, other)
		if err == nil {
			p.Surfaces = n.merge(p.Surfaces, &spheremap.Surface{
				Bisector: bisector, Offset: r3.Sub(other.Center, site.Center), Growth: other.Size - site.Size,
				First: near.id, Last: near.id, Weight: 1,
			})
		} else if nest := geom.Nest(n.body, site, other); nest == geom.Inside || nest == geom.Identical && near.id < n.site {
			p.K--
		}
	}
	return p
}

// merge appends s, or counts it in with a surface from which rounding could not
// tell it apart.
func (n *neighborhood) merge(surfaces []*spheremap.Surface, s *spheremap.Surface) []*spheremap.Surface {
	// A giant's centre is far from both, so there the gap to its surface counts.
	alike := 0x1p-32*min(s.Bisector.Closest(), 2*(s.Bisector.Closest()+s.Growth)) + 0x1p-50*s.Bisector.Closest()
	for _, twin := range slices.Backward(surfaces) {
		if s.Bisector.Closest()-twin.Bisector.Closest() > alike {
			break
		}
		if math.Abs(twin.Growth-s.Growth) <= alike && n.body.Norm(r3.Sub(twin.Offset, s.Offset)) <= alike {
			twin.First, twin.Last, twin.Weight = min(twin.First, s.First), max(twin.Last, s.Last), twin.Weight+1
			return surfaces
		}
	}
	return append(surfaces, s)
}
