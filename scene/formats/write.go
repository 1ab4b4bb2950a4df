package formats

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/atomicfile"
	"github.com/homothet/homothet/internal/results"
)

// Writable lists the extensions that [WriteFile] knows.
const Writable = ".csv, .tsv, .xyzr, .txt or .ply, with or without .gz"

// A Writer writes homothets so that [Read] gives the same bits back. Labels may
// be nil.
type Writer func(w io.Writer, homothets []geom.Homothet, labels *Labels) error

// WriterFor returns the writer for a file's name.
func WriterFor(name string) (Writer, error) {
	write, ok := map[string]Writer{
		".csv": tableWriter(results.CSV), ".tsv": tableWriter(results.TSV), ".xyzr": writeXYZR, ".txt": writeXYZR, ".ply": writePLY,
	}[extension(name)]
	if !ok {
		return nil, fmt.Errorf("%s: the name must end in %s", name, Writable)
	}
	if !strings.HasSuffix(strings.ToLower(name), ".gz") {
		return write, nil
	}
	return func(w io.Writer, homothets []geom.Homothet, labels *Labels) error {
		packed := gzip.NewWriter(w)
		return cmp.Or(write(packed, homothets, labels), packed.Close())
	}, nil
}

// WriteFile writes homothets in the format that path names, atomically. Labels
// may be nil.
func WriteFile(ctx context.Context, path string, homothets []geom.Homothet, labels *Labels) error {
	write, err := WriterFor(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(ctx, path, func(w io.Writer) error { return write(w, homothets, labels) })
}

// tableWriter returns the [Writer] of x,y,z,r under a header, with a label column if
// there are labels.
func tableWriter(format results.Format) Writer {
	return func(w io.Writer, homothets []geom.Homothet, labels *Labels) error {
		columns := []string{"x", "y", "z", "r"}
		if labels != nil {
			columns = append(columns, "label")
		}
		t := results.NewTable(w, format, columns...)
		for i, h := range homothets {
			t.Float(h.Center.X).Float(h.Center.Y).Float(h.Center.Z).Float(h.Size)
			if labels != nil {
				t.Text(labels.At(i))
			}
			if err := t.EndRow(); err != nil {
				return err
			}
		}
		return t.Close()
	}
}

// writeXYZR is the [Writer] of "x y z r" lines, each with its label as a comment.
// There is no header, which other programs would trip on. Instead a whole x is
// written as 1.0, which is never taken for an id.
func writeXYZR(w io.Writer, homothets []geom.Homothet, labels *Labels) error {
	out := bufio.NewWriterSize(w, bufferSize)
	var line []byte
	for i, h := range homothets {
		line = results.AppendFloat(line[:0], h.Center.X)
		if !bytes.ContainsAny(line, ".e") {
			line = append(line, ".0"...)
		}
		for _, v := range [...]float64{h.Center.Y, h.Center.Z, h.Size} {
			line = results.AppendFloat(append(line, ' '), v)
		}
		if label := labels.At(i); label != "" {
			line = append(append(line, " # "...), strings.Map(controlToSpace, label)...)
		}
		line = append(line, '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func controlToSpace(c rune) rune {
	if unicode.IsControl(c) {
		return ' '
	}
	return c
}
