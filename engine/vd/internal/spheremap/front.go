package spheremap

import "gonum.org/v1/gonum/spatial/r3"

// Piece is some of the directions of a trapezoid that has a front.
type Piece interface {
	// Precedes reports that each of its rays meets the bisector of this homothet no
	// later than the front. When in doubt it says no. The homothet does not contain
	// the site.
	Precedes(offset r3.Vec, growth float64) bool
	// Parts returns smaller pieces that cover it. It reports false if rounding is all
	// that is left of it.
	Parts() ([]Piece, bool)
	// Middle returns a direction in or beside it, of any length.
	Middle() r3.Vec
}

// Pieces returns pieces that cover t. They share their work, so a goroutine needs its own.
func (m *Map) Pieces(t *Trapezoid) []Piece {
	if m.atlas == nil {
		west, east := t.Longitudes()
		return []Piece{newRoundPiece(m, t, box{west, east, max(0, t.north), min(turn/2, t.south)})}
	}
	p := newBoundedPrism(m, t)
	return p.pieces(p.roots, 2/(1-t.Front.growth))
}
