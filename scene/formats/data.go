// Package formats reads and writes files of homothets. The format is told from
// the content. What a reader assumes or skips goes into [Data.Notes]; what it
// cannot tell is an error. docs/formats.md has every rule.
package formats

import (
	"errors"
	"fmt"

	"github.com/homothet/homothet/engine/geom"
)

// Limits on what is read.
const (
	maxCount      = 50_000_000 // homothets in a frame
	maxLine       = 1 << 20    // bytes in a line
	maxUnpacked   = 8 << 30    // bytes that come out of gzip
	maxGzipLayers = 2
	maxLabelBytes = 1 << 30
)

// Options say how to read a file. The zero value suits most files.
type Options struct {
	// Columns gives the role of each column of a table, in place of its header
	// or a guess. See [ParseColumns].
	Columns []Role
	// Frame is the model or time step, from 0.
	Frame int
	// Radius, if not nil, is the size of every homothet.
	Radius *float64
	// Progress, if not nil, is told now and then how much of the file has
	// been read, from 0 to 1. It runs on the reading goroutine.
	Progress func(fraction float64)
}

// Data is one frame of a file, in file order. Every homothet is valid.
type Data struct {
	Homothets []geom.Homothet
	Labels    *Labels   // one for each homothet, or nil
	Elements  []Element // one for each homothet, or nil
	Format    string    // for people, such as "PDB, gzipped"
	Notes     []string  // what was assumed or skipped
	Scene     *Scene    // the rest of a scene file, or nil
}

// ErrColumns is wrapped by the error for a table whose columns cannot be told.
// Reading it again with [Options.Columns] may succeed.
var ErrColumns = errors.New("name the columns with --columns")

// Error is a fault in a file.
type Error struct {
	Name string
	Line int // from 1; 0 if no one line is at fault
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.Name, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.Name, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// counted writes "1 row" or "2 rows".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// quoted shows a piece of the file in a message, short and with control
// characters escaped.
func quoted[T string | []byte](text T) string {
	const most = 40
	if len(text) > most {
		return fmt.Sprintf("%q…", text[:most])
	}
	return fmt.Sprintf("%q", text)
}
