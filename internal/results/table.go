// Package results writes tables of results as CSV, TSV or JSON, without
// allocating for each row.
package results

import (
	"fmt"
	"io"
	"math"
	"strconv"
)

// Format is a way to write a table.
type Format int

// The formats. JSON is an array with one object for each row.
const (
	CSV Format = iota
	TSV
	JSON
)

// ParseFormat reads "csv", "tsv" or "json".
func ParseFormat(name string) (Format, error) {
	format, ok := map[string]Format{"csv": CSV, "tsv": TSV, "json": JSON}[name]
	if !ok {
		return 0, fmt.Errorf("unknown format %q; use csv, tsv or json", name)
	}
	return format, nil
}

// Table writes rows a cell at a time:
//
//	t.Int(id).Float(distance).EndRow()
//
// After a failed write nothing more is written, and EndRow and Close return the
// error. A row with the wrong number of cells panics.
type Table struct {
	out      io.Writer
	format   Format
	prefixes []string // what goes before each column's cell
	buffer   []byte
	column   int
	rows     int
	err      error
}

const flushSize = 64 << 10

// NewTable starts a table with these columns. The caller must Close it.
func NewTable(out io.Writer, format Format, columns ...string) *Table {
	t := &Table{out: out, format: format, prefixes: make([]string, len(columns))}
	if format == JSON {
		opening := "\n{"
		for i, name := range columns {
			t.prefixes[i] = opening + string(appendJSONText(nil, name)) + ":"
			opening = ","
		}
		t.buffer = append(t.buffer, '[')
		return t
	}
	for i, name := range columns {
		if i > 0 {
			t.prefixes[i] = map[Format]string{CSV: ",", TSV: "\t"}[format]
		}
		t.Text(name)
	}
	t.buffer, t.column = append(t.buffer, '\n'), 0
	return t
}

// cell returns the buffer, ready for the next cell's value.
func (t *Table) cell() []byte {
	if t.format == JSON && t.column == 0 && t.rows > 0 {
		t.buffer = append(t.buffer, ',')
	}
	t.column++
	return append(t.buffer, t.prefixes[t.column-1]...)
}

// Int writes an integer.
func (t *Table) Int(v int) *Table {
	t.buffer = strconv.AppendInt(t.cell(), int64(v), 10)
	return t
}

// ID writes an id, or an absent value if it is negative.
func (t *Table) ID(id int) *Table {
	if id < 0 {
		return t.Absent()
	}
	return t.Int(id)
}

// Float writes the shortest text that reads back as v. JSON has no infinities
// and no NaN, and gets null for them.
func (t *Table) Float(v float64) *Table {
	if t.format == JSON && (math.IsInf(v, 0) || math.IsNaN(v)) {
		return t.Absent()
	}
	t.buffer = AppendFloat(t.cell(), v)
	return t
}

// Ints writes a list: between spaces, or as a JSON array.
func (t *Table) Ints(list []int) *Table {
	opening, separator, closing := "", " ", ""
	if t.format == JSON {
		opening, separator, closing = "[", ",", "]"
	}
	t.buffer = append(t.cell(), opening...)
	for i, v := range list {
		if i > 0 {
			t.buffer = append(t.buffer, separator...)
		}
		t.buffer = strconv.AppendInt(t.buffer, int64(v), 10)
	}
	t.buffer = append(t.buffer, closing...)
	return t
}

// Text writes text so that a spreadsheet does not run it as a formula.
func (t *Table) Text(text string) *Table {
	if t.format == JSON {
		t.buffer = appendJSONText(t.cell(), text)
	} else {
		t.buffer = appendCSVText(t.cell(), text)
	}
	return t
}

// Absent writes an empty field, or null.
func (t *Table) Absent() *Table {
	t.buffer = t.cell()
	if t.format == JSON {
		t.buffer = append(t.buffer, "null"...)
	}
	return t
}

// EndRow ends the row.
func (t *Table) EndRow() error {
	if t.column != len(t.prefixes) {
		panic(fmt.Sprintf("results: a row of %d cells in a table of %d columns", t.column, len(t.prefixes)))
	}
	end := byte('\n')
	if t.format == JSON {
		end = '}'
	}
	t.buffer, t.column = append(t.buffer, end), 0
	t.rows++
	if len(t.buffer) >= flushSize {
		t.flush()
	}
	return t.err
}

func (t *Table) flush() {
	if t.err == nil {
		_, t.err = t.out.Write(t.buffer)
	}
	t.buffer = t.buffer[:0]
}

// Close ends the table and writes what is still buffered.
func (t *Table) Close() error {
	if t.format == JSON {
		t.buffer = append(t.buffer, "\n]\n"...)
	}
	t.flush()
	return t.err
}

// AppendFloat appends the fewest digits that read back as v, with an exponent
// only where v is below 1e-6 or from 1e21.
func AppendFloat(dst []byte, v float64) []byte {
	switch size := math.Abs(v); {
	case math.IsInf(v, 1):
		return append(dst, "inf"...)
	case math.IsInf(v, -1):
		return append(dst, "-inf"...)
	case size != 0 && (size < 1e-6 || size >= 1e21):
		return strconv.AppendFloat(dst, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(dst, v, 'f', -1, 64)
}
