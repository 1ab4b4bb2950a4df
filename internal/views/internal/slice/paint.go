package slice

import (
	"context"
	"image"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/views/internal/section"
)

// block is the side of the squares of pixels that are filled at once if their
// corners agree. It spares a Painter most pixels.
const block = 4

// paint is the look of one pixel before the lines are drawn.
type paint struct {
	color picture.Color
	owner int32
	piece int32
}

// usual returns the colour of a homothet's part, muted so that the view stands out.
// A plane that cuts the view open lets what lies behind it show through.
func (r request) usual(id int) picture.Color {
	if r.cut {
		return picture.Alpha(picture.Identity(id), 0.3)
	}
	return picture.Mix(picture.Identity(id), r.theme.Background(), 0.42)
}

func (r request) at(raster *section.Raster, x, y int) paint {
	x, y = min(x, r.side-1), min(y, r.side-1)
	owner := raster.Owner[y*r.side+x]
	if r.Painter != nil {
		if c, piece, ok := r.Painter.Paint(int(owner), raster.Point(float64(x)+0.5, float64(y)+0.5)); ok {
			return paint{c, owner, int32(piece)}
		}
	}
	return paint{r.usual(r.Snapshot.IDs[owner]), owner, 0}
}

func (r request) fill(ctx context.Context, raster *section.Raster) []paint {
	paints := make([]paint, r.side*r.side)
	row := func(y int) (corners []paint) {
		for x := 0; x < r.side+block; x += block {
			corners = append(corners, r.at(raster, x, y))
		}
		return corners
	}
	for top, above := 0, row(0); top < r.side && ctx.Err() == nil; top += block {
		below := row(top + block)
		for y := top; y < min(top+block, r.side); y++ {
			for x := range r.side {
				i, p := x/block, above[x/block]
				if p != above[i+1] || p != below[i] || p != below[i+1] || p.owner != raster.Owner[y*r.side+x] {
					p = r.at(raster, x, y)
				}
				paints[y*r.side+x] = p
			}
		}
		above = below
	}
	return paints
}

func (r request) paint(ctx context.Context, raster *section.Raster) *image.NRGBA {
	paints, line := r.fill(ctx, raster), picture.Dark.Background()
	img := image.NewNRGBA(image.Rect(0, 0, r.side, r.side))
	for i, p := range paints {
		x, y, c, seams := i%r.side, i/r.side, p.color, 0.0
		if x > 0 && y > 0 && x < r.side-1 && y < r.side-1 {
			for _, step := range [...]int{-1, 1, -r.side, r.side} {
				if q := paints[i+step]; q.piece != p.piece && q.owner == p.owner {
					seams += 0.22
				}
			}
		}
		if cover := max(0.75*float64(raster.Border[i])/255, min(seams, 0.6)); cover > 0 {
			c = picture.Mix(c, line, cover)
		}
		img.SetNRGBA(x, y, c)
	}
	return img
}
