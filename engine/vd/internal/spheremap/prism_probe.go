package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

const (
	// tracedDepth is how far a homothet must enter to cross, as a share of its
	// centre's distance from the site's. Traced walls are good to 2⁻²¹.
	tracedDepth = 0x1p-18
	// wideProbes is the radius of the largest tile that its probes speak for.
	wideProbes = 0x1p-4
	// In a tile of radius fineProbes, a smooth gap dips by less than tracedDepth
	// between them. At finestProbes they are the last word on any gap.
	fineProbes, finestProbes = 0x1p-9, 0x1p-13
	// maxProbeDepth is reached only where an edge jumps.
	maxProbeDepth = 36
)

// probed returns the part of the square that probes are taken from. It stays off
// the boundary. An edge may follow a crease, with quite another back beyond it,
// and a wall may overshoot its vertex there.
func (p *tracedPrism) probed() box {
	const fromWall, fromEdge = 0x1p-20, 0x1p-20 // in radians, and as a share
	west, east := p.t.Longitudes()
	s := math.Acos(1-min(2*fromWall/(east-west), 0.5)) / math.Pi
	return box{s, 1 - s, fromEdge, 1 - fromEdge}
}

// probes is a grid of them on a tile.
type probes struct {
	at [3][3]probe
	// smooth is set if they speak for all of it: it is small, and the body has no
	// sharp bend in its directions. Toward one, a far back has very fine detail.
	smooth bool
}

func (p *tracedPrism) newProbes(part box, radius float64) *probes {
	s := &probes{smooth: radius <= wideProbes}
	var normals [3]grid
	for i, column := range p.samples(part) {
		for j, u := range column {
			s.at[i][j] = p.probe(u)
			n := p.m.frame.normalToRound(s.at[i][j].normal)
			normals[0][i][j], normals[1][i][j], normals[2][i][j] = n.X, n.Y, n.Z
		}
	}
	for _, g := range normals {
		theta, phi := g.bends()
		s.smooth = s.smooth && max(theta, phi) < radius/2
	}
	return s
}

// Crosses looks for a point of the back at which the homothet is the nearer.
// Shields cannot clear one that touches, nor any where the back runs to infinity
// along a crease, so there it estimates the least gap from probes.
func (p *tracedPrism) Crosses(offset r3.Vec, growth float64) bool {
	e, nested := p.entrant(offset, growth)
	if nested {
		return growth >= 0
	}
	if p.t.bounds(offset, growth) {
		return p.gap(&p.root.middle, e) < -tracedDepth
	}
	return p.crosses(p.root, e, 0)
}

func (p *tracedPrism) crosses(s *tile, e entrant, depth int) bool {
	if p.shielded(s, e) {
		return false
	}
	if s.probes == nil {
		probed := p.probed()
		part := box{max(s.part.west, probed.west), min(s.part.east, probed.east), max(s.part.north, probed.north), min(s.part.south, probed.south)}
		if part.west >= part.east || part.north >= part.south {
			return false
		}
		s.probes = p.newProbes(part, s.radius)
	}
	var gaps grid
	for i := range 3 {
		for j := range 3 {
			if gaps[i][j] = p.gap(&s.probes.at[i][j], e); gaps[i][j] < -tracedDepth {
				return true
			}
		}
	}
	fine, apart := s.radius < fineProbes, gaps.least(s.radius) > -2*tracedDepth
	if fine && apart || s.probes.smooth && (fine || apart) || s.radius < finestProbes || depth == maxProbeDepth {
		return false
	}
	return p.crosses(p.half(s, 0), e, depth+1) || p.crosses(p.half(s, 1), e, depth+1)
}

// gap returns the homothet's distance from x less the site's. It falls along the
// ray, so its limit serves where the difference has lost its digits.
func (p *tracedPrism) gap(x *probe, e entrant) float64 {
	const rounding, noise, horizon = 0x1p-48, 0x1p-40, 0x1p-26
	lead, t := -r3.Dot(x.normal, e.toward), x.height*e.apart
	if t < noise && p.t.Back != nil {
		// On a crease, the limit is far below the gap at such a back. Elsewhere
		// the gap has all but reached its limit by the horizon.
		t = horizon
	}
	if t > 0 {
		lead = max(lead, (p.body.Norm(r3.Sub(x.u, r3.Scale(t, e.toward)))-1-rounding)/t)
	}
	return lead - e.growth
}
