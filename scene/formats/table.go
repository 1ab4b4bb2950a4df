package formats

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/results"
)

// table reads rows of delimited text.
type table struct {
	*reader
	delimiter    byte
	names        []string // nil if there is no header
	unknownNames bool     // the names do not include x, y and z
	width        int
	roles        []Role
	powers       [roleCount]int // of ten, to convert units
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
	size := max(slices.Index(t.roles, RoleRadius), slices.Index(t.roles, RoleDiameter))
	r.data.Format, r.sizes = tableFormats[t.delimiter], sizesOf(size, slices.Index(t.roles, RoleElement))
	rows := t.rowsOf(&r.lines)
	if t.roles != nil && !slices.ContainsFunc(t.roles, func(role Role) bool { return !role.isNumber() }) {
		rows.shortcut = t.addPlainRow
	}
	for rows.next() {
		if t.delimiter == 0 {
			return errors.New("too many comments and blank lines above the first row")
		}
		if err := t.addRow(rows.fields, rows.comment); err != nil && !t.isRepeatedHeader(rows.fields) {
			return err
		}
	}
	t.dropTotal()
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
		sample = append(sample, slices.Clone(withoutTrailingBlanks(rows.fields)))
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
	if len(fields) > t.width {
		fields = fields[:max(t.width, len(withoutTrailingBlanks(fields)))]
	}
	if len(fields) != t.width {
		return fmt.Errorf("the row has %s, but the table has %d", counted(len(fields), "column"), t.width)
	}
	var v [roleCount]float64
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
	return t.addValues(&v, e)
}

func (t *table) addValues(v *[roleCount]float64, e Element) error {
	size := v[RoleRadius]
	if d := v[RoleDiameter]; d != 0 {
		size = d / 2
	}
	return t.add(r3.Vec{X: v[RoleX], Y: v[RoleY], Z: v[RoleZ]}, size, e)
}

// addPlainRow takes a row of nothing but ordinary numbers in one pass, which is
// most of the time spent on a large file. It leaves any other row to addRow.
func (t *table) addPlainRow(text []byte) bool {
	if t.mark != '.' && bytes.IndexByte(text, '.') >= 0 {
		return false
	}
	var v [roleCount]float64
	for i, role := range t.roles {
		if i > 0 {
			if len(text) == 0 || text[0] != t.delimiter {
				return false
			}
			text = text[1:]
		}
		for len(text) > 0 && text[0] == ' ' {
			text = text[1:]
		}
		x, n := shortDecimal(text)
		if n == 0 {
			if x, n = leadingDecimal(text); n == 0 {
				return false
			}
		}
		v[role], text = scaled(x, t.powers[role]), text[n:]
	}
	return len(text) == 0 && t.addValues(&v, 0) == nil
}

var numberNames = [roleCount]string{RoleX: "x", RoleY: "y", RoleZ: "z", RoleRadius: "size", RoleDiameter: "diameter"}

// dropTotal takes back the last row if it is a spreadsheet's totals: it is
// labelled so, and its x is the sum of those above.
func (t *table) dropTotal() {
	d := &t.data
	last := len(d.Homothets) - 1
	if label := strings.ToLower(d.Labels.At(last)); last < 2 || !strings.HasPrefix(label, "total") && !strings.HasPrefix(label, "sum") {
		return
	}
	var sum, magnitude float64
	for _, h := range d.Homothets[:last] {
		sum, magnitude = sum+h.Center.X, magnitude+math.Abs(h.Center.X)
	}
	if math.Abs(sum-d.Homothets[last].Center.X) <= 1e-3*magnitude { // cells may show few digits
		t.note("skipped the last row, %s, which holds the columns' sums", quoted(d.Labels.At(last)))
		d.Labels.truncate(last)
		d.Homothets, d.Elements = d.Homothets[:last], d.Elements[:min(last, len(d.Elements))]
	}
}

// isRepeatedHeader recognises the seam where two files were joined.
func (t *table) isRepeatedHeader(fields [][]byte) bool {
	return slices.EqualFunc(withoutTrailingBlanks(fields), t.names, func(f []byte, name string) bool {
		return string(bytes.TrimPrefix(f, []byte(byteOrderMark))) == name
	})
}
