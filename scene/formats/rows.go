package formats

import (
	"bytes"
	"errors"
)

// rows yields the rows of a table, leaving out comments and empty rows.
type rows struct {
	in        *lines
	delimiter byte
	// labelWidth is the number of columns if the first holds labels, which may
	// start with #.
	labelWidth int
	labelLast  bool                   // the last column may hold text, with a # in it
	shortcut   func(text []byte) bool // if it takes a line, next goes on to another
	fields     [][]byte
	comment    []byte
	err        error
}

func (t *table) rowsOf(in *lines) *rows {
	r := &rows{in: in, delimiter: t.delimiter}
	if t.delimiter == 0 {
		r.delimiter = spaces
	}
	if t.names != nil && t.roles != nil {
		r.labelLast = t.roles[t.width-1] == RoleLabel
		if !t.roles[0].isNumber() {
			r.labelWidth = t.width
		}
	}
	return r
}

func (r *rows) next() bool {
	for r.err == nil && r.in.next() {
		if r.shortcut != nil && r.shortcut(r.in.text) {
			continue
		}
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
		if len(withoutTrailingBlanks(r.fields)) > 0 {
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
	if _, ok := looseNumber(bytes.TrimSpace(last)); !ok || r.labelLast || bytes.IndexByte(comment, r.delimiter) >= 0 {
		return text
	}
	r.comment = comment
	return before
}

// joinLines reads on to the end of a quoted field that holds line breaks.
func (r *rows) joinLines(text []byte) {
	const mostLines = 100
	start, record := r.in.line, bytes.Clone(text)
	for r.in.line < start+mostLines && len(record) < maxLine && r.in.next() {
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
