package formats

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Readable lists the formats, for help and error messages.
const Readable = "xyzr and other plain tables, CSV, TSV, PDB, mmCIF, PQR, XYZ, LAMMPS dumps, PLY and saved scenes"

// ReadFile reads the file at path. See [Read].
func ReadFile(ctx context.Context, path string, opts Options) (*Data, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return Read(ctx, f, path, opts)
}

// Open is [os.Open] with an error in the manner of this package.
func Open(path string) (*os.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, &Error{Name: path, Err: withoutPath(err)}
	}
	return f, nil
}

// withoutPath strips the system call and its path from an error.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// Read reads one frame in any of the [Readable] formats, gzipped or not. The
// name goes into messages, and its extension tells PDB from PQR. The error is
// an [*Error], or the context's.
func Read(ctx context.Context, in io.Reader, name string, opts Options) (*Data, error) {
	r, err := newReader(ctx, in, name, opts)
	if err != nil {
		return nil, err
	}
	if err := r.located(r.read()); err != nil {
		return nil, err
	}
	if opts.Progress != nil {
		opts.Progress(1)
	}
	return r.finish(), nil
}

// reader is the state that all formats share.
type reader struct {
	ctx  context.Context
	name string
	opts Options
	*source
	lines
	frame
}

func newReader(ctx context.Context, in io.Reader, name string, opts Options) (*reader, error) {
	r := &reader{ctx: ctx, name: name, opts: opts, frame: frame{noRadius: map[Element]int{}}}
	var err error
	if r.source, err = newSource(ctx, in, opts.Progress); err != nil {
		return nil, r.located(err)
	}
	r.lines = newLines(r.source)
	return r, nil
}

func (r *reader) read() error {
	read := r.detect()
	if read == nil {
		return r.readTable()
	}
	if r.opts.Columns != nil {
		return r.errorAt(0, errors.New("--columns is for tables, and this format names its own columns"))
	}
	if err := read(); err != nil {
		return err
	}
	if r.gzipped { // the checksum is at the very end
		_, err := io.Copy(io.Discard, r.source)
		return err
	}
	return nil
}

// detect returns the method that reads the file, or nil for a table.
func (r *reader) detect() func() error {
	switch head, _ := r.Peek(512); {
	case isPLY(head):
		return r.readPLY
	case isPNG(head):
		return r.readPNG
	case isScene(head):
		return r.readScene
	}
	switch ahead := r.peek(); {
	case isDump(ahead):
		return r.readDump
	case isCIF(ahead):
		return r.readCIF
	case isXYZ(ahead):
		return r.readXYZ
	case isPDB(ahead):
		return r.readPDB
	}
	return nil
}

// extension returns the name's extension in lower case, looking behind ".gz".
func extension(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

func (r *reader) errorAt(line int, err error) error {
	return &Error{Name: r.name, Line: line, Err: err}
}

// located gives err the name and the current line. A failure of the stream comes
// first, since whatever else went wrong followed from it.
func (r *reader) located(err error) error {
	if line, failure := r.failure(); failure != nil {
		err = r.errorAt(line, withoutPath(failure))
	}
	if _, ok := errors.AsType[*Error](err); err != nil && !ok {
		err = r.errorAt(r.line, withoutPath(err))
	}
	return cmp.Or(r.ctx.Err(), err)
}

// checkClaim refuses a header's count if it is past the limit, or if the file is
// too short for so many records of at least recordSize bytes.
func (r *reader) checkClaim(count, recordSize int) error {
	if count > maxCount {
		return fmt.Errorf("the header claims %d records; the limit is %d", count, maxCount)
	}
	if r.size > 0 && int64(count)*int64(recordSize) > r.size {
		return fmt.Errorf("the header claims %d records, more than a file of %d bytes can hold", count, r.size)
	}
	return nil
}

// checkFrames is told how many frames the file has.
func (r *reader) checkFrames(frames int) error {
	if r.opts.Frame < 0 || r.opts.Frame >= frames {
		return r.errorAt(0, fmt.Errorf("there is no frame %d: the file has %s, counted from 0",
			r.opts.Frame, counted(frames, "frame")))
	}
	if frames > 1 {
		r.note("read frame %d of %d frames, counted from 0; --frame chooses another", r.opts.Frame, frames)
	}
	return nil
}
