package film

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/natefinch/atomic"

	"github.com/homothet/homothet/internal/atomicfile"
)

// Numbered returns the name of a frame: turn-0007.png for turn.png and 7.
func Numbered(path string, frame int) string {
	extension := filepath.Ext(path)
	return fmt.Sprintf("%s-%04d%s", strings.TrimSuffix(path, extension), frame, extension)
}

// writePNGs gathers the frames in a hidden folder, and moves them into place only
// when all are there.
func writePNGs(ctx context.Context, path string, frames Frames) error {
	folder, err := os.MkdirTemp(filepath.Dir(path), ".homothet-*.tmp")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", Numbered(path, 0), cmp.Or(errors.Unwrap(err), err))
	}
	defer func() { _ = os.RemoveAll(folder) }()
	hidden, count := filepath.Join(folder, filepath.Base(path)), 0
	var last *image.NRGBA
	var encoded bytes.Buffer
	for img := range frames {
		if img != last {
			last = img
			encoded.Reset()
			if err := png.Encode(&encoded, img); err != nil {
				return err
			}
		}
		if err := atomicfile.Write(ctx, Numbered(hidden, count), func(w io.Writer) error {
			_, err := w.Write(encoded.Bytes())
			return err
		}); err != nil {
			return err
		}
		count++
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for i := range count {
		if err := atomic.ReplaceFile(Numbered(hidden, i), Numbered(path, i)); err != nil {
			return fmt.Errorf("cannot write %s: %w", Numbered(path, i), cmp.Or(errors.Unwrap(err), err))
		}
	}
	return nil
}
