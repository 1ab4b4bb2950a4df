package level

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/internal/scene/picture"
	"github.com/homothet/homothet/internal/scene/surface"
	"github.com/homothet/homothet/internal/views/site"
)

// painter colours the site's part of the slice, and outlines its pieces there.
type painter struct {
	model *model
	stage surface.Rank
}

func (p painter) Paint(owner int, x r3.Vec) (picture.Color, int, bool) {
	m := p.model
	if owner != m.region.Site() {
		return picture.Color{}, 0, false
	}
	if p.stage == surface.OfRegion || x == m.center {
		return site.Color, 0, true
	}
	piece := vd.None
	if c := m.region.Along(r3.Sub(x, m.center)); c != nil {
		piece = pieceOf(c, p.stage)
	}
	return site.Color, piece, true
}
