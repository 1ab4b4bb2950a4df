package formats

import (
	"bytes"
	"slices"
)

// spaces, as a delimiter, stands for any run of spaces and tabs.
const spaces = ' '

// words appends the pieces of text between runs of white space.
func words(dst [][]byte, text []byte) [][]byte {
	for i := 0; i < len(text); i++ {
		if text[i] <= ' ' {
			continue
		}
		start := i
		for i < len(text) && text[i] > ' ' {
			i++
		}
		dst = append(dst, text[start:i])
	}
	return dst
}

// splitFields appends the fields of a record, trimmed and without their quotes
// (RFC 4180). It reports false if a quote is still open at the end.
func splitFields(dst [][]byte, text []byte, delimiter byte) (fields [][]byte, closed bool) {
	if delimiter == spaces && bytes.IndexByte(text, '"') < 0 {
		return words(dst, text), true
	}
	for {
		for len(text) > 0 && text[0] <= ' ' && (delimiter == spaces || text[0] != delimiter) {
			text = text[1:]
		}
		if delimiter == spaces && len(text) == 0 {
			return dst, true
		}
		var inside []byte
		if len(text) > 0 && text[0] == '"' {
			if inside, text, closed = unquote(text); !closed {
				return append(dst, inside), false
			}
		}
		end := fieldEnd(text, delimiter)
		field := bytes.TrimSpace(text[:end])
		if len(inside) > 0 {
			field = append(inside[:len(inside):len(inside)], field...)
		}
		dst = append(dst, bytes.TrimSpace(field))
		if end == len(text) {
			return dst, true
		}
		text = text[end+1:]
	}
}

func fieldEnd(text []byte, delimiter byte) int {
	for i, c := range text {
		if c == delimiter || delimiter == spaces && c < ' ' {
			return i
		}
	}
	return len(text)
}

// unquote splits text, which starts with a quote, after the closing quote.
func unquote(text []byte) (inside, rest []byte, closed bool) {
	doubled := false
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] != '"':
		case i+1 < len(text) && text[i+1] == '"':
			doubled = true
			i++
		case doubled:
			return bytes.ReplaceAll(text[1:i], []byte(`""`), []byte(`"`)), text[i+1:], true
		default:
			return text[1:i], text[i+1:], true
		}
	}
	return text[1:], nil, false
}

// withoutTrailingBlanks drops the empty fields at the end of a row.
func withoutTrailingBlanks(fields [][]byte) [][]byte {
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// cutComment splits a line at the first # that starts a word outside quotes.
func cutComment(text []byte) (before, comment []byte) {
	if bytes.IndexByte(text, '#') < 0 {
		return text, nil
	}
	inQuotes := false
	for i, c := range text {
		inQuotes = inQuotes != (c == '"')
		if c == '#' && !inQuotes && (i == 0 || text[i-1] <= ' ') && isComment(text[i:]) {
			return text[:i], bytes.TrimSpace(text[i+1:])
		}
	}
	return text, nil
}

// failedCells are what spreadsheets write in place of a number.
var failedCells = []string{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}

func isComment(text []byte) bool {
	return hasPrefix(text, "#") && !slices.ContainsFunc(failedCells, func(cell string) bool { return hasPrefix(text, cell) })
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && bytes.EqualFold(text[:len(prefix)], []byte(prefix))
}
