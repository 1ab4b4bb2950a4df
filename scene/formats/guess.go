package formats

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
)

// profile describes the first values of a column.
type profile struct {
	rows, texts, fractions, blanks int
	lo, hi                         float64
	ids                            bool // distinct strings of digits
}

func profileOf(rows [][][]byte, column int) profile {
	p := profile{lo: math.Inf(1), hi: math.Inf(-1), ids: true}
	seen := map[int]bool{}
	for _, row := range rows {
		var field []byte
		if column < len(row) {
			field = row[column]
		}
		p.rows++
		id, whole := wholeNumber(field)
		p.ids = p.ids && whole && !seen[id]
		seen[id] = true
		switch v, ok := looseNumber(field); {
		case len(field) == 0:
			p.blanks++
		case !ok:
			p.texts++
		default:
			p.lo, p.hi = min(p.lo, v), max(p.hi, v)
			if bytes.ContainsAny(field, ".,eE") {
				p.fractions++
			}
		}
	}
	return p
}

// A column is what most of its values are, so that one bad value is reported on
// its own line instead of changing the column's role.
func (p profile) isText() bool       { return 2*p.texts > p.rows }
func (p profile) isFractional() bool { return 2*p.fractions > p.rows }
func (p profile) spread() float64    { return p.hi - p.lo }

// isCounter reports whether the column numbers the rows, in any order.
func (p profile) isCounter() bool {
	return p.ids && p.rows > 1 && p.lo <= 1 && p.spread() == float64(p.rows-1)
}

// guessRoles sets the roles of a table with no header from its first rows.
func (t *table) guessRoles(rows [][][]byte) error {
	const mostColumns = 1000
	if t.width > mostColumns {
		return fmt.Errorf("the table has %d columns and no header; %w", t.width, ErrColumns)
	}
	var used []int // a spreadsheet may leave columns empty
	var columns []profile
	for i := range t.width {
		if p := profileOf(rows, i); p.blanks < p.rows {
			used, columns = append(used, i), append(columns, p)
		}
	}
	list, doubt := guessColumns(columns)
	t.roles = make([]Role, t.width)
	if list == "" {
		return fmt.Errorf("%s; %w", doubt, ErrColumns)
	}
	for i, letter := range list {
		t.roles[used[i]] = rolesByLetter[letter]
	}
	if len(rows) > 1 && t.delimiter == ',' && columns[0].isFractional() && bytes.HasPrefix([]byte("0,1,2,3"), bytes.Join(rows[0], []byte{','})) {
		t.note("the first row was read as a homothet, but may be the column numbers that pandas writes as a header")
	}
	if list != "xyz" && list != "xyzr" || doubt != "" {
		t.note("the columns were read as %s%s; --columns names them otherwise", formatColumns(t.roles), doubt)
	}
	return nil
}

var rolesByLetter = map[rune]Role{'x': RoleX, 'y': RoleY, 'z': RoleZ, 'r': RoleRadius, 'l': RoleLabel}

// guessColumns returns a letter of rolesByLetter for each column and a remark
// on them, or no letters and the reason.
func guessColumns(c []profile) (letters, doubt string) {
	first := slices.IndexFunc(c, profile.isText)
	after := len(c) // the first column after all text
	for after > 0 && !c[after-1].isText() {
		after--
	}
	switch numbers := len(c) - after; {
	case len(c) == 3:
		return "xyz", ""
	case first < 0:
		return guessNumbers(c)
	case numbers == 3:
		return strings.Repeat("l", after) + "xyz", ""
	case numbers == 4 && (c[after].fractions > 0 || !c[after+1].isFractional()):
		return strings.Repeat("l", after) + "xyzr", ""
	case numbers == 0 && first >= 3:
		if letters, doubt = guessNumbers(c[:first]); letters != "" {
			return letters + strings.Repeat("l", len(c)-first), doubt
		}
	case len(c) == 4:
		return "xyzr", "" // so that the text is reported as a bad number
	}
	return "", fmt.Sprintf("cannot tell which of %d columns are x, y, z and the size", len(c))
}

func guessNumbers(c []profile) (letters, doubt string) {
	switch {
	case len(c) == 3:
		return "xyz", ""
	case len(c) == 4:
		return guessFour(c)
	case len(c) == 5 && c[0].ids && (c[1].fractions > 0 || !c[2].isFractional()):
		return "lxyzr", " (id x y z r, as voro++ writes)"
	}
	return "", fmt.Sprintf("cannot tell which of %d columns of numbers are x, y, z and the size", len(c))
}

// guessFour tells x y z r from voro++'s id x y z.
func guessFour(c []profile) (letters, doubt string) {
	const (
		enoughRows = 8
		undecided  = "the four columns could be x,y,z,r or id,x,y,z"
	)
	first, last := c[0], c[3]
	// Whole numbers beside two measured coordinates are hardly a third.
	measured := c[1].isFractional() && c[2].isFractional()
	counter := first.isCounter() && c[1].spread() > 0 && c[2].spread() > 0
	many := first.rows >= enoughRows
	switch {
	case !first.ids || !counter && (!measured || !many):
		return "xyzr", ""
	case last.spread() == 0, !measured && !many:
		return "xyzr", ", though the first could be ids"
	case measured && many && (last.lo < 0 || 4*last.spread() >= min(c[1].spread(), c[2].spread())):
		return "lxyz", " (id x y z, as voro++ writes), since the first holds distinct whole numbers"
	}
	return "", undecided
}
