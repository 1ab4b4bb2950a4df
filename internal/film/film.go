// Package film writes a run of images as a GIF, numbered PNGs or an MP4. It holds
// only a few frames at a time, and a film that fails leaves the old files whole.
package film

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/homothet/homothet/internal/atomicfile"
)

// The limits of a film. Viewers slow a GIF down whose frames last under 2/100 s.
const (
	MaxFrames = 100_000
	MaxFPS    = 120
	MaxGIFFPS = 50
)

// The formats, as the endings of their names.
const (
	GIF = ".gif"
	PNG = ".png"
	MP4 = ".mp4"
)

// Extensions lists the formats.
func Extensions() []string { return []string{GIF, MP4, PNG} }

// Format returns the format that a path's name says.
func Format(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Spec describes a film.
type Spec struct {
	Path        string // for PNG, the name that Numbered numbers
	Size        image.Point
	FPS         int
	Transparent bool
	Background  color.NRGBA // a GIF keeps it exactly, and blends translucent pixels with it
}

// Check reports why the format cannot hold such a film.
func (s Spec) Check() error {
	switch format := Format(s.Path); {
	case !slices.Contains(Extensions(), format):
		return errors.New("a film's name must end in .gif, .mp4 or, for numbered frames, .png")
	case format == GIF && s.FPS > MaxGIFFPS:
		return fmt.Errorf("a GIF plays at most %d frames a second, not %d", MaxGIFFPS, s.FPS)
	case format == MP4 && s.Transparent:
		return errors.New("an MP4 cannot be transparent; record numbered PNGs or a GIF")
	case format == MP4 && (s.Size.X%2 != 0 || s.Size.Y%2 != 0):
		return fmt.Errorf("an MP4 needs an even width and height, not %dx%d", s.Size.X, s.Size.Y)
	}
	return nil
}

// Frames yields images of the film's size, which never change afterwards. Yielding
// the same image again is cheap. To break off, cancel the context and then return.
type Frames = iter.Seq[*image.NRGBA]

// Write writes the film. It finds most faults before it takes the first frame.
func Write(ctx context.Context, s Spec, frames Frames) error {
	if err := s.Check(); err != nil {
		return err
	}
	encode := writeGIF
	switch Format(s.Path) {
	case PNG:
		return writePNGs(ctx, s.Path, frames)
	case MP4:
		encode = writeMP4
	}
	return atomicfile.Write(ctx, s.Path, func(w io.Writer) error { return encode(ctx, w, s, frames) })
}
