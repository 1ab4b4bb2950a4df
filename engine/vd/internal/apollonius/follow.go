package apollonius

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// follow settles a piece whose sites all but tie along the edge of three of them,
// which no cut would end. It compares the others with that edge at both ends and
// midway, and reports false if they stray too far or do not show what happens.
// Unless the sites bend alike, they must tie to rounding.
func (s *pieceSearch) follow(p *piece) bool {
	q, rows := pivots(p.sites)
	along := r3.Unit(r3.Cross(rows[0], rows[1]))
	lo, hi := p.shape.Span(along, p.middle)
	noise := 2 * max(q[1].noise, q[2].noise, q[3].noise)
	var stops [3]r3.Vec
	tied := true
	for i, t := range [...]float64{(lo + hi) / 2, lo, hi} {
		x, ok := p.meet(q[:3], r3.Add(p.middle, r3.Scale(t, along)), along)
		for _, row := range rows[:2] {
			lo, hi := p.shape.Span(row, p.middle)
			ok = ok && math.Abs(r3.Dot(row, r3.Sub(x, p.middle))) <= hi-lo+noise
		}
		if stops[i], tied = x, tied && p.tie(p.sites, q[0].site, x, margin); !ok || !tied && !p.alike {
			return false
		}
	}
	if tied {
		s.report(p.frame, q[0].site, stops[0])
		return true
	}
	var odd *site // the one site that may not tie
	var gaps [3]float64
	for i, x := range stops {
		for _, of := range p.sites {
			if gap := p.excess(of.site, q[0].site, x, 2); math.Abs(gap) > hopeless*p.slack || gap != 0 && odd != nil && odd != of.site {
				return false
			} else if gap != 0 {
				odd, gaps[i] = of.site, gap
			}
		}
	}
	sag := math.Abs(gaps[1]-2*gaps[0]+gaps[2]) - 4*noise
	if gaps[1]*gaps[2] > 0 && sag < min(math.Abs(gaps[1]), math.Abs(gaps[2])) {
		return true
	}
	// The odd site crosses the edge once, so bisect.
	for step := 1.0; step > rounding && gaps[1]*gaps[2] <= 0 && 4*sag < math.Abs(gaps[1]-gaps[2]); step /= 2 {
		x, ok := p.meet(q[:3], r3.Scale(0.5, r3.Add(stops[1], stops[2])), along)
		if gap := p.excess(odd, q[0].site, x, 2); !ok {
			break
		} else if gap*(gaps[1]-gaps[2]) > 0 {
			stops[1] = x
		} else if stops[2] = x; gap == 0 {
			q[3].site = odd
			x, _ = p.meet(q[:], x, r3.Vec{})
			s.report(p.frame, q[0].site, x)
			return true
		}
	}
	return false
}
