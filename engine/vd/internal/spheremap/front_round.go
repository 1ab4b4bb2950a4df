package spheremap

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// roundPiece is the part of a trapezoid in a box. A plane is positive on it if it is
// on a cap around the box, or on all of the trapezoid between the box's meridians.
type roundPiece struct {
	box
	around disc
	strip  *roundPrism // with the front in place of the back
}

func newRoundPiece(m *Map, strip *Trapezoid, b box) *roundPiece {
	p := &roundPiece{b, b.disc(), newRoundPrism(m, strip)}
	p.strip.back = strip.Front.closedForm()
	return p
}

func (p *roundPiece) Precedes(offset r3.Vec, growth float64) bool {
	d := p.strip.m.frame.toRound(offset)
	apart := length(d)
	if !(math.Abs(growth) < apart) {
		return false
	}
	lag := plane{}.minus(p.strip.lead(d, apart, growth))
	slope := length(lag.n)
	lag.c += roundDepth * (1 + slope)
	return p.around.most(lag, slope) < 0 || !p.strip.attains(lag, slope)
}

func (p *roundPiece) Parts() (parts []Piece, ok bool) {
	theta, phi := p.middle()
	width, height := (p.east-p.west)*math.Sin(min(max(math.Pi/2, p.north), p.south)), p.south-p.north
	if max(width, height) < roundDepth {
		return nil, false
	}
	halves := [2]box{p.box, p.box}
	if width > height {
		halves[0].east, halves[1].west = theta, theta
	} else {
		halves[0].south, halves[1].north = phi, phi
	}
	for _, b := range halves {
		m, strip := p.strip.m, *p.strip.t
		strip.from, strip.to = wrap(b.west), wrap(b.east)
		if strip.top != nil {
			strip.north, _ = m.extent(strip.top, &strip)
		}
		if strip.bottom != nil {
			_, strip.south = m.extent(strip.bottom, &strip)
		}
		if b.north, b.south = max(b.north, strip.north), min(b.south, strip.south); !(b.north > b.south) {
			parts = append(parts, newRoundPiece(m, &strip, b))
		}
	}
	return parts, true
}

func (p *roundPiece) Middle() r3.Vec { return p.strip.m.frame.Direction(p.middle()) }
