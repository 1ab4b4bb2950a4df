package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// roundPrism finds the largest value of a plane on a trapezoid. That is at a
// corner, at the plane's peak on an edge or wall, or at its peak on the sphere.
type roundPrism struct {
	m       *Map
	t       *Trapezoid
	back    plane
	bound   disc
	walls   [2]meridian
	corners [2][2]r3.Vec // by wall, top then bottom
	circles []plane      // of the edges, as unit planes
}

func newRoundPrism(m *Map, t *Trapezoid) *roundPrism {
	west, east := t.Longitudes()
	p := &roundPrism{m: m, t: t, back: t.Back.closedForm(), walls: [2]meridian{meridianAt(t.from), meridianAt(t.to)}}
	p.bound = box{west, east, max(0, t.north), min(math.Pi, t.south)}.disc()
	for i, wall := range p.walls {
		top, bottom := m.colatitudes(t, wall, false)
		p.corners[i] = [2]r3.Vec{wall.point(top), wall.point(bottom)}
	}
	for _, e := range [...]*Edge{t.top, t.bottom} {
		if e != nil {
			p.circles = append(p.circles, e.circle().unit())
		}
	}
	return p
}

// roundDepth is how far a homothet must enter to cross, as a share of its
// centre's distance from the site's. It is above the rounding of most corners.
const roundDepth = 0x1p-34

func (p *roundPrism) MayEnter(offset r3.Vec, growth float64) bool {
	return p.reaches(offset, growth, grazing)
}

func (p *roundPrism) Crosses(offset r3.Vec, growth float64) bool {
	return p.reaches(offset, growth, -roundDepth)
}

// reaches looks for a direction in which h, helped by slack, is as large as the
// back's. Both sides are multiplied by h's denominator, which vanishes for a
// tangent pair.
func (p *roundPrism) reaches(offset r3.Vec, growth, slack float64) bool {
	d := p.m.frame.toRound(offset)
	apart := length(d)
	switch {
	case growth >= apart:
		return true
	case growth < -apart*(1+grazing):
		return false
	}
	lead := p.lead(d, apart, growth)
	slope := length(lead.n)
	lead.c += slack * (1 + slope)
	return p.attains(lead, slope)
}

// lead returns a positive multiple of h less the back's, for the homothet at d.
func (p *roundPrism) lead(d r3.Vec, apart, growth float64) plane {
	g := max(-1, growth/apart)
	weight := (1 - g) * (1 + g) / 2 * (apart / p.m.scale)
	return plane{r3.Sub(r3.Scale(1/apart, d), r3.Scale(weight, p.back.n)), g - weight*p.back.c}
}

// attains reports whether lead is 0 or more somewhere on the trapezoid, given |lead.n|.
func (p *roundPrism) attains(lead plane, slope float64) bool {
	if p.bound.most(lead, slope) < 0 {
		return false
	}
	return p.atCorner(lead) || p.onWall(lead) || p.onEdge(lead, slope) || p.inside(lead, slope)
}

// length is quicker than r3.Norm where the squares are in range.
func length(v r3.Vec) float64 {
	if s := r3.Norm2(v); s > 0x1p-900 && s < 0x1p900 {
		return math.Sqrt(s)
	}
	return r3.Norm(v)
}

func (p *roundPrism) atCorner(lead plane) bool {
	for _, wall := range p.corners {
		if !(lead.at(wall[0]) < 0 && lead.at(wall[1]) < 0) {
			return true
		}
	}
	return false
}

func (p *roundPrism) onWall(lead plane) bool {
	for i, wall := range p.walls {
		// The peak on the wall's great circle lies toward (out, up).
		out, up := lead.n.X*wall.cos+lead.n.Y*wall.sin, lead.n.Z
		southOf := func(u r3.Vec) float64 { return out*u.Z - up*(u.X*wall.cos+u.Y*wall.sin) }
		if out >= 0 && southOf(p.corners[i][0]) >= 0 && southOf(p.corners[i][1]) <= 0 &&
			math.Sqrt(out*out+up*up)+lead.c >= 0 {
			return true
		}
	}
	return false
}

func (p *roundPrism) onEdge(lead plane, slope float64) bool {
	for _, circle := range p.circles {
		across := r3.Sub(lead.n, r3.Scale(r3.Dot(lead.n, circle.n), circle.n))
		size := length(across)
		if size <= grazing/4*slope {
			continue // level all the way round, as the corners have shown
		}
		radius := math.Sqrt(max(0, 1-circle.c*circle.c))
		peak := r3.Sub(r3.Scale(radius/size, across), r3.Scale(circle.c, circle.n))
		if lead.at(peak) >= 0 && circle.falls(peak) && p.t.spans(longitude(peak)) {
			return true
		}
	}
	return false
}

func (p *roundPrism) inside(lead plane, slope float64) bool {
	return slope+lead.c >= 0 && r3.Dot(lead.n, p.bound.centre) >= slope*(p.bound.cos-grazing) &&
		p.m.Contains(p.t, bearingOf(lead.n))
}
