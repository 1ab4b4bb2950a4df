package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/scene/results"
)

// table reads rows of delimited text.
type table struct {
	*reader
	delimiter    byte
	names        []string // nil if there is no header
	unknownNames bool     // the names do not include x, y and z
	width        int
	roles        []Role
	powers       [RoleCount]int // of ten, to convert units
	mark         decimalMark
}

var tableFormats = map[byte]string{
	0: "empty", spaces: "plain table", ',': "CSV", ';': "CSV with semicolons", '\t': "TSV", '|': "table with bars",
}

func (r *reader) readTable() error {
	t := &table{reader: r}
	if err := r.checkFrames(1); err != nil {
		return err
	}
	if _, err := t.start(); err != nil {
		return err
	}
	r.data.Format, r.sizes = tableFormats[t.delimiter], sizesOf(t.roles)
	rows := t.rowsOf(&r.lines)
	for rows.next() {
		if t.delimiter == 0 {
			return errors.New("too many comments and blank lines above the first row")
		}
		if err := t.addRow(rows.fields, rows.comment); err != nil && !t.isRepeatedHeader(rows.fields) {
			return err
		}
	}
	if t.mark == ',' {
		t.note("commas in numbers were read as decimal marks")
	}
	return rows.err
}

// start moves to the first row and decides the layout. It returns the first
// rows without consuming them.
func (t *table) start() (sample [][][]byte, err error) {
	if err := t.findStart(); err != nil || t.delimiter == 0 {
		return nil, err
	}
	for rows := t.rowsOf(&lines{ahead: t.peek()}); rows.next(); {
		sample = append(sample, slices.Clone(rows.fields))
	}
	if err := t.findRoles(sample); err != nil {
		if t.names == nil || t.unknownNames {
			return sample, t.errorAt(t.line+1, err)
		}
		return sample, t.errorAt(t.line, err)
	}
	return sample, nil
}

func (t *table) addRow(fields [][]byte, comment []byte) error {
	if err := t.checkWidth(len(fields)); err != nil {
		return err
	}
	var v [RoleCount]float64
	var e Element
	t.label = t.label[:0]
	for i, field := range fields {
		switch role := t.roles[i]; role {
		case RoleSkip:
		case RoleLabel:
			t.addToLabel(results.Unguard(field))
		case RoleElement:
			t.addToLabel(field)
			e = elementOfSpecies(field)
		default:
			x, err := t.mark.number(numberNames[role], field)
			if err != nil && (role <= RoleZ || t.opts.Radius == nil) {
				return err
			}
			v[role] = scaled(x, t.powers[role])
		}
	}
	t.addToLabel(comment)
	size := v[RoleRadius]
	if d := v[RoleDiameter]; d != 0 {
		size = d / 2
	}
	return t.add(r3.Vec{X: v[RoleX], Y: v[RoleY], Z: v[RoleZ]}, size, e)
}

var numberNames = [RoleCount]string{RoleX: "x", RoleY: "y", RoleZ: "z", RoleRadius: "size", RoleDiameter: "diameter"}

// checkWidth lets a row end early only where that cannot hide a lost value in
// the middle: where delimiters keep each value in its column.
func (t *table) checkWidth(n int) error {
	if n == t.width {
		return nil
	}
	if n < t.width && t.delimiter != spaces {
		i := slices.IndexFunc(t.roles[n:], func(role Role) bool {
			return role.isNumber() && (role <= RoleZ || t.opts.Radius == nil)
		})
		if i < 0 {
			return nil
		}
		return notANumber(numberNames[t.roles[n+i]], nil)
	}
	return fmt.Errorf("the row has %s, but the table has %d", counted(n, "column"), t.width)
}

// isRepeatedHeader recognises the seam where two files were joined.
func (t *table) isRepeatedHeader(fields [][]byte) bool {
	return slices.EqualFunc(fields, t.names, func(f []byte, name string) bool {
		return string(bytes.TrimPrefix(f, []byte(byteOrderMark))) == name
	})
}

// rows yields the rows of a table, leaving out comments and empty rows.
type rows struct {
	in        *lines
	delimiter byte
	// labelWidth is the number of columns if the first holds labels, which may
	// start with #.
	labelWidth int
	fields     [][]byte
	comment    []byte
	err        error
}

func (t *table) rowsOf(in *lines) *rows {
	r := &rows{in: in, delimiter: t.delimiter}
	if t.delimiter == 0 {
		r.delimiter = spaces
	}
	if r.delimiter != spaces && t.names != nil && t.roles != nil && !t.roles[0].isNumber() {
		r.labelWidth = t.width
	}
	return r
}

func (r *rows) next() bool {
	for r.err == nil && r.in.next() {
		text := bytes.TrimSuffix(plainSpaces(r.in.text), []byte{0x1a}) // DOS's end of file
		if r.delimiter == spaces {
			text, r.comment = cutComment(text)
		} else if text = r.withoutComment(text); text == nil {
			continue
		}
		var closed bool
		if r.fields, closed = splitFields(r.fields[:0], text, r.delimiter); !closed {
			r.joinLines(text)
		}
		if r.fields = withoutTrailingBlanks(r.fields); len(r.fields) > 0 {
			return r.err == nil
		}
	}
	return false
}

// withoutComment is for delimited rows, where a label may hold a #: a comment
// is a whole line, or follows the number that ends a row.
func (r *rows) withoutComment(text []byte) []byte {
	before, comment := cutComment(text)
	r.comment = nil
	if len(before) == len(text) {
		return text
	}
	if len(bytes.TrimSpace(before)) == 0 {
		if fields, _ := splitFields(r.fields[:0], text, r.delimiter); len(fields) == r.labelWidth && !hasPrefix(bytes.TrimSpace(text), "# ") {
			return text
		}
		return nil
	}
	last := before[bytes.LastIndexByte(before, r.delimiter)+1:]
	if _, ok := looseNumber(bytes.TrimSpace(last)); !ok || bytes.IndexByte(comment, r.delimiter) >= 0 {
		return text
	}
	r.comment = comment
	return before
}

// joinLines reads on to the end of a quoted field that holds line breaks.
func (r *rows) joinLines(text []byte) {
	const mostLines = 100
	start, record := r.in.line, bytes.Clone(text)
	for r.in.line < start+mostLines && len(record) < MaxLine && r.in.next() {
		record = append(append(record, '\n'), r.in.text...)
		var closed bool
		if r.fields, closed = splitFields(r.fields[:0], record, r.delimiter); closed {
			return
		}
	}
	r.in.line, r.err = start, errors.New("a quote is opened and never closed")
}

// plainSpaces replaces the no-break spaces of text pasted from a page.
func plainSpaces(text []byte) []byte {
	if bytes.IndexByte(text, 0xa0) < 0 {
		return text
	}
	return bytes.ReplaceAll(text, []byte("\u00a0"), []byte{' '})
}
