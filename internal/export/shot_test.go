package export

import (
	"image"
	"testing"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
)

// annotated returns the part of a transparent image that a shot draws on.
func annotated(shot Shot) (drawn image.Rectangle) {
	p := &picture.Picture{Labels: []picture.Label{{Text: "at the target"}}}
	p.Explain("homothets", picture.Sky)
	img := image.NewNRGBA(image.Rectangle{Max: shot.Size})
	shot.Annotate(img, p, camera.Default(), picture.Dark)
	for y := range shot.Size.Y {
		for x := range shot.Size.X {
			if img.NRGBAAt(x, y).A > 0 {
				drawn = drawn.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return drawn
}

func TestLabelsAndLegendAreOptionalAndScaleWithTheImage(t *testing.T) {
	size := image.Pt(600, 600)
	if drawn := annotated(Shot{Size: size}); !drawn.Empty() {
		t.Errorf("%v was drawn unasked", drawn)
	}
	if drawn := annotated(Shot{Size: size, Labels: true}); drawn.Empty() || !drawn.In(image.Rect(300, 260, 420, 300)) {
		t.Errorf("the label of the middle is at %v", drawn)
	}
	small, large := annotated(Shot{Size: size, Legend: true}), annotated(Shot{Size: size.Mul(2), Legend: true})
	if small.Min != image.Pt(8, 556) || large.Min != small.Min.Mul(2) || large.Dy() != 2*small.Dy() {
		t.Errorf("the legend is at %v, and at twice the size at %v", small, large)
	}
	if drawn := annotated(Shot{Size: image.Pt(40, 40), Legend: true}); drawn.Empty() || drawn.Max.X >= 40 {
		t.Errorf("in a tiny image the legend is at %v", drawn)
	}
}
