package spheremap

import "gonum.org/v1/gonum/spatial/r3"

const (
	// fineShield is the angular radius below which a shield is not divided.
	fineShield = 0x1p-8
	// wideShield is the radius above which a shield is only divided.
	wideShield = 0.5
	// maxShieldDepth bounds the subdivision of any trapezoid.
	maxShieldDepth = 20
)

// shield is a flat quadrilateral behind part of the back. A point (u, h) stands
// for u/h, which is at infinity if h = 0. A homothet that is as near as the
// site on the back is so on the shield too, by Lemma 2.3.
type shield struct {
	middle  probe
	corners [4]r3.Vec
	norms   [4]float64
	heights [4]float64
}

// enclose sets the corners of s to a rectangle around the samples, in the plane
// that touches the sphere at the middle one, and their heights to a plane below
// the back's.
func (p *tracedPrism) enclose(s *tile, samples *[3][3]r3.Vec) {
	centre, along := samples[1][1], r3.Sub(samples[1][2], samples[1][0])
	if s.wide {
		along = r3.Sub(samples[2][1], samples[0][1])
	}
	across := r3.Unit(r3.Cross(centre, r3.Add(along, r3.Vec{X: 0x1p-40, Y: 0x1p-41})))
	along = r3.Cross(across, centre)
	var xs, ys, hs grid
	for i := range 3 {
		for j, u := range samples[i] {
			xs[i][j], ys[i][j] = r3.Dot(u, along)/r3.Dot(u, centre), r3.Dot(u, across)/r3.Dot(u, centre)
		}
	}
	x0, x1 := xs.bounds(s.radius)
	y0, y1 := ys.bounds(s.radius)
	pad := grazing + (x1-x0+y1-y0)/64
	x0, x1, y0, y1 = x0-pad, x1+pad, y0-pad, y1+pad
	at := func(i, j int) r3.Vec {
		x, y := x0+float64(i)*(x1-x0)/2, y0+float64(j)*(y1-y0)/2
		return p.m.frame.fromRound(r3.Add(centre, r3.Add(r3.Scale(x, along), r3.Scale(y, across))))
	}
	for i := range 3 {
		for j := range 3 {
			hs[i][j] = p.backHeight(at(i, j))
		}
	}
	var tilt grid
	for i := range 3 {
		for j := range 3 {
			tilt[i][j] = (float64(i-1)*(hs[2][1]-hs[0][1]) + float64(j-1)*(hs[1][2]-hs[1][0])) / 2
		}
	}
	rest := hs.minus(&tilt)
	base, _ := rest.bounds(1)
	for c := range s.corners {
		i, j := c/2*2, c%2*2
		s.corners[c], s.heights[c] = at(i, j), base+tilt[i][j]
		s.norms[c] = p.body.Norm(s.corners[c])
	}
}

// MayEnter covers the back with shields, which it divides when the homothet
// comes too close to tell.
func (p *tracedPrism) MayEnter(offset r3.Vec, growth float64) bool {
	e, nested := p.entrant(offset, growth)
	if nested {
		return growth >= 0
	}
	e.growth += grazing
	return p.mayReach(p.root, e, 0)
}

func (p *tracedPrism) mayReach(s *tile, e entrant, depth int) bool {
	if p.shielded(s, e) {
		return false
	}
	return s.radius < fineShield || depth == maxShieldDepth || p.reachesMiddle(s, e) ||
		p.mayReach(p.half(s, 0), e, depth+1) || p.mayReach(p.half(s, 1), e, depth+1)
}

// shielded reports whether the homothet is known to stay clear of the tile.
func (p *tracedPrism) shielded(s *tile, e entrant) bool {
	return s.radius <= wideShield && (p.clearOfShield(s, e) || p.clearOfInfinity(s, e))
}

func (p *tracedPrism) reachesMiddle(s *tile, e entrant) bool {
	t := s.middle.height * e.apart
	if t < grazing {
		return r3.Dot(s.middle.normal, e.toward)+e.growth >= 0
	}
	return p.body.Norm(r3.Sub(s.middle.u, r3.Scale(t, e.toward)))-1 <= t*e.growth
}

// clearOfShield bounds the homothet's distance from below by a tangent plane.
// That less the site's distance is concave, so it is least at a corner.
func (p *tracedPrism) clearOfShield(s *tile, e entrant) bool {
	if !(min(s.heights[0], s.heights[1], s.heights[2], s.heights[3]) > 0) {
		return false
	}
	g := p.body.Gradient(r3.Sub(s.middle.u, r3.Scale(s.middle.height*e.apart, e.toward)))
	loss := r3.Dot(g, e.toward) + e.growth
	for c, u := range s.corners {
		if !(r3.Dot(g, u)-s.heights[c]*e.apart*loss > s.norms[c]*(1+0x1p-44)) {
			return false
		}
	}
	return true
}

// clearOfInfinity shows that the rays through s never meet the homothet's
// bisector, by showing that its h is below some −t. With the site's distance
// bounded by a tangent plane that test is convex, so the corners decide it.
func (p *tracedPrism) clearOfInfinity(s *tile, e entrant) bool {
	if r3.Dot(s.middle.normal, e.toward)+e.growth >= 0 {
		return false
	}
	t := max(s.radius, grazing)
	for _, u := range s.corners {
		if !(p.body.Norm(r3.Add(u, r3.Scale(t, e.toward)))+t*e.growth < r3.Dot(s.middle.normal, u)*(1-0x1p-44)) {
			return false
		}
	}
	return true
}
