package formats

import (
	"bytes"
	"errors"
	"strconv"
	"testing"
	"unicode/utf8"
)

// fuzzReader checks that any input gives valid data or an error that names the
// file.
func fuzzReader(f *testing.F, name string, seeds []readCase) {
	for _, c := range seeds {
		f.Add([]byte(c.text), uint8(c.frame))
	}
	f.Fuzz(func(t *testing.T, text []byte, frame uint8) {
		d, err := Read(t.Context(), bytes.NewReader(text), name, Options{Frame: int(frame % 3)})
		if err != nil {
			if e, ok := errors.AsType[*Error](err); !ok || e.Name != name {
				t.Fatalf("the error %q does not name the file", err)
			}
			return
		}
		n := len(d.Homothets)
		if d.Labels != nil && d.Labels.Len() != n || d.Elements != nil && len(d.Elements) != n {
			t.Fatalf("%d labels and %d elements for %d homothets", d.Labels.Len(), len(d.Elements), n)
		}
		for i, h := range d.Homothets {
			if err := h.Validate(); err != nil || !utf8.ValidString(d.Labels.At(i)) {
				t.Fatalf("homothet %d, label %q: %v", i, d.Labels.At(i), err)
			}
		}
	})
}

func FuzzTable(f *testing.F) { fuzzReader(f, "f.csv", tableCases) }
func FuzzPDB(f *testing.F)   { fuzzReader(f, "f.pdb", pdbCases) }
func FuzzPQR(f *testing.F)   { fuzzReader(f, "f.pqr", pdbCases) }
func FuzzCIF(f *testing.F)   { fuzzReader(f, "f.cif", cifCases) }
func FuzzXYZ(f *testing.F)   { fuzzReader(f, "f.xyz", xyzCases) }
func FuzzDump(f *testing.F)  { fuzzReader(f, "f.dump", dumpCases) }
func FuzzPLY(f *testing.F)   { fuzzReader(f, "f.ply", plyCases) }

func FuzzPacking(f *testing.F) {
	fuzzReader(f, "f", []readCase{{text: gzipped(carbon)}, {text: gzipped(gzipped("1 2 3\n"))}, {text: "\xff\xfe1\x00 \x002\x00 \x003\x00"}})
}

func FuzzNumber(f *testing.F) {
	for _, text := range []string{"-1.25", "1e-7", "0.12345678901234567", "9007199254740993", "1.000000000000000056e-01", "."} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, n := leadingDecimal([]byte(text))
		if want, err := strconv.ParseFloat(text[:n], 64); n > 0 && (err != nil || got != want) {
			t.Fatalf("%q reads as %v, want %v (%v)", text, got, want, err)
		}
	})
}
