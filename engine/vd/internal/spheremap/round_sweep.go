package spheremap

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// hairline is the angle below which vertices, or edges along a meridian, count
// as one. It is what turns the rounded copies of a vertex or circle that many
// bisectors share back into one.
const hairline = 0x1p-38

// offCentre is where in an interval to probe it: near the middle, but not at a
// place that a symmetric scene singles out.
const offCentre = 0.4862519

// sweepRound sweeps a family whose functions are planes.
func sweepRound(ctx context.Context, f *family, a *assembler) error {
	sectors, err := sift(f)
	if err != nil {
		return err
	}
	s := &sector{
		family: f, out: a, best: leaders{weights: f.weights, k: f.k},
		along: make([]quadratic, len(f.surfaces)),
		ends:  map[junction][]float64{}, births: map[fn][]float64{},
	}
	for i, fns := range sectors {
		width := turn / float64(len(sectors))
		s.fns, s.west, s.east = fns, meridianAt(float64(i)*width), meridianAt(float64(i+1)*width)
		clear(s.ends)
		clear(s.births)
		if err := s.cover(ctx, s.west.theta, s.east.theta); err != nil {
			return err
		}
	}
	return nil
}

// sector is the state of the sweep between two meridians.
type sector struct {
	*family
	out        *assembler
	fns        []fn // those that matter here
	west, east meridian

	ends   map[junction][]float64 // the θ at which an edge can end
	births map[fn][]float64       // the θ at which an edge of a function can start from nothing

	best  leaders
	along []quadratic // by function, on the meridian being read
	cells []stretch
}

// cover hands the assembler the columns from θ = from to θ = to. It reads one
// in the middle, well clear of any vertex, works out how far that one holds,
// and does the same for what is left on each side.
func (s *sector) cover(ctx context.Context, from, to float64) error {
	if to-from < hairline {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	c := s.read(meridianAt(from + offCentre*(to-from)))
	life := interval{from, c.theta, to}
	s.limit(&life, c)
	if err := s.cover(ctx, from, life.lo); err != nil {
		return err
	}
	if life.hi-life.lo >= hairline {
		if err := s.out.add(life.lo, c); err != nil {
			return err
		}
	}
	return s.cover(ctx, life.hi, to)
}

// interval is a range around a probe.
type interval struct{ lo, probe, hi float64 }

// cut shortens the interval so that none of the points is inside it.
func (v *interval) cut(points ...float64) {
	for _, x := range points {
		if x > v.probe {
			v.hi = min(v.hi, x)
		} else {
			v.lo = max(v.lo, x)
		}
	}
}

// limit shortens life to where c, the column just read, holds. It changes where
// an edge ends, where two neighbouring edges cross, and where a new edge touches
// the meridian.
func (s *sector) limit(life *interval, c *column) {
	var above plane
	var crossings [2]float64
	for i, e := range c.edges {
		life.cut(s.endsOf(e, s.gentler(e))...)
		// More than its own pair changes across an edge on which other pairs
		// tie too, as on a mirror plane. The edges of those also end on it.
		north, south := c.cells[i], c.cells[i+1]
		for _, change := range [...][2]fn{{north.front, south.front}, {north.back, south.back}} {
			for _, j := range change {
				if change[0] != change[1] && j != e.upper && j != e.lower {
					life.cut(s.endsOf(e, j)...)
				}
			}
		}
		p := s.circle(e)
		if i > 0 {
			life.cut(s.appendCrossings(crossings[:0], p, above)...)
		}
		above = p
	}
	// Where rays miss the level, one label covers many orders of the functions,
	// and a face can start from a vertex of the edges between those.
	for i, cell := range s.cells[1:] {
		if north := s.cells[i]; north.label == cell.label && north.end.upper != north.end.lower {
			life.cut(s.endsOf(north.end, s.gentler(north.end))...)
		}
	}
	for _, l := range c.cells {
		life.cut(s.birthsOf(l.back)...)
		if l.front != centre {
			life.cut(s.birthsOf(l.front)...)
		}
	}
}

// circle returns the unit plane that falls through zero on the edge e.
func (s *sector) circle(e pair) plane {
	return s.surfaces[e.upper].closedForm().minus(s.surfaces[e.lower].closedForm()).unit()
}

func (s *sector) contains(u r3.Vec) bool {
	return u.Y*s.west.cos >= u.X*s.west.sin && u.Y*s.east.cos <= u.X*s.east.sin
}

// appendCrossings appends the θ at which q crosses the falling arc of p.
func (s *sector) appendCrossings(thetas []float64, p, q plane) []float64 {
	if a, b, ok := p.meet(q); ok {
		for _, u := range [...]r3.Vec{a, b} {
			if s.contains(u) && p.falls(u) {
				thetas = append(thetas, longitude(u))
			}
		}
	}
	return thetas
}

// gentler returns the function of e with the smaller slope.
func (s *sector) gentler(e pair) fn {
	if r3.Norm2(s.surfaces[e.upper].closedForm().n) < r3.Norm2(s.surfaces[e.lower].closedForm().n) {
		return e.upper
	}
	return e.lower
}

// junction is an edge, and a function whose other edges can end on it.
type junction struct {
	edge pair
	with fn
}

// endsOf returns the θ at which e touches a meridian or meets an edge of with.
func (s *sector) endsOf(e pair, with fn) []float64 {
	thetas, known := s.ends[junction{e, with}]
	if known {
		return thetas
	}
	p := s.circle(e)
	if a, b, ok := p.tangencies(); ok {
		for _, u := range [...]r3.Vec{a, b} {
			if s.contains(u) {
				thetas = append(thetas, longitude(u))
			}
		}
	}
	for _, j := range s.fns {
		if j != with {
			thetas = s.appendCrossings(thetas, p, s.circle(pair{with, j}))
		}
	}
	s.ends[junction{e, with}] = thetas
	return thetas
}

func (s *sector) birthsOf(j fn) []float64 {
	thetas, known := s.births[j]
	if known {
		return thetas
	}
	for _, l := range s.fns {
		if a, b, ok := s.circle(pair{j, l}).tangencies(); ok {
			for _, u := range [...]r3.Vec{a, b} {
				if s.contains(u) && s.nearLevel(j, u) {
					thetas = append(thetas, longitude(u))
				}
			}
		}
	}
	s.births[j] = thetas
	return thetas
}

// nearLevel reports whether function j can be the front or back at u. It errs
// toward yes, which costs only a column.
func (s *sector) nearLevel(j fn, u r3.Vec) bool {
	own := s.surfaces[j].closedForm()
	above, level := 0, 0
	for _, l := range s.fns {
		d := s.surfaces[l].closedForm().minus(own)
		lead, margin := d.at(u), 0x1p-20*(math.Abs(d.n.X)+math.Abs(d.n.Y)+math.Abs(d.n.Z))
		if lead > margin {
			above += s.weights[l]
		} else if lead >= -margin {
			level += s.weights[l]
		}
	}
	return above <= s.k && above+level >= s.k
}
