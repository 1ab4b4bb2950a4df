package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// delimiters is in order of preference.
var delimiters = []byte{';', ',', '\t', '|', spaces}

// findStart consumes the title and the header, and sets the delimiter and names.
// It leaves the delimiter 0 if the file has only blank lines and comments.
func (t *table) findStart() error {
	ahead := t.peek()
	titles, above := 0, -1 // above is the last line with anything on it
	for i, text := range ahead {
		text = plainSpaces(text)
		switch trimmed := bytes.Trim(text, " \t,;\x1a"); {
		case len(trimmed) == 0, hasPrefix(bytes.TrimLeft(trimmed, `"`), "sep="):
			continue
		case t.takeHeader(text, ahead[i+1:]):
			t.skip(i+1, titles)
			return nil
		case trimmed[0] == '#':
		case t.takeFirstRow(text, ahead[i:]):
			if above >= 0 && t.takeUnknownHeader(ahead[above], text) {
				titles--
			}
			t.skip(i, titles)
			return nil
		default:
			titles++
		}
		above = i
	}
	if titles > 0 {
		return t.errorAt(0, errors.New("found no rows of coordinates; the formats are "+Readable))
	}
	return nil
}

func (t *table) skip(lines, titles int) {
	for range lines {
		t.next()
	}
	if titles > 0 {
		t.note("skipped %s of text above the table", counted(titles, "line"))
	}
}

// takeHeader accepts a line that names x, y and z. A comment must also fit the
// first row, as those of numpy.savetxt do. So must a line of words, if another
// header follows it: it may be a title that mentions the coordinates.
func (t *table) takeHeader(text []byte, below [][]byte) bool {
	trimmed := bytes.TrimLeft(text, " ")
	comment := bytes.IndexByte([]byte("#%/"), trimmed[0]) >= 0 && !hasPrefix(trimmed[1:], ",")
	if comment {
		text = bytes.TrimLeft(trimmed, "#%/ ")
	}
	if !bytes.ContainsAny(text, "xX:_") {
		return false
	}
	row := firstUncommented(below)
	rowDelimiter, numbers := bestDelimiter(row)
	for _, d := range delimiters {
		names := headerNames(text, d)
		if names == nil || d == '\t' && slices.Contains(names[1:], "") && names[0] != "" {
			continue // tabs that only align the columns are spaces
		}
		if comment && len(names) != countFields(row, rowDelimiter) || numbers == 0 && isHeader(row) {
			return false
		}
		if numbers >= 3 && countNumbers(row, d) < 3 {
			d = rowDelimiter
		}
		t.delimiter, t.names = d, names
		return true
	}
	return false
}

func isHeader(text []byte) bool {
	return slices.ContainsFunc(delimiters, func(d byte) bool { return headerNames(text, d) != nil })
}

func firstUncommented(lines [][]byte) []byte {
	for _, text := range lines {
		if trimmed := bytes.Trim(text, " \t,;"); len(trimmed) > 0 && trimmed[0] != '#' {
			return plainSpaces(text)
		}
	}
	return nil
}

// takeFirstRow accepts a line of data. One that is half numbers is data too, so
// that a damaged first row is reported and not skipped as a title.
func (t *table) takeFirstRow(text []byte, rows [][]byte) bool {
	d, numbers := bestDelimiter(text)
	width := countFields(text, d)
	trimmed := bytes.TrimSpace(text)
	startsWithNumber := bytes.IndexByte([]byte("0123456789-+."), trimmed[0]) >= 0
	damaged := startsWithNumber && numbers > 0 && 2*numbers >= width
	if numbers < 3 && !damaged || hasHeaderBelow(rows[1:], numbers, width) {
		return false
	}
	// Tabs mixed with spaces are white space, unless they alone give even rows.
	if d == '\t' && slices.ContainsFunc(rows, func(row []byte) bool { return countNumbers(row, d) < countNumbers(row, spaces)-1 }) &&
		countFields(text, spaces) == width {
		d = spaces
	}
	t.delimiter = d
	return true
}

// hasHeaderBelow tells a title with numbers in it from a row.
func hasHeaderBelow(below [][]byte, numbers, width int) bool {
	return (numbers < 3 || numbers < width) && isHeader(firstUncommented(below))
}

// takeUnknownHeader accepts the line above the first row as names, if it has
// one for each column and they do not say which are x, y and z.
func (t *table) takeUnknownHeader(text, row []byte) bool {
	fields, _ := splitFields(nil, text, t.delimiter)
	fields = withoutTrailingBlanks(fields)
	if len(fields) != countFields(row, t.delimiter) || hasPrefix(bytes.TrimSpace(text), "#") {
		return false
	}
	for _, f := range fields {
		t.names = append(t.names, asText(f))
	}
	t.unknownNames = true
	return true
}

// bestDelimiter returns the delimiter that finds the most numbers in a row.
func bestDelimiter(text []byte) (best byte, most int) {
	best = spaces
	for _, d := range delimiters {
		if n := countNumbers(text, d); n > most && (d == spaces || bytes.IndexByte(text, d) >= 0) {
			best, most = d, n
		}
	}
	// Spaces inside a label must not outvote the tabs around it.
	if n := countNumbers(text, '\t'); best == spaces && n >= 3 && countFields(text, spaces) > most {
		return '\t', n
	}
	return best, most
}

func rowFields(text []byte, delimiter byte) [][]byte {
	text, _ = cutComment(text)
	fields, _ := splitFields(nil, text, delimiter)
	return withoutTrailingBlanks(fields)
}

func countFields(text []byte, delimiter byte) int { return len(rowFields(text, delimiter)) }

func countNumbers(text []byte, delimiter byte) (n int) {
	for _, f := range rowFields(text, delimiter) {
		if _, ok := looseNumber(f); ok {
			n++
		}
	}
	return n
}

// findRoles sets the width and the roles, given the first rows.
func (t *table) findRoles(rows [][][]byte) error {
	t.width = commonestWidth(rows)
	if t.names != nil {
		// R writes no name above its column of row names.
		if t.delimiter != ',' && t.width == len(t.names)+1 {
			if first := profileOf(rows, 0); first.isCounter() || first.isText() && parseHeading(t.names[0]).role.isNumber() {
				t.names = slices.Insert(t.names, 0, "")
				t.note("the first column has no name and was read as labels")
			}
		}
		t.width = len(t.names)
	}
	switch {
	case t.opts.Columns != nil:
		if len(t.opts.Columns) > t.width {
			return fmt.Errorf("--columns names %d columns, but the table has %d", len(t.opts.Columns), t.width)
		}
		if extra := t.width - len(t.opts.Columns); extra > 0 {
			t.note("skipped %s after those that --columns names", counted(extra, "column"))
		}
		t.roles = make([]Role, t.width)
		copy(t.roles, t.opts.Columns)
		return CheckColumns(t.roles)
	case t.unknownNames:
		_ = t.guessRoles(rows) // only a suggestion, for Preview
		return fmt.Errorf("the header does not say which columns are x, y and z; %w", ErrColumns)
	case t.names != nil:
		return t.rolesFromHeader()
	case t.width < 3:
		return fmt.Errorf("the table has %s; x, y and z need 3", counted(t.width, "column"))
	}
	return t.guessRoles(rows)
}

// commonestWidth prefers the earlier of two widths that are equally common.
func commonestWidth(rows [][][]byte) (width int) {
	count := map[int]int{}
	for _, row := range rows {
		count[len(row)]++
	}
	for _, row := range rows {
		if count[len(row)] > count[width] {
			width = len(row)
		}
	}
	return width
}
