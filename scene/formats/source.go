package formats

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const bufferSize = 64 << 10

// source is a stream with its packing and text encoding undone.
type source struct {
	*bufio.Reader
	size    int64 // a bound on the bytes to come, or 0 if none is known
	gzipped bool
	raw     *meter // of the bytes as they are in the file
}

func newSource(ctx context.Context, in io.Reader, progress func(float64)) (*source, error) {
	s := &source{size: sizeOf(in)}
	s.raw = &meter{ctx: ctx, in: in, size: s.size, progress: progress}
	s.setStream(s.raw)
	for layers := 0; ; layers++ {
		head, err := s.Peek(512)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if !bytes.HasPrefix(head, []byte{0x1f, 0x8b}) {
			return s, s.decode(head)
		}
		if layers == maxGzipLayers {
			return nil, fmt.Errorf("gzipped more than %d times over", maxGzipLayers)
		}
		unpacked, err := gzip.NewReader(s.Reader)
		if err != nil {
			return nil, damagedGzip(err)
		}
		s.size, s.gzipped = 0, true
		s.setStream(&meter{ctx: ctx, in: gzipErrors{unpacked}, limit: maxUnpacked})
	}
}

func (s *source) setStream(in io.Reader) { s.Reader = bufio.NewReaderSize(in, bufferSize) }

func sizeOf(in io.Reader) int64 {
	switch in := in.(type) {
	case *os.File:
		if info, err := in.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	case interface{ Len() int }:
		return int64(in.Len())
	}
	return 0
}

// foreignFormats are recognised only to say what to do with them.
var foreignFormats = []struct{ magic, advice string }{
	{"PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"},
	{"BZh91AY", "packed with bzip2; unpack it first"},
	{"\xfd7zXZ", "packed with xz; unpack it first"},
	{"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"},
	{"\x93NUMPY", "a NumPy array; save it with numpy.savetxt"},
}

// decode turns the stream that starts with head into UTF-8 with no byte-order
// mark. Legacy code pages pass through: only labels can differ in them.
func (s *source) decode(head []byte) error {
	for _, f := range foreignFormats {
		if bytes.HasPrefix(head, []byte(f.magic)) {
			return fmt.Errorf("this is %s", f.advice)
		}
	}
	if e := wideEncoding(head); e != nil {
		s.setStream(e.NewDecoder().Reader(s.Reader))
	} else if bytes.IndexByte(head, 0) >= 0 && !isPLY(head) && !isPNG(head) {
		return errors.New("this is a binary file in no format that can be read; the formats are " + Readable)
	}
	if mark, _ := s.Peek(len(byteOrderMark)); string(mark) == byteOrderMark {
		_, _ = s.Discard(len(mark)) // cannot fail after Peek
	}
	return nil
}

const byteOrderMark = "\ufeff"

// wideEncoding recognises UTF-16 and UTF-32 by the byte-order mark, and UTF-16
// also by the zero bytes of its first characters.
func wideEncoding(head []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	zerosAt := func(i int) bool {
		return len(head) >= 4 && head[i] == 0 && head[i+2] == 0 && head[1-i] != 0 && head[3-i] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zerosAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zerosAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// meter counts the bytes of a stream, reports progress and stops on a cancelled
// context. Its first error stays, so that a Peek cannot swallow it.
type meter struct {
	ctx               context.Context
	in                io.Reader
	done, size, limit int64
	progress          func(float64)
	err               error
}

func (m *meter) Read(p []byte) (n int, err error) {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	if m.err != nil {
		return 0, m.err
	}
	n, m.err = m.in.Read(p)
	m.done += int64(n)
	if m.limit > 0 && m.done > m.limit {
		m.err = fmt.Errorf("unpacks to more than the limit of %d GiB", m.limit>>30)
	}
	if m.progress != nil && m.size > 0 {
		m.progress(m.fraction())
	}
	return n, m.err
}

// fraction returns the share that has been read, or 0 if the size is not known.
func (m *meter) fraction() float64 {
	if m.size == 0 {
		return 0
	}
	return min(1, float64(m.done)/float64(m.size))
}

// gzipErrors says whose "unexpected EOF" it is.
type gzipErrors struct{ in io.Reader }

func (g gzipErrors) Read(p []byte) (int, error) {
	n, err := g.in.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damagedGzip(err)
	}
	return n, err
}

func damagedGzip(err error) error {
	return fmt.Errorf("the gzip data is damaged or cut short (%w)", err)
}
