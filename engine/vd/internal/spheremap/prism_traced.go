package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

const (
	// fineShield is the angular radius below which a shield is not divided.
	fineShield = 0x1p-8
	// wideShield is the radius above which a shield is only divided.
	wideShield = 0.5
	// maxShieldDepth bounds the subdivision of any trapezoid.
	maxShieldDepth = 20
)

// tracedPrism covers the back of a trapezoid with shields, which it divides
// when a homothet comes too close to tell.
type tracedPrism struct {
	m       *Map
	t       *Trapezoid
	body    geom.Body
	root    *shield
	columns map[float64][3]float64 // θ, top and bottom, by s
}

// shield is a flat quadrilateral behind part of the back. A point (u, h) stands
// for u/h, which is at infinity if h = 0. A homothet that is as near as the
// site on the back is so on the shield too, by Lemma 2.3.
type shield struct {
	part     box // of the unit square: s from west to east, t from north to south
	radius   float64
	wide     bool // longer in s than in t
	middle   r3.Vec
	normal   r3.Vec  // the gradient at middle
	height   float64 // of the back, at middle
	corners  [4]r3.Vec
	norms    [4]float64
	heights  [4]float64
	children [2]*shield
}

func newTracedPrism(m *Map, t *Trapezoid) *tracedPrism {
	p := &tracedPrism{m: m, t: t, body: m.frame.body, columns: map[float64][3]float64{}}
	p.root = p.newShield(box{0, 1, 0, 1})
	return p
}

// direction returns the unit vector at (s, t), in the frame's round coordinates.
// It spreads s so that an edge is smooth in it even at a tangency.
func (p *tracedPrism) direction(s, t float64) r3.Vec {
	c, known := p.columns[s]
	if !known {
		c[0], c[1], c[2] = p.m.Colatitudes(p.t, (1-math.Cos(math.Pi*s))/2)
		p.columns[s] = c
	}
	return meridianAt(c[0]).point(c[1] + t*(c[2]-c[1]))
}

func (p *tracedPrism) newShield(part box) *shield {
	var samples [3][3]r3.Vec
	for i := range 3 {
		for j := range 3 {
			samples[i][j] = p.direction(part.west+float64(i)*(part.east-part.west)/2, part.north+float64(j)*(part.south-part.north)/2)
		}
	}
	s, centre := &shield{part: part}, samples[1][1]
	var width, height float64
	for i := range 3 {
		width = max(width, length(r3.Sub(samples[0][i], samples[1][i]))+length(r3.Sub(samples[2][i], samples[1][i])))
		height = max(height, length(r3.Sub(samples[i][0], samples[i][1]))+length(r3.Sub(samples[i][2], samples[i][1])))
		for _, u := range samples[i] {
			s.radius = max(s.radius, length(r3.Sub(u, centre)))
		}
	}
	s.wide = width > height
	if west, east := p.t.Longitudes(); (east-west)*(part.east-part.west) > 1 {
		s.wide, s.radius = true, math.Inf(1) // the samples may have gone round the axis
	}
	s.middle = p.m.frame.fromRound(centre)
	s.middle = r3.Scale(1/p.body.Norm(s.middle), s.middle)
	s.normal, s.height = p.body.Gradient(s.middle), p.backHeight(s.middle)
	if s.radius <= wideShield {
		p.enclose(s, &samples)
	}
	return s
}

// backHeight returns the h for which u/h is on the back.
func (p *tracedPrism) backHeight(u r3.Vec) float64 {
	return p.t.Back.height(geom.NewHeading(p.body, u)) * p.body.Norm(u)
}

// enclose sets the corners of s to a rectangle around the samples, in the plane
// that touches the sphere at the middle one, and their heights to a plane below
// the back's.
func (p *tracedPrism) enclose(s *shield, samples *[3][3]r3.Vec) {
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

// entrant is a homothet as seen from the site, in units of their distance.
type entrant struct {
	toward        r3.Vec
	growth, apart float64
}

func (p *tracedPrism) MayEnter(offset r3.Vec, growth float64) bool {
	apart := p.body.Norm(offset)
	switch {
	case growth >= apart:
		return true
	case growth < -apart*(1+grazing):
		return false
	}
	return p.mayReach(p.root, entrant{r3.Scale(1/apart, offset), growth/apart + grazing, apart}, 0)
}

func (p *tracedPrism) mayReach(s *shield, e entrant, depth int) bool {
	if s.radius <= wideShield && (p.clearOfShield(s, e) || p.clearOfInfinity(s, e)) {
		return false
	}
	if s.radius < fineShield || depth == maxShieldDepth || p.reachesMiddle(s, e) {
		return true
	}
	for half := range s.children {
		if s.children[half] == nil {
			s.children[half] = p.newShield(s.half(half))
		}
	}
	return p.mayReach(s.children[0], e, depth+1) || p.mayReach(s.children[1], e, depth+1)
}

func (s *shield) half(which int) box {
	part := s.part.quarter(which, which)
	if s.wide {
		part.north, part.south = s.part.north, s.part.south
	} else {
		part.west, part.east = s.part.west, s.part.east
	}
	return part
}

func (p *tracedPrism) reachesMiddle(s *shield, e entrant) bool {
	t := s.height * e.apart
	if t < grazing {
		return r3.Dot(s.normal, e.toward)+e.growth >= 0
	}
	return p.body.Norm(r3.Sub(s.middle, r3.Scale(t, e.toward)))-1 <= t*e.growth
}

// clearOfShield bounds the homothet's distance from below by a tangent plane.
// That less the site's distance is concave, so it is least at a corner.
func (p *tracedPrism) clearOfShield(s *shield, e entrant) bool {
	if !(min(s.heights[0], s.heights[1], s.heights[2], s.heights[3]) > 0) {
		return false
	}
	g := p.body.Gradient(r3.Sub(s.middle, r3.Scale(s.height*e.apart, e.toward)))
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
func (p *tracedPrism) clearOfInfinity(s *shield, e entrant) bool {
	if r3.Dot(s.normal, e.toward)+e.growth >= 0 {
		return false
	}
	t := max(s.radius, grazing)
	for _, u := range s.corners {
		if !(p.body.Norm(r3.Add(u, r3.Scale(t, e.toward)))+t*e.growth < r3.Dot(s.normal, u)*(1-0x1p-44)) {
			return false
		}
	}
	return true
}
