package explore

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/homothet/homothet/internal/scene/formats"
)

// MaxShotSide is the most pixels along a side of a screenshot.
const MaxShotSide = 8192

// Shot says how to save the 3D view.
type Shot struct {
	Path        string // "" for the first free homothet-N.png in the working folder
	Size        image.Point
	Transparent bool
}

// ParseSize reads a size such as 1920x1080.
func ParseSize(text string) (image.Point, error) {
	width, height, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "×", "x"), "x")
	x, errX := strconv.Atoi(width)
	y, errY := strconv.Atoi(height)
	if errX != nil || errY != nil || min(x, y) < 1 || max(x, y) > MaxShotSide {
		return image.Point{}, fmt.Errorf("%q is not a size such as 1920x1080, with sides from 1 to %d", text, MaxShotSide)
	}
	return image.Pt(x, y), nil
}

// LineScale returns the pixels for one window unit. Lines keep their share of
// the image, so that a larger screenshot is the same figure, sharper.
func (s Shot) LineScale() float64 { return max(0.5, float64(min(s.Size.X, s.Size.Y))/720) }

// Save writes the image as a PNG, and returns where.
func (s Shot) Save(ctx context.Context, img image.Image) (string, error) {
	for n := 1; s.Path == ""; n++ {
		path := fmt.Sprintf("homothet-%d.png", n)
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
			s.Path = path
		} else if err != nil {
			return "", err
		}
	}
	return s.Path, formats.WriteAtomic(ctx, s.Path, func(w io.Writer) error { return png.Encode(w, img) })
}
