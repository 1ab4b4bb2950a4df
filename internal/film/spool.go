package film

import (
	"bufio"
	"cmp"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"os"
)

// spool keeps frames on the disk, from when they are drawn until the palette is known.
type spool struct {
	file   *os.File
	buffer *bufio.Writer
	packer *flate.Writer
}

func newSpool() (*spool, error) {
	file, err := os.CreateTemp("", "homothet-*.tmp")
	if err != nil {
		return nil, scratchError(err)
	}
	_ = os.Remove(file.Name()) // where the system allows this, even a kill leaves nothing behind
	s := &spool{file: file, buffer: bufio.NewWriterSize(file, 1<<16)}
	s.packer, _ = flate.NewWriter(s.buffer, flate.BestSpeed) // fails only for an unknown level
	return s, nil
}

func (s *spool) add(pixels []byte) error {
	_, err := s.packer.Write(pixels)
	return scratchError(err)
}

// rewind ends the writing, and returns all that was added.
func (s *spool) rewind() (io.Reader, error) {
	if err := cmp.Or(s.packer.Close(), s.buffer.Flush()); err != nil {
		return nil, scratchError(err)
	}
	_, err := s.file.Seek(0, io.SeekStart)
	return flate.NewReader(s.file), scratchError(err)
}

func (s *spool) discard() { _, _ = s.file.Close(), os.Remove(s.file.Name()) }

// scratchError puts the blame on the folder for temporary files, and not the film's.
func scratchError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("in the temporary folder %s: %w", os.TempDir(), cmp.Or(errors.Unwrap(err), err))
}
