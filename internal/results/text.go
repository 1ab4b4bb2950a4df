package results

import (
	"fmt"
	"strings"
	"unicode"
)

// needsGuard reports whether a spreadsheet would run text as a formula. Text
// that only looks guarded gets a guard too, so that Unguard restores it.
func needsGuard(text string) bool {
	text = strings.TrimLeft(text, "' ")
	if text == "" || strings.IndexByte("=+-@\t\r\n", text[0]) < 0 {
		return false
	}
	return text[0] != '-' || strings.Trim(text[1:], "0123456789.") != "" // -5 is only a number
}

// Unguard removes the apostrophe that [Table.Text] puts before a formula.
func Unguard(field []byte) []byte {
	if len(field) > 0 && field[0] == '\'' && needsGuard(string(field)) {
		return field[1:]
	}
	return field
}

func appendCSVText(dst []byte, text string) []byte {
	if needsGuard(text) {
		text = "'" + text
	}
	if !strings.ContainsAny(text, "\",;#\t\r\n") {
		return append(dst, text...)
	}
	dst = append(dst, '"')
	dst = append(dst, strings.ReplaceAll(text, `"`, `""`)...)
	return append(dst, '"')
}

func appendJSONText(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for _, c := range text {
		switch {
		case c == '"' || c == '\\':
			dst = append(dst, '\\', byte(c))
		case unicode.IsControl(c):
			dst = fmt.Appendf(dst, `\u%04x`, c)
		default:
			dst = append(dst, string(c)...)
		}
	}
	return append(dst, '"')
}
