package formats

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"unicode"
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
		switch trimmed := content(text); {
		case len(trimmed) == 0, hasPrefix(bytes.TrimLeft(trimmed, `"`), "sep="):
			continue
		case t.takeHeader(text, ahead[i+1:]):
			t.skip(i+1, titles)
			t.takeUnits()
			return nil
		case isComment(trimmed):
		case t.takeFirstRow(text, ahead[i:]):
			if above >= 0 && !isComment(bytes.TrimSpace(ahead[above])) &&
				countFields(ahead[above], t.delimiter) == countFields(text, t.delimiter) {
				titles--
				if !t.takeUnknownHeader(ahead[above]) {
					i = above // a damaged row
				}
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

// content trims a line of what an empty row is made of.
func content(text []byte) []byte {
	return bytes.TrimFunc(text, func(c rune) bool { return unicode.IsSpace(c) || c < ' ' || c == ',' || c == ';' })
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
		if trimmed := content(text); len(trimmed) > 0 && !isComment(trimmed) {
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
	// Where rows mix tabs with spaces, both are just white space.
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

// takeUnknownHeader accepts as names a line that has no numbers and does not say
// which columns are x, y and z.
func (t *table) takeUnknownHeader(text []byte) bool {
	if countNumbers(text, t.delimiter) > 0 {
		return false
	}
	for _, f := range rowFields(text, t.delimiter) {
		t.names = append(t.names, asText(f))
	}
	t.unknownNames = true
	return true
}

// takeUnits moves a row of units under the header into the names.
func (t *table) takeUnits() {
	ahead := t.peek()
	if len(ahead) == 0 || countNumbers(ahead[0], t.delimiter) > 0 {
		return
	}
	names := slices.Clone(t.names)
	units := rowFields(ahead[0], t.delimiter)
	if len(units) == 0 || len(units) > len(names) {
		return
	}
	for i, field := range units {
		unit := strings.ToLower(strings.Trim(asText(field), "()[]"))
		if _, known := lengthUnits[unit]; known {
			names[i] += " (" + unit + ")"
		} else if parseHeading(names[i]).role.isNumber() && unit != "-" {
			return
		}
	}
	if !slices.Equal(names, t.names) {
		t.names = names
		t.next()
	}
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
