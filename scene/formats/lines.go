package formats

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
)

// lines yields the lines of a text without allocating, and can look ahead.
type lines struct {
	scanner *bufio.Scanner // nil if ahead is all there is
	ahead   [][]byte
	text    []byte // the current line, valid until the next
	line    int    // its number, from 1
}

func newLines(in io.Reader) lines {
	s := bufio.NewScanner(in)
	s.Buffer(make([]byte, bufferSize), maxLine+len("\r\r\n"))
	s.Split(splitLines)
	return lines{scanner: s}
}

// splitLines ends a line at LF, CR LF or CR, and at the CR CR LF of a file that
// was converted twice.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexByte(data, '\n')
	if end < 0 {
		end = len(data)
	}
	cr := bytes.IndexByte(data[:end], '\r')
	switch {
	case cr >= 0 && cr+1 < end && (cr+2 < end || data[cr+1] != '\r'):
		return cr + 1, data[:cr], nil
	case end == len(data) && (!atEOF || end == 0):
		return 0, nil, nil
	case cr >= 0:
		return min(end+1, len(data)), data[:cr], nil
	}
	return min(end+1, len(data)), data[:end], nil
}

// scan reads from the stream. The piece of a line before a read error is not a
// line.
func (l *lines) scan() bool {
	return l.scanner != nil && l.scanner.Scan() && l.scanner.Err() == nil
}

func (l *lines) next() bool {
	switch {
	case len(l.ahead) > 0:
		l.text, l.ahead = l.ahead[0], l.ahead[1:]
	case l.scan():
		l.text = l.scanner.Bytes()
	default:
		return false
	}
	l.line++
	return true
}

// nextFilled moves to the next line that is not blank, and trims it.
func (l *lines) nextFilled() bool {
	for l.next() {
		if l.text = bytes.TrimSpace(l.text); len(l.text) > 0 {
			return true
		}
	}
	return false
}

// peek returns the coming lines without consuming them: about a thousand that
// are neither blank nor comments, within a few megabytes. It invalidates text.
func (l *lines) peek() [][]byte {
	const wantedLines, mostBytes, overhead = 1000, 4 << 20, 24
	filled, size := 0, 0
	for i := 0; filled < wantedLines && size < mostBytes; i++ {
		if i == len(l.ahead) {
			if !l.scan() {
				break
			}
			l.ahead = append(l.ahead, bytes.Clone(l.scanner.Bytes()))
		}
		size += len(l.ahead[i]) + overhead
		if text := bytes.TrimSpace(l.ahead[i]); len(text) > 0 && text[0] != '#' {
			filled++
		}
	}
	return l.ahead
}

// failure returns why the stream stopped early, if it did, and at which line.
func (l *lines) failure() (line int, err error) {
	if l.scanner == nil {
		return 0, nil
	}
	if errors.Is(l.scanner.Err(), bufio.ErrTooLong) {
		return l.line + len(l.ahead) + 1, fmt.Errorf("the line is longer than the limit of %d bytes", maxLine)
	}
	return 0, l.scanner.Err()
}

// EachLine calls visit with each line of a text and its number, until visit
// fails. It undoes gzip, encodings and line ends as [Read] does, and errors
// carry name and line. The text is valid only during the call.
func EachLine(ctx context.Context, in io.Reader, name string, visit func(line int, text []byte) error) error {
	r, err := newReader(ctx, in, name, Options{})
	if err != nil {
		return err
	}
	for err == nil && r.next() {
		err = visit(r.line, r.text)
	}
	return r.located(err)
}
