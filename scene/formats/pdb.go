package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

func isAtomRecord(text []byte) bool {
	return hasPrefix(text, "HETATM") || hasPrefix(text, "ATOM") && len(text) > 4 && (text[4] <= ' ' || text[4]-'0' <= 9)
}

// isDamagedAtom recognises an atom behind or before stray bytes, which must not be
// skipped like a record of another kind. One that is commented out may be.
func isDamagedAtom(text []byte) bool {
	first := bytes.IndexFunc(text, func(c rune) bool { return c >= 'A' && c <= 'Z' || c == '#' || c == '!' })
	return first >= 0 && (hasPrefix(text[first:], "ATOM") || hasPrefix(text[first:], "HETATM")) && bytes.Count(text, []byte{'.'}) >= 3
}

var pdbOpenings = []string{"HEADER ", "COMPND ", "REMARK ", "CRYST1 ", "MODEL ", "TITLE "}

// isPDB looks for an atom, or for the header that can run to thousands of lines
// before one.
func isPDB(ahead [][]byte) bool {
	openings := 0
	for _, text := range ahead {
		text = bytes.TrimLeft(text, " ")
		if isAtomRecord(text) && (len(text) >= 54 || len(words(nil, text)) >= 9) && bytes.Count(text, []byte{'.'}) >= 3 {
			return true
		}
		if slices.ContainsFunc(pdbOpenings, func(s string) bool { return bytes.HasPrefix(text, []byte(s)) }) {
			openings++
		}
	}
	return openings >= 3 || openings > 0 && slices.ContainsFunc(ahead, isAtomRecord)
}

// pdb reads the coordinate section of the wwPDB format, version 3.3, and PQR,
// which has the same records with other fields.
type pdb struct {
	*reader
	addAtom       func(text []byte) error
	locations     locations
	guessed       int  // atoms whose element came from their name
	leftJustified bool // names start in column 13 whatever the element
	fields        [][]byte
}

func (r *reader) readPDB() error {
	p := &pdb{reader: r, locations: locations{first: map[string]string{}}}
	frames, open, periodic := 0, false, false
	for r.next() {
		switch text := bytes.TrimLeft(r.text, " "); {
		case isAtomRecord(text):
			if !open {
				frames, open = frames+1, true
			}
			if frames-1 != r.opts.Frame {
				continue
			}
			if p.addAtom == nil {
				p.chooseDialect(text)
			}
			if err := p.addAtom(text); err != nil {
				return err
			}
		case hasPrefix(text, "MODEL"), hasPrefix(text, "ENDMDL"), string(bytes.TrimSpace(text)) == "END":
			open = false
		case hasPrefix(text, "CRYST1"): // a cell of 0 or 1 Å stands for none
			a, _ := number(columns(text, 7, 15))
			periodic = a > 1
		case isDamagedAtom(text):
			return fmt.Errorf("this atom's record is damaged, perhaps by no-break spaces: it starts %s", quoted(text[:min(len(text), 12)]))
		}
	}
	if frames == 0 {
		return r.errorAt(0, errors.New("a PDB file with no ATOM or HETATM records"))
	}
	p.locations.report(&r.frame)
	if p.guessed > 0 {
		r.note("the element of %s was told from the atom's name", counted(p.guessed, "atom"))
	}
	if periodic {
		r.notePeriodic()
	}
	return r.checkFrames(frames)
}

func (p *pdb) chooseDialect(first []byte) {
	if ext := extension(p.name); ext == ".pqr" || ext != ".pdb" && ext != ".ent" && isPQR(first) {
		p.data.Format, p.sizes, p.addAtom = "PQR", sizeInFile, p.addPQRAtom
	} else {
		p.data.Format, p.sizes, p.addAtom = "PDB", sizeOfElement, p.addPDBAtom
	}
}

// columns returns columns from…to, counted from 1 as in the specification.
func columns(text []byte, from, to int) []byte {
	return bytes.TrimSpace(text[min(from-1, len(text)):min(to, len(text))])
}

func (p *pdb) addPDBAtom(text []byte) error {
	hetero := hasPrefix(text, "HETATM")
	text, ok := aligned(text)
	if !ok {
		return errors.New("x, y and z are not in columns 31–54, where the PDB format puts them")
	}
	center, err := vector(columns(text, 31, 38), columns(text, 39, 46), columns(text, 47, 54))
	if err != nil {
		return err
	}
	if !p.locations.keep(columns(text, 17, 17), text[21:27]) {
		return nil
	}
	name, residue := columns(text, 13, 16), columns(text, 18, 21)
	p.leftJustified = p.leftJustified || len(name) == 1 && text[12] != ' '
	e := elementOf(columns(text, 77, 78))
	if e == 0 {
		p.guessed++
		e = elementOfAtom(name, residue, hetero && text[12] >= 'A' && len(name) < 4 && !p.leftJustified)
	}
	p.addToLabel(columns(text, 22, 22), residue, columns(text, 23, 27), name)
	return p.add(center, 0, e)
}

// aligned returns the record with its coordinates in columns 31–54. A serial
// number past 99,999 can have pushed them one or two columns right.
func aligned(text []byte) ([]byte, bool) {
	if len(text) < 54 {
		return nil, false
	}
	for shift := 0; shift <= 2 && len(text) >= 54+shift; shift++ {
		t := text[shift:]
		if t[34] == '.' && t[42] == '.' && t[50] == '.' && t[37] != ' ' && t[53] != ' ' && (shift == 0 || text[11] != ' ') {
			return t, true
		}
	}
	// With another precision the fields must still be whole.
	return text, text[29] == ' ' && text[37] != ' ' && text[45] != ' ' && text[53] != ' ' && (len(text) == 54 || text[54] == ' ')
}

// locations keeps, in each residue, the alternate location that comes first.
type locations struct {
	first   map[string]string
	skipped int
}

func (l *locations) keep(location, residue []byte) bool {
	if len(location) == 0 {
		return true
	}
	first, seen := l.first[string(residue)]
	if !seen {
		l.first[string(residue)] = string(location)
	} else if first != string(location) {
		l.skipped++
		return false
	}
	return true
}

func (l *locations) report(f *frame) {
	if l.skipped > 0 {
		f.note("kept each residue's first alternate location and skipped %s in others", counted(l.skipped, "atom"))
	}
}
