package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// shield is a homothet that is no nearer than the site on a tile's part of the back.
// It serves far out, where heights are too low for bounds to tell them apart: a rival
// is clear if it is farther than the shield under every gradient that occurs there.
// Distance is convex in the centre, so the rival may first be drawn toward the site.
type shield struct {
	offset r3.Vec // as in a rival, for a unit of height
	growth float64
	most   float64 // share of its offset to which a rival is drawn

	// The back is seen from the shield's centre within the hull of the points. The norm
	// is above two tangent planes there, one for each side of a crease, and the higher
	// of them is linear between the points.
	points  []r3.Vec
	normals [2]r3.Vec
	slack   float64
}

// newShield returns the shield of r, for a back that is at most top high.
func newShield(p *patch, r *rival, top float64) shield {
	s := shield{offset: r3.Scale(1/r.unit, r.toward), growth: r.growth / r.unit, most: 1, points: p.corners[:]}
	if top > 0 {
		for _, u := range p.corners {
			s.points = append(s.points, r3.Sub(u, r3.Scale(top, s.offset)))
		}
	} else {
		s.most = math.Inf(1)
	}
	s.normals = [2]r3.Vec{p.normal, p.normal}
	s.normals[1] = p.body.Gradient(s.worst(p.body))
	corners, between := s.points, r3.Sub(s.normals[0], s.normals[1])
	for i, a := range corners {
		for bit := 1; bit <= i; bit *= 2 {
			if from, to := r3.Dot(between, a), r3.Dot(between, corners[i&^bit]); from*to < 0 {
				s.points = append(s.points, r3.Add(a, r3.Scale(from/(from-to), r3.Sub(corners[i&^bit], a))))
			}
		}
	}
	s.worst(p.body)
	return s
}

func (s *shield) floor(v r3.Vec) float64 {
	return max(r3.Dot(s.normals[0], v), r3.Dot(s.normals[1], v)) * (1 - 2*rounding)
}

// worst returns the point at which the norm is most above the planes, and notes by how much.
func (s *shield) worst(body geom.Body) (worst r3.Vec) {
	s.slack = math.Inf(-1)
	for _, v := range s.points {
		if slack := body.Norm(v) - s.floor(v); slack > s.slack {
			worst, s.slack = v, slack
		}
	}
	return worst
}

// hides reports that r is the farther all over the hull. It is if a step of the
// shield's centre away from r brings it nearer to every point.
func (s *shield) hides(body geom.Body, r *rival) bool {
	var own, other [2]float64 // how much farther than the site, under each normal
	for i, g := range s.normals {
		own[i], other[i] = -r3.Dot(g, s.offset)-s.growth, -(r3.Dot(g, r.toward)+r.growth)/r.unit
	}
	margin := func(share float64) float64 { return min(share*other[0]-own[0], share*other[1]-own[1]) }
	share := 1.0
	if even := (own[0] - own[1]) / (other[0] - other[1]); even > 0 && even < s.most && margin(even) > margin(1) {
		share = even
	}
	if !(margin(share) > 0) {
		return false
	}
	offset, growth := r3.Sub(r3.Scale(share/r.unit, r.toward), s.offset), share*r.growth/r.unit-s.growth
	step := 3 * s.slack / margin(share)
	for _, v := range s.points {
		if !(body.Norm(r3.Add(v, r3.Scale(step, offset)))+step*(growth+rounding*math.Abs(growth)) < s.floor(v)) {
			return false
		}
	}
	return true
}
