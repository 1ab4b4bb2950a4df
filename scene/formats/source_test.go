package formats

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func gzipped(text string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return b.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		text, _ = e.NewEncoder().String(text)
		return text
	}
}

func lineEnds(end string) func(string) string {
	return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
}

// Every good text file must read the same however it was saved.
func TestSavedInOtherWays(t *testing.T) {
	for name, change := range map[string]func(string) string{
		"CR LF": lineEnds("\r\n"), "CR": lineEnds("\r"), "CR CR LF": lineEnds("\r\r\n"), "trailing spaces": lineEnds("  \n"),
		"gzip":        gzipped,
		"UTF-8 mark":  encoded(unicode.UTF8BOM),
		"UTF-16":      encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":      encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"UTF-16 packed": func(text string) string {
			return gzipped(encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM))(text))
		},
	} {
		for _, c := range slices.Concat(tableCases, pdbCases, cifCases, xyzCases, dumpCases, plyCases) {
			if strings.HasPrefix(c.want, "!") || strings.Contains(c.want, "\n") || !utf8.ValidString(c.text) || strings.Contains(c.text, "binary") {
				continue
			}
			c.text = change(c.text)
			t.Run(name+"/"+c.name, c.check)
		}
	}
}

func TestRefusals(t *testing.T) {
	rows := strings.Repeat("1.5 2 3 4\n", 5000)
	packed := gzipped(rows)
	packedPLY := gzipped(plyFile("binary_big_endian", twoByteCodes, "abcdef"+rows))
	checkAll(t, []readCase{
		{name: "gzip cut short", text: packed[:len(packed)-20], want: "!gzip data is damaged"},
		{name: "gzip with a wrong sum", text: packedPLY[:len(packedPLY)-8] + "12345678", want: "!gzip data is damaged"},
		{name: "gzip three times", text: gzipped(gzipped(packed)), want: "!more than 2 times"},
		{name: "long line", text: rows + strings.Repeat("1", maxLine+10), want: "!f:5001: the line is longer"},
		{name: "long second line", text: "1 2 3\n" + strings.Repeat("1", maxLine+10), want: "!f:2: the line is longer"},
		{name: "workbook", text: "PK\x03\x04rest", want: "!save the sheet as CSV"},
		{name: "binary", text: "GIF89a\x00\x00", want: "!binary file"},
	})
}

func TestUnpackedSizeIsLimited(t *testing.T) {
	m := &meter{ctx: t.Context(), in: strings.NewReader("12345"), limit: 4}
	if _, err := io.ReadAll(m); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v", err)
	}
}

func TestLineEndsAcrossReads(t *testing.T) {
	in := iotest.OneByteReader(strings.NewReader(strings.Repeat("1 2 3\r\n", 200) + "1 2 x\r\n"))
	_, err := Read(t.Context(), in, "f", Options{})
	if e, ok := errors.AsType[*Error](err); !ok || e.Line != 201 {
		t.Errorf("got %v, want an error on line 201", err)
	}
}

func TestProgressAndCancel(t *testing.T) {
	text := strings.Repeat("1.5 2 3 4\n", 50_000)
	var seen []float64
	_, err := Read(t.Context(), strings.NewReader(text), "f", Options{Progress: func(f float64) { seen = append(seen, f) }})
	if err != nil || len(seen) < 5 || !slices.IsSorted(seen) || seen[len(seen)-1] != 1 {
		t.Errorf("progress %v, error %v", seen, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in := strings.NewReader(text)
	_, err = Read(ctx, in, "f", Options{Progress: func(float64) { cancel() }})
	if !errors.Is(err, context.Canceled) || in.Len() == 0 {
		t.Errorf("error %v with %d bytes unread", err, in.Len())
	}
}
