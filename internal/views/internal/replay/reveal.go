package replay

import (
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/picture"
)

// Reveal shows the first so many of a list of solids and a list of segments. It
// keeps them in fixed blocks, so a step uploads only the block that it ends in.
type Reveal struct {
	// Neither list may change after the first Draw.
	Solids   []picture.Solid
	Segments []picture.Segment
	blocks   [32]picture.Memo[int, *picture.Layer]
}

// Draw adds the first count solids and segments to p.
func (r *Reveal) Draw(p *picture.Picture, count int) {
	total := max(len(r.Solids), len(r.Segments))
	size := max(total/len(r.blocks)+1, 4096)
	count = min(count, total)
	for i := 0; i*size < count; i++ {
		from, to := i*size, min((i+1)*size, count)
		p.Add(picture.Item{Layer: r.blocks[i].Get(to, func() *picture.Layer {
			return &picture.Layer{Solids: part(r.Solids, from, to), Segments: part(r.Segments, from, to)}
		})})
	}
}

func part[T picture.Solid | picture.Segment](list []T, from, to int) []T {
	return list[min(from, len(list)):min(to, len(list))]
}

// Shades is the part of the ocean ramp in which a thin line shows in both themes.
var Shades = picture.Ocean[:4]

// Bead returns h shrunk enough for the edges around it to show. A point stays a
// point.
func Bead(h geom.Homothet, c picture.Color) picture.Solid {
	h.Size *= 0.36
	return picture.Solid{Homothet: h, Color: c}
}

// EdgeWidth returns the width of edges in a scene of n homothets.
func EdgeWidth(n int) float32 {
	if n > 2000 {
		return 1.5
	}
	return 3
}

// DrawIdle shows the scene while there is no run.
func DrawIdle(s *explore.Session, p *picture.Picture) {
	p.Add(s.Backdrop.Ghosts())
	p.Explain("homothets", Faint)
}

// Faint is the colour of ghosts in a legend.
var Faint = picture.Alpha(explore.GhostColor, 0.3)
