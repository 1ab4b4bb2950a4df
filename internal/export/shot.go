package export

import (
	"fmt"
	"image"
	"os"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/picture/sketch"
	"github.com/homothet/homothet/scene/formats"
)

// MaxShotSide is the most pixels along a side of a screenshot.
const MaxShotSide = 8192

// Shot says how to save the 3D view.
type Shot struct {
	Path        string // "" for the first free homothet-N.png in the working folder
	Size        image.Point
	Transparent bool
	// Labels and Legend are drawn over the scene.
	Labels, Legend bool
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

// Annotate draws the labels and the legend that the shot asks for over an image of
// the picture. Like lines, they keep their share of the image. Any goroutine may call it.
func (s Shot) Annotate(img *image.NRGBA, p *picture.Picture, c camera.Camera, theme picture.Theme) {
	const unitsAcross, leastScale = 600, 0.7 // smaller text could not be read
	size := r2.Vec{X: float64(s.Size.X), Y: float64(s.Size.Y)}
	scale := max(leastScale, min(size.X, size.Y)/unitsAcross)
	var legend sketch.Legend
	if s.Legend && len(p.Legend) > 0 {
		legend = p.Legend
		room := legend.Room()
		scale = min(scale, size.X/room.X, size.Y/room.Y)
	}
	pen, screen := sketch.NewRaster(img, scale), camera.Screen{Camera: c, Size: r2.Scale(1/scale, size)}
	if taken := legend.Draw(pen, screen.Size, theme); s.Labels {
		sketch.Labels(pen, p.Labels, screen, taken, theme)
	}
}

// Carried returns the scene that a screenshot taken now carries, or nil and a
// notice if it is too large.
func Carried(s *explore.Session) (content *formats.SceneContent, notice string) {
	if s.Doc.Len() > formats.MaxSceneInImage {
		return nil, fmt.Sprintf("the image does not carry its scene, which has more than %d homothets", formats.MaxSceneInImage)
	}
	return new(s.Files.Content()), ""
}

// Named returns the shot with a path: its own, or the first free one.
func (s Shot) Named() Shot {
	for n := 1; s.Path == ""; n++ {
		// Any error but absence will show again, with its cause, on saving.
		if _, err := os.Lstat(fmt.Sprintf("homothet-%d.png", n)); err != nil {
			s.Path = fmt.Sprintf("homothet-%d.png", n)
		}
	}
	return s
}
