package formats

import (
	"bytes"
	"errors"
	"regexp"
)

// isPQR tells whether an atom record ends in a charge and a radius instead of
// PDB's occupancy and temperature factor, which have two decimals each.
func isPQR(text []byte) bool {
	if t, ok := aligned(text); ok {
		occupancy := columns(t, 55, 60)
		if len(occupancy) == 0 || len(t) >= 60 && t[57] == '.' && (len(t) < 64 || t[63] == '.') {
			return false
		}
	}
	_, _, ok := pqrFields(nil, text)
	return ok
}

func (p *pdb) addPQRAtom(text []byte) error {
	names, numbers, ok := pqrFields(p.fields[:0], text)
	if !ok {
		return errors.New("a PQR record needs a serial number, atom, residue, x, y, z, charge and radius")
	}
	p.fields = names
	center, err := vector(numbers[0], numbers[1], numbers[2])
	if err != nil {
		return err
	}
	radius, err := namedNumber("radius", numbers[4])
	if err != nil {
		return err
	}
	atom, residue, place := names[0], names[1], names[2:]
	if len(place) > 1 { // the chain comes first, as for PDB
		p.addToLabel(place[0])
		place = place[1:]
	}
	p.addToLabel(residue)
	p.addToLabel(place...)
	p.addToLabel(atom)
	return p.add(center, radius, elementOfAtom(atom, residue, false))
}

// touchingNumber matches one of several numbers with no space between them.
// Only a coordinate, with its three decimals, can be followed by a digit.
var touchingNumber = regexp.MustCompile(`-?\d+\.\d{3}(?:\d*$|\d*-)?`)

// pqrFields splits a record into the names after its serial number, and x, y, z,
// charge and radius. The format separates them by white space, but its writers
// use fixed widths, in which large numbers run together.
func pqrFields(dst [][]byte, text []byte) (names [][]byte, numbers [5][]byte, ok bool) {
	text = bytes.TrimLeft(text[len(leadingLetters(text)):], " \t")
	fields := words(dst, text)
	if n := len(fields); n > 0 && elementOf(fields[n-1]) != 0 { // some writers add the element
		fields = fields[:n-1]
	}
	for wanted := len(numbers); wanted > 0; {
		if len(fields) < 4 {
			return nil, numbers, false
		}
		last := fields[len(fields)-1]
		fields = fields[:len(fields)-1]
		pieces := [][]byte{last}
		if bytes.Count(last, []byte{'.'}) > 1 {
			pieces = splitTouching(last)
		}
		if len(pieces) > wanted {
			return nil, numbers, false
		}
		wanted -= len(pieces)
		copy(numbers[wanted:], pieces)
	}
	// A record that lacks a number would offer its residue's number as x.
	if _, whole := wholeNumber(numbers[0]); whole && bytes.IndexByte(numbers[1], '.') >= 0 &&
		!bytes.ContainsAny(fields[len(fields)-1], "0123456789") {
		return nil, numbers, false
	}
	return fields[:copy(fields, fields[1:])], numbers, true
}

func splitTouching(text []byte) (pieces [][]byte) {
	for len(text) > 0 {
		m := touchingNumber.FindIndex(text)
		if m == nil || m[0] != 0 {
			return append(pieces, text)
		}
		piece := bytes.TrimSuffix(text[:m[1]], []byte{'-'})
		pieces, text = append(pieces, piece), text[len(piece):]
	}
	return pieces
}
