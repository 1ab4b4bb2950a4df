package formats

import (
	"bytes"
	"strings"
)

// Element is an atomic number, or 0 where the element is not known.
type Element uint8

var symbols = strings.Fields(`? H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn
	Ga Ge As Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho
	Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf
	Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og`)

// vanDerWaals holds radii in ångströms: Bondi's (1964), and for the main-group
// elements that he left out those of Mantina et al. (2009).
var vanDerWaals = map[string]float64{
	"H": 1.20, "He": 1.40, "Li": 1.82, "Be": 1.53, "B": 1.92, "C": 1.70, "N": 1.55, "O": 1.52, "F": 1.47,
	"Ne": 1.54, "Na": 2.27, "Mg": 1.73, "Al": 1.84, "Si": 2.10, "P": 1.80, "S": 1.80, "Cl": 1.75, "Ar": 1.88,
	"K": 2.75, "Ca": 2.31, "Ni": 1.63, "Cu": 1.40, "Zn": 1.39, "Ga": 1.87, "Ge": 2.11, "As": 1.85, "Se": 1.90,
	"Br": 1.85, "Kr": 2.02, "Rb": 3.03, "Sr": 2.49, "Pd": 1.63, "Ag": 1.72, "Cd": 1.58, "In": 1.93, "Sn": 2.17,
	"Sb": 2.06, "Te": 2.06, "I": 1.98, "Xe": 2.16, "Cs": 3.43, "Ba": 2.68, "Pt": 1.75, "Au": 1.66, "Hg": 1.55,
	"Tl": 1.96, "Pb": 2.02, "Bi": 2.07, "Po": 1.97, "At": 2.02, "Rn": 2.20, "Fr": 3.48, "Ra": 2.83, "U": 1.86,
}

// fallbackRadius is for elements that vanDerWaals lacks.
const fallbackRadius = 2.0

var bySymbol = func() map[string]Element {
	m := map[string]Element{"d": 1} // deuterium
	for i, s := range symbols[1:] {
		m[strings.ToLower(s)] = Element(i + 1)
	}
	return m
}()

// String returns the symbol, such as "Fe", or "?".
func (e Element) String() string {
	if int(e) >= len(symbols) {
		return symbols[0]
	}
	return symbols[e]
}

// elementOf returns the element with this symbol, in either case.
func elementOf(symbol []byte) Element {
	var lower [2]byte
	if len(symbol) > len(lower) {
		return 0
	}
	for i, c := range symbol {
		lower[i] = c | 0x20
	}
	return bySymbol[string(lower[:len(symbol)])]
}

// elementOfSpecies reads a symbol with or without a suffix, as in "C12" or
// "Fe2+", or an atomic number.
func elementOfSpecies(species []byte) Element {
	if z, ok := wholeNumber(species); ok && z < len(symbols) {
		return Element(z)
	}
	return elementOf(leadingLetters(species))
}

func leadingLetters(text []byte) []byte {
	n := 0
	for n < len(text) && text[n]|0x20 >= 'a' && text[n]|0x20 <= 'z' {
		n++
	}
	return text[:n]
}

// charmmIons are ions whose residue is not named by their symbol.
var charmmIons = map[string]Element{"LIT": 3, "SOD": 11, "CLA": 17, "POT": 19, "CAL": 20, "CES": 55}

// elementOfAtom guesses the element from an atom's name. CA is a carbon, unless
// it is a residue to itself or twoLetters says that its position in the record
// marks a two-letter symbol.
func elementOfAtom(name, residue []byte, twoLetters bool) Element {
	letters := leadingLetters(bytes.TrimLeft(name, "0123456789"))
	if len(letters) == 0 {
		return 0
	}
	if bytes.EqualFold(letters, leadingLetters(residue)) {
		if e := max(charmmIons[string(letters)], elementOf(letters)); e != 0 {
			return e
		}
	}
	organic := bytes.IndexByte([]byte("HDCNOSP"), letters[0]&^0x20) >= 0
	if len(letters) >= 2 && (twoLetters || !organic || string(letters) == "SE" || string(letters) == "CL") {
		if e := elementOf(letters[:2]); e != 0 {
			return e
		}
	}
	return elementOf(letters[:1])
}
