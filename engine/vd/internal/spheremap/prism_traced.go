package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// tracedPrism maps the unit square onto a trapezoid, with s from west to east
// and t from north to south. Its tests halve the square as far as they need to,
// and keep the tiles for the next homothet.
type tracedPrism struct {
	m       *Map
	t       *Trapezoid
	body    geom.Body
	columns map[float64][3]float64 // θ, top and bottom, by s
	root    *tile
}

func newTracedPrism(m *Map, t *Trapezoid) *tracedPrism {
	p := &tracedPrism{m: m, t: t, body: m.frame.body, columns: map[float64][3]float64{}}
	p.root = p.newTile(box{0, 1, 0, 1})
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

// probe is the point u/height of the back, which is at infinity if height ≤ 0.
type probe struct {
	u, normal r3.Vec // u has norm 1, and normal is the gradient there
	height    float64
}

// probe takes a direction in round coordinates.
func (p *tracedPrism) probe(u r3.Vec) probe {
	u = p.m.frame.fromRound(u)
	u = r3.Scale(1/p.body.Norm(u), u)
	return probe{u, p.body.Gradient(u), p.backHeight(u)}
}

// backHeight returns the h for which u/h is on the back.
func (p *tracedPrism) backHeight(u r3.Vec) float64 {
	return p.t.Back.height(geom.NewHeading(p.body, u)) * p.body.Norm(u)
}

// samples returns the directions at the corners, side middles and middle of a
// part of the square.
func (p *tracedPrism) samples(part box) (samples [3][3]r3.Vec) {
	for i := range 3 {
		for j := range 3 {
			samples[i][j] = p.direction(part.west+float64(i)*(part.east-part.west)/2, part.north+float64(j)*(part.south-part.north)/2)
		}
	}
	return samples
}

// tile is a part of the square.
type tile struct {
	part   box
	radius float64 // on the sphere
	wide   bool    // longer in s than in t
	shield
	probes *probes  // nil until they are needed
	halves [2]*tile // likewise
}

func (p *tracedPrism) newTile(part box) *tile {
	s, samples := &tile{part: part}, p.samples(part)
	var width, height float64
	for i := range 3 {
		width = max(width, length(r3.Sub(samples[0][i], samples[1][i]))+length(r3.Sub(samples[2][i], samples[1][i])))
		height = max(height, length(r3.Sub(samples[i][0], samples[i][1]))+length(r3.Sub(samples[i][2], samples[i][1])))
		for _, u := range samples[i] {
			s.radius = max(s.radius, length(r3.Sub(u, samples[1][1])))
		}
	}
	s.wide = width > height
	if west, east := p.t.Longitudes(); (east-west)*(part.east-part.west) > 1 {
		s.wide, s.radius = true, math.Inf(1) // the samples may have gone round the axis
	}
	s.middle = p.probe(samples[1][1])
	if s.radius <= wideShield {
		p.enclose(s, &samples)
	}
	return s
}

func (p *tracedPrism) half(s *tile, which int) *tile {
	if s.halves[which] == nil {
		part := s.part.quarter(which, which)
		if s.wide {
			part.north, part.south = s.part.north, s.part.south
		} else {
			part.west, part.east = s.part.west, s.part.east
		}
		s.halves[which] = p.newTile(part)
	}
	return s.halves[which]
}

// entrant is a homothet as seen from the site, in units of their distance.
type entrant struct {
	toward        r3.Vec
	growth, apart float64
}

// entrant also reports whether one of the two homothets contains the other.
func (p *tracedPrism) entrant(offset r3.Vec, growth float64) (e entrant, nested bool) {
	apart := p.body.Norm(offset)
	return entrant{r3.Scale(1/apart, offset), growth / apart, apart}, growth >= apart || growth < -apart*(1+grazing)
}
